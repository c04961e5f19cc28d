// SPDX-License-Identifier: GPL-2.0-only
/* Moves a picture by one pixel, against burn-in, and inverts it for a chip that cannot. */

#include <linux/string.h>

#include "pixels/shift.h"
#include "pixels/words.h"

/*
 * Fills @to with a row of @frame, as it is once the frame has moved @down by one pixel: -1, 0 or 1.
 * In a page, each byte shifts by a bit, and takes the bit that it lacks from its neighbour.
 */
static void move_down(u8 *to, const struct ssd13xx_grid *grid, const u8 *frame, unsigned int row,
		      int down)
{
	const unsigned long *cells = (const void *)frame + row * grid->pitch;
	unsigned long *words = (void *)to, tops = SSD13XX_EACH_BYTE(1);
	int word, count = grid->pitch / sizeof(long);
	bool has_next = row - down < grid->rows;
	const unsigned long *next = has_next ? cells - down * count : cells;

	if (down > 0 && grid->depth == 1)
		for (word = 0; word < count; word++)
			words[word] = (cells[word] << 1 & ~tops) |
				      (has_next ? next[word] >> 7 & tops : 0);
	else if (down && grid->depth == 1)
		for (word = 0; word < count; word++)
			words[word] = (cells[word] & ~tops) >> 1 |
				      (has_next ? (next[word] & tops) << 7 : 0);
	else if (has_next)
		memcpy(to, next, grid->pitch);
	else
		memset(to, 0, grid->pitch);
}

/* Two greys share a byte, with the left one high, so the row shifts as big-endian words. */
static void move_greys(__be32 *words, unsigned int width, int across)
{
	int i, count = DIV_ROUND_UP(width, 8);
	u32 word, carry = 0;

	if (across < 0) {
		for (i = count - 1; i >= 0; i--, carry = word >> 28) {
			word = be32_to_cpu(words[i]);
			words[i] = cpu_to_be32(word << 4 | carry);
		}
		return;
	}

	for (i = 0; i < count; i++, carry = word << 28) {
		word = be32_to_cpu(words[i]);
		words[i] = cpu_to_be32(word >> 4 | carry);
	}
	if (width % 8)
		words[count - 1] &= cpu_to_be32(~(U32_MAX >> width % 8 * 4));
}

/* Moves a row by one pixel: right if @across is 1, and left if it is -1. */
static void move_across(u8 *row, const struct ssd13xx_grid *grid, int across)
{
	unsigned int pixel = grid->cell_bytes, bytes = grid->width * pixel;

	if (grid->depth == 4) {
		move_greys((__be32 *)row, grid->width, across);
	} else if (across > 0) {
		memmove(row + pixel, row, bytes - pixel);
		memset(row, 0, pixel);
	} else {
		memmove(row, row + pixel, bytes - pixel);
		memset(row + bytes - pixel, 0, pixel);
	}
}

/* Inverts a page if asked to, and clears any of its lines that are below the picture. */
static void trim_page(u8 *page, const struct ssd13xx_grid *grid, unsigned int row, bool invert)
{
	u8 bits = ssd13xx_page_bits(0, grid->height - row * SSD13XX_PAGE_LINES);
	unsigned int x;

	for (x = 0; (invert || bits != 0xff) && x < grid->width; x++)
		page[x] = (invert ? ~page[x] : page[x]) & bits;
}

static void invert_greys(u8 *row, unsigned int width)
{
	unsigned int i;

	for (i = 0; i < width / 2; i++)
		row[i] ^= 0xff;
	if (width % 2)
		row[i] ^= 0xf0;
}

/* Fills @to, which is aligned as a word, with one row of cells of @frame as @shift leaves it. */
void ssd13xx_shift_row(u8 *to, const struct ssd13xx_grid *grid, const u8 *frame, unsigned int row,
		       const struct ssd13xx_shift *shift)
{
	move_down(to, grid, frame, row, shift->down);
	if (shift->across)
		move_across(to, grid, shift->across);
	if (grid->depth == 1)
		trim_page(to, grid, row, shift->invert);
	else if (shift->invert)
		invert_greys(to, grid->width);
}
