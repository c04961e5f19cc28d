/* SPDX-License-Identifier: GPL-2.0-only */
/* Chooses the writes that cover a set of changed cells most cheaply. */
#ifndef SSD13XX_PLAN_H
#define SSD13XX_PLAN_H

#include "chips/bus_cost.h"
#include "pixels/damage.h"

/*
 * RAM is planned in strips of 8 lines: one row of pages, or 8 rows of any other cells. If the chip
 * has no windows, a strip is always one row.
 */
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
	struct ssd13xx_cost bus;
	unsigned int address;
	unsigned int readdress;
	bool windows;
};

/**
 * struct ssd13xx_strip - a strip with changes, and the best plan for it and all above it
 * @runs: its own runs
 * @count: of @runs
 * @last: the last write of that plan
 * @cost: of that plan
 * @least: a lower bound on any plan's cost: that of the runs alone, in it and all above it
 * @top: the first strip of that plan's last band
 * @writes: how many writes that band has
 */
struct ssd13xx_strip {
	struct ssd13xx_area *runs;
	unsigned int count;
	struct ssd13xx_area last;
	unsigned int cost;
	unsigned int least;
	unsigned int top;
	unsigned int writes;
};

/**
 * struct ssd13xx_plan - a plan in the making
 * @grid: the RAM's shape
 * @writes: ssd13xx_plan_size() bytes, which hold the runs until ssd13xx_plan_end()
 * @prices: as given to ssd13xx_plan_begin()
 * @cell_bytes: that of @grid
 * @widest_gap: in cells. Even one row of a wider gap costs more to resend than a new write.
 * @spare: two lists of runs at the end of @writes, for bands
 * @strips: from the top down, after an empty one
 * @count: of strips that have been added
 */
struct ssd13xx_plan {
	const struct ssd13xx_grid *grid;
	struct ssd13xx_area *writes;
	struct ssd13xx_prices prices;
	unsigned int cell_bytes;
	int widest_gap;
	struct ssd13xx_area *spare[2];
	struct ssd13xx_strip strips[SSD13XX_MAX_STRIPS + 1];
	unsigned int count;
};

/* The most strips that one plan can take. */
static inline unsigned int ssd13xx_most_strips(const struct ssd13xx_grid *grid)
{
	return DIV_ROUND_UP(grid->height, SSD13XX_STRIP_LINES);
}

size_t ssd13xx_plan_size(const struct ssd13xx_grid *grid);
void ssd13xx_plan_init(struct ssd13xx_plan *plan, const struct ssd13xx_grid *grid, void *buffer);
void ssd13xx_plan_begin(struct ssd13xx_plan *plan, const struct ssd13xx_prices *prices);
void ssd13xx_plan_add(struct ssd13xx_plan *plan, unsigned int top, const unsigned long *marks,
		      struct ssd13xx_span span);
unsigned int ssd13xx_plan_end(struct ssd13xx_plan *plan);

#endif
