/* SPDX-License-Identifier: GPL-2.0-only */
/* Chooses the writes that cover a set of changed cells most cheaply. */
#ifndef SSD13XX_PLAN_H
#define SSD13XX_PLAN_H

#include "pixels/damage.h"

struct ssd13xx_cost;

/* RAM is planned in strips of 8 lines: one row of pages, or 8 rows of any other cells. */
#define SSD13XX_STRIP_LINES	8
#define SSD13XX_MAX_STRIPS	(SSD13XX_MAX_LINES / SSD13XX_STRIP_LINES)

/**
 * struct ssd13xx_prices - what writes cost on one chip and bus
 * @bus: the price of their cells
 * @address: of the commands before a write
 * @readdress: the same, when the write before it had the same columns
 * @windows: if not, a write stays within one row
 */
struct ssd13xx_prices {
	const struct ssd13xx_cost *bus;
	unsigned int address;
	unsigned int readdress;
	bool windows;
};

/* A strip that has changes, and the cheapest way found to write it and all above it. */
struct ssd13xx_strip {
	struct ssd13xx_area *runs;
	unsigned int count;		/* of @runs */
	struct ssd13xx_area last;	/* write */
	unsigned int cost;
	unsigned int least;		/* that their runs could cost in any plan */
	unsigned int top;		/* the first strip of its band */
};

/**
 * struct ssd13xx_plan - a plan in the making
 * @grid: the RAM's shape
 * @prices: set by ssd13xx_plan_begin()
 * @writes: ssd13xx_plan_size() bytes, which hold the runs until ssd13xx_plan_end()
 * @strips: from the top down, after an empty one
 * @count: of strips that have been added
 */
struct ssd13xx_plan {
	const struct ssd13xx_grid *grid;
	struct ssd13xx_prices prices;
	struct ssd13xx_area *writes;
	struct ssd13xx_strip strips[SSD13XX_MAX_STRIPS + 1];
	unsigned int count;
};

size_t ssd13xx_plan_size(const struct ssd13xx_grid *grid);
void ssd13xx_plan_begin(struct ssd13xx_plan *plan, const struct ssd13xx_prices *prices);
void ssd13xx_plan_add(struct ssd13xx_plan *plan, unsigned int top, const unsigned long *marks,
		      struct ssd13xx_span span);
unsigned int ssd13xx_plan_end(struct ssd13xx_plan *plan);

#endif
