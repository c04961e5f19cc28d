// SPDX-License-Identifier: GPL-2.0-only
/*
 * Supplies, reset, and whether the glass is lit.
 *
 * Up:   VDD, reset, init, RAM, panel supply, 100 ms, AF.
 * Down: AE, pump off, panel supply off, 100 ms, VDD off.
 *
 * A boost converter on the chip's GPIO is a panel supply too, and has the same place in both.
 */

#include "model_internal.h"

#define SUPPLY_SETTLE_NS	(100 * MODEL_MS)
/* No datasheet asks for it, but U8g2 and Waveshare wait this long. */
#define RESET_SETTLE_NS		(100 * MODEL_MS)

static unsigned int discharge_ms(const struct model *m)
{
	return m->chip->discharge_ms ?: 100;
}

/* Every module here relies on the chip's own regulator, where there is one. */
bool model_core_runs(const struct model *m)
{
	return !m->chip->reset.regulator || m->registers.regulator & 0x01;
}

static bool pump_enabled(const struct model *m)
{
	switch (m->chip->pump) {
	case MODEL_PUMP_BY_8D:
		return m->registers.pump & model_pump_bits(m);
	case MODEL_PUMP_BY_AD:
		return m->registers.ad & 0x01;
	default:
		return false;
	}
}

static bool can_light(const struct model *m)
{
	bool fed = m->wiring.external_vcc || m->module->makes_vcc;

	if (m->chip->pump != MODEL_PUMP_NONE && !fed && !pump_enabled(m))
		return false;
	if (m->module->lacks_iref_resistor && !(m->registers.ad & 0x10))
		return false;
	if (m->chip->needs_clock && !m->power.clock)
		return false;
	if (m->module->has_boost && !m->power.boost_running)
		return false;
	return m->power.supply && model_core_runs(m);
}

static void update_pump(struct model *m)
{
	bool running = m->display_on && pump_enabled(m);

	if (running == m->power.pump_running)
		return;
	m->power.pump_running = running;
	if (running && m->wiring.external_vcc)
		model_breach(m, MODEL_BREACH_SEQUENCE, "pump running against an external VCC");
	if (!running && !m->in_mishap)
		m->power.discharged_at = m->now + discharge_ms(m) * MODEL_MS;
}

static void update_boost(struct model *m)
{
	bool running = m->module->has_boost && (m->registers.gpio & 0x03) == 0x03;

	if (running == m->power.boost_running)
		return;
	m->power.boost_running = running;
	if (m->in_mishap)
		return;

	if (running) {
		m->power.boost_stable_at = m->now + SUPPLY_SETTLE_NS;
		return;
	}
	if (m->display_on)
		model_breach(m, MODEL_BREACH_SEQUENCE, "B5 stops the boost with the display on");
	m->power.discharged_at = m->now + discharge_ms(m) * MODEL_MS;
}

/* Draws the consequences of any change to a pin or a register. */
void model_update_power(struct model *m)
{
	bool lit;

	update_pump(m);
	update_boost(m);
	model_update_scroll(m);
	lit = m->display_on && can_light(m);
	if (lit == m->lit)
		return;

	m->lit = lit;
	m->lit_by_boot_loader = false;
	if (lit) {
		model_count(m, &m->history.light_ups);
		model_draw_glass(m, m->first_glass);
		model_note_shown_rows(m);
		model_check_leftover(m);
		model_check_conflict(m);
	}
}

void model_turn_display_on(struct model *m, u8 opcode)
{
	if (m->display_on)
		return;
	m->display_on = true;

	if (!m->power.supply)
		model_breach(m, MODEL_BREACH_SEQUENCE, "%02X with the panel supply off", opcode);
	else if (m->now < m->power.supply_stable_at)
		model_breach(m, MODEL_BREACH_DELAY, "%02X within 100 ms of the panel supply rising",
			     opcode);

	if (m->module->has_boost && !m->power.boost_running)
		model_breach(m, MODEL_BREACH_SEQUENCE, "AF while B5 keeps the boost off");
	else if (m->now < m->power.boost_stable_at)
		model_breach(m, MODEL_BREACH_DELAY, "AF within 100 ms of B5 starting the boost");

	if (!model_core_runs(m))
		model_breach(m, MODEL_BREACH_SEQUENCE, "AF while AB has stopped the core");
	else if (m->now < m->power.core_stable_at)
		model_breach(m, MODEL_BREACH_DELAY, "AF too soon after AB started the core");
}

static void reset_chip(struct model *m)
{
	m->chip->family->reset(m);
	m->start_line = 0;
	m->display_on = false;
	m->parser.pending = NULL;
	m->bus.spi_bits = 0;
	model_update_power(m);
}

void model_power_up(struct model *m)
{
	reset_chip(m);
	model_fill_ram_with_junk(m, false);
}

