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
#include <linux/minmax.h>
#include <linux/string.h>

#include "ssd13xx_commands.h"
#include "ssd13xx_plan.h"
#include "ssd13xx_wire.h"

/* An opcode and its two bounds. */
#define RANGE_BYTES 3

/* Counts the bytes that it is given, and keeps them if there is somewhere to. */
#define EMIT(byte) ({ if (commands) commands[count] = (byte); count++; })

static unsigned int data_cost(const struct ssd13xx_cost *cost, struct ssd13xx_area area)
{
	return ssd13xx_burst_cost(cost, ssd13xx_area_size(area));
}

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

	/*
	 * Nor whether a new page keeps the pointer, or whether a nibble that is left out comes
	 * from the pointer or from its last setting. Leave one out only where both are right.
	 */
	differs = area.left ^ cursor->column;
	if (differs || cursor->page != area.top)
		differs |= area.left ^ cursor->start;
	if (differs && (cursor->column == SSD13XX_UNKNOWN || planner->whole_columns))
		differs = 0xff;

	if (differs & 0x0f)
		EMIT(SSD13XX_COLUMN_LOW | (area.left & 0x0f));
	if (differs & 0xf0)
		EMIT(SSD13XX_COLUMN_HIGH | area.left >> 4);
	if (differs)
		cursor->start = area.left;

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

#define NO_ROUTE UINT_MAX

/* Grows @area to the held window, or to its columns, if that costs less than changing it. */
static struct ssd13xx_area fit_window(const struct ssd13xx_cost *cost, struct ssd13xx_area held,
				      struct ssd13xx_area area)
{
	struct ssd13xx_area wide = { held.left, held.right, area.top, area.bottom };
	unsigned int exact_cost, wide_cost, paging;

	if (held.left > area.left || held.right < area.right)
		return area;

	paging = held.top == area.top && held.bottom == area.bottom ? 0 : RANGE_BYTES;
	exact_cost = ssd13xx_burst_cost(cost, paging + RANGE_BYTES) + data_cost(cost, area);
	wide_cost = ssd13xx_burst_cost(cost, paging) + data_cost(cost, wide);
	if (held.top <= area.top && held.bottom >= area.bottom &&
	    data_cost(cost, held) < min(exact_cost, wide_cost))
		return held;

	return wide_cost < exact_cost ? wide : area;
}

/* Adds a write to a route. It may grow. */
static void extend(const struct ssd13xx_planner *planner, struct route *route,
		   struct ssd13xx_write *write)
{
	unsigned int commands;

	if (write->mode == SSD13XX_MODE_PAGE) {
		commands = address_page(planner, &route->cursor, write->area, NULL);
	} else {
		if (route->cursor.mode == SSD13XX_MODE_HORIZONTAL)
			write->area = fit_window(planner->cost, route->cursor.window, write->area);
		commands = address_window(&route->cursor, write->area, NULL);
	}

	route->cost += ssd13xx_burst_cost(planner->cost, commands) +
		       data_cost(planner->cost, write->area);
}

/* Walks across a band, from the left, one write at a time. */
struct band {
	const struct ssd13xx_changes *changes;
	DECLARE_BITMAP(columns, SSD13XX_MAX_COLUMNS);	/* with a change in any of its pages */
	u8 top;
	u8 bottom;
	u8 mode;
	struct ssd13xx_area run;	/* the first that no write has taken yet */
	bool has_run;
};

/* Finds the next run of changed columns, and the pages that its changes span. */
static void find_run(struct band *band, unsigned int from)
{
	unsigned int left = find_next_bit(band->columns, SSD13XX_MAX_COLUMNS, from);
	unsigned int end, top = band->top, bottom = band->bottom;

	band->has_run = left < SSD13XX_MAX_COLUMNS;
	if (!band->has_run)
		return;

	end = find_next_zero_bit(band->columns, SSD13XX_MAX_COLUMNS, left);
	while (top < bottom && find_next_bit(band->changes->pages[top], end, left) == end)
		top++;
	while (top < bottom && find_next_bit(band->changes->pages[bottom], end, left) == end)
		bottom--;

	band->run = (struct ssd13xx_area) { left, end - 1, top, bottom };
}

static void start_band(struct band *band, unsigned int top, unsigned int bottom, u8 mode)
{
	band->top = top;
	band->bottom = bottom;
	band->mode = mode;
	bitmap_zero(band->columns, SSD13XX_MAX_COLUMNS);
	for (; top <= bottom; top++)
		ssd13xx_add_columns(band->columns, band->changes->pages[top]);
	find_run(band, 0);
}

/* Takes runs for as long as resending the gaps is cheaper than addressing past them. */
static struct ssd13xx_write next_write(const struct ssd13xx_cost *cost, struct band *band)
{
	struct ssd13xx_area joined, area = band->run;
	const struct ssd13xx_area *run = &band->run;
	unsigned int commands, apart;

