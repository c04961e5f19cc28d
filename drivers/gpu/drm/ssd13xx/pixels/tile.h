/* SPDX-License-Identifier: GPL-2.0-only */
/* Converts whole tiles of a framebuffer to cells. */
#ifndef SSD13XX_TILE_H
#define SSD13XX_TILE_H

#include "pixels/source.h"

/* A tile is this many pixels each way, as are a page, a byte of R1 and the dither's pattern. */
#define SSD13XX_TILE		8
#define SSD13XX_TILE_ALIGN	4
#define SSD13XX_TILE_WORDS	(SSD13XX_TILE * sizeof(u16) / sizeof(long))

/**
 * struct ssd13xx_tiles - tiles that lie side by side in a frame
 * @cells: the top left of the first, in the frame
 * @cell_pitch: bytes from one row of cells to the next
 * @pixels: the top left of the first, in the framebuffer, before any rotation
 * @pitch: bytes from one row of pixels to the next; negative if the screen is reflected
 * @step: bytes from the pixels of one tile to those of the next
 * @count: of tiles
 * @top: the first of their lines that is needed. The cells of any other may be left with anything.
 * @bottom: the line after the last
 *
 * Both pointers and both pitches are multiples of SSD13XX_TILE_ALIGN, except that R1's @pixels and
 * @pitch may be anything.
 */
struct ssd13xx_tiles {
	u8 *cells;
	size_t cell_pitch;
	const u8 *pixels;
	ptrdiff_t pitch;
	ptrdiff_t step;
	unsigned int count;
	unsigned int top;
	unsigned int bottom;
};

struct ssd13xx_recipe;

typedef void ssd13xx_tile_fn(struct ssd13xx_recipe *recipe, const struct ssd13xx_tiles *tiles);

/**
 * struct ssd13xx_recipe - what is the same for every tile of a screen
 * @convert: the code for its format and depth
 * @turns: its rotation, in quarter turns clockwise
 * @phase: for R1, the pixels in a tile's first byte that come before it
 * @biases: a lane for each pixel of a rotated tile, which is added to that pixel before it is cut
 *          to the glass's depth. They carry both the threshold and the dither pattern.
 * @turned: scratch: one tile, rotated
 */
struct ssd13xx_recipe {
	ssd13xx_tile_fn *convert;
	unsigned int turns;
	unsigned int phase;
	unsigned long biases[SSD13XX_TILE][SSD13XX_TILE_WORDS];
	u8 turned[SSD13XX_TILE * SSD13XX_TILE * sizeof(u32)] __aligned(sizeof(long));
};

void ssd13xx_make_recipe(struct ssd13xx_recipe *recipe, const struct ssd13xx_source *source,
			 unsigned int depth, int x, int y);

#endif
