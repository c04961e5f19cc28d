// SPDX-License-Identifier: GPL-2.0-only
/* The pattern command. */

#include <stdlib.h>
#include <sys/param.h>
#include <unistd.h>

#include "display.h"
#include "font.h"

/* Slow enough for the eye to catch one dead line. */
#define SWEEP_STEP_US	30000
#define RAMP_STEPS	16
#define RAMP_BANDS	4
#define MARGIN		2

enum pattern { CARD, ON, OFF, CHECKERBOARD, SWEEP };

static void fill(struct image *canvas, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			image_light(canvas, x, y, LIT);
}

/*
 * Sixteen steps up from black, left of the diagonal. On colour glass the bands are red, green,
 * blue and grey. Swapped nibbles fray the steps, and swapped colours change the bands' order.
 */
static void draw_ramps(struct image *canvas, int top, int band)
{
	int height = RAMP_BANDS * band, side = MIN(canvas->width, canvas->height);
	int room = canvas->width - side + MIN(canvas->height - top - height, side) - 2 * MARGIN;
	int step = room / RAMP_STEPS;

	for (int y = 0; y < height && top + height < canvas->height; y++) {
		for (int x = 0; x < RAMP_STEPS * step; x++) {
			uint8_t rgb[3] = { LIT, LIT, LIT };

			for (int i = 0; i < 3 && canvas->depth == COLOUR && y / band < 3; i++)
				rgb[i] = i == y / band ? LIT : 0;
			image_put(canvas, MARGIN + x, top + y, rgb,
				  x / step * LIT / (RAMP_STEPS - 1));
		}
	}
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
		fill(canvas, MARGIN, MARGIN + y, wedge - y, 1);
	for (int i = 0; i < side; i++)
		image_light(canvas, width - side + i, height - 1 - i, LIT);
	/* Ticks every 8 columns, to count an offset by. */
	for (int x = 8; x < width; x += 8)
		fill(canvas, x, height - 3, 1, 2);

	if (canvas->depth != MONOCHROME)
		draw_ramps(canvas, wedge + 2 * MARGIN, side / 16);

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
	struct image *canvas = display_open(display_depth());

	if (pattern == CARD)
		draw_card(canvas);
	if (pattern == ON)
		fill(canvas, 0, 0, canvas->width, canvas->height);
	for (int y = 0; y < canvas->height && pattern == CHECKERBOARD; y++)
		for (int x = y % 2; x < canvas->width; x += 2)
			image_light(canvas, x, y, LIT);
	if (pattern == SWEEP)
		sweep(canvas);
	display_flip();

	return EXIT_SUCCESS;
}
