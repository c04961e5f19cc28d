/* SPDX-License-Identifier: GPL-2.0-only */
/* Moves a picture by one pixel, and inverts it. */
#ifndef SSD13XX_SHIFT_H
#define SSD13XX_SHIFT_H

#include "chips/grid.h"

/**
 * struct ssd13xx_shift - what to do to a frame. Pixels that move in from its edge are black.
 * @across: 1 to move it right, -1 to move it left, or 0
 * @down: 1 to move it down, -1 to move it up, or 0
 * @invert: then swap lit and dark. Not for colour.
 */
struct ssd13xx_shift {
	int across;
	int down;
	bool invert;
};

void ssd13xx_shift_row(u8 *to, const struct ssd13xx_grid *grid, const u8 *frame, unsigned int row,
		       const struct ssd13xx_shift *shift);

#endif
