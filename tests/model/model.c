// SPDX-License-Identifier: GPL-2.0-only
/* Making a model, and reading it out. */

#include "model_internal.h"

static bool has_interface(const struct model_module *module, enum model_interface interface)
{
	if (interface > MODEL_SPI_3WIRE)
		return false;
	if (module->interfaces)
		return module->interfaces & BIT(interface);
	if (interface == MODEL_I2C)
		return !model_chips[module->chip].lacks_i2c;
	return interface != MODEL_SPI_3WIRE || model_chips[module->chip].has_3wire;
}

int model_init(struct model *m, const char *module, const struct model_wiring *wiring, u32 seed)
{
	const struct model_module *found = model_find_module(module);

	if (!found || !has_interface(found, wiring->interface))
		return -EINVAL;

	memset(m, 0, sizeof(*m));
	m->module = found;
	m->chip = &model_chips[found->chip];
	m->wiring = *wiring;
	m->max_spi_hz = found->max_spi_hz ?: m->chip->max_spi_hz;
	if (wiring->interface == MODEL_SPI_3WIRE && m->chip->max_3wire_hz)
		m->max_spi_hz = m->chip->max_3wire_hz;
	m->random = seed;
	m->power.vdd = !wiring->vdd_switched;
	m->power.supply = !wiring->supply_switched;
	m->power.reset_high = !wiring->reset_wired;
	model_index_commands(m);
	model_power_up(m);
	return 0;
}

void model_set_time(struct model *m, u64 now_ns)
{
	m->now = now_ns;
	if (m->deep.conflict_due_at && now_ns >= m->deep.conflict_due_at)
		model_check_conflict(m);
}

void model_report(const struct model *m, struct model_report *report)
{
	const struct model_history *history = &m->history;
	size_t row_size = m->module->width * sizeof(report->glass[0][0]);
	unsigned int y;

	memset(report, 0, offsetof(struct model_report, glass));
	report->width = m->module->width;
	report->height = m->module->height;
	report->depth = m->chip->depth;
	for (y = 0; y < report->height; y++) {
		memset(report->glass[y], 0, row_size);
		memcpy(report->first_glass[y], m->first_glass[y], row_size);
	}
	if (m->lit)
		model_draw_glass(m, report->glass);
	report->registers = m->registers;
	report->start_line = m->start_line;
	report->vdd = m->power.vdd;
	report->supply = m->power.supply;
	report->boost = m->power.boost_running;
	report->display_on = m->display_on;
	report->lit = m->lit;
	report->awaiting_argument = !!m->parser.pending;
	model_report_light(m, report);

	report->light_ups = history->light_ups;
	report->resets = history->resets;
	report->ram_writes = history->ram_writes;
	report->disturbances = history->disturbances;
	report->torn_commands = history->torn_commands;
	memcpy(report->breaches, history->breaches, sizeof(report->breaches));
	memcpy(report->breach_text, history->text, sizeof(report->breach_text));
}
