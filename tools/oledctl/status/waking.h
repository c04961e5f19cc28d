/* SPDX-License-Identifier: GPL-2.0-only */
/* What wakes the status screen: SIGUSR1, or a key of the device that the user names. */
#ifndef WAKING_H
#define WAKING_H

#include "base/base.h"

struct waking {
	const char *device;
	int signals, keys;
};

/* @device may be NULL, or come and go. Anything else at its path ends the program. */
struct waking waking_start(const char *device);
/* Returns true at once if there is either, and otherwise false when due or interrupted. */
bool is_woken_before(struct waking *waking, int64_t due_ns);

#endif
