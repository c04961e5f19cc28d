/* SPDX-License-Identifier: GPL-2.0-only */
/* One line of text, measured or drawn, with its letters joined and in reading order. */
#ifndef LINE_H
#define LINE_H

#include "font.h"

enum direction { BY_FIRST_LETTER, LEFT_TO_RIGHT, RIGHT_TO_LEFT };

struct line {
	struct font *font;
	const wchar_t *text;
	size_t length;
	/* For a piece of a longer line, which reads the way that the whole does. */
	enum direction direction;
};

/* It is taller than the font's lines only if another font's glyph needs that. */
struct size line_measure(const struct line *line);
/* With its top left at @x, @y. What is outside @canvas is left out. */
void line_draw(const struct line *line, struct image *canvas, int x, int y);
/* Gives the width that each character adds, for breaking it. Returns which way it reads. */
enum direction line_advances(const struct line *line, int *advances);

#endif
