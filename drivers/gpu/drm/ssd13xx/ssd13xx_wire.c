// SPDX-License-Identifier: GPL-2.0-only
/*
 * Packs commands and data into bus messages. Long writes are split here, because regmap
 * would advance the "register" for each piece, and the register is the control byte.
 */

#include <linux/minmax.h>
#include <linux/regmap.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "ssd13xx_wire.h"

/* I2C is priced in clocks. A message adds a start, a stop, an address and a control byte. */
#define I2C_BYTE_CLOCKS		9
#define I2C_MESSAGE_CLOCKS	(2 + 2 * I2C_BYTE_CLOCKS)
/* So is SPI, where a transfer and a change of D/C each take about this long to arrange. */
#define SPI_BYTE_CLOCKS		8
#define SPI_OVERHEAD_US		10
/* Shorter messages have no room for a mix that pays. */
#define MIN_MIXED_WRITE		(2 * SSD13XX_MAX_SINGLES + 2)

void ssd13xx_wire_init(struct ssd13xx_wire *wire, const struct ssd13xx_bus *bus, bool chip_mixes)
{
	struct ssd13xx_cost *cost = &wire->cost;

	wire->bus = *bus;
	wire->may_mix = chip_mixes && !bus->spi_hz;
	if (bus->spi_hz) {
		cost->byte = bus->dc ? SPI_BYTE_CLOCKS : SPI_BYTE_CLOCKS + 1;
		cost->message = DIV_ROUND_UP(bus->spi_hz, USEC_PER_SEC / SPI_OVERHEAD_US);
		cost->turn = bus->dc ? cost->message : 0;
	} else {
		cost->byte = I2C_BYTE_CLOCKS;
		cost->message = I2C_MESSAGE_CLOCKS;
	}
	ssd13xx_wire_set_limit(wire, SSD13XX_MAX_WRITE);
}

/* Keeps messages to @max_write bytes after the control byte, or fewer if the bus must. */
void ssd13xx_wire_set_limit(struct ssd13xx_wire *wire, unsigned int max_write)
{
	if (wire->bus.granule)
		max_write = max(rounddown(max_write, wire->bus.granule), wire->bus.granule);

	wire->cost.max_write = min_not_zero(max_write, wire->bus.max_write);
	wire->cost.mixing = wire->may_mix && wire->cost.max_write >= MIN_MIXED_WRITE;
}

static void send_message(struct ssd13xx_wire *wire)
{
	unsigned int count = wire->length - 1;
	u8 *buffer = wire->buffer;

	/* An adapter with only SMBus byte transfers has no raw write. */
	if (wire->bus.max_write == 1)
		wire->error = regmap_write(wire->bus.regmap, buffer[0], buffer[1]);
	else
		wire->error = regmap_noinc_write(wire->bus.regmap, buffer[0], buffer + 1, count);
	if (wire->error)
		return;

	wire->bytes_sent += count;
	wire->length = 0;
}

/* Whether to carry on in this message with @burst bytes of the other kind. */
static bool worth_mixing(const struct ssd13xx_wire *wire, unsigned int burst)
{
	unsigned int singles = wire->length - wire->tail - 1;
	unsigned int max_write = wire->cost.max_write;
	unsigned int used = wire->tail + 2 * singles;

	if (!wire->cost.mixing || singles > SSD13XX_MAX_SINGLES || used >= max_write)
		return false;

	/* Not if taking up room here would push the burst into one more message. */
	return (burst - 1) % max_write < max_write - used;
}

/* Gives each byte of the last burst a control byte, after which another may follow. */
static void make_singles(struct ssd13xx_wire *wire)
{
	u8 *tail = wire->buffer + wire->tail;
	unsigned int count = wire->length - wire->tail - 1;
	u8 control = tail[0] | SSD13XX_CONTROL_SINGLE;

	wire->length = wire->tail + 2 * count;
	while (count--) {
		tail[2 * count + 1] = tail[count + 1];
		tail[2 * count] = control;
	}
}

/**
 * ssd13xx_wire_put - queue bytes, and send each message that they fill
 * @wire: the wire
 * @control: SSD13XX_CONTROL_COMMAND or SSD13XX_CONTROL_DATA
 * @bytes: are copied, so they need not be DMA-safe
 * @count: how many
 * @burst: how many of this kind come in a row, these included
 *
 * Errors wait for ssd13xx_wire_finish().
 */
void ssd13xx_wire_put(struct ssd13xx_wire *wire, u8 control, const u8 *bytes, unsigned int count,
		      unsigned int burst)
{
	while (count && !wire->error) {
		bool continues = wire->length && wire->buffer[wire->tail] == control;
		unsigned int chunk;

		if (wire->length && !continues && worth_mixing(wire, burst)) {
			make_singles(wire);
		} else if (wire->length && (!continues || wire->length > wire->cost.max_write)) {
			send_message(wire);
			continue;
		}

		if (!continues) {
			wire->tail = wire->length;
			wire->buffer[wire->length++] = control;
		}

		chunk = min(count, wire->cost.max_write + 1 - wire->length);
		memcpy(wire->buffer + wire->length, bytes, chunk);
		wire->length += chunk;
		bytes += chunk;
		count -= chunk;
	}
}

/*
 * Some adapters, such as the CP2112, refuse long messages without declaring a limit.
 * Steps down through the sizes that such adapters have, control byte included.
 */
static bool learn_limit(struct ssd13xx_wire *wire)
{
	static const u8 sizes[] = { 129, 61, 32, 16, 8 };
	unsigned int i;

	if (wire->bus.spi_hz ||
	    (wire->error != -EINVAL && wire->error != -EOPNOTSUPP && wire->error != -EMSGSIZE))
		return false;

	for (i = 0; i < ARRAY_SIZE(sizes); i++) {
		if (sizes[i] < wire->length) {
			wire->bus.max_write = sizes[i] - 1;
			ssd13xx_wire_set_limit(wire, wire->cost.max_write);
			return true;
		}
	}

	return false;
}

/**
 * ssd13xx_wire_finish - send what is queued
 * @wire: the wire
 *
 * Return: 0 if everything since the last call was sent, -EMSGSIZE if it was not but
 * shorter messages will be used from now on, or the bus's error.
 */
int ssd13xx_wire_finish(struct ssd13xx_wire *wire)
{
	int ret;

	if (wire->length && !wire->error)
		send_message(wire);

	/* -EMSGSIZE promises progress, so the bus's own must not pass for it. */
	if (learn_limit(wire))
		ret = -EMSGSIZE;
	else
		ret = wire->error == -EMSGSIZE ? -EIO : wire->error;
	wire->error = 0;
	wire->length = 0;

	return ret;
}
