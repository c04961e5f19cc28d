// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the writes that cover a set of changed RAM bytes. No device and no lock.
 *
 * The pages are cut into bands, each of one page unless the chip has windows. Within a band,
 * neighbouring runs of changed columns are joined when resending the gap is cheaper than
 * addressing past it. The cuts are found as a shortest path from the top page to the bottom one.
 */

#include <linux/bitmap.h>
#include <linux/limits.h>
#include <linux/minmax.h>

#include "ssd13xx_commands.h"
#include "ssd13xx_plan.h"
#include "ssd13xx_wire.h"

/* An opcode and its two bounds, or a page and the two nibbles of a column. */
#define ADDRESS_BYTES 3

static bool same_columns(struct ssd13xx_area a, struct ssd13xx_area b)
{
	return a.left == b.left && a.right == b.right;
}

/**
 * ssd13xx_address - the commands that must come before a write
 * @planner: the chip
 * @previous: the write just before this one, or SSD13XX_NO_WINDOW
 * @area: the write
 * @commands: takes up to SSD13XX_MAX_ADDRESS bytes
 *
 * Clones garble shortcuts that the datasheets allow, so these are only the sequences that
 * popular libraries send. Like ssd130x, it leaves out columns that the chip holds: writing
 * a window whole wraps the pointers to where they began.
 *
 * The pages always come first, as Adafruit's do. If the I2C core sends a message again after it
 * was cut inside a command, its second and third bytes can run as opcodes. A page number is
 * harmless as one, but a column might move the start line.
 *
 * Return: how many bytes.
 */
unsigned int ssd13xx_address(const struct ssd13xx_planner *planner, struct ssd13xx_area previous,
			     struct ssd13xx_area area, u8 *commands)
{
	unsigned int count = 0;

	if (!planner->windows) {
		commands[count++] = SSD13XX_PAGE | area.top;
		commands[count++] = SSD13XX_COLUMN_LOW | (area.left & 0x0f);
		commands[count++] = SSD13XX_COLUMN_HIGH | area.left >> 4;
		return count;
	}

	commands[count++] = SSD13XX_PAGE_RANGE;
	commands[count++] = area.top;
	commands[count++] = area.bottom;
	if (!same_columns(previous, area)) {
		commands[count++] = SSD13XX_COLUMN_RANGE;
		commands[count++] = area.left;
		commands[count++] = area.right;
	}

	return count;
}

static unsigned int data_cost(const struct ssd13xx_planner *planner, struct ssd13xx_area area)
{
	return ssd13xx_burst_cost(planner->cost, ssd13xx_area_size(area));
}

static unsigned int write_cost(const struct ssd13xx_planner *planner, struct ssd13xx_area previous,
			       struct ssd13xx_area area)
{
	unsigned int parts = planner->windows && !same_columns(previous, area) ? 2 : 1;

	return ssd13xx_burst_cost(planner->cost, parts * ADDRESS_BYTES) + data_cost(planner, area);
}

/* Walks across a band, from the left, one write at a time. */
struct band {
	const struct ssd13xx_changes *changes;
	DECLARE_BITMAP(columns, SSD13XX_MAX_COLUMNS);	/* with a change in any of its pages */
	u8 top;
	u8 bottom;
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

static void start_band(struct band *band, unsigned int top, unsigned int bottom)
{
	unsigned int i;

	band->top = top;
	band->bottom = bottom;
	bitmap_zero(band->columns, SSD13XX_MAX_COLUMNS);
	/* bitmap_or(), without the call that would take longer than the work. */
	for (; top <= bottom; top++)
		for (i = 0; i < BITS_TO_LONGS(SSD13XX_MAX_COLUMNS); i++)
			band->columns[i] |= band->changes->pages[top][i];
	find_run(band, 0);
}

/* Takes runs for as long as resending the gaps is cheaper than addressing past them. */
static struct ssd13xx_area next_write(const struct ssd13xx_planner *planner, struct band *band)
{
	struct ssd13xx_area joined, area = band->run;
	const struct ssd13xx_area *run = &band->run;

	for (find_run(band, area.right + 1); band->has_run; find_run(band, area.right + 1)) {
		joined.left = area.left;
		joined.right = run->right;
		joined.top = min(area.top, run->top);
		joined.bottom = max(area.bottom, run->bottom);

		if (data_cost(planner, joined) >
		    data_cost(planner, area) + write_cost(planner, area, *run))
			break;
		area = joined;
	}

	return area;
}

/* The cheapest way found to write everything above some page. */
struct route {
	struct ssd13xx_area last;	/* write */
	unsigned int cost;
	unsigned int top;		/* of its last band */
};

static void try_band(const struct ssd13xx_planner *planner, struct route *routes, struct band *band)
{
	struct route route = routes[band->top], *best = &routes[band->bottom + 1];

	route.top = band->top;
	while (band->has_run && route.cost < best->cost) {
		struct ssd13xx_area area = next_write(planner, band);

		route.cost += write_cost(planner, route.last, area);
		route.last = area;
	}

	if (route.cost < best->cost)
		*best = route;
}

/* Fills in @routes, and returns a bit for each page that has changes. */
static unsigned int find_routes(const struct ssd13xx_planner *planner, struct route *routes,
				struct band *band)
{
	unsigned int changed = 0;
	int top, bottom;

	routes[0] = (struct route) { SSD13XX_NO_WINDOW };
	for (bottom = 0; bottom < SSD13XX_PAGES; bottom++) {
		routes[bottom + 1] = routes[bottom];
		start_band(band, bottom, bottom);
		if (!band->has_run)
			continue;

		changed |= BIT(bottom);
		routes[bottom + 1].cost = UINT_MAX;
		try_band(planner, routes, band);

		for (top = bottom - 1; top >= 0 && planner->windows; top--) {
			if (!(changed & BIT(top)))
				continue;
			start_band(band, top, bottom);
			try_band(planner, routes, band);
		}
	}

	return changed;
}

/**
 * ssd13xx_plan - choose the writes
 * @planner: the chip and the bus
 * @changes: the bytes to cover
 * @plan: takes the writes, from the top down
 */
void ssd13xx_plan(const struct ssd13xx_planner *planner, const struct ssd13xx_changes *changes,
		  struct ssd13xx_plan *plan)
{
	struct route routes[SSD13XX_PAGES + 1];
	struct band band = { .changes = changes };
	unsigned int changed, count = 0;
	u8 ends[SSD13XX_PAGES];

	/* Each band names the one above it. */
	for (changed = find_routes(planner, routes, &band); changed; count++) {
		ends[count] = fls(changed);
		changed &= BIT(routes[ends[count]].top) - 1;
	}

	plan->count = 0;
	while (count--) {
		start_band(&band, routes[ends[count]].top, ends[count] - 1);
		while (band.has_run)
			plan->writes[plan->count++] = next_write(planner, &band);
	}
}
