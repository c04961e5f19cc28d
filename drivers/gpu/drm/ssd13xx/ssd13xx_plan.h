/* SPDX-License-Identifier: GPL-2.0-only */
/* Chooses the writes that cover a set of changed RAM bytes most cheaply. */
#ifndef SSD13XX_PLAN_H
#define SSD13XX_PLAN_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "ssd13xx_frame.h"

struct ssd13xx_cost;

/* Equals no column, page or mode, in either nibble. */
#define SSD13XX_UNKNOWN		0xff
/* Change of mode, window, page and column. */
#define SSD13XX_MAX_ADDRESS	8
/* Every other byte. */
#define SSD13XX_MAX_WRITES	(SSD13XX_PAGES * SSD13XX_MAX_COLUMNS / 2)

/* A rectangle of RAM bytes. The bounds are inclusive. */
struct ssd13xx_area {
	u8 left;
	u8 right;
	u8 top;
	u8 bottom;
};

/**
 * struct ssd13xx_cursor - the chip's address registers, as far as they are known
 * @mode: SSD13XX_MODE_PAGE or SSD13XX_MODE_HORIZONTAL
 * @page: in page mode, the page pointer
 * @column: in page mode, the column pointer
 * @start: in page mode, the column that the pointer was last set to
 * @window: the ranges; in horizontal mode, the pointers are at its top left
 */
struct ssd13xx_cursor {
	u8 mode;
	u8 page;
	u8 column;
	u8 start;
	struct ssd13xx_area window;
} __aligned(8);

/**
 * struct ssd13xx_planner - what stays the same from one plan to the next
 * @cost: of the bus
 * @columns: RAM width
 * @windows: the chip has horizontal mode
 * @whole_columns: a column address must have both of its nibbles
 */
struct ssd13xx_planner {
	const struct ssd13xx_cost *cost;
	u8 columns;
	bool windows;
	bool whole_columns;
};

/* The RAM bytes that must be written. */
struct ssd13xx_changes {
	DECLARE_BITMAP(pages[SSD13XX_PAGES], SSD13XX_MAX_COLUMNS);
};

struct ssd13xx_write {
	struct ssd13xx_area area;
	u8 mode;
};

struct ssd13xx_plan {
	unsigned int cost;
	unsigned int count;
	struct ssd13xx_write writes[SSD13XX_MAX_WRITES];
};

static inline unsigned int ssd13xx_area_size(struct ssd13xx_area area)
{
	return (area.right - area.left + 1) * (area.bottom - area.top + 1);
}

/* bitmap_or(), without the call that would take longer than the work. */
static inline void ssd13xx_add_columns(unsigned long *columns, const unsigned long *more)
{
	unsigned int i;

	for (i = 0; i < BITS_TO_LONGS(SSD13XX_MAX_COLUMNS); i++)
		columns[i] |= more[i];
}

unsigned int ssd13xx_address(const struct ssd13xx_planner *planner, struct ssd13xx_cursor *cursor,
			     const struct ssd13xx_write *write, u8 *commands);
void ssd13xx_plan(const struct ssd13xx_planner *planner, const struct ssd13xx_cursor *cursor,
		  const struct ssd13xx_changes *changes, struct ssd13xx_plan *plan);

#endif
