// SPDX-License-Identifier: GPL-2.0-only
/* The pattern command. */

#include <stdlib.h>
#include <sys/param.h>
#include <unistd.h>

#include "display.h"
#include "font.h"

/* Slow enough for the eye to catch one dead line. */
#define SWEEP_STEP_US 30000

enum pattern { CARD, ON, OFF, CHECKERBOARD, SWEEP };

static void fill(struct image *canvas, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			image_light(canvas, x, y);
}

/*
 * A wrong offset loses an edge of the border. A mirror moves the wedge and turns the
 * digits. A wrong COM layout breaks up the diagonal, and a wrong chip leaves noise.
 */
static void draw_card(struct image *canvas)
{
	int width = canvas->width, height = canvas->height;
	int side = MIN(width, height), wedge = side / 4;
	wchar_t label[16];
	int length = swprintf(label, ARRAY_SIZE(label), L"%dx%d", width, height);

	fill(canvas, 0, 0, width, 1);
	fill(canvas, 0, height - 1, width, 1);
	fill(canvas, 0, 0, 1, height);
	fill(canvas, width - 1, 0, 1, height);

	for (int y = 0; y < wedge; y++)
		fill(canvas, 2, 2 + y, wedge - y, 1);
	for (int i = 0; i < side; i++)
		image_light(canvas, width - side + i, height - 1 - i);
	/* Ticks every 8 columns, to count an offset by. */
	for (int x = 8; x < width; x += 8)
		fill(canvas, x, height - 3, 1, 2);

	font_open(canvas);
	font_draw(canvas, wedge + 4, 3, label, length);
}

static void sweep(struct image *canvas)
{
	for (int step = 0; step < canvas->height + canvas->width && !interrupted(); step++) {
		if (step < canvas->height)
			fill(canvas, 0, step, canvas->width, 1);
		else
			fill(canvas, step - canvas->height, 0, 1, canvas->height);
		display_flip();
		image_clear(canvas);
		if (!options.preview.width)
			usleep(SWEEP_STEP_US);
	}
}

int run_pattern(char **arguments)
{
	static const char *const names[] = { "card", "on", "off", "checkerboard", "sweep", NULL };
	enum pattern pattern = choose("pattern", *arguments ?: "card", names);
	struct image *canvas = display_open();

	if (pattern == CARD)
		draw_card(canvas);
	if (pattern == ON)
		fill(canvas, 0, 0, canvas->width, canvas->height);
	for (int y = 0; y < canvas->height && pattern == CHECKERBOARD; y++)
		for (int x = y % 2; x < canvas->width; x += 2)
			image_light(canvas, x, y);
	if (pattern == SWEEP)
		sweep(canvas);
	display_flip();

	return EXIT_SUCCESS;
}
