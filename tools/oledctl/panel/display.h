/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the drawing commands draw: the chosen panel, or with --preview standard output. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "image.h"

/* The preview's, or the chosen panel's, found without opening it. */
enum depth display_depth(void);
/* The same for the size of the canvas, which is 1x1 if there is no panel. */
struct size display_size(void);
/*
 * Returns a black canvas, for the whole panel or the part that --at and --box give. The panel
 * does not change until the first flip.
 */
struct image *display_open(enum depth depth);
/* The one that was opened. A preview has none. */
const struct panel *display_panel(void);
/* All of the panel, as of the last flip. */
const struct image *display_whole(void);
/* Returns once the canvas is on the glass. The last one stays, however the program exits. */
void display_flip(void);
/* The same, but --over without --box keeps what is behind the rest of the canvas. */
void display_flip_part(struct box drawn);
/* Turns the panel off until the next flip. */
void display_sleep(void);
/* For a picture that would go stale: black stays in its place. */
void display_end_dark(void);

#endif
