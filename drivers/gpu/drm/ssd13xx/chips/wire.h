/* SPDX-License-Identifier: GPL-2.0-only */
/* Packs commands and data into bus messages, and says what that costs. */
#ifndef SSD13XX_WIRE_H
#define SSD13XX_WIRE_H

#include <linux/types.h>

#include "chips/bus.h"
#include "chips/bus_cost.h"

/* The longest message: a monochrome frame of 132x64. More would save a colour frame under 1%. */
#define SSD13XX_MAX_WRITE	1056

/**
 * struct ssd13xx_wire - the message being built
 * @bus: where it goes
 * @cost: of that bus
 * @error: the first error since the last ssd13xx_wire_finish(); nothing is sent after it
 * @length: bytes in @buffer, also after their message has failed
 * @bytes_sent: for debugfs
 * @bytes_put: since the last ssd13xx_wire_finish()
 * @nop: a command that changes nothing
 * @control: whether @buffer holds commands or data
 * @buffer: what follows the control byte
 */
struct ssd13xx_wire {
	struct ssd13xx_bus bus;
	struct ssd13xx_cost cost;
	int error;
	unsigned int length;
	u64 bytes_sent;
	unsigned int bytes_put;
	u8 nop;
	u8 control;
	u8 buffer[SSD13XX_MAX_WRITE];
};

void ssd13xx_wire_init(struct ssd13xx_wire *wire, const struct ssd13xx_bus *bus, u8 nop);
void ssd13xx_wire_set_limit(struct ssd13xx_wire *wire, unsigned int max_write);
void ssd13xx_wire_put(struct ssd13xx_wire *wire, u8 control, const u8 *bytes, unsigned int count);
void ssd13xx_wire_put_rows(struct ssd13xx_wire *wire, const u8 *bytes, unsigned int count,
			   size_t pitch, unsigned int rows);
void ssd13xx_wire_pad(struct ssd13xx_wire *wire, unsigned int count);
int ssd13xx_wire_finish(struct ssd13xx_wire *wire);

/* Queues the given bytes, opcodes and arguments alike, as commands. */
#define ssd13xx_command(wire, ...) ({							\
	const u8 __bytes[] = { __VA_ARGS__ };						\
											\
	ssd13xx_wire_put(wire, SSD13XX_CONTROL_COMMAND, __bytes, sizeof(__bytes));	\
})

#endif
