// SPDX-License-Identifier: GPL-2.0-only
/* What the grey and colour chips' commands do, beyond setting a register. */

#include "model_internal.h"

static bool is_reserved(const struct model *m, u8 value)
{
	bool first = !m->parser.received;

	switch (m->parser.opcode) {
	case 0xb0:
		return model_is(m, MODEL_SSD1331) && value != 0x0b && value != 0x1a;
	case 0xb1:
		if (model_is(m, MODEL_SSD1322) || model_is(m, MODEL_SSD1351))
			return (value & 0x0f) < 2 || value >> 4 < 3;
		return !(value & 0x0f) || !(value >> 4);
	case 0xb2:
		return model_is(m, MODEL_SSD1351) && value && value != 0xa4;
	case 0xb4:
		return model_is(m, MODEL_SSD1322) && !first && value != 0xb5 && value != 0xfd;
	case 0xbc:
		return model_is(m, MODEL_SSD1325) && (value & 0xc0) == 0x40;
	case 0xfd:
		return value != 0x12 && value != 0x16 && value != 0xb0 && value != 0xb1;
	default:
		return false;
	}
}

static void set_display_mode(struct model *m, u8 opcode)
{
	bool a4_blanks = m->chip->arguments_are_data;

	m->registers.all_off = opcode == (a4_blanks ? 0xa4 : 0xa6);
	m->registers.all_on = opcode == 0xa5;
	m->registers.inverse = opcode == 0xa7;
}

static void switch_regulator(struct model *m, bool on)
{
	if (!on && m->display_on)
		model_breach(m, MODEL_BREACH_SEQUENCE, "AB stops the core with the display on");
	if (on && !model_core_runs(m) && !m->in_mishap)
		m->power.core_stable_at = m->now + m->chip->core_settle_ns;
}

/* The SSD1331 takes 8A, 8B and 8C only as one run. */
static void set_second_precharge(struct model *m, u8 opcode, u8 speed)
{
	if (opcode != 0x8a && m->parser.previous_opcode != opcode - 1) {
		model_breach(m, MODEL_BREACH_UNDEFINED, "%02X does not follow %02X", opcode,
			     opcode - 1);
		return;
	}

	m->deep.next_speeds[opcode - 0x8a] = speed;
	if (opcode == 0x8c)
		memcpy(m->registers.second_precharge, m->deep.next_speeds,
		       sizeof(m->deep.next_speeds));
}

static void set_lock(struct model *m, u8 value)
{
	if (!model_is(m, MODEL_SSD1351) || value == 0x12 || value == 0x16)
		m->registers.locked = !!(value & 0x04);
	else if (value == 0xb0 || value == 0xb1)
		m->registers.unbarred = value & 0x01;
}

/* Drawing and scrolling are not imitated. Junk makes sure that a stray one is noticed. */
static void spoil_picture(struct model *m)
{
	unsigned int row, column;

	for (row = 0; row < m->chip->rows; row++)
		for (column = 0; column < m->chip->columns; column++)
			m->ram[row][column].pixels ^= model_random_byte(m);
	if (m->lit)
		model_count(m, &m->history.disturbances);
}

static void run(struct model *m, u8 opcode, const u8 *fields)
{
	struct model_registers *registers = &m->registers;

	switch (opcode) {
	case 0x00:
		memcpy(registers->greys, m->deep.next_greys, sizeof(registers->greys));
		break;
	case 0x15:
	case 0x5c:
	case 0x75:
		model_window_command(m, opcode, fields);
		break;
	case 0x21 ... 0x25:
		if (m->commands[opcode]->count > 1)
			spoil_picture(m);
		break;
	case 0x2e ... 0x2f:
	case 0x9e ... 0x9f:
		registers->scrolling = opcode & 1;
		if (registers->scrolling)
			spoil_picture(m);
		break;
	case 0x84 ... 0x86:
		if (model_is(m, MODEL_SSD1325))
			registers->master_current = opcode - 0x84;
		break;
	case 0x8a ... 0x8c:
		set_second_precharge(m, opcode, fields[0]);
		break;
	case 0xa1:
		model_set_start_line(m, fields[0]);
		break;
	case 0xa3:
		model_check_scroll_area(m, fields);
		break;
	case 0xa4 ... 0xa7:
		set_display_mode(m, opcode);
		break;
	case 0xa8:
		if (model_is(m, MODEL_SSD1322)) {
			m->deep.partial = model_take_range(m, fields, m->chip->rows);
			registers->partial = 1;
		}
		break;
	case 0xa9:
		registers->partial = 0;
		break;
	case 0xab:
		if (!model_is(m, MODEL_SSD1331))
			switch_regulator(m, fields[0]);
		break;
	case 0xac:
	case 0xaf:
		registers->dimmed = opcode == 0xac;
		model_turn_display_on(m, opcode);
		break;
	case 0xae:
		registers->dimmed = 0;
		m->display_on = false;
		break;
	case 0xb8:
		model_take_greys(m, fields);
		break;
	case 0xb9:
		model_use_linear_greys(m);
		break;
	case 0xfd:
		set_lock(m, fields[0]);
		break;
	}
}

static void reset(struct model *m)
{
	model_reset_window(m);
	m->registers = m->chip->reset;
	model_use_linear_greys(m);
}

const struct model_family model_deep_family = {
	.commands = model_deep_commands,
	.is_reserved = is_reserved,
	.run = run,
	.take_data = model_deep_data,
	.reset = reset,
};
