// SPDX-License-Identifier: GPL-2.0-only
/*
 * A grey or colour chip's RAM and its window.
 *
 * No datasheet says what a command does to a cell of which only part has arrived. Here the part
 * is dropped, and pixels are a breach until both addresses have been set again.
 */

#include "model_internal.h"

#define COLUMN_IN_DOUBT	BIT(0)
#define ROW_IN_DOUBT	BIT(1)

void model_window_command(struct model *m, u8 opcode, const u8 *fields)
{
	struct model_deep *deep = &m->deep;

	if (opcode == 0x15) {
		deep->columns = model_take_range(m, fields, m->chip->columns);
		deep->column = deep->columns.first;
		deep->doubts &= ~COLUMN_IN_DOUBT;
	} else if (opcode == 0x75) {
		deep->rows = model_take_range(m, fields, m->chip->rows);
		deep->row = deep->rows.first;
		deep->doubts &= ~ROW_IN_DOUBT;
	} else {
		deep->writing = true;
		deep->unfinished = true;
	}
}

void model_interrupt_pixels(struct model *m)
{
	struct model_deep *deep = &m->deep;

	if (deep->received)
		deep->doubts = COLUMN_IN_DOUBT | ROW_IN_DOUBT;
	deep->received = 0;
	deep->writing = false;
	deep->unfinished = false;
}

static unsigned int bytes_in_cell(const struct model *m)
{
	u8 format = m->registers.remap[0] >> 6;

	if (m->chip->depth == 4)
		return m->chip->column_shift;
	if (format >= 2)
		return 3;
	return !format && model_is(m, MODEL_SSD1331) ? 1 : 2;
}

/* Fills a colour of @bits up to @wanted bits with copies of its top one. */
static u16 widen(u8 colour, unsigned int bits, unsigned int wanted)
{
	return colour << (wanted - bits) | (colour >> (bits - 1) ? BIT(wanted - bits) - 1 : 0);
}

static u16 colour_cell(u32 bytes, unsigned int count, bool reorder)
{
	u16 cell = bytes;

	if (count == 1)
		cell = widen(bytes >> 5 & 7, 3, 5) << 11 | widen(bytes >> 2 & 7, 3, 6) << 5 |
		       widen(bytes & 3, 2, 5);
	if (count == 3)
		cell = (bytes >> 17 & 0x1f) << 11 | (bytes >> 8 & 0x3f) << 5 | (bytes >> 1 & 0x1f);

	return reorder ? model_swap_colours(cell) : cell;
}

static u16 grey_cell(u32 bytes, unsigned int count, bool reorder)
{
	unsigned int i;
	u16 cell = 0;

	if (!reorder)
		return bytes & (BIT(8 * count) - 1);
	for (i = 0; i < 2 * count; i++, bytes >>= 4)
		cell = cell << 4 | (bytes & 0x0f);
	return cell;
}

void model_reset_window(struct model *m)
{
	m->deep = (struct model_deep) {
		.columns.last = m->chip->columns - 1,
		.rows.last = m->chip->rows - 1,
	};
}

/* In the current row. @column counts in SEG order. */
void model_store_cell(struct model *m, unsigned int column, u16 pixels)
{
	struct model_cell *cell = &m->ram[m->deep.row][column];

	if (m->lit && cell->pixels != pixels && m->shown_rows[m->deep.row])
		model_count(m, &m->history.disturbances);
	cell->pixels = pixels;
	cell->written = true;
}

static void store(struct model *m)
{
	const struct model_chip *chip = m->chip;
	const struct model_deep *deep = &m->deep;
	bool mirror = m->registers.remap[0] & chip->layout.mirror;
	bool reorder = m->registers.remap[0] & chip->layout.reorder;
	u16 pixels;

	if (chip->mirrors_within_column)
		reorder ^= mirror;
	pixels = (chip->depth == 4 ? grey_cell : colour_cell)(deep->bytes, deep->received, reorder);
	model_store_cell(m, mirror ? chip->columns - 1 - deep->column : deep->column, pixels);
}

/* Returns whether the window is full. */
static bool advance(struct model *m)
{
	const struct model_chip *chip = m->chip;
	struct model_deep *deep = &m->deep;

	if (m->registers.remap[0] & chip->layout.rows_first)
		return model_step(&deep->row, &deep->rows, chip->rows) &&
		       model_step(&deep->column, &deep->columns, chip->columns);
	return model_step(&deep->column, &deep->columns, chip->columns) &&
	       model_step(&deep->row, &deep->rows, chip->rows);
}

static const char *reason_to_drop_data(const struct model *m)
{
	if (m->chip->arguments_are_data && !m->deep.writing)
		return "data that is no argument and does not follow 5C";
	if (!model_core_runs(m))
		return "data while AB has stopped the core";
	if (m->registers.scrolling)
		return "data while scrolling";
	return NULL;
}

void model_deep_data(struct model *m, u8 byte)
{
	const char *objection = reason_to_drop_data(m);
	struct model_deep *deep = &m->deep;

	if (objection) {
		model_transfer_breach(m, MODEL_BREACH_UNDEFINED, objection);
		return;
	}
	if (m->parser.pending)
		model_transfer_breach(m, MODEL_BREACH_UNDEFINED,
				      "data while a command awaits an argument");
	if (deep->doubts)
		model_transfer_breach(m, MODEL_BREACH_UNDEFINED,
				      "data after a command split a cell, without a new window");
	if (deep->conflict_due_at)
		model_check_conflict(m);

	deep->bytes = deep->bytes << 8 | byte;
	if (++deep->received < bytes_in_cell(m))
		return;

	store(m);
	deep->received = 0;
	if (advance(m))
		deep->unfinished = false;
}
