// SPDX-License-Identifier: GPL-2.0-only
/*
 * The planner: chooses the writes that cover a set of changed cells most cheaply.
 *
 * Each write is a rectangle, and costs its address commands plus its cells. So it can pay to resend
 * some cells that have not changed, in order to save an address.
 *
 * - A strip is up to 8 lines of RAM. The caller adds those that have changes, from the top down.
 * - A run is the bounding box of the changes in some adjacent columns.
 * - A band is one strip, or several in a row if the chip can write a window. Where the runs of its
 *   strips touch or overlap in their columns, they merge.
 * - A band is written from left to right. Each run joins the write before it, if that is no dearer
 *   than a write of its own.
 *
 * What is left to choose is where to cut the strips into bands, which is a shortest path problem.
 * For each new strip, try every band that ends with it, add the cost of the best plan for the
 * strips above that band, and keep the cheapest.
 *
 * For example, on an SSD1306 on I2C a write costs 94 clocks, plus 9 for each cell:
 *
 *	column	0    5    10   15   20   25   30
 *	page 0	####..##......................###
 *	page 1	########.........................
 *
 * Page 0 has the runs 0-3, 6-7 and 30-32. The first gap costs 18 to resend and the second 198, so
 * the best plan for page 0 is the writes 0-7 and 30-32, for 166 + 121 = 287. Page 1 as a band of
 * its own adds 166, to make 453. As one band, the two pages have the runs 0-7, two pages high, and
 * 30-32, for 238 + 121 = 359. That plan wins.
 */

#include <linux/bitops.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "compat/kunit.h"
#include "pixels/plan.h"
#include "pixels/words.h"

/* A list of runs, from left to right. */
struct runs {
	const struct ssd13xx_area *next;
	const struct ssd13xx_area *end;
};

/* A strip has the most runs when every other column has changed. */
static unsigned int most_runs(const struct ssd13xx_grid *grid)
{
	return DIV_ROUND_UP(grid->columns, 2);
}

/* The bytes that a plan needs: a list of runs for each strip, and two spare lists for bands. */
size_t ssd13xx_plan_size(const struct ssd13xx_grid *grid)
{
	return (ssd13xx_most_strips(grid) + 2) * most_runs(grid) * sizeof(struct ssd13xx_area);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan_size);

static struct runs runs_of(const struct ssd13xx_strip *strip)
{
	return (struct runs) { strip->runs, strip->runs + strip->count };
}

/* The bounding box of two areas, of which @b starts no further left than @a. */
static struct ssd13xx_area join(struct ssd13xx_area a, struct ssd13xx_area b)
{
	return (struct ssd13xx_area) {
		a.left, max(a.right, b.right), min(a.top, b.top), max(a.bottom, b.bottom)
	};
}

/*
 * Adds strip @top above @band, by merging their sorted lists of runs. The result goes in one of
 * the two spare lists, in turn, so that it never overwrites @band.
 */
