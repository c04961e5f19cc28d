/* SPDX-License-Identifier: GPL-2.0-only */
/* Running the status screen: when to read, draw, turn the page and sleep. */
#ifndef TICKS_H
#define TICKS_H

#include "layout.h"
#include "panel/display.h"
#include "waking.h"

struct status_plan {
	struct fields fields;
	/* As for lay_out(). */
	int size;
	/* In seconds. With 0, the first two are the usual ones, and it never sleeps. */
	double interval, page_time, sleep;
};

void show_status_once(struct status_plan *plan, struct display *display);
/* Until interrupted. */
void keep_showing_status(struct status_plan *plan, struct display *display, struct waking *waking);

#endif
