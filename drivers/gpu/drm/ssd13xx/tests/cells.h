/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a pixel is in a frame, and how two frames differ, worked out the slow way. */
#ifndef SSD13XX_TESTS_CELLS_H
#define SSD13XX_TESTS_CELLS_H

#include "pixels/damage.h"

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

/* Adds to @damage each word in which two frames differ. */
static inline void add_differences(struct ssd13xx_damage *damage, const struct ssd13xx_grid *grid,
				   const u8 *one, const u8 *other)
{
	unsigned int row, word, words = grid->pitch / sizeof(long);

	for (row = 0; row < grid->rows; row++)
		for (word = 0; word < words; word++, one += sizeof(long), other += sizeof(long))
			if (memcmp(one, other, sizeof(long)))
				ssd13xx_damage_add(damage, row, row + 1,
						   (struct ssd13xx_span) { word, word + 1 });
}

#endif
