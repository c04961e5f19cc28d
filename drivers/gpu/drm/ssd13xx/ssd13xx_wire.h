/* SPDX-License-Identifier: GPL-2.0-only */
/* Packs commands and data into bus messages, and says what that costs. */
#ifndef SSD13XX_WIRE_H
#define SSD13XX_WIRE_H

#include <linux/cache.h>
#include <linux/math.h>
#include <linux/types.h>

#include "ssd13xx_bus.h"
#include "ssd13xx_frame.h"

#define SSD13XX_MAX_WRITE	(SSD13XX_MAX_COLUMNS * SSD13XX_PAGES)
/* Beyond this many bytes, a control byte for each costs more than a new message. */
#define SSD13XX_MAX_SINGLES	2

/**
 * struct ssd13xx_cost - bus time, in units that only mean something beside each other
 * @byte: of one byte
 * @message: of starting and ending a message
 * @turn: of changing between commands and data
 * @max_write: the most bytes in a message, after its first control byte
 * @mixing: commands and data may share a message
 */
struct ssd13xx_cost {
	unsigned int byte;
	unsigned int message;
	unsigned int turn;
	unsigned int max_write;
	bool mixing;
};

/* What @count bytes of one kind cost when bytes of the other kind follow. */
static inline unsigned int ssd13xx_burst_cost(const struct ssd13xx_cost *cost, unsigned int count)
{
	unsigned int messages = 1;

	if (!count || (cost->mixing && count <= SSD13XX_MAX_SINGLES))
		return 2 * count * cost->byte;
	if (count > cost->max_write)
		messages = DIV_ROUND_UP(count, cost->max_write);

	return count * cost->byte + messages * cost->message + cost->turn;
}

/**
 * struct ssd13xx_wire - the message being built
 * @bus: where it goes
 * @cost: of that bus
 * @may_mix: the chip and the bus allow mixing, if messages are long enough
 * @error: the first error since the last ssd13xx_wire_finish(); nothing is sent after it
 * @length: bytes in @buffer, or the length of the message that failed
 * @tail: where in @buffer the last control byte is
 * @bytes_sent: for debugfs
 * @buffer: a control byte and what follows it; DMA-safe, so it must be last and kmalloc'd
 */
struct ssd13xx_wire {
	struct ssd13xx_bus bus;
	struct ssd13xx_cost cost;
	bool may_mix;
	int error;
	unsigned int length;
	unsigned int tail;
	u64 bytes_sent;
	u8 buffer[1 + SSD13XX_MAX_WRITE] ____cacheline_aligned;
};

void ssd13xx_wire_init(struct ssd13xx_wire *wire, const struct ssd13xx_bus *bus, bool chip_mixes);
void ssd13xx_wire_set_limit(struct ssd13xx_wire *wire, unsigned int max_write);
void ssd13xx_wire_put(struct ssd13xx_wire *wire, u8 control, const u8 *bytes, unsigned int count,
		      unsigned int burst);
int ssd13xx_wire_finish(struct ssd13xx_wire *wire);

#define ssd13xx_command(wire, ...) ({						\
	const u8 __bytes[] = { __VA_ARGS__ };					\
										\
	ssd13xx_wire_put(wire, SSD13XX_CONTROL_COMMAND, __bytes, sizeof(__bytes),	\
			 sizeof(__bytes));					\
})

#endif
