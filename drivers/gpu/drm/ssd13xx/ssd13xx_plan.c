// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the writes that cover a set of changed RAM bytes. No device and no lock.
 *
 * The pages are cut into bands. A band is one page in page mode, or any number of pages
 * in horizontal mode. Within a band, neighbouring runs of changed columns are joined when
 * resending the gap is cheaper than addressing past it. The cuts and the modes are found
 * as a shortest path from the top page to the bottom one.
 */

#include <linux/bitmap.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "ssd13xx_commands.h"
#include "ssd13xx_plan.h"
#include "ssd13xx_wire.h"

/* Counts the bytes that it is given, and keeps them if there is somewhere to. */
#define EMIT(byte) ({ if (commands) commands[count] = (byte); count++; })

static __always_inline unsigned int
address_window(struct ssd13xx_cursor *cursor, struct ssd13xx_area area, u8 *commands)
{
	/* No datasheet says where the pointers are after a change of mode. */
	bool changes_mode = cursor->mode != SSD13XX_MODE_HORIZONTAL;
	struct ssd13xx_area held = cursor->window;
	unsigned int count = 0;

	if (changes_mode) {
		EMIT(SSD13XX_ADDRESS_MODE);
		EMIT(SSD13XX_MODE_HORIZONTAL);
	}
	if (changes_mode || held.left != area.left || held.right != area.right) {
		EMIT(SSD13XX_COLUMN_RANGE);
		EMIT(area.left);
		EMIT(area.right);
	}
	if (changes_mode || held.top != area.top || held.bottom != area.bottom) {
		EMIT(SSD13XX_PAGE_RANGE);
		EMIT(area.top);
		EMIT(area.bottom);
	}

	/* A window is always written whole, which wraps the pointers to where they began. */
	*cursor = (struct ssd13xx_cursor) {
		.mode = SSD13XX_MODE_HORIZONTAL,
		.page = SSD13XX_UNKNOWN,
		.column = SSD13XX_UNKNOWN,
		.start = SSD13XX_UNKNOWN,
		.window = area,
	};

	return count;
}

static __always_inline unsigned int
address_page(const struct ssd13xx_planner *planner, struct ssd13xx_cursor *cursor,
	     struct ssd13xx_area area, u8 *commands)
{
	unsigned int last = planner->columns - 1;
	unsigned int count = 0;
	u8 differs;

	if (cursor->mode != SSD13XX_MODE_PAGE) {
		/* Nor whether the column range still applies in page mode, so open it. */
		if (cursor->window.left || cursor->window.right != last) {
			EMIT(SSD13XX_COLUMN_RANGE);
			EMIT(0);
			EMIT(last);
			cursor->window.left = 0;
			cursor->window.right = last;
		}
		EMIT(SSD13XX_ADDRESS_MODE);
		EMIT(SSD13XX_MODE_PAGE);
		cursor->mode = SSD13XX_MODE_PAGE;
	}

	if (cursor->page != area.top)
		EMIT(SSD13XX_PAGE | area.top);

	if (cursor->column != area.left) {
		/*
		 * Nor whether the nibble that is left out comes from the pointer or from
		 * its last setting. Leave one out only where both hold the right value.
		 */
		differs = (area.left ^ cursor->column) | (area.left ^ cursor->start);
		if (cursor->column == SSD13XX_UNKNOWN)
			differs = 0xff;
		if (differs & 0x0f)
			EMIT(SSD13XX_COLUMN_LOW | (area.left & 0x0f));
		if (differs & 0xf0)
			EMIT(SSD13XX_COLUMN_HIGH | area.left >> 4);
		cursor->start = area.left;
	}

	cursor->page = area.top;
	/* The chips disagree on what follows the last column. */
	cursor->column = area.right < last ? area.right + 1 : SSD13XX_UNKNOWN;

	return count;
}

