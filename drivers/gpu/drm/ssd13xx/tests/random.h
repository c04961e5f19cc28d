/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SSD13XX_TESTS_RANDOM_H
#define SSD13XX_TESTS_RANDOM_H

#include <linux/prandom.h>

/* From @low to @high inclusive. */
static inline int random_in(struct rnd_state *state, int low, int high)
{
	return low + prandom_u32_state(state) % (high - low + 1);
}

#endif
