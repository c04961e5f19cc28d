// SPDX-License-Identifier: GPL-2.0-only
/* Deals strips on to pages. Of the styles, the first that needs the fewest pages wins. */

#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "strips.h"

/* The common two-colour glass is 128x64, and changes colour above this row. */
#define COLOUR_CHANGE 16

/* None is smaller than can be read across a desk. What does not fit goes on another page. */
static const struct style styles[] = {
	{ 2 * USUAL, 2 * USUAL, 2 * USUAL, BELOW, false, 110 },
	{ 2 * USUAL, 2 * USUAL, 2 * USUAL, BETWEEN, false, 200 },
	{ LARGE, MEDIUM, MEDIUM, BETWEEN, true, 200 },
	{ LARGE, MEDIUM, MEDIUM, BELOW, false, 60 },
	{ LARGE, MEDIUM, USUAL, BELOW, false, 110 },
	{ BOLD, USUAL, USUAL, BELOW, false, 60 },
	{ BOLD, USUAL, USUAL, BETWEEN, false, 70 },
	{ BOLD, USUAL, USUAL, BETWEEN, true, 200 },
	{ BOLD, MEDIUM, USUAL, BELOW, true, 110 },
	{ USUAL, USUAL, USUAL, BELOW, false, 60 },
	{ USUAL, USUAL, USUAL, BETWEEN, false, 70 },
	{ USUAL, USUAL, USUAL, BELOW, true, 110 },
};

/* The best layout so far. */
struct search {
	const struct image *canvas;
	struct items items;
	struct layout best;
	double least_cost;
};

/* The spare rows of a page: between its fields, and before all but its title. */
struct spacing {
	int between, before;
	const struct strip *body;
};

static bool has_two_colours(const struct image *canvas)
{
	return canvas->width == 128 && canvas->height == 64;
}

static bool is_new_field(const struct strip *strip)
{
	return strip->item->field != strip[-1].item->field;
}

/* Returns the height that the strips take. If @tops is not NULL, each one's goes there. */
static int stack(const struct plan *plan, const struct strip *first, const struct strip *end,
		 struct spacing spacing, int *tops)
{
	int y = 0;

	for (const struct strip *strip = first; strip < end; strip++) {
		y += strip > first && is_new_field(strip) ? spacing.between : 0;
		y += strip == spacing.body ? spacing.before : 0;
		/* The row above the change stays blank too, for the pixel shift. */
		if (has_two_colours(plan->canvas) && y + strip->height >= COLOUR_CHANGE)
			y = MAX(y, COLOUR_CHANGE);
		if (tops)
			tops[strip - first] = y;
		y += strip->height + strip->gap;
	}

	return y - end[-1].gap;
}

/* Even where a name is in small type, a page has no more rows than the usual type would give it. */
static bool fits(const struct plan *plan, const struct strip *first, const struct strip *end)
{
	return stack(plan, first, end, (struct spacing) {}, NULL) <= plan->room.height &&
	       (plan->sizing != SUITED || end - first <= MAX(plan->canvas->height / USUAL, 1));
}

static bool are_bars(const struct strip *a, const struct strip *b)
{
	return a->item->kind == METER && b->item->kind == METER && a->item->field != LINES &&
	       b->item->field != LINES;
}

static bool belong_together(const struct strip *a, const struct strip *b)
{
	return !b->starts_page && (a->item->field == b->item->field || are_bars(a, b));
}

/* A field's rows, or the bars, are parted only if no page could hold them. */
static const struct strip *find_page_end(const struct plan *plan, const struct strip *first)
{
	const struct strip *last = plan->strips + plan->strip_count, *end = first + 1;

	for (const struct strip *next; end < last && !end->starts_page; end = next) {
		next = end + 1;
		while (next < last && !belong_together(end - 1, end) && belong_together(end, next))
			next++;
		if (!fits(plan, end, next))
			next = end + 1;
		if (!fits(plan, first, next))
			break;
	}

	return end;
}

static void add_page(struct plan *plan, const struct strip *first, const struct strip *end)
{
	/* At first it is measured below the change of colour, where nothing is moved. */
	struct spacing spacing = { 0, COLOUR_CHANGE, first };
	int spare = plan->room.height + COLOUR_CHANGE - stack(plan, first, end, spacing, NULL);
	struct layout *layout = &plan->layout;
	int joints = 0, tops[MAX_STRIPS];

	for (const struct strip *strip = first + 1; strip < end; strip++)
		joints += is_new_field(strip);
	while (joints && spacing.body->item->field == HOST)
		spacing.body++;
	spacing.between = MIN(spare / (joints ?: 1), MAX(plan->room.height / 12, 8));
	spacing.before = (spare - spacing.between * joints) / 2;
	/* A strip that moves past the change of colour takes some of the spare rows. */
	while (stack(plan, first, end, spacing, tops) > plan->room.height)
		--*(spacing.before ? &spacing.before : &spacing.between);

	for (const struct strip *strip = first; strip < end; strip++) {
		int last_part = strip + 1 < plan->strips + plan->strip_count ? strip[1].first_part :
									       layout->part_count;

		for (int i = strip->first_part; i < last_part; i++) {
			layout->parts[i].box.top += tops[strip - first];
			layout->parts[i].page = layout->page_count;
		}
	}
	layout->page_count++;
}

