/* SPDX-License-Identifier: GPL-2.0-only */
/* What wakes the status screen: SIGUSR1, or a key of the device that --wake names. */
#ifndef WAKING_H
#define WAKING_H

#include "base/base.h"

/* The device may come and go, but anything else at its path ends the program. */
void waking_start(void);
/* Returns true at once if there is either, and otherwise false when due or interrupted. */
bool is_woken_before(int64_t due_ns);

#endif
