/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A picture that gives way to any other program's, and comes back by itself.
 * While it has the panel, the pixel shift is on.
 */
#ifndef BACKGROUND_H
#define BACKGROUND_H

#include "display.h"

struct background {
	struct display *display;
	/* Whether the panel was its own at the last update. */
	bool has_panel;

	/* The rest is background.c's. */
	/* Watches for writes to the framebuffer, and for the card being closed. */
	int changes, closings;
	/* Whether the framebuffer still has its picture, and what that is. */
	bool has_picture;
	struct image holds;
	bool is_blanked, was_held, is_ending;
	/* How many in a row have had the panel, and when it may next have it. */
	int64_t updates, return_ns;
};

/* On a preview or as a message, it gives way to nothing. */
struct background *background_start(struct display *display);
/*
 * Unless another program has the panel, brings it up to date with the canvas, or if @is_asleep
 * turns it off. Call this every few seconds, whether or not the canvas @has_changed.
 */
void background_update(struct background *background, bool has_changed, bool is_asleep);
/* A descriptor that can be read when an update is needed at once, or -1. */
int background_changes(const struct background *background);
/* Stops waiting for a picture that another program has left. */
void background_hurry(struct background *background);
/* Leaves black in place of its own picture, which would go stale. */
void background_end(struct background *background);

#endif
