// SPDX-License-Identifier: GPL-2.0-only
/*
 * A character shows two pixels, as a half block in two colours. If the terminal is too small for
 * that, it shows eight, as Braille dots in one colour, and if need be each dot stands for several.
 */

#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "preview.h"

/* The line under the picture, and the cursor's. */
#define SPARE_ROWS	2
#define UPPER_HALF	0x2580
#define BRAILLE		0x2800

struct cell {
	unsigned int character;
	uint32_t colour, background;
};

static int weight(uint32_t colour)
{
	return (colour >> 16) + (colour >> 8 & LIT) + (colour & LIT);
}

/* The mean of a square of @step pixels each way, as 0xRRGGBB. It is black beyond the image. */
static uint32_t dot_at(const struct image *image, int left, int top, int step)
{
	uint32_t colour = 0;

	for (int channel = 0; channel < 3; channel++) {
		int sum = 0;

		for (int y = top * step; y < MIN((top + 1) * step, image->height); y++)
			for (int x = left * step; x < MIN((left + 1) * step, image->width); x++)
				sum += image_shown(image, image_at(image, x, y) - image->pixels +
						   channel % image->channels);
		colour = colour << 8 | sum / (step * step);
	}

	return colour;
}

/* It has its brightest dot's colour, and those dots that are over half as bright. */
static struct cell braille_at(const struct image *image, int column, int row, int step)
{
	static const uint8_t bits[] = { 0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80 };
	struct cell cell = { BRAILLE };
	uint32_t dots[ARRAY_SIZE(bits)];

	for (size_t i = 0; i < ARRAY_SIZE(bits); i++) {
		dots[i] = dot_at(image, 2 * column + i % 2, 4 * row + i / 2, step);
		if (weight(dots[i]) > weight(cell.colour))
			cell.colour = dots[i];
	}
	for (size_t i = 0; i < ARRAY_SIZE(bits); i++)
		if (2 * weight(dots[i]) > weight(cell.colour))
			cell.character |= bits[i];

	return cell;
}

static void set_colour(int layer, uint32_t colour)
{
	printf("\033[%d;2;%d;%d;%dm", layer, colour >> 16, colour >> 8 & LIT, colour & LIT);
}

/* @step is 0 for half blocks. */
static void draw_row(const struct image *image, int row, int columns, int step)
{
	struct cell cell, last = { .colour = UINT32_MAX, .background = UINT32_MAX };

	for (int column = 0; column < columns; column++, last = cell) {
		if (step)
			cell = braille_at(image, column, row, step);
		else
			cell = (struct cell) { UPPER_HALF, dot_at(image, column, 2 * row, 1),
					       dot_at(image, column, 2 * row + 1, 1) };
		if (cell.colour != last.colour)
			set_colour(38, cell.colour);
		if (cell.background != last.background)
			set_colour(48, cell.background);
		/* In UTF-8. Some fonts draw hollow dots for the empty Braille character. */
		printf(cell.character == BRAILLE ? " " : "\xe2%c%c",
		       0x80 | (cell.character >> 6 & 0x3f), 0x80 | (cell.character & 0x3f));
	}
}

int preview_draw(const struct image *image)
{
	struct size whole = { image->width, howmany(image->height, 2) }, size = whole;
	struct winsize window = {};
	static bool has_warned;
	int step = 0, columns;

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &window);
	columns = window.ws_col ?: 80;
	while (size.width > columns || size.height > MAX((window.ws_row ?: 24) - SPARE_ROWS, 1)) {
		step++;
		size.width = howmany(image->width, 2 * step);
		size.height = howmany(image->height, 4 * step);
	}
	if (step > (image->depth == MONOCHROME ? 1 : 0) && !has_warned) {
		warnx("the whole picture needs a terminal of %dx%d", whole.width,
		      whole.height + SPARE_ROWS);
		has_warned = true;
	}

	for (int row = 0; row < size.height; row++) {
		draw_row(image, row, size.width, step);
		puts(size.width < columns ? "\033[m\u2502\033[K" : "\033[m");
	}
	for (int column = 0; column < size.width; column++)
		printf("\u2500");
	printf(size.width < columns ? "\u2518\033[K\n\033[J" : "\n\033[J");

	return size.height + 1;
}

void preview_rewind(int lines)
{
	if (lines)
		printf("\r\033[%dA", lines);
}
