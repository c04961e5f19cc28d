// SPDX-License-Identifier: GPL-2.0-only
/*
 * Chooses the writes that cover a set of changed cells. No device and no lock.
 *
 * The strips are cut into bands, each of one strip unless the chip has windows. A run is a box
 * round neighbouring columns that have changes. Within a band, runs are joined when resending the
 * gap is cheaper than addressing past it. The cuts are a shortest path from the top to the bottom.
 */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "chips/bus_cost.h"
#include "compat/kunit.h"
#include "pixels/plan.h"
#include "pixels/words.h"

/* Runs, from left to right. */
struct runs {
	const struct ssd13xx_area *next;
	const struct ssd13xx_area *end;
};

/* Every other column. */
static unsigned int most_runs(const struct ssd13xx_grid *grid)
{
	return DIV_ROUND_UP(grid->columns, 2);
}

static unsigned int count_strips(const struct ssd13xx_grid *grid)
{
	return DIV_ROUND_UP(grid->height, SSD13XX_STRIP_LINES);
}

/* The runs of every strip, and then of two bands. */
size_t ssd13xx_plan_size(const struct ssd13xx_grid *grid)
{
	return (count_strips(grid) + 2) * most_runs(grid) * sizeof(struct ssd13xx_area);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan_size);

static struct runs runs_of(const struct ssd13xx_strip *strip)
{
	return (struct runs) { strip->runs, strip->runs + strip->count };
}

/* @b starts no further left than @a. */
static struct ssd13xx_area join(struct ssd13xx_area a, struct ssd13xx_area b)
{
	return (struct ssd13xx_area) {
		a.left, max(a.right, b.right), min(a.top, b.top), max(a.bottom, b.bottom)
	};
}

/* The runs of @band with strip @top put above it. Bands take turns at the two spare lists. */
static struct runs grow_band(const struct ssd13xx_plan *plan, struct runs band, unsigned int top)
{
	const struct ssd13xx_grid *grid = plan->grid;
	unsigned int list = count_strips(grid) + top % 2;
	struct ssd13xx_area *first = plan->writes + list * most_runs(grid);
	struct runs strip = runs_of(&plan->strips[top]);
	struct ssd13xx_area run, *end = first;

	while (band.next < band.end || strip.next < strip.end) {
		if (strip.next == strip.end ||
		    (band.next < band.end && band.next->left < strip.next->left))
			run = *band.next++;
		else
			run = *strip.next++;

		if (end > first && run.left <= end[-1].right + 1)
			end[-1] = join(end[-1], run);
		else
			*end++ = run;
	}

	return (struct runs) { first, end };
}

static unsigned int count_cells(struct ssd13xx_area area)
{
	return (area.right - area.left + 1) * (area.bottom - area.top + 1);
}

static __always_inline unsigned int data_cost(const struct ssd13xx_plan *plan,
					      struct ssd13xx_area area)
{
	return ssd13xx_burst_cost(plan->prices.bus, count_cells(area) * plan->grid->cell_bytes);
}

/* What the cells of @band's runs cost, with no address and no gap. */
static unsigned int least_cost(const struct ssd13xx_plan *plan, struct runs band)
{
	unsigned int cells = 0;

	while (band.next < band.end)
		cells += count_cells(*band.next++);

	return cells * plan->grid->cell_bytes * plan->prices.bus->byte;
}

/* Takes runs for as long as resending the gaps is cheaper than addressing past them. */
static __always_inline struct ssd13xx_area next_write(const struct ssd13xx_plan *plan,
						      struct runs *band, unsigned int *cost)
{
	struct ssd13xx_area area = *band->next++;

	for (*cost = data_cost(plan, area); band->next < band->end; band->next++) {
		struct ssd13xx_area joined = join(area, *band->next);
		unsigned int joined_cost = data_cost(plan, joined);

		if (joined_cost > *cost + plan->prices.address + data_cost(plan, *band->next))
			break;
		area = joined;
		*cost = joined_cost;
	}

	return area;
}

/* Prices @band, which runs from strip @top down to @bottom, and keeps it if it is the best yet. */
static void try_band(const struct ssd13xx_plan *plan, struct runs band, unsigned int top,
		     struct ssd13xx_strip *bottom)
{
	struct ssd13xx_area area, last = plan->strips[top - 1].last;
	unsigned int cost, total = plan->strips[top - 1].cost;

	while (band.next < band.end && total < bottom->cost) {
		area = next_write(plan, &band, &cost);
		total += cost + (ssd13xx_same_columns(last, area) ? plan->prices.readdress :
								    plan->prices.address);
		last = area;
	}

	if (total < bottom->cost) {
		bottom->cost = total;
		bottom->last = last;
		bottom->top = top;
	}
}

/* The run has row @top + n if any byte of @marks has bit n. */
static struct ssd13xx_area make_run(unsigned int left, unsigned int end, unsigned int top,
				    unsigned long marks)
{
	u32 rows = marks | upper_32_bits(marks);

	rows |= rows >> 16;
	rows = (u8)(rows | rows >> 8);

	return (struct ssd13xx_area) { left, end - 1, top + __ffs(rows), top + __fls(rows) };
}

