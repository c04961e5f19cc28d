// SPDX-License-Identifier: GPL-2.0-only
/* Deals strips on to pages. Of the styles, the first that needs the fewest pages wins. */

#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "strips.h"

static const struct style styles[] = {
	{ LARGE, MEDIUM, MEDIUM, PAIRED, 200 },
	{ LARGE, MEDIUM, MEDIUM, BELOW, 60, 14 },
	{ LARGE, MEDIUM, USUAL, BELOW, 110, 13 },
	{ BOLD, USUAL, USUAL, BELOW, 60, 10 },
	{ BOLD, USUAL, USUAL, BETWEEN, 90 },
	{ BOLD, USUAL, USUAL, PAIRED, 200 },
	{ USUAL, USUAL, SMALL, BELOW, 40 },
	{ USUAL, USUAL, SMALL, BETWEEN, 55 },
	{ SMALL, SMALL, SMALL, BELOW, 16 },
	{ SMALL, SMALL, SMALL, BETWEEN, 55 },
	{ SMALL, SMALL, SMALL, PAIRED, 120 },
};

static int height_of(const struct strip *first, const struct strip *end)
{
	int height = -end[-1].gap;

	for (; first < end; first++)
		height += first->height + first->gap;

	return height;
}

static bool belong_together(const struct strip *a, const struct strip *b)
{
	return a->field == b->field || (has_bar(a->field) && has_bar(b->field));
}

/* A field's rows, or the bars, are parted only if no page could hold them. */
static const struct strip *find_page_end(const struct plan *plan, const struct strip *first)
{
	const struct strip *last = plan->strips + plan->strip_count, *end = first + 1;

	for (const struct strip *next; end < last; end = next) {
		next = end + 1;
		while (next < last && !belong_together(end - 1, end) && belong_together(end, next))
			next++;
		if (height_of(end, next) > plan->room.height)
			next = end + 1;
		if (height_of(first, next) > plan->room.height)
			break;
	}

	return end;
}

/* Spare rows go between the fields, and then above and below all but the title. */
static void add_page(struct plan *plan, const struct strip *first, const struct strip *end)
{
	int spare = MAX(plan->room.height - height_of(first, end), 0), joints = 0, extra, y = 0;
	struct layout *layout = &plan->layout;
	const struct strip *body = first;

	for (const struct strip *strip = first + 1; strip < end; strip++)
		joints += strip->field != strip[-1].field;
	extra = MIN(spare / (joints ?: 1), MAX(plan->room.height / 12, 8));
	while (joints && body->field == HOST)
		body++;

	for (const struct strip *strip = first; strip < end; strip++) {
		int last_part = strip + 1 < plan->strips + plan->strip_count ? strip[1].first_part :
									       layout->part_count;

		y += strip > first && strip->field != strip[-1].field ? extra : 0;
		y += strip == body ? (spare - extra * joints) / 2 : 0;
		for (int i = strip->first_part; i < last_part; i++) {
			layout->parts[i].box.top += y;
			layout->parts[i].page = layout->page_count;
		}
		y += strip->height + strip->gap;
	}
	layout->page_count++;
}

/* Returns its pages, with a half more wherever two bars are parted. */
static double try_style(struct plan *plan, const struct fields *fields,
			const struct readings *readings)
{
	const struct strip *first = plan->strips, *end;
	double cost = 0;

	make_strips(plan, fields, readings);
	for (; first < plan->strips + plan->strip_count; first = end) {
		end = find_page_end(plan, first);
		add_page(plan, first, end);
		cost += first > plan->strips && has_bar(first->field) && has_bar(first[-1].field) ?
			1.5 : 1;
		if (height_of(first, end) > plan->room.height)
			return INFINITY;
	}

	return cost;
}

void layout_free(struct layout *layout)
{
	for (int i = 0; i < layout->part_count; i++)
		free((wchar_t *)layout->parts[i].line.text);
	free(layout->parts);
	*layout = (struct layout) {};
}

struct layout lay_out(const struct image *canvas, const struct fields *fields,
		      const struct readings *readings)
{
	struct size room = { canvas->width - 1, canvas->height - 1 };
	struct layout best = {};
	double least = INFINITY;

	for (size_t i = 0; i < ARRAY_SIZE(styles) && least > 1; i++) {
		struct plan plan = { &styles[i], canvas, room };
		double cost;

		if (canvas->width < styles[i].least_width ||
		    canvas->height < styles[i].least_height * fields->count)
			continue;

		cost = try_style(&plan, fields, readings);
		layout_free(cost < least ? &best : &plan.layout);
		if (cost < least) {
			best = plan.layout;
			least = cost;
		}
	}
	if (!best.parts)
		errx(EXIT_FAILURE, "%dx%d pixels are too few for the status screen", canvas->width,
		     canvas->height);

	return best;
}

bool have_same_layout(const struct readings *a, const struct readings *b)
{
	for (enum field field = 0; field < LINES; field++)
		if (field <= ADDRESS ? strcmp(a->of[field].text, b->of[field].text) :
				       !*a->of[field].text != !*b->of[field].text)
			return false;

	return a->lines_size == b->lines_size && !memcmp(a->lines, b->lines, a->lines_size);
}
