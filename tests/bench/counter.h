/* SPDX-License-Identifier: GPL-2.0-only */
/* The guest's instructions. Needs one CPU and QEMU's -icount, which makes the count exact. */
#ifndef COUNTER_H
#define COUNTER_H

#include "../lib/check.h"

void counter_open(bool for_profile);
/* profile/plugin.c counts from one call to the next, so these must come in pairs. */
uint64_t instructions(void);
/* The least that a sleep costs, which is no driver's doing. A profile shows all that ran. */
uint64_t cost_of_sleep(int ms);
/* Call while the modules that it has been in are still loaded. */
void end_profile(void);

#endif
