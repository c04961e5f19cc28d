// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>

#include "strips.h"
#include "text/characters.h"
#include "text/terminal.h"

/* A name may be broken after any of these. */
#define JOINTS L".:-"

bool add_strip(struct plan *plan, const struct item *item, int height, int gap)
{
	struct strip *strip = &plan->strips[plan->strip_count];

	if (item->field == LINES && plan->line_rows++ >= MAX_ROWS) {
		plan->layout.has_hidden_rows = true;
		return false;
	}

	*strip = (struct strip) { item, plan->layout.part_count, height, gap, strip->starts_page };
	plan->strip_count++;

	return true;
}

/* The box's top is within the last strip. */
struct part *add_part(struct plan *plan, enum part_kind kind, const struct item *item,
		      struct box box)
{
	struct part *part = &plan->layout.parts[plan->layout.part_count++];

	*part = (struct part) { kind, item->field, item->reading, item->percent, box };

	return part;
}

/* The box starts at the top of the capitals. */
struct part *add_text(struct plan *plan, const struct item *item, const struct type *type,
		      struct box box, struct span text)
{
	struct part *part = add_part(plan, WORDS, item, box);
	wchar_t *copy = allocate(text.length * sizeof(*copy));

	part->line = (struct line) { type->font, wmemcpy(copy, text.text ?: L"", text.length),
				     text.length };
	part->zoom = type->zoom;
	part->headroom = type->headroom;

	return part;
}

static void add_row(struct plan *plan, const struct item *item, const struct type *type,
		    struct line line)
{
	int headroom = type->headroom, footroom = item->field == ADDRESS ? type->descent : 0;
	struct box box = { 0, 0, plan->room.width, line_measure(&line).height * type->zoom };
	struct part *part;
	int gap;

	/* Accents and other scripts need all of the line, as may brackets and quotes. */
	for (size_t i = 0; i < line.length; i++)
		if (item->field == LINES ||
		    (line.text[i] > '~' && line.text[i] != ZERO_WIDTH_SPACE &&
		     line.text[i] != ONE_DOT_LEADER && line.text[i] != RATIO))
			headroom = 0;
	box.height -= headroom + footroom;
	/* Another font's glyph can make a row taller than any style allows for. */
	if (headroom + footroom + type->capital <= plan->room.height && type->zoom == 1)
		box.height = MIN(box.height, plan->room.height);

	gap = footroom ? 2 * type->zoom : headroom == type->headroom;
	if (!add_strip(plan, item, box.height, gap))
		return;
	part = add_text(plan, item, type, box, (struct span) { line.text, line.length });
	part->headroom = headroom;
	part->line.direction = line.direction;
	if (item->kind == LARGE_TEXT || plan->sizing == FILLING)
		part->align = ALIGN_MIDDLE;
}

static void add_rows(struct plan *plan, const struct item *item, const struct type *type,
		     struct page *page)
{
	size_t length = MIN(page_length(page), MAX_ROWS + (item->field == LINES));

	while (length && !page_line(page, length - 1).length)
		length--;
	for (size_t i = 0; i < length; i++)
		add_row(plan, item, type, page_line(page, i));
	free(page);
}

static struct size page_size(const struct plan *plan, const struct type *type)
{
	return (struct size) {
		plan->room.width / type->zoom + 1, (MAX_ROWS + 1) * font_height(type->font),
	};
}

static bool fits_on_a_row(const struct plan *plan, const struct type *type, const wchar_t *text,
			  size_t length)
{
	return width_of(type, (struct span) { text, length }) <= plan->room.width;
}

/* The length of a name's first half, up to the joint that is nearest its middle, or else 0. */
static size_t find_half(struct span name)
{
	int length = name.length, best = 0;

	for (int end = 1; end < length; end++)
		if (wcschr(JOINTS L" ", name.text[end - 1]) &&
		    abs(2 * end - length) <= abs(2 * best - length))
			best = end;

	return best;
}

/*
 * The largest type, from @size down to the small one, in which the text fits on a row. If @half is
 * not 0, two rows will do, and it is then left as it is. Otherwise it is set to 0.
 */
static struct type type_to_fit(const struct plan *plan, const struct item *item, int size,
			       size_t *half)
{
	struct span all = item->text;
	struct type type;

	do {
		type = (item->field == HOST ? title_type_of : type_of)(size, plan->canvas);
		if (fits_on_a_row(plan, &type, all.text, all.length))
			break;
		if (*half && 2 * (type.capital + type.descent) < plan->tallest_block &&
		    fits_on_a_row(plan, &type, all.text, *half) &&
		    fits_on_a_row(plan, &type, all.text + *half, all.length - *half))
			return type;
	} while (size-- > MIN(plan->style.body, SMALL));
	*half = 0;

	return type;
}

