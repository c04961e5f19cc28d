/* SPDX-License-Identifier: GPL-2.0-only */
/* Chooses the writes that cover a set of changed RAM bytes most cheaply. */
#ifndef SSD13XX_PLAN_H
#define SSD13XX_PLAN_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "ssd13xx_frame.h"

struct ssd13xx_cost;

/* Two ranges. */
#define SSD13XX_MAX_ADDRESS	6
/* Every other byte. */
#define SSD13XX_MAX_WRITES	(SSD13XX_PAGES * SSD13XX_MAX_COLUMNS / 2)

/* A rectangle of RAM bytes. The bounds are inclusive. */
struct ssd13xx_area {
	u8 left;
	u8 right;
	u8 top;
	u8 bottom;
} __aligned(4);

/* Shares its columns with no window, so the write that follows it is addressed in full. */
#define SSD13XX_NO_WINDOW ((struct ssd13xx_area) { 0xff, 0xff, 0xff, 0xff })

/**
 * struct ssd13xx_planner - what stays the same from one plan to the next
 * @cost: of the bus
 * @windows: the chip is in horizontal mode; if not, a write stays within one page
 */
struct ssd13xx_planner {
	const struct ssd13xx_cost *cost;
	bool windows;
};

/* The RAM bytes that must be written. */
struct ssd13xx_changes {
	DECLARE_BITMAP(pages[SSD13XX_PAGES], SSD13XX_MAX_COLUMNS);
};

struct ssd13xx_plan {
	unsigned int count;
	struct ssd13xx_area writes[SSD13XX_MAX_WRITES];
};

static inline unsigned int ssd13xx_area_size(struct ssd13xx_area area)
{
	return (area.right - area.left + 1) * (area.bottom - area.top + 1);
}

unsigned int ssd13xx_address(const struct ssd13xx_planner *planner, struct ssd13xx_area previous,
			     struct ssd13xx_area area, u8 *commands);
void ssd13xx_plan(const struct ssd13xx_planner *planner, const struct ssd13xx_changes *changes,
		  struct ssd13xx_plan *plan);

#endif