/* Returns the cost: its pages, with a half more wherever two bars are parted. */
static double make_pages(struct plan *plan)
{
	const struct strip *first = plan->strips, *end;
	double cost = 0;

	for (; first < plan->strips + plan->strip_count; first = end) {
		end = find_page_end(plan, first);
		if (!fits(plan, first, end))
			return INFINITY;
		add_page(plan, first, end);
		cost += first > plan->strips && are_bars(first - 1, first) ? 1.5 : 1;
	}

	if (plan->is_unreadable || (plan->sizing == FILLING && (cost > 1 || plan->is_cramped)))
		return INFINITY;

	return cost;
}

void layout_free(struct layout *layout)
{
	for (int i = 0; i < layout->part_count; i++)
		free((wchar_t *)layout->parts[i].line.text);
	free(layout->parts);
	*layout = (struct layout) {};
}

static void try_style(struct search *search, struct style style, int sizing)
{
	const struct image *canvas = search->canvas;
	struct plan plan = { style, sizing, canvas, { canvas->width - 1, canvas->height - 1 } };
	struct type type;
	double cost;

	if (search->least_cost <= 1)
		return;

	/* A row must hold a piece of an address, with its dot, or any brief reading. */
	type = type_of(style.body, canvas);
	if (width_of_characters(&type, sizing == FILLING ? 1 : BRIEF) > plan.room.width)
		return;

	plan.tallest_block = plan.room.height - (has_two_colours(canvas) ? COLOUR_CHANGE : 0);
	make_strips(&plan, &search->items);
	cost = make_pages(&plan);
	layout_free(cost < search->least_cost ? &search->best : &plan.layout);
	if (cost < search->least_cost) {
		search->best = plan.layout;
		search->least_cost = cost;
	}
}

/* One field has the largest type in which it fits on a page. The user's plain lines keep theirs. */
static void try_to_fill(struct search *search)
{
	const struct items *items = &search->items;

	for (int i = 0; i < items->count; i++)
		if (items->list[i].field != items->list->field || items->list[i].kind >= PLAIN_TEXT)
			return;

	for (int size = search->canvas->height * 3 / 2; size >= BOLD; size--) {
		if (items->count == 1)
			try_style(search, (struct style) { size, size, size, STACKED }, FILLING);
		try_style(search, (struct style) { size, size, size, BELOW }, FILLING);
		try_style(search, (struct style) { size, size, size, BETWEEN }, FILLING);
	}
}

static void try_to_suit(struct search *search)
{
	for (size_t i = 0; i < ARRAY_SIZE(styles); i++) {
		struct style style = styles[i];

		/* So that it stays above the change of colour. */
		if (has_two_colours(search->canvas))
			style.title = MIN(style.title, BOLD);
		if (search->canvas->width >= style.least_width)
			try_style(search, style, SUITED);
	}
}

/* Or the nearest below it that the canvas can take. */
static void try_size(struct search *search, int size)
{
	for (; size >= TINY && !search->best.parts; size--) {
		try_style(search, (struct style) { size, size, size, BELOW }, GIVEN);
		try_style(search, (struct style) { size, size, size, BETWEEN }, GIVEN);
		try_style(search, (struct style) { size, size, size, BETWEEN, true }, GIVEN);
		try_style(search, (struct style) { size, size, size, BELOW, true }, GIVEN);
	}
}

struct layout lay_out(const struct image *canvas, const struct readings *readings, int size)
{
	struct search search = { canvas, items_new(readings), .least_cost = INFINITY };

	if (!size) {
		try_to_fill(&search);
		try_to_suit(&search);
	}
	if (canvas->height > SMALL)
		try_size(&search, MAX(size ?: SMALL, TINY));
	items_free(&search.items);
	if (!search.best.parts)
		errx(EXIT_FAILURE, "%dx%d pixels are too few for the status screen", canvas->width,
		     canvas->height);

	return search.best;
}

bool have_same_layout(const struct readings *a, const struct readings *b)
{
	if (a->count != b->count)
		return false;

	for (int i = 0; i < a->count; i++)
		if (a->of[i].field != b->of[i].field ||
		    (a->of[i].field <= ADDRESS && strcmp(a->of[i].text, b->of[i].text)))
			return false;

	return have_same_lines(a, b);
}
