/* SPDX-License-Identifier: GPL-2.0-only */
/* Where the drawing commands draw: the chosen panel, or with --preview standard output. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "image.h"

/* The preview's, or the chosen panel's, found without opening it. */
enum depth display_depth(void);
/* The same for its size, which is 1x1 if there is no panel. */
struct size display_size(void);
/* Returns a black canvas of the panel's size. The panel does not change until the first flip. */
struct image *display_open(enum depth depth);
/* Returns once the canvas is on the glass. The last one stays, however the program exits. */
void display_flip(void);

#endif
