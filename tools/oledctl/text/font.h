/* SPDX-License-Identifier: GPL-2.0-only */
/* Glyphs, through FreeType. Outline fonts are smoothed if the glass has greys. */
#ifndef FONT_H
#define FONT_H

#include <wchar.h>

#include "panel/image.h"

/* Opens the font that the options ask for, or one to suit @canvas. Returns a line's height. */
int font_open(const struct image *canvas);
int font_advance(wchar_t character);
/* With the top left of the line at @x, @y. */
void font_draw(struct image *canvas, int x, int y, const wchar_t *text, size_t length);

#endif
