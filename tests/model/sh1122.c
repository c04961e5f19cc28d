// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SH1122: an SH1106's commands in front of a grey RAM, which has a pointer and no window.
 *
 * After the last column comes the next row, as the datasheet's account of RAM says and as
 * libraries rely on. Its account of the column commands says that the row stays.
 */

#include "opcodes.h"

#define SH1122		BIT(MODEL_SH1122)

#define LOW_NIBBLE	BIT(0)
#define HIGH_NIBBLE	BIT(1)
#define ROW		BIT(2)
#define COLUMN		(LOW_NIBBLE | HIGH_NIBBLE)

static const struct model_command commands[] = {
	PLAIN(0x00, 0x17, SH1122),
	PLAIN(0x30, 0x7f, SH1122),
	SETS(0x81, SH1122, contrast, 1, ANY),
	PLAIN(0xa0, 0xa1, SH1122),
	PLAIN(0xa4, 0xa7, SH1122),
	SETS(0xa8, SH1122, multiplex, 1, LOOSE(0x3f)),
	SETS(0xad, SH1122, ad, 1, FIELD(0x0f, 0x80)),
	PLAIN(0xae, 0xaf, SH1122),
	TAKES(0xb0, 0xb0, SH1122, 1, LOOSE(0x3f)),
	PLAIN(0xc0, 0xcf, SH1122),
	SETS(0xd3, SH1122, offset, 1, LOOSE(0x3f)),
	SETS(0xd5, SH1122, clock, 1, ANY),
	SETS(0xd9, SH1122, precharge, 1, ANY),
	SETS(0xdb, SH1122, vcomh, 1, ANY),
	SETS(0xdc, SH1122, precharge_voltage, 1, ANY),
	PLAIN(0xe0, 0xe0, SH1122),
	PLAIN(0xe3, 0xe3, SH1122),
	PLAIN(0xee, 0xee, SH1122),
	{}
};

static bool is_reserved(const struct model *m, u8 value)
{
	return m->parser.opcode == 0xd9 && (!(value & 0x0f) || !(value & 0xf0));
}

static void name_part(struct model_deep *deep, u8 part)
{
	deep->parts_named |= part;
	deep->doubts &= ~part;
}

/* Returns whether @opcode is one that moves the pointer. */
static bool move_pointer(struct model_deep *deep, u8 opcode, const u8 *fields)
{
	switch (opcode) {
	case 0x00 ... 0x0f:
		deep->column = (deep->column & 0x70) | opcode;
		name_part(deep, LOW_NIBBLE);
		return true;
	case 0x10 ... 0x17:
		deep->column = (deep->column & 0x0f) | (opcode & 0x07) << 4;
		name_part(deep, HIGH_NIBBLE);
		return true;
	case 0xb0:
		deep->row = fields[0];
		name_part(deep, ROW);
		return true;
	case 0xe0:
		deep->saved_column = deep->column;
		deep->column_saved = true;
		return true;
	case 0xee:
		if (deep->column_saved)
			deep->column = deep->saved_column;
		deep->column_saved = false;
		return true;
	default:
		return false;
	}
}

static void run(struct model *m, u8 opcode, const u8 *fields)
{
	struct model_registers *registers = &m->registers;

	if (move_pointer(&m->deep, opcode, fields))
		return;

	switch (opcode) {
	case 0x30 ... 0x3f:
		registers->vsl = opcode & 0x0f;
		break;
	case 0x40 ... 0x7f:
		model_set_start_line(m, opcode & 0x3f);
		break;
	case 0xa0 ... 0xa1:
		registers->segment_remap = opcode & 1;
		m->deep.doubts = COLUMN;
		break;
	case 0xa4 ... 0xa5:
		registers->all_on = opcode & 1;
		break;
	case 0xa6 ... 0xa7:
		registers->inverse = opcode & 1;
		break;
	case 0xad:
		if (m->display_on)
			model_breach(m, MODEL_BREACH_SEQUENCE, "AD:%02X with the display on",
				     m->parser.arguments[0]);
		break;
	case 0xae:
		m->display_on = false;
		break;
	case 0xaf:
		model_turn_display_on(m, opcode);
		break;
	case 0xc0 ... 0xcf:
		registers->com_reverse = !!(opcode & 0x08);
		break;
	}
}

static void check_pointer(struct model *m)
{
	u8 named = m->deep.parts_named;

	if (m->parser.pending)
		model_transfer_breach(m, MODEL_BREACH_UNDEFINED,
				      "data while a command awaits an argument");
	if (m->deep.doubts)
		model_transfer_breach(m, MODEL_BREACH_UNDEFINED,
				      "data after A0 or A1, without a new column");
	if (m->wiring.clone && named && named != (COLUMN | ROW))
		model_transfer_breach(m, MODEL_BREACH_UNPROVEN,
				      "data after only part of a row and column address");
}

/* The high nibble goes to the lower SEG, unless A1 mirrors the whole row. */
static void take_data(struct model *m, u8 byte)
{
	struct model_deep *deep = &m->deep;

	check_pointer(m);
	deep->parts_named = 0;

	if (m->registers.segment_remap)
		model_store_cell(m, m->chip->columns - 1 - deep->column, byte);
	else
		model_store_cell(m, deep->column, (byte & 0x0f) << 4 | byte >> 4);
	if (model_step(&deep->column, &deep->columns, m->chip->columns))
		model_step(&deep->row, &deep->rows, m->chip->rows);
}

static void reset(struct model *m)
{
	model_reset_window(m);
	m->registers = m->chip->reset;
}

const struct model_family model_sh1122_family = {
	.commands = commands,
	.is_reserved = is_reserved,
	.run = run,
	.take_data = take_data,
	.reset = reset,
};
