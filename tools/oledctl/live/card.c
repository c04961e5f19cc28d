// SPDX-License-Identifier: GPL-2.0-only
/* The test card, which shows what is wrong with a module's configuration. */

#include <sys/param.h>

#include "card.h"
#include "text/line.h"

#define RAMP_STEPS	16
#define RAMP_BANDS	4
#define MARGIN		2
#define SLIDE_STEP_NS	(NS_PER_S / 30)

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
void draw_card(struct image *canvas)
{
	int width = canvas->width, height = canvas->height;
	int side = MIN(width, height), wedge = side / 4;
	struct font *font = font_open(NULL, 0, canvas);
	wchar_t label[16];
	int length = swprintf(label, ARRAY_SIZE(label), L"%dx%d", width, height);

	image_fill(canvas, 0, 0, width, 1);
	image_fill(canvas, 0, height - 1, width, 1);
	image_fill(canvas, 0, 0, 1, height);
	image_fill(canvas, width - 1, 0, 1, height);

	for (int y = 0; y < wedge; y++)
		image_fill(canvas, MARGIN, MARGIN + y, wedge - y, 1);
	for (int i = 0; i < side; i++)
		image_light(canvas, width - side + i, height - 1 - i, LIT);
	/* Ticks every 8 columns, to count an offset by. */
	for (int x = 8; x < width; x += 8)
		image_fill(canvas, x, height - 3, 1, 2);

	if (canvas->depth != MONOCHROME)
		draw_ramps(canvas, wedge + 2 * MARGIN, side / 16);

	line_draw(&(struct line) { font, label, length }, canvas, wedge + 4, 3);
	font_close(font);
}

void slide_card(struct display *display, bool down)
{
	struct image *canvas = &display->canvas;
	int width = canvas->width, height = canvas->height;
	struct image card = image_new(width, height, canvas->depth);
	int64_t due = 0;

	image_paste(&card, 0, 0, canvas, image_box(canvas));
	for (int step = 1; sleep_until(due) && !interrupted(); step++) {
		int x = down ? 0 : step % width, y = down ? step % height : 0;
		struct box end = { x ? width - x : 0, y ? height - y : 0, x ?: width, y ?: height };

		due = now_ns() + SLIDE_STEP_NS;
		image_paste(canvas, 0, 0, &card, end);
		image_paste(canvas, x, y, &card, (struct box) { 0, 0, width - x, height - y });
		display_flip(display);
	}
	free(card.pixels);
}
