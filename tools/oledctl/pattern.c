// SPDX-License-Identifier: GPL-2.0-only
/* The pattern command. */

#include <unistd.h>

#include "commands.h"
#include "live/card.h"

/* Slow enough for the eye to catch one dead line. */
#define SWEEP_STEP_US	30000

enum pattern { CARD, ON, OFF, CHECKERBOARD, SWEEP };

static const char *const names[] = { "card", "on", "off", "checkerboard", "sweep", NULL };
static struct target target;

static void sweep(struct display *display)
{
	struct image *canvas = &display->canvas;

	for (int step = 0; step < canvas->height + canvas->width && !interrupted(); step++) {
		if (step < canvas->height)
			image_fill(canvas, 0, step, canvas->width, 1);
		else
			image_fill(canvas, step - canvas->height, 0, 1, canvas->height);
		display_flip(display);
		image_clear(canvas);
		if (!display->is_recording)
			usleep(SWEEP_STEP_US);
	}
}

static int run(char **arguments)
{
	enum pattern pattern = choose("pattern", *arguments ?: "card", names);
	struct display *display = display_open(&target);
	struct image *canvas = &display->canvas;

	if (pattern == CARD)
		draw_card(canvas);
	if (pattern == ON)
		image_fill(canvas, 0, 0, canvas->width, canvas->height);
	for (int y = 0; y < canvas->height && pattern == CHECKERBOARD; y++)
		for (int x = y % 2; x < canvas->width; x += 2)
			image_light(canvas, x, y, LIT);
	if (pattern == SWEEP)
		sweep(display);
	display_flip(display);

	return EXIT_SUCCESS;
}

static void explain(void)
{
	print_words("NAME", names);
}

const struct command pattern_command = {
	"pattern", "[NAME]", "show the test card, or another pattern",
	.example = "oledctl pattern checkerboard",
	.run = run, .target = &target, .most = 1, .explain = explain,
};
