// SPDX-License-Identifier: GPL-2.0-only
/*
 * Packs commands and data into bus messages. Long writes are split here, because regmap
 * would advance the "register" for each piece, and the register is the control byte.
 */

#include <linux/minmax.h>
#include <linux/regmap.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "chips/wire.h"
#include "compat/kunit.h"

/* I2C is priced in clocks. A message adds a start, a stop, an address and a control byte. */
#define I2C_BYTE_CLOCKS		9
#define I2C_MESSAGE_CLOCKS	(2 + 2 * I2C_BYTE_CLOCKS)
/* SPI is priced in clocks too. A transfer and a change of D/C each take about 10 us to arrange. */
#define SPI_BYTE_CLOCKS		8
#define SPI_OVERHEAD_US		10

void ssd13xx_wire_init(struct ssd13xx_wire *wire, const struct ssd13xx_bus *bus, u8 nop)
{
	struct ssd13xx_cost *cost = &wire->cost;

	wire->bus = *bus;
	wire->nop = nop;
	if (bus->spi_hz) {
		cost->byte = bus->dc ? SPI_BYTE_CLOCKS : SPI_BYTE_CLOCKS + 1;
		cost->message = DIV_ROUND_UP(bus->spi_hz, USEC_PER_SEC / SPI_OVERHEAD_US);
		cost->turn = bus->dc ? cost->message : 0;
	} else {
		cost->byte = I2C_BYTE_CLOCKS;
		cost->message = I2C_MESSAGE_CLOCKS;
		cost->resends = true;
	}
	ssd13xx_wire_set_limit(wire, SSD13XX_MAX_WRITE);
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_wire_init);

/* Keeps messages to @max_write bytes after the control byte, or fewer if the bus must. */
void ssd13xx_wire_set_limit(struct ssd13xx_wire *wire, unsigned int max_write)
{
	if (wire->bus.granule)
		max_write = max(rounddown(max_write, wire->bus.granule), wire->bus.granule);

	wire->cost.max_write = min_not_zero(max_write, wire->bus.max_write);
}

static void send_message(struct ssd13xx_wire *wire)
{
	struct regmap *regmap = wire->bus.regmap;

	/* An adapter with only SMBus byte transfers has no raw write. */
	if (wire->bus.max_write == 1)
		wire->error = regmap_write(regmap, wire->control, wire->buffer[0]);
	else
		wire->error = regmap_noinc_write(regmap, wire->control, wire->buffer, wire->length);
	if (wire->error)
		return;

	wire->bytes_sent += wire->length;
	wire->length = 0;
}

/**
 * ssd13xx_wire_put - queue bytes, and send each message that they fill
 * @wire: the wire
 * @control: SSD13XX_CONTROL_COMMAND or SSD13XX_CONTROL_DATA
 * @bytes: are copied
 * @count: how many
 *
 * Errors wait for ssd13xx_wire_finish().
 */
void ssd13xx_wire_put(struct ssd13xx_wire *wire, u8 control, const u8 *bytes, unsigned int count)
{
	wire->bytes_put += count;
	while (count && !wire->error) {
		unsigned int chunk;

		if (wire->length == wire->cost.max_write ||
		    (wire->length && wire->control != control))
			send_message(wire);
		if (wire->error)
			return;

		chunk = min(count, wire->cost.max_write - wire->length);
		wire->control = control;
		memcpy(wire->buffer + wire->length, bytes, chunk);
		wire->length += chunk;
		bytes += chunk;
		count -= chunk;
	}
}

/*
 * Queues as data @count bytes from each of @rows rows. After each ssd13xx_wire_put(), the rows that
 * fit in the same message are copied straight in, which is cheaper for the narrow rows of a letter.
 */
void ssd13xx_wire_put_rows(struct ssd13xx_wire *wire, const u8 *bytes, unsigned int count,
			   size_t pitch, unsigned int rows)
{
	while (rows) {
		unsigned int fitting;
		u8 *to;

		ssd13xx_wire_put(wire, SSD13XX_CONTROL_DATA, bytes, count);
		if (!--rows || wire->error)
			return;

		fitting = min(rows, (wire->cost.max_write - wire->length) / count);
		to = wire->buffer + wire->length;
		wire->length += fitting * count;
		wire->bytes_put += fitting * count;
		rows -= fitting;
		for (bytes += pitch; fitting; fitting--, bytes += pitch, to += count)
			memcpy(to, bytes, count);
	}
}

/* Queues @count commands that change nothing. */
void ssd13xx_wire_pad(struct ssd13xx_wire *wire, unsigned int count)
{
	while (count--)
		ssd13xx_wire_put(wire, SSD13XX_CONTROL_COMMAND, &wire->nop, 1);
}

/*
 * If the last error may mean that the message was too long, lowers the limit and returns true. Some
 * adapters refuse long messages without declaring a limit. These sizes, control byte included, are
 * the limits that such adapters are known to have.
 */
static bool learn_limit(struct ssd13xx_wire *wire)
{
	static const u8 sizes[] = { 129, 61, 32, 16, 8 };
	unsigned int i;

	if (wire->bus.spi_hz ||
	    (wire->error != -EINVAL && wire->error != -EOPNOTSUPP && wire->error != -EMSGSIZE))
		return false;

	for (i = 0; i < ARRAY_SIZE(sizes); i++) {
		if (sizes[i] <= wire->length) {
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
	unsigned int granule = wire->bus.granule;
	int ret;

	/* Pad with no-ops, so that a bus which sends whole groups of bytes holds none back. */
	if (granule)
		ssd13xx_wire_pad(wire, roundup(wire->bytes_put, granule) - wire->bytes_put);
	if (wire->length && !wire->error)
		send_message(wire);

	/* The caller retries at once on -EMSGSIZE, so return that only if the limit was lowered. */
	if (learn_limit(wire))
		ret = -EMSGSIZE;
	else
		ret = wire->error == -EMSGSIZE ? -EIO : wire->error;
	wire->error = 0;
	wire->bytes_put = 0;
	wire->length = 0;

	return ret;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_wire_finish);
