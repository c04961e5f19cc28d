// SPDX-License-Identifier: GPL-2.0-only
/* The bar command. */

#include <string.h>
#include <sys/param.h>

#include "commands.h"
#include "panel/bar.h"
#include "panel/display.h"

#define USUAL_HEIGHT 10

int run_bar(char **arguments)
{
	struct image *canvas;
	struct box box;
	char *end;
	double percent = strtod(*arguments, &end);

	if (end == *arguments || (*end && strcmp(end, "%")) || !(percent >= 0 && percent <= 100))
		errx(EXIT_USAGE, "bar takes a number from 0 to 100, such as 42.5, not '%s'",
		     *arguments);

	canvas = display_open(display_depth());
	box = image_place(canvas, canvas->width,
			  options.box.height ?: MIN(canvas->height, USUAL_HEIGHT));
	draw_bar(canvas, box, percent, WHITE);
	display_flip_part(box);

	return EXIT_SUCCESS;
}