/**
 * ssd13xx_address - the commands that must come before a write
 * @planner: the chip
 * @cursor: moves to where it will be after the write's data
 * @write: the write
 * @commands: takes up to SSD13XX_MAX_ADDRESS bytes
 *
 * Return: how many bytes, which is 0 if the chip points there already.
 */
unsigned int ssd13xx_address(const struct ssd13xx_planner *planner, struct ssd13xx_cursor *cursor,
			     const struct ssd13xx_write *write, u8 *commands)
{
	if (write->mode == SSD13XX_MODE_PAGE)
		return address_page(planner, cursor, write->area, commands);

	return address_window(cursor, write->area, commands);
}

/* A way to have written everything down to some point. */
struct route {
	struct ssd13xx_cursor cursor;
	unsigned int cost;
};

static __always_inline struct route extend(const struct ssd13xx_planner *planner,
					   struct route route, struct ssd13xx_area area, u8 mode)
{
	unsigned int commands = mode == SSD13XX_MODE_PAGE ?
		address_page(planner, &route.cursor, area, NULL) :
		address_window(&route.cursor, area, NULL);

	route.cost += ssd13xx_burst_cost(planner->cost, commands) +
		      ssd13xx_burst_cost(planner->cost, ssd13xx_area_size(area));

	return route;
}

/* Takes a larger area than is needed where the chip already holds its range. */
static struct route extend_window(const struct ssd13xx_planner *planner, struct route route,
				  struct ssd13xx_area area)
{
	struct route other, best = extend(planner, route, area, SSD13XX_MODE_HORIZONTAL);
	struct ssd13xx_area held = route.cursor.window;

	if (route.cursor.mode != SSD13XX_MODE_HORIZONTAL ||
	    held.left > area.left || held.right < area.right)
		return best;

	area.left = held.left;
	area.right = held.right;
	other = extend(planner, route, area, SSD13XX_MODE_HORIZONTAL);
	if (other.cost < best.cost)
		best = other;

	if (held.top > area.top || held.bottom < area.bottom)
		return best;

	other = extend(planner, route, held, SSD13XX_MODE_HORIZONTAL);

	return other.cost < best.cost ? other : best;
}

struct band {
	DECLARE_BITMAP(columns, SSD13XX_MAX_COLUMNS);
	u8 top;
	u8 bottom;
	u8 mode;
};

static struct route add_write(const struct ssd13xx_planner *planner, struct route route,
			      struct ssd13xx_area area, u8 mode, struct ssd13xx_plan *plan)
{
	if (mode == SSD13XX_MODE_PAGE) {
		route = extend(planner, route, area, SSD13XX_MODE_PAGE);
	} else {
		route = extend_window(planner, route, area);
		area = route.cursor.window;
	}

	if (plan)
		plan->writes[plan->count++] = (struct ssd13xx_write) { area, mode };

	return route;
}

/* Whether to resend the gap between @area and the run from @left to @right. */
static bool worth_joining(const struct ssd13xx_cost *cost, const struct band *band,
			  struct ssd13xx_area area, unsigned int left, unsigned int right)
{
	unsigned int pages = band->bottom - band->top + 1;
	unsigned int commands = 3;

	if (band->mode == SSD13XX_MODE_PAGE)
		commands = (area.left ^ left) & 0xf0 ? 2 : 1;

	return ssd13xx_burst_cost(cost, (right - area.left + 1) * pages) <=
	       ssd13xx_burst_cost(cost, ssd13xx_area_size(area)) +
	       ssd13xx_burst_cost(cost, commands) +
	       ssd13xx_burst_cost(cost, (right - left + 1) * pages);
}

/* Covers a band that has changes. Records the writes if there is a @plan. */
static struct route cover_band(const struct ssd13xx_planner *planner, struct route route,
			       const struct band *band, struct ssd13xx_plan *plan)
{
	struct ssd13xx_area area = { SSD13XX_UNKNOWN, 0, band->top, band->bottom };
	unsigned int left, end;

	for_each_set_bitrange(left, end, band->columns, SSD13XX_MAX_COLUMNS) {
		if (area.left == SSD13XX_UNKNOWN) {
			area.left = left;
		} else if (!worth_joining(planner->cost, band, area, left, end - 1)) {
			route = add_write(planner, route, area, band->mode, plan);
			area.left = left;
		}
		area.right = end - 1;
	}

	return add_write(planner, route, area, band->mode, plan);
}

