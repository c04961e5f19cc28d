/* SPDX-License-Identifier: GPL-2.0-only */
/* A bar that shows a percentage. */
#ifndef BAR_H
#define BAR_H

#include "image.h"

/* On a part of @canvas that is black. */
void draw_bar(struct image *canvas, struct box box, double percent, uint32_t colour);

#endif
