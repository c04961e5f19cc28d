/* SPDX-License-Identifier: GPL-2.0-only */
/* Damage: the part of a grid of cells that may have changed. */
#ifndef SSD13XX_DAMAGE_H
#define SSD13XX_DAMAGE_H

#include <linux/bitmap.h>

#include "chips/grid.h"

/* The machine words of a row from @first up to, but not including, @end. */
struct ssd13xx_span {
	u8 first;
	u8 end;
};

/**
 * struct ssd13xx_damage - some rows of a grid, and one span that holds the changes in all of them
 * @rows: a bit for each row of cells
 * @span: is empty, with an @end of 0, if there is no damage
 *
 * All zero is no damage. It may cover cells that have not changed, but never misses one that has.
 */
struct ssd13xx_damage {
	DECLARE_BITMAP(rows, SSD13XX_MAX_LINES);
	struct ssd13xx_span span;
};

/* The row of cells that holds row @y of pixels. ARMv6 would divide by @cell_height in software. */
static inline unsigned int ssd13xx_row_of(const struct ssd13xx_grid *grid, unsigned int y)
{
	return grid->depth == 1 ? y / SSD13XX_PAGE_LINES : y;
}

static inline struct ssd13xx_span ssd13xx_whole_row(const struct ssd13xx_grid *grid)
{
	return (struct ssd13xx_span) { 0, grid->pitch / sizeof(long) };
}

/* Adds @span of the rows from @top up to, but not including, @bottom. */
static inline void ssd13xx_damage_add(struct ssd13xx_damage *damage, unsigned int top,
				      unsigned int bottom, struct ssd13xx_span span)
{
	bitmap_set(damage->rows, top, bottom - top);
	if (damage->span.end) {
		span.first = min(span.first, damage->span.first);
		span.end = max(span.end, damage->span.end);
	}
	damage->span = span;
}

static inline void ssd13xx_damage_all(struct ssd13xx_damage *damage,
				      const struct ssd13xx_grid *grid)
{
	ssd13xx_damage_add(damage, 0, grid->rows, ssd13xx_whole_row(grid));
}

/* Each turn gives a run of damaged rows, from @top up to, but not including, @bottom. */
#define ssd13xx_for_each_damaged_run(top, bottom, damage) \
	for_each_set_bitrange(top, bottom, (damage)->rows, SSD13XX_MAX_LINES)

#endif