/* The best route to the top of a page that ends in a given mode, and its last band. */
struct step {
	struct route route;
	u8 from_page;
	u8 from_window;
};

#define NO_ROUTE UINT_MAX

static void try_band(const struct ssd13xx_planner *planner, struct step steps[][2],
		     const struct band *band)
{
	struct step *to = &steps[band->bottom + 1][band->mode != SSD13XX_MODE_PAGE];
	unsigned int window;
	struct route route;

	for (window = 0; window < 2; window++) {
		route = steps[band->top][window].route;
		if (route.cost == NO_ROUTE)
			continue;

		route = cover_band(planner, route, band, NULL);
		if (route.cost < to->route.cost)
			*to = (struct step) { route, band->top, window };
	}
}

static void fill_band(struct band *band, const struct ssd13xx_changes *changes)
{
	unsigned int page;

	bitmap_zero(band->columns, SSD13XX_MAX_COLUMNS);
	for (page = band->top; page <= band->bottom; page++)
		bitmap_or(band->columns, band->columns, changes->pages[page], SSD13XX_MAX_COLUMNS);
}

/**
 * ssd13xx_plan - choose the writes
 * @planner: the chip and the bus
 * @cursor: where the chip points before the first write
 * @changes: the bytes to cover
 * @plan: takes the writes, in order, and their cost
 */
void ssd13xx_plan(const struct ssd13xx_planner *planner, const struct ssd13xx_cursor *cursor,
		  const struct ssd13xx_changes *changes, struct ssd13xx_plan *plan)
{
	struct { u8 top, bottom, mode; } path[SSD13XX_PAGES];
	struct step steps[SSD13XX_PAGES + 1][2];
	struct route route = { *cursor, 0 };
	unsigned int page, window, bands = 0;
	unsigned long changed_pages = 0;
	struct band band;

	for (page = 0; page <= SSD13XX_PAGES; page++) {
		steps[page][0].route.cost = NO_ROUTE;
		steps[page][1].route.cost = NO_ROUTE;
	}
	steps[0][cursor->mode != SSD13XX_MODE_PAGE].route = route;

	for (page = 0; page < SSD13XX_PAGES; page++) {
		if (bitmap_empty(changes->pages[page], SSD13XX_MAX_COLUMNS)) {
			memcpy(steps[page + 1], steps[page], sizeof(steps[page]));
			continue;
		}
		changed_pages |= BIT(page);

		band.top = page;
		band.bottom = page;
		band.mode = SSD13XX_MODE_PAGE;
		fill_band(&band, changes);
		try_band(planner, steps, &band);

		band.mode = SSD13XX_MODE_HORIZONTAL;
		for (; planner->windows && band.top <= page; band.top--) {
			if (!(changed_pages & BIT(band.top)))
				continue;
			bitmap_or(band.columns, band.columns, changes->pages[band.top],
				  SSD13XX_MAX_COLUMNS);
			try_band(planner, steps, &band);
		}
	}

	page = SSD13XX_PAGES;
	window = steps[page][1].route.cost < steps[page][0].route.cost;
	while (changed_pages) {
		const struct step *step = &steps[fls(changed_pages)][window];

		path[bands].top = step->from_page;
		path[bands].bottom = fls(changed_pages) - 1;
		path[bands++].mode = step->route.cursor.mode;
		changed_pages &= BIT(step->from_page) - 1;
		window = step->from_window;
	}

	plan->count = 0;
	while (bands--) {
		band.top = path[bands].top;
		band.bottom = path[bands].bottom;
		band.mode = path[bands].mode;
		fill_band(&band, changes);
		route = cover_band(planner, route, &band, plan);
	}
	plan->cost = route.cost;
}
