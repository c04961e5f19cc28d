/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The layout of a frame: a picture in the order and the format of the chip's RAM.
 *
 * A frame is a grid of cells. A cell is the smallest unit of RAM that can be addressed:
 *
 *   mono: 1x8 pixels, 1 byte       grey: 2x1 pixels, 1 byte (some: 4x1, 2 bytes)
 *   +-------+                      +----------+----------+
 *   | bit 0 | top                  | bits 7-4 | bits 3-0 |
 *   | bit 1 |                      +----------+----------+
 *   |  ...  |
 *   | bit 7 | bottom               colour: 1 pixel, 2 bytes of big-endian RGB565
 *   +-------+                      +----------+----------+
 *                                  | RRRRRGGG   GGGBBBBB |
 *                                  +----------+----------+
 *
 * Cells are stored left to right, then top to bottom. Rows and columns of a grid count cells, so a
 * mono row is a page. Lines count pixels. Where a chip wants its cells in another form, its
 * put_cells() converts them on their way to the bus.
 */
#ifndef SSD13XX_GRID_H
#define SSD13XX_GRID_H

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/types.h>

#define SSD13XX_MAX_LINES	128
#define SSD13XX_MAX_PITCH	256
#define SSD13XX_PAGE_LINES	8

/**
 * struct ssd13xx_grid - the shape of a frame
 * @width: in pixels
 * @height: in pixels
 * @depth: bits in a pixel: 1, 4 or 16
 * @cell_bytes: 1 or 2
 * @cell_width: in pixels
 * @cell_height: in pixels
 * @columns: of cells
 * @rows: of cells
 * @pitch: bytes from one row to the next, a multiple of sizeof(long). Padding bits are always 0.
 */
struct ssd13xx_grid {
	unsigned int width;
	unsigned int height;
	unsigned int depth;
	unsigned int cell_bytes;
	unsigned int cell_width;
	unsigned int cell_height;
	unsigned int columns;
	unsigned int rows;
	unsigned int pitch;
};

/* A rectangle of cells. The bounds are inclusive. */
struct ssd13xx_area {
	u8 left;
	u8 right;
	u8 top;
	u8 bottom;
} __aligned(4);

/*
 * Stands for "no previous write". Its columns match no real area's, so the next write is addressed
 * in full.
 */
#define SSD13XX_NO_AREA ((struct ssd13xx_area) { 0xff, 0xff, 0xff, 0xff })

static inline bool ssd13xx_same_columns(struct ssd13xx_area a, struct ssd13xx_area b)
{
	return a.left == b.left && a.right == b.right;
}

static inline struct ssd13xx_grid ssd13xx_make_grid(unsigned int width, unsigned int height,
						    unsigned int depth, unsigned int cell_bytes)
{
	struct ssd13xx_grid grid = { width, height, depth, cell_bytes };

	grid.cell_height = depth == 1 ? SSD13XX_PAGE_LINES : 1;
	grid.cell_width = cell_bytes * BITS_PER_BYTE / depth / grid.cell_height;
	grid.columns = DIV_ROUND_UP(width, grid.cell_width);
	grid.rows = DIV_ROUND_UP(height, grid.cell_height);
	grid.pitch = round_up(grid.columns * cell_bytes, sizeof(long));

	return grid;
}

static inline size_t ssd13xx_frame_size(const struct ssd13xx_grid *grid)
{
	return grid->rows * grid->pitch;
}

/*
 * Returns the mask of a mono cell's bits for lines @first to @end - 1, counted from the top of the
 * page. Either bound may lie outside the page.
 */
static inline u8 ssd13xx_page_bits(int first, int end)
{
	return (BIT(clamp(end, 0, SSD13XX_PAGE_LINES)) - 1) &
	       ~(BIT(clamp(first, 0, SSD13XX_PAGE_LINES)) - 1);
}

#endif
