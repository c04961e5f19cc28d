/* SPDX-License-Identifier: GPL-2.0-only */
/* What sending costs on a bus, so that the planner can compare ways to send a frame. */
#ifndef SSD13XX_BUS_COST_H
#define SSD13XX_BUS_COST_H

#include <linux/math.h>
#include <linux/types.h>

/**
 * struct ssd13xx_cost - bus time, in relative units that are only compared with each other
 * @byte: cost of one byte
 * @message: cost of starting and ending a message
 * @turn: cost of switching between commands and data
 * @max_write: the most bytes in a message, after its control byte
 * @resends: the bus may retry an interrupted message from its start, and report no error
 */
struct ssd13xx_cost {
	unsigned int byte;
	unsigned int message;
	unsigned int turn;
	unsigned int max_write;
	bool resends;
};

/* Returns the cost of a run of @count command or data bytes, including the D/C switch after it. */
static inline unsigned int ssd13xx_burst_cost(const struct ssd13xx_cost *cost, unsigned int count)
{
	unsigned int messages = 1;

	if (count > cost->max_write)
		messages = DIV_ROUND_UP(count, cost->max_write);

	return count * cost->byte + messages * cost->message + cost->turn;
}

#endif
