// SPDX-License-Identifier: GPL-2.0-only
/* Strips with a label, a value and maybe a bar. */

#include <sys/param.h>

#include "strips.h"

#define LEAST_BAR	16
#define THICK_BAR	5
#define THIN_BAR	3

/* The same for each of a run of meters. */
struct columns {
	struct type label_type, value_type;
	/* The widths of the labels and of the values. */
	int label, value;
	/* The user's words need all of a line, and ours only its capitals. */
	bool has_own_words;
};

static bool has_own_words(const struct item *item)
{
	return item->field == LINES || (item->field == DISK && item->text.length > 4);
}

static bool is_same_run(const struct item *a, const struct item *b)
{
	if (has_own_words(a) || has_own_words(b) || a->kind == FIGURE)
		return a->kind == b->kind && a->field == b->field;

	return a->kind == b->kind;
}

static struct columns measure(const struct plan *plan, const struct item *first,
			      const struct item *end)
{
	int size = plan->style.body, width = plan->room.width;
	struct columns columns = {
		type_of(plan->sizing == FILLING ? MIN(size, MEDIUM) : size, plan->canvas),
		type_of(size, plan->canvas), .has_own_words = has_own_words(first),
	};

	for (const struct item *item = first; item < end; item++) {
		columns.label = MAX(columns.label, width_of(&columns.label_type, item->label));
		columns.value = MAX(columns.value, width_of(&columns.value_type, item->text));
	}
	columns.label = MIN(columns.label, width);

	return columns;
}

/* With its capitals from @top down. Returns the row after its last. */
static int add_cell(struct plan *plan, const struct item *item, const struct columns *columns,
		    enum part_kind kind, struct box box)
{
	const struct type *type = kind == LABEL ? &columns->label_type : &columns->value_type;
	struct span text = kind == LABEL ? item->label : item->text;
	bool is_fixed = kind == LABEL || item->reading == FIXED;
	int line = font_height(type->font) * type->zoom;
	struct part *part;

	/* A value that is cut short would be a wrong one. */
	if (is_fixed && kind != LABEL && width_of(type, text) > box.width)
		text = width_of(type, item->brief) > box.width ? (struct span) { L"…", 1 } :
								 item->brief;
	box.height = type->capital;
	part = add_text(plan, item, type, box, is_fixed ? text : (struct span) {});
	part->kind = kind;
	part->reading = is_fixed ? FIXED : item->reading;
	part->align = plan->style.bars == STACKED ? ALIGN_MIDDLE :
		      kind == LABEL ? ALIGN_START : ALIGN_END;
	if (is_fixed && columns->has_own_words) {
		part->box.top -= type->headroom;
		part->box.height = line_measure(&part->line).height * type->zoom;
		/* Another font's glyph can make it taller than any style allows for. */
		part->box.height = MIN(part->box.height, MAX(plan->room.height - THICK_BAR, line));
		part->headroom = 0;
	}

	return part->box.top + part->box.height;
}

static bool has_room(const struct columns *columns, int width, bool for_a_bar)
{
	return columns->label + SPACE + columns->value + for_a_bar * (LEAST_BAR + SPACE) <= width;
}

/* In the last strip. A bar that has no room between goes below, and so then does the value. */
static void add_meter(struct plan *plan, const struct item *item, const struct columns *columns,
		      int left, int width)
{
	const struct type *type = &columns->value_type, *label_type = &columns->label_type;
	int top = columns->has_own_words ? type->headroom : 0, bottom, foot;
	int thickness = MAX(type->capital / 4, plan->style.body > SMALL ? THICK_BAR : THIN_BAR);
	struct box label = { left, top + type->capital - label_type->capital, columns->label };
	struct box value = { 0, top, MIN(columns->value, width) };
	bool is_stacked = plan->style.bars == STACKED;
	bool is_two_rows = !has_room(columns, width, false) &&
			   plan->room.height >= 2 * plan->style.body + thickness;

	if (is_stacked || is_two_rows) {
		label = (struct box) { left, columns->has_own_words * label_type->headroom, width };
	} else {
		int least_label = MIN(label.width, width_of_characters(label_type, BRIEF));

		value.width = MAX(MIN(value.width, width - least_label - SPACE), 0);
		label.width = MIN(label.width, width - value.width - SPACE);
	}
	plan->is_cramped |= value.width < columns->value || label.width < columns->label;
	plan->is_unreadable |= value.width < MIN(columns->value, width_of_characters(type, BRIEF));
	bottom = add_cell(plan, item, columns, LABEL, label);

	if (is_stacked) {
		plan->strips[plan->strip_count - 1].height = bottom;
		add_strip(plan, item, 0, 3);
		bottom = 0;
		value.width = width;
	} else if (is_two_rows) {
		value.top = bottom + (top ?: 2);
	}
	value.left = left + width - value.width;
	foot = add_cell(plan, item, columns, WORDS, value);
	bottom = MAX(bottom, foot);

	if (item->kind == METER && plan->style.bars == BETWEEN && has_room(columns, width, true)) {
		left += label.width + SPACE;
		add_part(plan, BAR, item,
			 (struct box) { left, top, value.left - SPACE - left, type->capital });
	} else if (item->kind == METER) {
		top = MAX(bottom, value.top + type->capital + 2);
		add_part(plan, BAR, item, (struct box) { left, top, width, thickness });
		bottom = top + thickness;
		plan->strips[plan->strip_count - 1].gap = 3 - columns->has_own_words;
	}
	plan->strips[plan->strip_count - 1].height =
		MAX(plan->strips[plan->strip_count - 1].height, bottom);
}

const struct item *add_meters(struct plan *plan, const struct item *first, const struct item *end)
{
	int width = plan->room.width, half = howmany(width * 15, 32), gap;
	const struct item *next = first + 1;
	struct columns columns;
	bool is_paired;

	while (next < end && is_same_run(first, next))
		next++;
	columns = measure(plan, first, next);
	is_paired = plan->style.is_paired && next > first + 1 &&
		    has_room(&columns, half, plan->style.bars == BETWEEN && first->kind == METER);
	gap = columns.has_own_words ? 0 : plan->style.bars == BETWEEN ? 2 : 3;

	for (const struct item *item = first; item < next; item++) {
		if (!add_strip(plan, item, 0, gap))
			break;
		add_meter(plan, item, &columns, 0, is_paired ? half : width);
		if (is_paired && item + 1 < next)
			add_meter(plan, ++item, &columns, width - half, half);
	}

	return next;
}
