/* SPDX-License-Identifier: GPL-2.0-only */
/* Where each part of the status screen goes, on a canvas of any size, and drawing it there. */
#ifndef LAYOUT_H
#define LAYOUT_H

#include "readings.h"
#include "text/line.h"

/* Of any one field. */
#define MAX_ROWS 64

struct part {
	/* The last two follow a reading without a new layout. */
	enum part_kind { WORDS, LABEL, RULE, VALUE, BAR } kind;
	enum field field;
	/* For text, it starts at the top of the capitals. */
	struct box box;
	int page;
	/* The text is the part's own. For a value, it is what goes before the reading. */
	struct line line;
	/* Rows of the font that are above the box. */
	int headroom;
};

struct layout {
	struct part *parts;
	int part_count, page_count;
	/* Of the user's lines, past the limit. */
	bool has_hidden_rows;
};

/* layout.c. The right column and the bottom row are left to the pixel shift. */
struct layout lay_out(const struct image *canvas, const struct fields *fields,
		      const struct readings *readings);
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
