// SPDX-License-Identifier: GPL-2.0-only
/* The command parser, and the commands that set a register. */

#include "model_internal.h"

static bool fits_pattern(const struct model_argument *pattern, u8 value)
{
	u8 field = value & pattern->field;

	return (value & ~(pattern->field | pattern->ignored)) == pattern->fixed &&
	       field >= pattern->min && field <= pattern->max;
}

/* Values that fit the bit pattern and that the datasheets still rule out. */
static bool is_reserved(const struct model *m, u8 opcode, u8 value)
{
	switch (opcode) {
	case 0x23:
		return (value & 0x30) == 0x10;
	case 0x8d:
		return value == 0x15 && !m->chip->has_6v_pump;
	case 0xd8:
		return value != 0x00 && value != 0x05 && value != 0x30 && value != 0x35;
	case 0xd9:
		return !(value & 0x0f) || !(value & 0xf0);
	default:
		return false;
	}
}

static u8 *single_argument_register(struct model_registers *registers, u8 opcode)
{
	switch (opcode) {
	case 0x23:
		return &registers->fade;
	case 0x81:
		return &registers->contrast;
	case 0x82:
		return &registers->brightness;
	case 0x8d:
		return &registers->pump;
	case 0xa8:
		return &registers->multiplex;
	case 0xad:
		return &registers->ad;
	case 0xd3:
		return &registers->offset;
	case 0xd5:
		return &registers->clock;
	case 0xd6:
		return &registers->zoom;
	case 0xd8:
		return &registers->area_color;
	case 0xd9:
		return &registers->precharge;
	case 0xda:
		return &registers->com_pins;
	case 0xdb:
		return &registers->vcomh;
	default:
		return NULL;
	}
}

/* Commands that are sound in themselves, but not in the chip's present state. */
static void check_against_state(struct model *m, u8 opcode, const u8 *fields)
{
	const u8 *sent = m->parser.arguments;

	switch (opcode) {
	case 0x8d:
		if (m->power.pump_running && !(fields[0] & 0x04))
			model_breach(m, MODEL_BREACH_SEQUENCE,
				     "8D:%02X stops the pump with the display on", sent[0]);
		break;
	case 0xa3:
		if (fields[0] + fields[1] > (int)model_multiplex_ratio(m))
			model_breach(m, MODEL_BREACH_VALUE,
				     "A3:%02X,%02X exceeds the multiplex ratio of %u",
				     sent[0], sent[1], model_multiplex_ratio(m));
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
	}
}

static void apply_setting(struct model *m, u8 opcode, const u8 *fields)
{
	struct model_registers *registers = &m->registers;
	u8 *target = single_argument_register(registers, opcode);
	const u8 *sent = m->parser.arguments;

	if (target) {
		*target = sent[0];
		return;
	}

	switch (opcode) {
	case 0x26 ... 0x2f:
		model_scroll_command(m, opcode, fields);
		break;
	case 0x30 ... 0x33:
		registers->pump = opcode;
		break;
	case 0x40 ... 0x7f:
		m->start_line = opcode & 0x3f;
		break;
	case 0x91:
		memcpy(registers->lookup, sent, sizeof(registers->lookup));
		break;
	case 0x94:
		model_clear_ram(m);
		break;
	case 0xa0 ... 0xa1:
		registers->segment_remap = opcode & 1;
		break;
	case 0xa3:
		memcpy(registers->scroll_area, sent, sizeof(registers->scroll_area));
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
	case 0xfd:
		registers->locked = !!fields[0];
		break;
	}
}

static void run_setting(struct model *m, u8 opcode, const u8 *fields)
{
	struct model_registers before = m->registers;
	u8 start_line = m->start_line;
	bool was_lit = m->lit;
	bool rows_moved;

	check_against_state(m, opcode, fields);
	apply_setting(m, opcode, fields);
	model_update_power(m);
	if (!was_lit)
		return;

	rows_moved = m->start_line != start_line || m->registers.offset != before.offset ||
		     m->registers.multiplex != before.multiplex;
	if (rows_moved)
		model_check_leftover(m);
	if (rows_moved || memcmp(&before, &m->registers, sizeof(before)))
		model_count(m, &m->history.disturbances);
}

static void run_command(struct model *m, const struct model_command *command)
{
	u8 fields[MODEL_MAX_ARGUMENTS] = {};
	u8 opcode = m->parser.opcode;
	unsigned int i;

	for (i = 0; i < command->count; i++)
		fields[i] = m->parser.arguments[i] & command->arguments[i].field;

	switch (opcode) {
	case 0x00 ... 0x22:
	case 0xb0 ... 0xb7:
	case 0xe0:
	case 0xee:
		model_address_command(m, opcode, fields);
		break;
	default:
		run_setting(m, opcode, fields);
	}
}

static void take_argument(struct model *m, u8 value)
{
	struct model_parser *parser = &m->parser;

	if (!fits_pattern(&parser->pending->arguments[parser->received], value) ||
	    is_reserved(m, parser->opcode, value))
		model_breach(m, MODEL_BREACH_VALUE, "%02X:%02X is invalid on %s (argument %d)",
			     parser->opcode, value, m->chip->name, parser->received + 1);
	parser->arguments[parser->received++] = value;
}

static void take_opcode(struct model *m, u8 opcode)
{
	struct model_parser *parser = &m->parser;

	if (m->registers.locked && opcode != 0xfd)
		return;

	parser->pending = m->commands[opcode];
	parser->opcode = opcode;
	parser->received = 0;
	if (!parser->pending)
		model_breach(m, MODEL_BREACH_OPCODE, "%02X is no opcode of %s", opcode,
			     m->chip->name);
}

void model_command_byte(struct model *m, u8 byte)
{
	const struct model_command *command;

	if (m->parser.pending)
		take_argument(m, byte);
	else
		take_opcode(m, byte);

	command = m->parser.pending;
	if (command && m->parser.received == command->count) {
		m->parser.pending = NULL;
		run_command(m, command);
	}
}
