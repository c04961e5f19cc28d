// SPDX-License-Identifier: GPL-2.0-only
/* The bar command. */

#include <string.h>
#include <sys/param.h>

#include "commands.h"
#include "panel/bar.h"

#define USUAL_HEIGHT 10

static struct target target;

static int run(char **arguments)
{
	struct display *display;
	struct image *canvas;
	struct box box;
	char *end;
	double percent = strtod(*arguments, &end);

	if (end == *arguments || (*end && strcmp(end, "%")) || !(percent >= 0 && percent <= 100))
		errx(EXIT_USAGE, "bar takes a number from 0 to 100, such as 42.5, not '%s'",
		     *arguments);

	display = display_open(&target);
	canvas = &display->canvas;
	box = image_place(canvas, display->align, canvas->width,
			  target.box.height ?: MIN(canvas->height, USUAL_HEIGHT));
	draw_bar(canvas, box, percent, WHITE);
	display_flip_part(display, box);

	return EXIT_SUCCESS;
}

const struct command bar_command = {
	"bar", "PERCENT", "show a bar", .example = "oledctl bar --at 0,54 --over 42",
	.run = run, .target = &target, .placing = ALIGNED_ON_A_PART, .least = 1, .most = 1,
};
