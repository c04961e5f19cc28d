/* SPDX-License-Identifier: GPL-2.0-only */
/* Where each part of the status screen goes, on a canvas of any size, and drawing it there. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "type.h"

/* Of any one field. */
#define MAX_ROWS 64

struct part {
	enum part_kind { WORDS, LABEL, RULE, BAR } kind;
	enum field field;
	/* As an item's. A reading goes after the part's own text, or sets its bar. */
	int reading, percent;
	/* Nothing is drawn outside it. */
	struct box box;
	enum align align;
	int page;
	/* The text is the part's own. */
	struct line line;
	/* How much the font is enlarged, and how many rows of a line are then above the box. */
	int zoom, headroom;
};

struct layout {
	struct part *parts;
	int part_count, page_count;
	/* Of the user's lines, past the limit. */
	bool has_hidden_rows;
};

/*
 * layout.c. @size is the greatest height of a line, or 0 for one that suits the canvas. The right
 * column and the bottom row are left to the pixel shift.
 */
struct layout lay_out(const struct image *canvas, const struct readings *readings, int size);
void layout_free(struct layout *layout);
/* Whether a layout that was made for one of these does for the other. */
bool have_same_layout(const struct readings *a, const struct readings *b);

/*
 * draw.c: all of the page, or if the canvas has it for @before, only what has changed since.
 * Returns whether there was anything to do.
 */
bool draw_status(const struct layout *layout, int page, struct image *canvas,
		 const struct readings *now, const struct readings *before);

#endif