/* A name or an address. One that does not fit even in the small type is broken at its joints. */
static void add_name(struct plan *plan, const struct item *item, int size)
{
	struct span name = item->text;
	size_t half = plan->sizing == SUITED ? 0 : find_half(name);
	struct type type = type_to_fit(plan, item, size, &half);
	struct page *page = page_new(type.font, page_size(plan, &type), false);

	for (size_t i = 0; i < name.length; i++) {
		wchar_t pair[] = { with_plain_dots(name.text[i]), ZERO_WIDTH_SPACE };

		page_add(page, pair, wcschr(JOINTS, name.text[i]) ? 2 : 1,
			 i + 1 < name.length && i + 1 != half);
	}
	add_rows(plan, item, &type, page);
}

static void add_through_terminal(struct plan *plan, const struct item *item,
				 const struct type *type)
{
	struct terminal *terminal = terminal_open(type->font, page_size(plan, type), false);

	terminal_write(terminal, item->text.text, item->text.length);
	add_rows(plan, item, type, terminal_page(terminal));
	terminal_close(terminal);
}

/* Twice the size of the rest, or as near to that as fits on one row. */
static void add_large_text(struct plan *plan, const struct item *item)
{
	/* The time needs only the rows of its digits. */
	int body = plan->style.body, most = plan->room.height * (item->field == CLOCK ? 4 : 3) / 3;
	int size = plan->sizing == FILLING ? body : MAX(MIN(2 * body, most), body);
	struct type type = type_to_fit(plan, item, size, &(size_t) { 0 });
	struct box box = { 0, 0, plan->room.width, type.capital };

	if (item->reading == FIXED) {
		add_through_terminal(plan, item, &type);
		return;
	}

	add_strip(plan, item, box.height, 3);
	add_text(plan, item, &type, box, (struct span) {})->align = ALIGN_MIDDLE;
}

/* Returns whether there was room for it beside the name, which is the only part so far. */
static bool add_uptime_to_title(struct plan *plan, const struct item *uptime)
{
	int size = plan->style.title > BOLD ? USUAL : SMALL;
	struct type type = type_of(plan->sizing == GIVEN ? plan->style.body : size, plan->canvas);
	struct part *name = plan->layout.parts;
	int left = line_measure(&name->line).width * name->zoom + SPACE;
	int top = name->box.height - font_descent(name->line.font) * name->zoom - type.capital;
	struct box box = { left, top, plan->room.width - left, type.capital };
	struct span label = { L"UP ", 3 };

	if (plan->strip_count > 1 || top < 0 ||
	    box.width < width_of(&type, (struct span) { L"UP 000", 6 }))
		return false;

	name->box.width = left;
	add_text(plan, uptime, &type, box, label)->align = ALIGN_END;

	return true;
}

/* Returns the uptime if that has gone beside the name, and otherwise NULL. */
static const struct item *add_title(struct plan *plan, const struct items *items)
{
	const struct item *host = items->list, *uptime = NULL;
	struct strip *title;

	add_name(plan, host, plan->style.title);
	/* A name of only spaces has no row. */
	if (!plan->strip_count)
		return NULL;

	for (const struct item *item = host; item < host + items->count; item++)
		if (item->field == UPTIME && add_uptime_to_title(plan, item))
			uptime = item;

	title = &plan->strips[plan->strip_count - 1];
	if (plan->style.title > SMALL && title->height + 3 <= plan->room.height) {
		title->height += plan->style.title >= MEDIUM ? 3 : 2;
		title->gap = 2;
		add_part(plan, RULE, host,
			 (struct box) { 0, title->height - 1, plan->room.width, 1 });
	}

	return uptime;
}

void make_strips(struct plan *plan, const struct items *items)
{
	const struct item *item = items->list, *end = item + items->count, *in_title = NULL;
	int body = plan->style.body;

	plan->layout.parts = allocate(MAX_PARTS * sizeof(struct part));
	if (items->count > 1 && item->field == HOST) {
		in_title = add_title(plan, items);
		item++;
	}

	while (item < end) {
		if (item != in_title && (item->kind == FIGURE || item->kind == METER)) {
			item = add_meters(plan, item, end);
			continue;
		}

		if (item->kind == NAME)
			add_name(plan, item, plan->style.address);
		if (item->kind == LARGE_TEXT)
			add_large_text(plan, item);
		if (item->kind == PAGE_BREAK)
			plan->strips[plan->strip_count].starts_page = true;
		if (item->kind == PLAIN_TEXT) {
			struct type type = type_of(plan->sizing == GIVEN ? body : MIN(body, MEDIUM),
						   plan->canvas);

			add_through_terminal(plan, item, &type);
		}
		item++;
	}
}
