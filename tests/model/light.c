// SPDX-License-Identifier: GPL-2.0-only
/* What the drive registers do to the light: how often it pulses, and its colour. */

#include "model_internal.h"

/* 5% a step. That is Sino Wealth's figure; Solomon only says that it rises. */
static unsigned int oscillator_hz(const struct model *m)
{
	int steps = (m->registers.clock >> 4) - (m->chip->reset.clock >> 4);

	return m->chip->timing.oscillator_khz * (1000 + 50 * steps);
}

static unsigned int divider(const struct model *m)
{
	unsigned int field = m->registers.clock & 0x0f;

	return m->chip->timing.divides_by_powers ? BIT(field) : field + 1;
}

static unsigned int clocks_in_phases(const struct model *m)
{
	unsigned int first = m->registers.precharge & 0x0f, second = m->registers.precharge >> 4;

	if (model_is(m, MODEL_SSD1322) || model_is(m, MODEL_SSD1351))
		return 2 * first + 1 + second;
	if (model_is(m, MODEL_SSD1362))
		return 2 * (first + second);
	return first + second;
}

static unsigned int clocks_in_row(const struct model *m)
{
	const struct model_registers *registers = &m->registers;
	unsigned int clocks = clocks_in_phases(m) + m->chip->timing.row_clocks;

	if (model_is(m, MODEL_SSD1325))
		return registers->row_period;
	if (model_is(m, MODEL_SSD1305))
		return clocks + (registers->lookup[0] & 0x3f);
	return m->chip->greys.count ? clocks + registers->greys[m->chip->greys.count - 1] : clocks;
}

static void report_currents(const struct model *m, u32 *currents)
{
	const u8 *contrasts = m->registers.contrasts;
	unsigned int master = (m->registers.master_current & 0x0f) + 1;
	bool red_on_sa = m->module->red_on_sa;

	currents[0] = master * contrasts[red_on_sa ? 0 : 2];
	currents[1] = master * contrasts[1];
	currents[2] = master * contrasts[red_on_sa ? 2 : 0];
}

void model_report_light(const struct model *m, struct model_report *report)
{
	unsigned int clocks = divider(m) * clocks_in_row(m) * model_multiplex_ratio(m);

	if (m->chip->depth == 16)
		report_currents(m, report->currents);
	if (!m->chip->timing.oscillator_khz || !clocks)
		return;

	report->scan_hz = (oscillator_hz(m) + clocks / 2) / clocks;
	report->flickers = m->lit && report->scan_hz < MODEL_FLICKER_HZ;
}