	for (find_run(band, area.right + 1); band->has_run; find_run(band, area.right + 1)) {
		joined.left = area.left;
		joined.right = run->right;
		joined.top = min(area.top, run->top);
		joined.bottom = max(area.bottom, run->bottom);

		if (band->mode == SSD13XX_MODE_PAGE)
			commands = (area.left ^ run->left) & 0xf0 ? 2 : 1;
		else if (area.top == run->top && area.bottom == run->bottom)
			commands = RANGE_BYTES;
		else
			commands = 2 * RANGE_BYTES;

		apart = data_cost(cost, area) + data_cost(cost, *run);
		if (data_cost(cost, joined) > apart + ssd13xx_burst_cost(cost, commands))
			break;
		area = joined;
	}

	return (struct ssd13xx_write) { area, band->mode };
}

/* The best route to the top of a page that ends in a given mode, and where its last band began. */
struct step {
	struct route route;
	u8 from_page;
	u8 from_window;
};

static void try_band(const struct ssd13xx_planner *planner, struct step steps[][2],
		     struct band *band)
{
	struct step *to = &steps[band->bottom + 1][band->mode != SSD13XX_MODE_PAGE];
	struct step best = { .route.cost = NO_ROUTE, .from_page = band->top };
	struct ssd13xx_write write, first = next_write(planner->cost, band);
	unsigned int window;

	/* After the first write, it no longer matters which mode the band was entered in. */
	for (window = 0; window < 2; window++) {
		struct route route = steps[band->top][window].route;

		if (route.cost == NO_ROUTE)
			continue;
		write = first;
		extend(planner, &route, &write);
		if (route.cost < best.route.cost) {
			best.route = route;
			best.from_window = window;
		}
	}

	while (band->has_run && best.route.cost < to->route.cost) {
		write = next_write(planner->cost, band);
		extend(planner, &best.route, &write);
	}

	if (best.route.cost < to->route.cost)
		*to = best;
}

/* Fills in @steps, and returns a bit for each page that has changes. */
static unsigned int find_routes(const struct ssd13xx_planner *planner, struct step steps[][2],
				struct band *band)
{
	unsigned int changed = 0;
	int top, bottom;

	for (bottom = 0; bottom < SSD13XX_PAGES; bottom++) {
		start_band(band, bottom, bottom, SSD13XX_MODE_PAGE);
		if (!band->has_run) {
			memcpy(steps[bottom + 1], steps[bottom], sizeof(steps[bottom]));
			continue;
		}

		changed |= BIT(bottom);
		steps[bottom + 1][0].route.cost = NO_ROUTE;
		steps[bottom + 1][1].route.cost = NO_ROUTE;
		try_band(planner, steps, band);

		band->mode = SSD13XX_MODE_HORIZONTAL;
		for (top = bottom; top >= 0 && planner->windows; top--) {
			if (!(changed & BIT(top)))
				continue;
			band->top = top;
			ssd13xx_add_columns(band->columns, band->changes->pages[top]);
			find_run(band, 0);
			try_band(planner, steps, band);
		}
	}

	return changed;
}

/* Lists the writes of the best route, from the top down. */
static void list_writes(const struct ssd13xx_planner *planner, struct step steps[][2],
			unsigned int changed, struct band *band, struct ssd13xx_plan *plan)
{
	bool window = steps[SSD13XX_PAGES][1].route.cost < steps[SSD13XX_PAGES][0].route.cost;
	struct { u8 top, bottom, mode; } path[SSD13XX_PAGES];
	unsigned int count;

	for (count = 0; changed; count++) {
		const struct step *step = &steps[fls(changed)][window];

		path[count].top = step->from_page;
		path[count].bottom = fls(changed) - 1;
		path[count].mode = step->route.cursor.mode;
		changed &= BIT(step->from_page) - 1;
		window = step->from_window;
	}

	plan->count = 0;
	while (count--) {
		start_band(band, path[count].top, path[count].bottom, path[count].mode);
		while (band->has_run)
			plan->writes[plan->count++] = next_write(planner->cost, band);
	}
}

/* Puts the writes in the cheaper direction. Upwards often starts where the last frame ended. */
static void choose_direction(const struct ssd13xx_planner *planner,
			     const struct ssd13xx_cursor *cursor, struct ssd13xx_plan *plan)
{
	struct route down = { *cursor, 0 }, up = down, route = down;
	struct ssd13xx_write write, *writes = plan->writes;
	unsigned int i, last = plan->count - 1;

	for (i = 0; i < plan->count; i++) {
		write = writes[i];
		extend(planner, &down, &write);
		write = writes[last - i];
		extend(planner, &up, &write);
	}

	for (i = 0; up.cost < down.cost && i < plan->count / 2; i++)
		swap(writes[i], writes[last - i]);

	for (i = 0; i < plan->count; i++)
		extend(planner, &route, &writes[i]);
	plan->cost = route.cost;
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
	bool window = cursor->mode != SSD13XX_MODE_PAGE;
	struct band band = { .changes = changes };
	struct step steps[SSD13XX_PAGES + 1][2];
	unsigned int changed;

	steps[0][window].route = (struct route) { *cursor, 0 };
	steps[0][!window].route.cost = NO_ROUTE;

	changed = find_routes(planner, steps, &band);
	list_writes(planner, steps, changed, &band, plan);
	choose_direction(planner, cursor, plan);
}
