/* SPDX-License-Identifier: GPL-2.0-only */
/* What sending costs on a bus, so that the planner can compare ways to send a frame. */
#ifndef SSD13XX_BUS_COST_H
#define SSD13XX_BUS_COST_H

#include <linux/math.h>
#include <linux/types.h>

/**
 * struct ssd13xx_cost - bus time, in units that only mean something beside each other
 * @byte: of one byte
 * @message: of starting and ending a message
 * @turn: of changing between commands and data
 * @max_write: the most bytes in a message, after its control byte
 * @resends: a message that was cut may be sent again with no error
 */
struct ssd13xx_cost {
	unsigned int byte;
	unsigned int message;
	unsigned int turn;
	unsigned int max_write;
	bool resends;
};

/* What @count bytes of one kind cost when bytes of the other kind follow. */
static inline unsigned int ssd13xx_burst_cost(const struct ssd13xx_cost *cost, unsigned int count)
{
	unsigned int messages = 1;

	if (count > cost->max_write)
		messages = DIV_ROUND_UP(count, cost->max_write);

	return count * cost->byte + messages * cost->message + cost->turn;
}

#endif
