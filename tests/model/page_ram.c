// SPDX-License-Identifier: GPL-2.0-only
/*
 * A page chip's RAM and its address pointer.
 *
 * Where the datasheets leave the pointer open, it takes the most likely value and a doubt is
 * noted. A doubt becomes a breach only if data arrives before the pointer is set again.
 */

#include "model_internal.h"

/* The column is set a nibble at a time, so its doubts are lifted a nibble at a time. */
#define MODE_CHANGED_LOW	BIT(0)
#define MODE_CHANGED_HIGH	BIT(1)
#define MODE_CHANGED_PAGE	BIT(2)
#define RAN_OFF_LOW		BIT(3)
#define RAN_OFF_HIGH		BIT(4)
#define LONE_NIBBLE		BIT(5)

#define MODE_CHANGED		(MODE_CHANGED_LOW | MODE_CHANGED_HIGH | MODE_CHANGED_PAGE)
#define RAN_OFF			(RAN_OFF_LOW | RAN_OFF_HIGH)
#define LOW_NIBBLE_DOUBTS	(MODE_CHANGED_LOW | RAN_OFF_LOW | LONE_NIBBLE)
#define HIGH_NIBBLE_DOUBTS	(MODE_CHANGED_HIGH | RAN_OFF_HIGH | LONE_NIBBLE)

#define NAMED_LOW		BIT(0)
#define NAMED_HIGH		BIT(1)
#define NAMED_PAGE		BIT(2)
#define NAMED_ALL		(NAMED_LOW | NAMED_HIGH | NAMED_PAGE)

static unsigned int seg_of_column(const struct model *m, unsigned int column)
{
	if (!m->registers.segment_remap || m->chip->columns_are_coms)
		return column;
	return m->chip->columns - 1 - column;
}

/* The bits of a page that the multiplex ratio reaches from the start line. */
static u8 scanned_bits(const struct model *m, unsigned int page, unsigned int column)
{
	unsigned int bit, rows = m->chip->rows;
	u8 bits = 0;

	if (m->chip->columns_are_coms)
		return m->shown_rows[column] ? 0xff : 0;

	for (bit = 0; bit < 8; bit++)
		if ((8 * page + bit + rows - m->start_line) % rows < model_multiplex_ratio(m))
			bits |= BIT(bit);
	return bits;
}

static void store(struct model *m, unsigned int page, unsigned int seg, u8 pixels)
{
	struct model_cell *cell = &m->ram[page][seg];

	if (page >= model_pages(m) - m->module->missing_pages)
		return;
	if (m->lit && cell->pixels != pixels &&
	    (cell->pixels ^ pixels) & scanned_bits(m, page, seg))
		model_count(m, &m->history.disturbances);
	cell->pixels = pixels;
	cell->written = true;
}

void model_clear_ram(struct model *m)
{
	unsigned int page, seg;

	for (page = 0; page < model_pages(m); page++)
		for (seg = 0; seg < m->chip->columns; seg++)
			store(m, page, seg, 0);
}

void model_reset_pointer(struct model *m)
{
	m->pointer = (struct model_pointer) {
		.mode = MODEL_MODE_PAGE,
		.columns.last = m->chip->columns - 1,
		.pages.last = model_pages(m) - 1,
	};
}

static bool has_windows(const struct model *m)
{
	return m->commands[0x22];
}

static bool window_is_narrow(const struct model *m)
{
	return m->pointer.columns.first || m->pointer.columns.last != m->chip->columns - 1;
}

static void set_mode(struct model_pointer *pointer, u8 field)
{
	enum model_mode mode = field < MODEL_MODE_PAGE ? field : MODEL_MODE_PAGE;

	if (mode != pointer->mode)
		pointer->doubts |= MODE_CHANGED;
	pointer->mode = mode;
}

static void set_column_nibble(struct model_pointer *pointer, u8 opcode)
{
	bool high = opcode & 0x10;
	u8 nibble = high ? (opcode & 0x0f) << 4 : opcode;
	u8 kept = high ? 0x0f : 0xf0;

	pointer->column = (pointer->column & kept) | nibble;
	pointer->start_column = (pointer->start_column & kept) | nibble;
	pointer->parts_named |= high ? NAMED_HIGH : NAMED_LOW;
	pointer->doubts &= ~(high ? HIGH_NIBBLE_DOUBTS : LOW_NIBBLE_DOUBTS);
	if (pointer->column != pointer->start_column)
		pointer->doubts |= LONE_NIBBLE;
}

static void set_page_mode_address(struct model *m, u8 opcode)
{
	struct model_pointer *pointer = &m->pointer;

	if (pointer->mode != MODEL_MODE_PAGE && has_windows(m))
		model_breach(m, MODEL_BREACH_UNDEFINED, "%02X outside page mode", opcode);

	if (opcode < 0xb0) {
		set_column_nibble(pointer, opcode);
	} else {
		pointer->page = opcode & 0x0f;
		pointer->parts_named |= NAMED_PAGE;
		pointer->doubts &= ~MODE_CHANGED_PAGE;
	}
}

static struct model_range take_window(struct model *m, u8 opcode, const u8 *fields, u8 size)
{
	const u8 *sent = m->parser.arguments;

	if (m->pointer.mode == MODEL_MODE_PAGE)
		model_breach(m, MODEL_BREACH_UNDEFINED, "%02X:%02X,%02X in page mode",
			     opcode, sent[0], sent[1]);

