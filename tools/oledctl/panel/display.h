/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the drawing commands draw: a panel, or for a preview standard output. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "fbdev.h"
#include "kms.h"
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
	/* If not 0, it is a message: it covers all else for this long, and leaves nothing. */
	double seconds;
	/* It gives way to all else, and is drawn through background.h. */
	bool is_background;
};

struct display {
	/* For the target's part. It starts black. */
	struct image canvas;
	/* All of the panel, as of the last flip. */
	struct image shown;
	/* Where a picture goes on the canvas: as aligned, or at the place, or in the middle. */
	struct alignment align;
	bool is_preview;
	/* A preview into a pipe or a file, which gets every frame, and no wait between them. */
	bool is_recording;
	/* The terminal's lines that the next flip replaces. Set to 0, it draws below them. */
	int preview_lines;
	/* A preview has none. */
	struct panel panel;

	/* The rest is for display.c and background.c. */
	struct target target;
	struct image behind;
	/* On the panel: what the last flip drew, and round all that any has. */
	struct box part, touched;
	struct fbdev fb;
	struct kms kms;
	bool uses_kms, has_console;
	/* As in locks.h: its own, and that of the program whose buffer it covers. */
	off_t rank, covered_rank;
	/* When the first flip ended, or for a preview the latest; 0 until then. */
	int64_t began_ns;
};

/* The canvas's size, or 1x1 if there is no panel, without opening it. Settles @target's depth. */
struct size display_measure(struct target *target);
/* A program opens only one. The panel does not change until the first flip. */
struct display *display_open(const struct target *target);
/* Shows the canvas. Unless it is a message, the last one stays, even after an error. */
void display_flip(struct display *display);
/* The same, but a target that is drawn over and has no box keeps what is behind the rest. */
void display_flip_part(struct display *display, struct box drawn);
/* Whether the panel has been unplugged, or the driver unbound. */
bool display_has_gone(const struct display *display);
/* If the program has shown a message, waits until its time is up. */
void display_finish(void);

#endif