static __always_inline struct runs grow_band(const struct ssd13xx_plan *plan, struct runs band,
					     unsigned int top)
{
	struct ssd13xx_area run, *first = plan->spare[top % 2], *end = first;
	struct runs strip = runs_of(&plan->strips[top]);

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

/* What it costs to send the cells of @area, without its address. */
static __always_inline unsigned int data_cost(const struct ssd13xx_plan *plan,
					      struct ssd13xx_area area)
{
	return ssd13xx_burst_cost(&plan->prices.bus, count_cells(area) * plan->cell_bytes);
}

/* A lower bound: what the cells of @band's runs cost, with no address, message or gap. */
static unsigned int least_cost(const struct ssd13xx_plan *plan, struct runs band)
{
	unsigned int cells = 0;

	while (band.next < band.end)
		cells += count_cells(*band.next++);

	return cells * plan->cell_bytes * plan->prices.bus.byte;
}

/*
 * Takes the next write off @band: its first run, and each one after it for which resending the gap
 * is no dearer than another address. Sets @cost to that of the write's data.
 */
static __always_inline struct ssd13xx_area next_write(const struct ssd13xx_plan *plan,
						      struct runs *band, unsigned int *cost)
{
	struct ssd13xx_area area = *band->next++;

	for (*cost = data_cost(plan, area); band->next < band->end; band->next++) {
		struct ssd13xx_area joined;
		unsigned int joined_cost;

		if (band->next->left - area.right - 1 > plan->widest_gap)
			break;

		joined = join(area, *band->next);
		joined_cost = data_cost(plan, joined);
		if (joined_cost > *cost + plan->prices.address + data_cost(plan, *band->next))
			break;
		area = joined;
		*cost = joined_cost;
	}

	return area;
}

/*
 * Prices @band, which goes from strip @top down to @bottom, on top of the best plan for the strips
 * above it. Records it in @bottom if it is the cheapest yet.
 */
static __always_inline void try_band(const struct ssd13xx_plan *plan, struct runs band,
				     unsigned int top, struct ssd13xx_strip *bottom)
{
	unsigned int cost, writes = 0, total = plan->strips[top - 1].cost;
	struct ssd13xx_area area, last = plan->strips[top - 1].last;

	for (; band.next < band.end && total < bottom->cost; writes++) {
		area = next_write(plan, &band, &cost);
		total += cost + (ssd13xx_same_columns(last, area) ? plan->prices.readdress :
								    plan->prices.address);
		last = area;
	}

	if (total < bottom->cost) {
		bottom->cost = total;
		bottom->last = last;
		bottom->top = top;
		bottom->writes = writes;
	}
}

/* The run from column @left up to @end. It has row @top + n if any byte of @marks has bit n. */
static struct ssd13xx_area make_run(unsigned int left, unsigned int end, unsigned int top,
				    unsigned long marks)
{
	u32 rows = marks | upper_32_bits(marks);

	rows |= rows >> 16;
	rows = (u8)(rows | rows >> 8);

	return (struct ssd13xx_area) { left, end - 1, top + __ffs(rows), top + __fls(rows) };
}

/*
 * Turns the marks of a strip into runs, and returns how many. Each word is first reduced to one
 * bit for each changed cell. XOR with the same bits, one cell along, then leaves only the edges at
 * which a run begins or ends:
 *
 *	changed	0 1 1 1 0 0 1 1
 *	edges	0 1 0 0 1 0 1 0		a run of cells 1-3, and one that goes on from cell 6
 */
static __always_inline unsigned int find_runs(struct ssd13xx_area *runs, unsigned int top,
					      const unsigned long *marks, struct ssd13xx_span span,
					      unsigned int columns, unsigned int cell_bits)
{
	unsigned int x, edge, left = 0, count = 0, word_cells = BITS_PER_LONG / cell_bits;
	unsigned long word, changed, edges, before, rows = 0, in_run = 0;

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

/*
 * A short cut for a solid block of changes, such as a whole new frame. If the plan so far is one
 * write with no waste, and @strip continues it, then no plan can beat making that write taller.
 */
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
	strip->writes = above->writes;

	return true;
}

/* Finds the best plan down to the last strip, by trying ever taller bands that end with it. */
static void search(struct ssd13xx_plan *plan)
{
	unsigned int top = plan->count, least = 0;
	struct ssd13xx_strip *bottom = &plan->strips[top];
	struct runs band = runs_of(bottom);

	bottom->cost = UINT_MAX;
	for (;;) {
		if (plan->strips[top - 1].cost + least < bottom->cost)
			try_band(plan, band, top, bottom);
		if (!plan->prices.windows || !--top)
			return;

		/* The band needs at least its cells, the cheaper address and one message. */
		band = grow_band(plan, band, top);
		least = least_cost(plan, band) + plan->prices.readdress +
			ssd13xx_burst_cost(&plan->prices.bus, 0);
		/* A taller band also has the cells of the strips above. Stop if none could win. */
		if (plan->strips[top - 1].least + least >= bottom->cost)
			return;
	}
}

/* @grid is the RAM's shape, and @buffer has ssd13xx_plan_size() bytes. Both must outlast @plan. */
void ssd13xx_plan_init(struct ssd13xx_plan *plan, const struct ssd13xx_grid *grid, void *buffer)
{
	plan->grid = grid;
	plan->cell_bytes = grid->cell_bytes;
	plan->writes = buffer;
	plan->spare[0] = plan->writes + ssd13xx_most_strips(grid) * most_runs(grid);
	plan->spare[1] = plan->spare[0] + most_runs(grid);
	plan->strips[0] = (struct ssd13xx_strip) { plan->writes, 0, SSD13XX_NO_AREA };
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan_init);

void ssd13xx_plan_begin(struct ssd13xx_plan *plan, const struct ssd13xx_prices *prices)
{
	plan->prices = *prices;
	plan->widest_gap = (prices->address + ssd13xx_burst_cost(&prices->bus, 0)) /
			   (plan->cell_bytes * prices->bus.byte);
	plan->count = 0;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan_begin);

/**
 * ssd13xx_plan_add - add the changes of a strip, which must be below those added before
 * @plan: the plan
 * @top: the strip's first row of cells
 * @marks: a byte for each byte of a row, with bit n set if that byte differs in row @top + n.
 *         Padding after the last column may be marked only if that column is too.
 * @span: the words of @marks to look at
 */
void ssd13xx_plan_add(struct ssd13xx_plan *plan, unsigned int top, const unsigned long *marks,
		      struct ssd13xx_span span)
{
	struct ssd13xx_strip *above = &plan->strips[plan->count], *strip = above + 1;
	unsigned int columns = plan->grid->columns;

	strip->runs = above->runs + above->count;
	if (plan->cell_bytes == 1)
		strip->count = find_runs(strip->runs, top, marks, span, columns, 8);
	else
		strip->count = find_runs(strip->runs, top, marks, span, columns, 16);
	if (!strip->count)
		return;

	plan->count++;
	strip->least = above->least + least_cost(plan, runs_of(strip));
	if (!grow_block(plan, strip))
		search(plan);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan_add);

/* Puts the writes in @plan->writes, from the top down, and returns how many there are. */
unsigned int ssd13xx_plan_end(struct ssd13xx_plan *plan)
{
	unsigned int strip, cost, bands = 0, count = 0;
	u8 bottoms[SSD13XX_MAX_STRIPS];

	/* Follow the best plan back up: each band starts just below the end of the one before. */
	for (strip = plan->count; strip; strip = plan->strips[strip].top - 1)
		bottoms[bands++] = strip;

	/* The writes overwrite only spent runs, since a band has no more writes than runs. */
	while (bands--) {
		const struct ssd13xx_strip *bottom = &plan->strips[bottoms[bands]];
		struct runs band = runs_of(bottom);

		if (bottom->writes == 1) {
			plan->writes[count++] = bottom->last;
			continue;
		}
		for (strip = bottoms[bands]; strip > bottom->top;)
			band = grow_band(plan, band, --strip);
		/* With as many writes as runs, none were joined, so there is nothing to price. */
		if (bottom->writes == band.end - band.next)
			while (band.next < band.end)
				plan->writes[count++] = *band.next++;
		while (band.next < band.end)
			plan->writes[count++] = next_write(plan, &band, &cost);
	}

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_plan_end);
