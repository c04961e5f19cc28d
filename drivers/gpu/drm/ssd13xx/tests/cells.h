/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a pixel is in a frame, worked out the slow way. */
#ifndef SSD13XX_TESTS_CELLS_H
#define SSD13XX_TESTS_CELLS_H

#include "chips/grid.h"

/* @value is 0 or 1, a grey level, or RGB565. */
static inline void put_pixel(u8 *frame, const struct ssd13xx_grid *grid, int x, int y, u16 value)
{
	u8 *row = frame + (grid->depth == 1 ? y / 8 : y) * grid->pitch;

	if (grid->depth == 1) {
		row[x] = (row[x] & ~(1 << y % 8)) | value << y % 8;
	} else if (grid->depth == 4) {
		row[x / 2] = x % 2 ? (row[x / 2] & 0xf0) | value : (row[x / 2] & 0x0f) | value << 4;
	} else {
		row[2 * x] = value >> 8;
		row[2 * x + 1] = value;
	}
}

#endif