	return model_take_range(m, fields, size);
}

static void set_column_window(struct model *m, const u8 *fields)
{
	struct model_pointer *pointer = &m->pointer;

	pointer->columns = take_window(m, 0x21, fields, m->chip->columns);
	pointer->column = pointer->columns.first;
	pointer->start_column = pointer->column;
	pointer->doubts &= ~(LOW_NIBBLE_DOUBTS | HIGH_NIBBLE_DOUBTS);

	if (m->chip->narrow_window_unproven && window_is_narrow(m))
		model_breach(m, MODEL_BREACH_UNDEFINED,
			     "21:%02X,%02X: a narrow window is not known to work on %s",
			     fields[0], fields[1], m->chip->name);
}

void model_address_command(struct model *m, u8 opcode, const u8 *fields)
{
	struct model_pointer *pointer = &m->pointer;

	switch (opcode) {
	case 0x20:
		set_mode(pointer, has_windows(m) ? fields[0] : MODEL_MODE_PAGE);
		break;
	case 0x21:
		if (has_windows(m))
			set_column_window(m, fields);
		else
			set_mode(pointer, MODEL_MODE_VERTICAL);
		break;
	case 0x22:
		pointer->pages = take_window(m, opcode, fields, model_pages(m));
		pointer->page = pointer->pages.first;
		pointer->doubts &= ~MODE_CHANGED_PAGE;
		break;
	case 0xe0:
		pointer->saved_column = pointer->column;
		pointer->saved_page = pointer->page;
		pointer->column_saved = true;
		break;
	case 0xee:
		if (pointer->column_saved && pointer->mode == MODEL_MODE_VERTICAL &&
		    !has_windows(m))
			pointer->page = pointer->saved_page;
		else if (pointer->column_saved)
			pointer->column = pointer->saved_column;
		pointer->column_saved = false;
		break;
	default:
		set_page_mode_address(m, opcode);
	}
}

static const char *objection_to_data(const struct model *m)
{
	const struct model_pointer *pointer = &m->pointer;

	if (m->parser.pending)
		return "data while a command awaits an argument";
	if (m->registers.scrolling)
		return "data while scrolling";
	if (pointer->doubts & MODE_CHANGED)
		return "data after a change of mode, without a new column and page";
	if (pointer->doubts & RAN_OFF)
		return "data in page mode after the column ran off the end";
	if (pointer->doubts & LONE_NIBBLE)
		return "data after only one nibble of the column was set";
	if (pointer->column >= m->chip->columns)
		return "data beyond the last column";
	if (pointer->mode == MODEL_MODE_PAGE &&
	    (pointer->column < pointer->columns.first || pointer->column > pointer->columns.last))
		return "data in page mode outside the window of 21";
	return NULL;
}

static const char *objection_of_a_clone(const struct model *m)
{
	const struct model_pointer *pointer = &m->pointer;

	if (pointer->mode == MODEL_MODE_HORIZONTAL)
		return NULL;
	if (has_windows(m) && !m->chip->narrow_window_unproven)
		return "data outside horizontal mode on a chip that has windows";
	if (pointer->parts_named && pointer->parts_named != NAMED_ALL)
		return "data after only part of a page and column address";
	return NULL;
}

static void advance_in_page(struct model *m)
{
	struct model_pointer *pointer = &m->pointer;

	if (!model_step(&pointer->column, &pointer->columns, m->chip->columns))
		return;
	if (m->chip->page_end != MODEL_PAGE_WRAPS || window_is_narrow(m))
		pointer->doubts |= RAN_OFF;
	if (m->chip->page_end == MODEL_PAGE_PROBABLY_STOPS)
		pointer->column = m->chip->columns;
}

static void advance(struct model *m)
{
	struct model_pointer *pointer = &m->pointer;

	switch (pointer->mode) {
	case MODEL_MODE_HORIZONTAL:
		if (model_step(&pointer->column, &pointer->columns, m->chip->columns))
			model_step(&pointer->page, &pointer->pages, model_pages(m));
		break;
	case MODEL_MODE_VERTICAL:
		if (model_step(&pointer->page, &pointer->pages, model_pages(m)) && has_windows(m))
			model_step(&pointer->column, &pointer->columns, m->chip->columns);
		break;
	case MODEL_MODE_PAGE:
		advance_in_page(m);
		break;
	}
}

void model_page_data(struct model *m, u8 byte)
{
	struct model_pointer *pointer = &m->pointer;
	const char *objection;

	objection = objection_to_data(m);
	if (objection)
		model_transfer_breach(m, MODEL_BREACH_UNDEFINED, objection);
	objection = m->wiring.clone ? objection_of_a_clone(m) : NULL;
	if (objection)
		model_transfer_breach(m, MODEL_BREACH_UNPROVEN, objection);
	pointer->parts_named = 0;

	if (pointer->column < m->chip->columns)
		store(m, pointer->page, seg_of_column(m, pointer->column), byte);
	advance(m);
}

/* A read gives what the one before it fetched, so the first at a new address is a dummy. */
u8 model_read_data(struct model *m)
{
	struct model_pointer *pointer = &m->pointer;
	u8 byte = pointer->read_latch;

	if (pointer->column < m->chip->columns)
		pointer->read_latch =
			m->ram[pointer->page][seg_of_column(m, pointer->column)].pixels;
	if (!pointer->column_saved)
		advance(m);

	return byte;
}
