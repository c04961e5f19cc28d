/* SPDX-License-Identifier: GPL-2.0-only */
/* The status screen's sizes of type: a few fonts of pixels, each enlarged by a whole factor. */
#ifndef TYPE_H
#define TYPE_H

#include "items.h"
#include "text/line.h"

/* Heights of a line. The first two are for titles, and the last is only for the narrowest glass. */
enum { LARGE = 15, BOLD = 14, MEDIUM = 13, USUAL = 10, SMALL = 8, TINY = 6 };

/* Its measures are in the panel's pixels. */
struct type {
	struct font *font;
	int zoom;
	/* Rows above a capital letter, in it, and below it. */
	int headroom, capital, descent;
};

/* The tallest whose lines are up to @size pixels, or else the smallest. */
struct type type_of(int size, const struct image *canvas);
/* The same, but bold at the two sizes that can be. */
struct type title_type_of(int size, const struct image *canvas);
/* The fixed fonts draw a full stop and a colon with little crosses. This gives plain dots. */
wchar_t with_plain_dots(wchar_t character);
/* Without the blank column after the last glyph. */
int width_of(const struct type *type, struct span span);
/* As digits, which no letter is wider than. */
int width_of_characters(const struct type *type, int count);

#endif
