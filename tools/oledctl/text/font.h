/* SPDX-License-Identifier: GPL-2.0-only */
/* A font at one size, with others behind it for what it lacks. Any number may be open. */
#ifndef FONT_H
#define FONT_H

#include <wchar.h>

#include "config.h"
#include "panel/image.h"

#define USUAL_LINE 10

struct font;

/*
 * The font at @path, or the usual one if that is NULL, for lines of up to @height pixels, or of
 * a height that suits @canvas if that is 0.
 */
struct font *font_open(const char *path, int height, const struct image *canvas);
/* The one that is compiled in, at its own size. */
struct font *font_open_builtin(const struct image *canvas);
void font_close(struct font *font);
/* Of a line, unless another font's glyph makes that taller. */
int font_height(const struct font *font);
/* Of those, the rows above a capital letter, and below it. */
int font_headroom(const struct font *font);
int font_descent(const struct font *font);

/* The rest is for line.c. */
struct glyph {
	/* NULL if it is not meant to be seen. */
	const struct face *face;
	unsigned int index;
	int advance;
	/* It goes over the character before. */
	bool is_mark;
	/* No font has it. This is a replacement character, or nothing for a mark. */
	bool is_missing;
	bool is_known;
};

/* The face that was asked for. */
const struct face *font_face(const struct font *font);
const struct glyph *font_glyph(struct font *font, wchar_t character);

#endif
