/* SPDX-License-Identifier: GPL-2.0-only */
/* What wakes the status screen: SIGUSR1, a key of the device that the user names, or 'on'. */
#ifndef WAKING_H
#define WAKING_H

#include "panel/panel.h"

/* A key or a signal is a press, unless the panel was off: then it switches that on. */
enum wake_up { NOT_WOKEN, PRESSED, SWITCHED_ON };

struct waking {
	const char *device;
	const struct panel *panel;
	int signals, keys, power;
};

/* @device may be NULL, or come and go. Anything else at its path ends the program. */
struct waking waking_start(const char *device);
void waking_watch_panel(struct waking *waking, const struct panel *panel);
/* Returns once woken, due or interrupted, or sooner, as when @other_fd can be read. */
enum wake_up wait_for_waking(struct waking *waking, int64_t due_ns, int other_fd);

#endif
