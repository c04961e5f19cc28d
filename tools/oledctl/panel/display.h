/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the drawing commands draw: a panel, or for a preview standard output. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <xf86drmMode.h>

#include "image.h"
#include "panel.h"

/* All zero is the whole of the only panel. */
struct target {
	const char *device;
	struct size preview;
	/* If 0, the panel's own. */
	enum depth depth;
	/* The part to draw in. */
	bool is_placed;
	int left, top;
	struct size box;
	struct alignment align;
	/* Whether the rest of the picture is kept. */
	bool over;
};

struct display {
	/* For the target's part. It starts black. */
	struct image canvas;
	/* All of the panel, as of the last flip. */
	struct image shown;
	/* Where a picture goes on the canvas: as aligned, or at the place, or in the middle. */
	struct alignment align;
	bool is_preview;
	/* A preview has none. */
	struct panel panel;
	/* Set this for a picture that would go stale, and black stays in its place. */
	bool ends_dark;

	/* The rest is display.c's. */
	struct target target;
	struct image behind;
	int card, fb;
	uint32_t connector;
	drmModeModeInfo mode;
	drmModeCrtc original;
	struct buffer {
		uint32_t id, pitch;
		uint8_t *pixels;
		/* The same picture, to find the rows that change. */
		struct image holds;
	} buffers[2];
	uint64_t flips;
	bool is_on;
};

/* The canvas's size, or 1x1 if there is no panel, without opening it. Settles @target's depth. */
struct size display_measure(struct target *target);
/* A program opens only one. The panel does not change until the first flip. */
struct display *display_open(const struct target *target);
/* Returns once the canvas is on the glass. The last one stays, however the program exits. */
void display_flip(struct display *display);
/* The same, but a target that is drawn over and has no box keeps what is behind the rest. */
void display_flip_part(struct display *display, struct box drawn);
/* Turns the panel off until the next flip. */
void display_sleep(struct display *display);

#endif
