// SPDX-License-Identifier: GPL-2.0-only
/* What can happen to a chip behind the host's back. */

#include "model_internal.h"

/* Each is skipped on a chip that lacks its opcode. */
static const u8 unhelpful_commands[][1 + MODEL_MAX_ARGUMENTS] = {
	{ 0xb3 }, { 0x05 }, { 0x13 },
	{ 0x20, 0x01 }, { 0x21, 0x31, 0x42 }, { 0x22, 0x02, 0x03 },
	{ 0x4d }, { 0xa8, 0x16 }, { 0xd3, 0x05 }, { 0xa3, 0x03, 0x11 },
	{ 0x81, 0x03 }, { 0xd5, 0x17 }, { 0xd9, 0x7b }, { 0xdb, 0x10 }, { 0x30 },
	{ 0x82, 0x03 }, { 0x91, 0x1f, 0x20, 0x21, 0x22 }, { 0xd8, 0x35 },
	{ 0xa5 }, { 0xa7 }, { 0x23, 0x3f }, { 0xd6, 0x01 }, { 0x2f },
	{ 0xaf }, { 0xfd, 0x16 },
};

void model_brown_out(struct model *m)
{
	if (m->parser.pending)
		model_count(m, &m->history.torn_commands);
	m->in_mishap = true;
	model_power_up(m);
	m->in_mishap = false;
}

void model_scramble_ram(struct model *m)
{
	model_fill_ram_with_junk(m, true);
}

void model_inject_commands(struct model *m, const u8 *bytes, unsigned int count)
{
	if (!m->power.vdd || !m->power.reset_high)
		return;

	m->in_mishap = true;
	while (count--)
		model_command_byte(m, *bytes++);
	m->in_mishap = false;
}

/* Enough to light the glass, but where there is a choice, not what its module asks for. */
static void set_odd_power_registers(struct model *m)
{
	struct model_registers *registers = &m->registers;

	if (m->chip->pump == MODEL_PUMP_BY_AD && m->wiring.external_vcc)
		registers->ad = 0x8a;
	if (m->chip->pump != MODEL_PUMP_BY_8D)
		return;

	if (m->commands[0xad])
		registers->ad = m->module->lacks_iref_resistor ? 0x10 : 0x30;
	if (m->wiring.external_vcc)
		return;
	if (m->chip->has_6v_pump)
		registers->pump = 0x15;
	else
		registers->pump = m->module->chip == MODEL_SSD1315 ? 0x94 : 0x14;
}

void model_run_boot_loader(struct model *m)
{
	unsigned int i;

	model_brown_out(m);
	m->power = (struct model_power) {
		.vdd = true,
		.supply = true,
		.reset_high = true,
		.dc = m->power.dc,
		.clock = m->chip->needs_clock,
	};
	set_odd_power_registers(m);
	/* Upside down: reset leaves A0, and glass whose COM pins count up is upright with C0. */
	m->registers.com_reverse = m->module->com_step > 0;
	m->registers.com_pins = m->chip->lacks_com_swap ? 0x02 : 0x32;

	for (i = 0; i < ARRAY_SIZE(unhelpful_commands); i++) {
		const struct model_command *command = m->commands[unhelpful_commands[i][0]];

		if (command)
			model_inject_commands(m, unhelpful_commands[i], 1 + command->count);
	}
	m->lit_by_boot_loader = true;
}
