// SPDX-License-Identifier: GPL-2.0-only
/* What the page chips' commands do, beyond setting a register. */

#include "model_internal.h"

/* The lowest that libraries send an SH1106 or SH1107 unasked. */
#define LOWEST_PROVEN_VCOMH	0x20

static bool is_reserved(const struct model *m, u8 value)
{
	switch (m->parser.opcode) {
	case 0x23:
		return (value & 0x30) == 0x10 && !model_is(m, MODEL_SSD1316);
	case 0x8d:
		if (model_is(m, MODEL_SSD1312))
			return value != 0x10 && value != 0x12 && value != 0x14 && value != 0x52 &&
			       value != 0x72 && value != 0x92;
		return value == 0x15 && model_is(m, MODEL_SSD1315);
	case 0xd8:
		return value != 0x00 && value != 0x05 && value != 0x30 && value != 0x35;
	case 0xd9:
		return (!(value & 0x0f) && !model_is(m, MODEL_SH1107)) || !(value & 0xf0);
	default:
		return false;
	}
}

/* Commands that are sound in themselves, but not in the chip's present state. */
static void check_against_state(struct model *m, u8 opcode, const u8 *fields)
{
	const u8 *sent = m->parser.arguments;

	switch (opcode) {
	case 0x8d:
		if (m->power.pump_running && !(fields[0] & model_pump_bits(m)))
			model_breach(m, MODEL_BREACH_SEQUENCE,
				     "8D:%02X stops the pump with the display on", sent[0]);
		break;
	case 0xa3:
		model_check_scroll_area(m, fields);
		break;
	case 0xad:
		if (m->chip->pump == MODEL_PUMP_BY_AD && m->display_on)
			model_breach(m, MODEL_BREACH_SEQUENCE, "AD:%02X with the display on",
				     sent[0]);
		break;
	case 0xd6:
		if (fields[0] && !(m->registers.com_pins & 0x10))
			model_breach(m, MODEL_BREACH_UNDEFINED,
				     "D6:%02X with sequential COM pins", sent[0]);
		break;
	case 0xdb:
		if (m->wiring.fussy && (model_is(m, MODEL_SH1106) || model_is(m, MODEL_SH1107)) &&
		    sent[0] < LOWEST_PROVEN_VCOMH)
			model_breach(m, MODEL_BREACH_UNPROVEN,
				     "DB:%02X is far below what libraries send", sent[0]);
		break;
	}
}

static void run(struct model *m, u8 opcode, const u8 *fields)
{
	struct model_registers *registers = &m->registers;

	check_against_state(m, opcode, fields);

	switch (opcode) {
	case 0x00 ... 0x22:
	case 0xb0 ... 0xbf:
	case 0xe0:
	case 0xee:
		model_address_command(m, opcode, fields);
		break;
	case 0x26 ... 0x2f:
		model_scroll_command(m, opcode, fields);
		break;
	case 0x30 ... 0x33:
		registers->pump = opcode;
		break;
	case 0x40 ... 0x7f:
		model_set_start_line(m, opcode & 0x3f);
		break;
	case 0x94:
		model_clear_ram(m);
		break;
	case 0xa0 ... 0xa1:
		registers->segment_remap = opcode & 1;
		break;
	case 0xa4 ... 0xa5:
		registers->all_on = opcode & 1;
		break;
	case 0xa6 ... 0xa7:
		registers->inverse = opcode & 1;
		break;
	case 0xac:
	case 0xaf:
		model_turn_display_on(m, opcode);
		break;
	case 0xae:
		m->display_on = false;
		break;
	case 0xc0 ... 0xcf:
		registers->com_reverse = !!(opcode & 0x08);
		break;
	case 0xdc:
		if (model_is(m, MODEL_SH1107))
			model_set_start_line(m, fields[0]);
		break;
	case 0xfd:
		registers->locked = !!fields[0];
		break;
	}
}

static void reset(struct model *m)
{
	model_reset_scroll(m);
	model_reset_pointer(m);
	m->registers = m->chip->reset;
}

const struct model_family model_page_family = {
	.commands = model_page_commands,
	.is_reserved = is_reserved,
	.run = run,
	.take_data = model_page_data,
	.reset = reset,
};
