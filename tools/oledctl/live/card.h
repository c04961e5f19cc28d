/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef CARD_H
#define CARD_H

#include "panel/display.h"

void draw_card(struct image *canvas);
/* Slides the display's picture round and round, across or @down, until interrupted. */
void slide_card(struct display *display, bool down);

#endif
