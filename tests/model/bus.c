// SPDX-License-Identifier: GPL-2.0-only
/* I2C and SPI framing. Neither STOP nor chip select reaches the command parser. */

#include "model_internal.h"

#define I2C_MAX_HZ		400000
#define CONTROL_CONTINUATION	0x80
#define CONTROL_DATA		0x40
#define STATUS_OFF		0x40

static bool has_vdd(struct model *m)
{
	if (!m->power.vdd)
		model_transfer_breach(m, MODEL_BREACH_UNPOWERED, "bus traffic with VDD off");
	return m->power.vdd;
}

static bool is_out_of_reset(struct model *m)
{
	const struct model_power *power = &m->power;

	if (!power->reset_high)
		model_transfer_breach(m, MODEL_BREACH_SEQUENCE, "bus traffic during reset");
	else if (power->needs_reset)
		model_transfer_breach(m, MODEL_BREACH_SEQUENCE,
				      "bus traffic with no valid reset since VDD rose");
	else if (m->now < power->reset_recovered_at)
		model_transfer_breach(m, MODEL_BREACH_DELAY, "bus traffic too soon after reset");
	else if (m->now < power->ready_at)
		model_transfer_breach(m, MODEL_BREACH_DELAY, "bus traffic too soon after VDD rose");
	else if (m->now < power->reset_settled_at)
		model_transfer_breach(m, MODEL_BREACH_UNPROVEN,
				      "bus traffic within 100 ms of reset");
	return power->reset_high;
}

static void check_clock(struct model *m, u32 hz, u32 max_hz)
{
	if (hz <= max_hz || m->bus.kinds_reported & BIT(MODEL_BREACH_CLOCK))
		return;
	m->bus.kinds_reported |= BIT(MODEL_BREACH_CLOCK);
	model_breach(m, MODEL_BREACH_CLOCK, "bus clock of %u Hz, limit %u Hz", hz, max_hz);
}

bool model_i2c_start(struct model *m, u8 address, u32 hz)
{
	m->bus.i2c_state = MODEL_I2C_IDLE;
	m->bus.i2c_continues = false;
	m->bus.kinds_reported = 0;
	if (m->wiring.interface != MODEL_I2C || !has_vdd(m) ||
	    address != m->wiring.i2c_address || !is_out_of_reset(m))
		return false;

	check_clock(m, hz, I2C_MAX_HZ);
	m->bus.i2c_state = MODEL_I2C_CONTROL;
	return true;
}

static void take_control_byte(struct model *m, u8 byte)
{
	if (byte & ~(CONTROL_CONTINUATION | CONTROL_DATA))
		model_breach(m, MODEL_BREACH_FRAMING, "%02X is no control byte", byte);
	if (byte & CONTROL_CONTINUATION && m->chip->continuation_unproven)
		model_transfer_breach(m, MODEL_BREACH_UNDEFINED,
				      "a control byte with Co=1 is not known to work on this chip");
	if (m->wiring.clone && m->bus.i2c_continues && m->bus.i2c_data != !!(byte & CONTROL_DATA))
		model_transfer_breach(m, MODEL_BREACH_UNPROVEN, "commands and data in one message");

	m->bus.i2c_continues = true;
	m->bus.i2c_data = byte & CONTROL_DATA;
	m->bus.i2c_state = byte & CONTROL_CONTINUATION ? MODEL_I2C_ONE_BYTE : MODEL_I2C_STREAM;
}

void model_i2c_byte(struct model *m, u8 byte)
{
	struct model_bus *bus = &m->bus;

	if (bus->i2c_state == MODEL_I2C_IDLE)
		return;
	if (!has_vdd(m) || !is_out_of_reset(m)) {
		bus->i2c_state = MODEL_I2C_IDLE;
		return;
	}

	if (bus->i2c_state == MODEL_I2C_CONTROL) {
		take_control_byte(m, byte);
		return;
	}
	if (bus->i2c_state == MODEL_I2C_ONE_BYTE)
		bus->i2c_state = MODEL_I2C_CONTROL;
	model_take_byte(m, bus->i2c_data, byte);
}

/* The status byte's other bits vary between modules of one kind, so here they are noise. */
u8 model_i2c_read(struct model *m)
{
	if (m->bus.i2c_data && m->chip->reads_ram_on_i2c)
		return model_read_data(m);
	if (m->bus.i2c_data)
		model_breach(m, MODEL_BREACH_UNDEFINED, "a read with D/C high");

	return (model_random_byte(m) & ~STATUS_OFF) | (m->display_on ? 0 : STATUS_OFF);
}

void model_i2c_stop(struct model *m)
{
	m->bus.i2c_state = MODEL_I2C_IDLE;
}

void model_spi_select(struct model *m, bool selected)
{
	struct model_bus *bus = &m->bus;

	if (m->wiring.interface == MODEL_I2C || selected == bus->spi_selected)
		return;

	if (bus->spi_bits)
		model_breach(m, MODEL_BREACH_FRAMING, "deselected %u bits into a word",
			     bus->spi_bits);
	bus->spi_bits = 0;
	bus->spi_selected = selected;
	bus->kinds_reported = 0;
}

void model_spi_word(struct model *m, u16 word, unsigned int bits, u32 hz)
{
	bool three_wire = m->wiring.interface == MODEL_SPI_3WIRE;
	unsigned int word_bits = three_wire ? 9 : 8;
	struct model_bus *bus = &m->bus;

	if (m->wiring.interface == MODEL_I2C || !has_vdd(m) || !bus->spi_selected ||
	    !is_out_of_reset(m))
		return;
	if (bits > 16) {
		model_breach(m, MODEL_BREACH_FRAMING, "a word of %u bits", bits);
		return;
	}

	check_clock(m, hz, m->max_spi_hz);
	bus->spi_shift = bus->spi_shift << bits | (word & (BIT(bits) - 1));
	bus->spi_bits += bits;
	while (bus->spi_bits >= word_bits) {
		u32 received;

		bus->spi_bits -= word_bits;
		received = bus->spi_shift >> bus->spi_bits;
		model_take_byte(m, three_wire ? received & 0x100 : m->power.dc, received & 0xff);
	}
}
