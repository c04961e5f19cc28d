/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures drawn with characters, on a terminal at standard output. */
#ifndef PREVIEW_H
#define PREVIEW_H

#include "image.h"

/* Draws from the cursor's line down, and leaves the cursor below. Returns the number of lines. */
int preview_draw(const struct image *image);
/* Moves the cursor up over a picture of that many lines, so that the next takes its place. */
void preview_rewind(int lines);

#endif
