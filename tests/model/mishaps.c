// SPDX-License-Identifier: GPL-2.0-only
/* What can happen to a chip behind the host's back. */

#include "model_internal.h"

/* Each is skipped on a chip that lacks its opcode. */
static const u8 unhelpful_page_commands[][1 + MODEL_MAX_PATTERNS] = {
	{ 0xb3 }, { 0x05 }, { 0x13 },
	{ 0x20, 0x01 }, { 0x21, 0x31, 0x42 }, { 0x22, 0x02, 0x03 },
	{ 0x4d }, { 0xdc, 0x0d }, { 0xa8, 0x16 }, { 0xd3, 0x05 }, { 0xa3, 0x03, 0x11 },
	{ 0x81, 0x03 }, { 0xd5, 0x17 }, { 0xd9, 0x7b }, { 0xdb, 0x10 }, { 0x30 },
	{ 0x82, 0x03 }, { 0x91, 0x1f, 0x20, 0x21, 0x22 }, { 0xd8, 0x35 },
	{ 0xa5 }, { 0xa7 }, { 0x23, 0x3f }, { 0xd6, 0x01 }, { 0x2f },
	{ 0xaf }, { 0xfd, 0x16 },
};

/* Where chips share an opcode, these arguments are odd for each, if not valid. */
static const u8 unhelpful_deep_commands[][1 + MODEL_MAX_PATTERNS] = {
	{ 0xfd, 0xb1 }, { 0x15, 0x11, 0x22 }, { 0x75, 0x05, 0x09 }, { 0xa0, 0x85, 0x11 },
	{ 0xa1, 0x0d }, { 0xa2, 0x05 }, { 0xa8, 0x16, 0x18 }, { 0xca, 0x1a }, { 0xa3, 0x03, 0x11 },
	{ 0x81, 0x03 }, { 0x82, 0x03 }, { 0x83, 0x03 }, { 0xc1, 0x03, 0x03, 0x03 },
	{ 0x85 }, { 0x87, 0x02 }, { 0xc7, 0x02 }, { 0x8a, 0x03 }, { 0x8b, 0x03 }, { 0x8c, 0x03 },
	{ 0xb0, 0x1a }, { 0xb1, 0x7b }, { 0xb2, 0x9e, 0x00, 0x00 }, { 0xb3, 0x17 },
	{ 0xb4, 0xa2, 0xfd, 0x55 }, { 0xb5, 0x03 }, { 0xb6, 0x0b }, { 0xbb, 0x02 }, { 0xbc, 0x02 },
	{ 0xbd, 0x01 }, { 0xbe, 0x02 }, { 0xbf, 0x0a }, { 0xd1, 0x82, 0x20 }, { 0xd5, 0x61 },
	{ 0xa5 }, { 0x2f }, { 0x9f }, { 0xaf }, { 0xac }, { 0xfd, 0xb0 }, { 0xfd, 0x16 },
};

static const u8 unhelpful_sh1122_commands[][1 + MODEL_MAX_PATTERNS] = {
	{ 0xb0, 0x05 }, { 0x05 }, { 0x13 }, { 0x4d }, { 0xa8, 0x16 }, { 0xd3, 0x05 }, { 0xa1 },
	{ 0xc8 }, { 0x81, 0x03 }, { 0xd5, 0x17 }, { 0xd9, 0x7b }, { 0xdb, 0x10 }, { 0xdc, 0x10 },
	{ 0x3b }, { 0xa5 }, { 0xa7 }, { 0xaf },
};

void model_fill_ram_with_junk(struct model *m, bool written)
{
	bool wide = m->chip->depth << m->chip->column_shift == 16;
	unsigned int row, column;

	for (row = 0; row < model_ram_rows(m); row++) {
		for (column = 0; column < m->chip->columns; column++) {
			struct model_cell *cell = &m->ram[row][column];

			cell->pixels = model_random_byte(m);
			if (wide)
				cell->pixels |= model_random_byte(m) << 8;
			cell->written = written;
		}
	}
}

void model_brown_out(struct model *m)
{
	if (m->parser.pending || m->deep.unfinished)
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
		model_take_byte(m, m->parser.pending && m->chip->arguments_are_data, *bytes++);
	m->in_mishap = false;
}

/* Enough to light the glass, but where there is a choice, not what its module asks for. */
static void set_odd_power_registers(struct model *m)
{
	struct model_registers *registers = &m->registers;

	if (m->chip->pump == MODEL_PUMP_BY_AD && m->wiring.external_vcc)
		registers->ad = 0x8a;
	if (m->module->makes_vcc)
		registers->ad = 0x8e;
	if (m->chip->pump != MODEL_PUMP_BY_8D)
		return;

	if (model_is(m, MODEL_SSD1312))
		registers->ad = 0x50;
	else if (m->commands[0xad])
		registers->ad = m->module->lacks_iref_resistor || model_is(m, MODEL_SSD1316) ?
				0x10 : 0x30;
	if (m->wiring.external_vcc)
		return;
	if (m->chip->has_6v_pump)
		registers->pump = 0x15;
	else
		registers->pump = model_is(m, MODEL_SSD1315) ? 0x94 : 0x14;
}

static void inject_all(struct model *m, const u8 (*commands)[1 + MODEL_MAX_PATTERNS], size_t count)
{
	for (; count--; commands++)
		if (m->commands[**commands])
			model_inject_commands(m, *commands, 1 + m->commands[**commands]->count);
}

static void upset_page_chip(struct model *m)
{
	struct model_registers *registers = &m->registers;
	const struct model_layout *layout = &m->chip->layout;

	set_odd_power_registers(m);
	/* Upside down: reset leaves A0, and glass whose COM pins count up is upright with C0. */
	registers->com_reverse = m->module->coms.step > 0 || m->chip->columns_are_coms;
	registers->segment_remap = m->chip->columns_are_coms;
	if (m->commands[0xda])
		registers->com_pins = layout->com_swap || layout->seg_swap ? 0x32 : 0x02;
	inject_all(m, unhelpful_page_commands, ARRAY_SIZE(unhelpful_page_commands));
}

static void upset_deep_chip(struct model *m)
{
	struct model_registers *registers = &m->registers;
	unsigned int i;

	for (i = 0; i < m->chip->greys.count; i++)
		registers->greys[i] = 1 + i;
	memcpy(m->deep.next_greys, registers->greys, sizeof(registers->greys));
	if (model_is(m, MODEL_SSD1362)) {
		registers->ad = 0x9e;
		registers->fade = 0x3f;
	}
	if (model_is(m, MODEL_SSD1363))
		registers->ad = 0x90;
	inject_all(m, unhelpful_deep_commands, ARRAY_SIZE(unhelpful_deep_commands));
}

static void upset_sh1122(struct model *m)
{
	m->registers.ad = m->wiring.external_vcc ? 0x8a : 0x8b;
	inject_all(m, unhelpful_sh1122_commands, ARRAY_SIZE(unhelpful_sh1122_commands));
}

void model_run_boot_loader(struct model *m)
{
	model_brown_out(m);
	m->power = (struct model_power) {
		.vdd = true,
		.supply = true,
		.reset_high = true,
		.dc = m->power.dc,
		.clock = m->chip->needs_clock,
	};
	if (model_is(m, MODEL_SH1122))
		upset_sh1122(m);
	else if (m->chip->depth == 1)
		upset_page_chip(m);
	else
		upset_deep_chip(m);
	m->lit_by_boot_loader = true;
}