/* Goes from edge to edge, a word at a time. Returns how many runs it put in @runs. */
static __always_inline unsigned int find_runs(struct ssd13xx_area *runs, unsigned int top,
					      const unsigned long *marks, struct ssd13xx_span span,
					      unsigned int columns, unsigned int cell_bits)
{
	unsigned long word, changed, edges, before, rows = 0, in_run = 0;
	unsigned int x, edge, left = 0, count = 0, word_cells = BITS_PER_LONG / cell_bits;

	columns = min(columns, span.end * word_cells);
	marks += span.first;
	for (x = span.first * word_cells; x < columns; x += word_cells, rows |= word) {
		word = ssd13xx_read_word(marks++);
		if (!(word | in_run))
			continue;

		changed = ssd13xx_nonzero_bytes(word);
		if (cell_bits > BITS_PER_BYTE)
			changed = (changed | changed >> 8) & ~0UL / U16_MAX;
		edges = changed ^ (changed << cell_bits | in_run);
		for (; edges; edges &= edges - 1, in_run ^= 1) {
			edge = __ffs(edges);
			if (!in_run) {
				left = x + edge / cell_bits;
				continue;
			}
			before = word & (BIT(edge) - 1);
			runs[count++] = make_run(left, x + edge / cell_bits, top, rows | before);
			word ^= before;
			rows = 0;
		}
	}
	if (in_run)
		runs[count++] = make_run(left, columns, top, rows);

	return count;
}

/* While all that has changed is one solid block, no plan can beat one write. */
static bool grow_block(const struct ssd13xx_plan *plan, struct ssd13xx_strip *strip)
{
	const struct ssd13xx_strip *above = strip - 1;
	struct ssd13xx_area last = above->last;

	if (!plan->prices.windows || strip->count > 1 || last.bottom + 1 != strip->runs->top ||
	    !ssd13xx_same_columns(last, *strip->runs) ||
	    above->least != least_cost(plan, (struct runs) { &last, &last + 1 }))
		return false;

	strip->last = join(last, *strip->runs);
	strip->cost = above->cost + data_cost(plan, strip->last) - data_cost(plan, last);
	strip->top = above->top;

	return true;
}

void ssd13xx_plan_begin(struct ssd13xx_plan *plan, const struct ssd13xx_prices *prices)
{
	plan->prices = *prices;
	plan->strips[0] = (struct ssd13xx_strip) { plan->writes, 0, SSD13XX_NO_AREA };
	plan->count = 0;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan_begin);

/**
 * ssd13xx_plan_add - add the changes of a strip, which must be below those added before
 * @plan: the plan
 * @top: the strip's first row
 * @marks: a byte for each byte of a row, with bit n set if that differs in row @top + n.
 *         Padding after the last column may be marked only if that column is too.
 * @span: the words of @marks to look at
 */
void ssd13xx_plan_add(struct ssd13xx_plan *plan, unsigned int top, const unsigned long *marks,
		      struct ssd13xx_span span)
{
	struct ssd13xx_strip *above = &plan->strips[plan->count], *strip = above + 1;
	unsigned int first, least, columns = plan->grid->columns;
	struct runs band;

	strip->runs = above->runs + above->count;
	if (plan->grid->cell_bytes == 1)
		strip->count = find_runs(strip->runs, top, marks, span, columns, 8);
	else
		strip->count = find_runs(strip->runs, top, marks, span, columns, 16);
	if (!strip->count)
		return;

	first = ++plan->count;
	strip->cost = UINT_MAX;
	band = runs_of(strip);
	strip->least = above->least + least_cost(plan, band);
	if (grow_block(plan, strip))
		return;

	try_band(plan, band, first, strip);
	while (plan->prices.windows && --first) {
		band = grow_band(plan, band, first);
		least = least_cost(plan, band) + plan->prices.readdress +
			ssd13xx_burst_cost(plan->prices.bus, 0);
		/* Any taller band sends at least as much. */
		if (plan->strips[first - 1].least + least >= strip->cost)
			break;
		if (plan->strips[first - 1].cost + least < strip->cost)
			try_band(plan, band, first, strip);
	}
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan_add);

/* Puts the writes in @plan->writes, from the top down, and returns how many there are. */
unsigned int ssd13xx_plan_end(struct ssd13xx_plan *plan)
{
	unsigned int strip, cost, bands = 0, count = 0;
	u8 bottoms[SSD13XX_MAX_STRIPS];

	/* Each band names the one above it. */
	for (strip = plan->count; strip; strip = plan->strips[strip].top - 1)
		bottoms[bands++] = strip;

	/* A band has no more writes than runs, so these replace only runs that are done with. */
	while (bands--) {
		const struct ssd13xx_strip *bottom = &plan->strips[bottoms[bands]];
		struct runs band = runs_of(bottom);

		for (strip = bottoms[bands]; strip > bottom->top;)
			band = grow_band(plan, band, --strip);
		while (band.next < band.end)
			plan->writes[count++] = next_write(plan, &band, &cost);
	}

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan_end);
