/* SPDX-License-Identifier: GPL-2.0-only */
/* Compares a frame with a copy of the chip's RAM, under one start line. */
#ifndef SSD13XX_COMPARE_H
#define SSD13XX_COMPARE_H

#include "pixels/ring.h"

/**
 * struct ssd13xx_comparison - how a frame differs from a copy of RAM
 * @ring: their shapes. The caller sets this and the next four.
 * @held: the copy of RAM
 * @known: the rows of @held that match the chip
 * @frame: the picture
 * @start_line: the line of RAM that would be at the top of the glass
 * @start_row: the row of cells that holds that line
 * @aligned: the answer of ssd13xx_ring_is_aligned()
 * @changed: the part of RAM that may differ
 */
struct ssd13xx_comparison {
	const struct ssd13xx_ring *ring;
	const u8 *held;
	const unsigned long *known;
	const u8 *frame;
	unsigned int start_line;
	unsigned int start_row;
	bool aligned;
	struct ssd13xx_damage changed;
};

static inline const unsigned long *ssd13xx_held_row(const struct ssd13xx_comparison *changes,
						    unsigned int row)
{
	return (const void *)changes->held + row * changes->ring->ram.pitch;
}

/* How many rows of cells below the top of the glass a row of RAM is. */
static inline unsigned int ssd13xx_glass_row(const struct ssd13xx_comparison *changes,
					     unsigned int row)
{
	return row - changes->start_row + (row < changes->start_row ? changes->ring->ram.rows : 0);
}

/* What @row of RAM should hold, within the span of @changes. It lasts until the next call. */
static __always_inline const unsigned long *
ssd13xx_wanted_row(const struct ssd13xx_comparison *changes, unsigned int row)
{
	if (changes->aligned)
		return (const void *)changes->frame +
		       ssd13xx_glass_row(changes, row) * changes->ring->ram.pitch;

	return ssd13xx_ring_build_row(changes->ring, changes->frame, changes->start_line, row,
				      changes->changed.span, ssd13xx_held_row(changes, row),
				      test_bit(row, changes->known));
}

void ssd13xx_compare_begin(struct ssd13xx_comparison *changes, const struct ssd13xx_damage *damage);
unsigned int ssd13xx_drop_equal_rows(struct ssd13xx_comparison *changes);
unsigned int ssd13xx_count_changed_bytes(const struct ssd13xx_comparison *changes,
					 unsigned int enough);

#endif