/* A high input feeds an unpowered chip through its protection diodes. */
static void check_input(struct model *m, bool high, const char *name)
{
	if (high && !m->power.vdd)
		model_breach(m, MODEL_BREACH_UNPOWERED, "%s high with VDD off", name);
}

static void raise_vdd(struct model *m)
{
	struct model_power *power = &m->power;

	power->vdd_stable_at = m->now + m->chip->vdd_settle_ns;
	power->ready_at = m->now + m->chip->ready_ns;
	power->needs_reset = m->wiring.reset_wired;
	power->reset_held = !power->reset_high;
	power->reset_long_enough_at = power->vdd_stable_at + m->chip->reset_low_ns;
	model_power_up(m);
}

static void drop_vdd(struct model *m)
{
	struct model_power *power = &m->power;

	if (m->display_on)
		model_breach(m, MODEL_BREACH_SEQUENCE, "VDD off with the display on");
	else if (power->boost_running || (m->wiring.supply_switched && power->supply))
		model_breach(m, MODEL_BREACH_SEQUENCE, "VDD off with the panel supply on");
	else if (m->now < power->discharged_at)
		model_breach(m, MODEL_BREACH_DELAY,
			     "VDD off within %u ms of the panel supply or the pump stopping",
			     discharge_ms(m));

	check_input(m, m->wiring.reset_wired && power->reset_high, "reset");
	check_input(m, power->dc, "D/C");
	check_input(m, power->clock, "clock");
	reset_chip(m);
}

static void raise_supply(struct model *m)
{
	struct model_power *power = &m->power;

	if (!power->vdd)
		model_breach(m, MODEL_BREACH_SEQUENCE, "panel supply on with VDD off");
	else if (power->needs_reset && (power->reset_high || m->now < power->reset_long_enough_at))
		model_breach(m, MODEL_BREACH_SEQUENCE, "panel supply on before a valid reset");
	power->supply_stable_at = m->now + SUPPLY_SETTLE_NS;
}

static void drop_supply(struct model *m)
{
	/* The SH1106 enables its pump at reset, and its own sequence never disables it. */
	if (m->display_on)
		model_breach(m, MODEL_BREACH_SEQUENCE, "panel supply off with the display on");
	else if (m->chip->pump == MODEL_PUMP_BY_8D && pump_enabled(m))
		model_breach(m, MODEL_BREACH_SEQUENCE, "panel supply off with the pump enabled");
	m->power.discharged_at = m->now + discharge_ms(m) * MODEL_MS;
}

static void assert_reset(struct model *m)
{
	struct model_power *power = &m->power;
	u64 start = m->now > power->vdd_stable_at ? m->now : power->vdd_stable_at;

	power->reset_held = false;
	power->reset_long_enough_at = start + m->chip->reset_low_ns;
	reset_chip(m);
}

static void release_reset(struct model *m)
{
	struct model_power *power = &m->power;

	check_input(m, true, "reset");
	if (!power->vdd)
		return;

	if (m->now < power->reset_long_enough_at) {
		/* The datasheets raise reset along with VDD and pulse it later. */
		if (power->reset_held)
			return;
		model_breach(m, MODEL_BREACH_DELAY, "reset released %u ns early",
			     (u32)(power->reset_long_enough_at - m->now));
	}
	power->needs_reset = false;
	power->reset_recovered_at = m->now + m->chip->reset_recovery_ns;
	if (m->wiring.fussy)
		power->reset_settled_at = m->now + RESET_SETTLE_NS;
	model_count(m, &m->history.resets);
}

/* Returns NULL for a pin that the host does not drive. */
static bool *pin_level(struct model *m, enum model_pin pin)
{
	switch (pin) {
	case MODEL_PIN_VDD:
		return m->wiring.vdd_switched ? &m->power.vdd : NULL;
	case MODEL_PIN_SUPPLY:
		return m->wiring.supply_switched ? &m->power.supply : NULL;
	case MODEL_PIN_RESET:
		return m->wiring.reset_wired ? &m->power.reset_high : NULL;
	case MODEL_PIN_DC:
		return m->wiring.interface == MODEL_SPI_4WIRE ? &m->power.dc : NULL;
	case MODEL_PIN_CLOCK:
		return m->chip->needs_clock ? &m->power.clock : NULL;
	}
	return NULL;
}

void model_set_pin(struct model *m, enum model_pin pin, bool high)
{
	bool *level = pin_level(m, pin);

	if (!level || *level == high)
		return;
	*level = high;

	switch (pin) {
	case MODEL_PIN_VDD:
		(high ? raise_vdd : drop_vdd)(m);
		break;
	case MODEL_PIN_SUPPLY:
		(high ? raise_supply : drop_supply)(m);
		break;
	case MODEL_PIN_RESET:
		(high ? release_reset : assert_reset)(m);
		break;
	case MODEL_PIN_DC:
		check_input(m, high, "D/C");
		break;
	case MODEL_PIN_CLOCK:
		check_input(m, high, "clock");
		break;
	}
	model_update_power(m);
}
