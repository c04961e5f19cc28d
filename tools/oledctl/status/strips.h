/* SPDX-License-Identifier: GPL-2.0-only */
/* The fields in one style, as strips across the panel that have no page or height on it yet. */
#ifndef STRIPS_H
#define STRIPS_H

#include "layout.h"

#define MAX_STRIPS	(3 * MAX_ROWS + FIELD_COUNT)
#define MAX_PARTS	(MAX_STRIPS + 3 * FIELD_COUNT)

/* The first two are for titles, and the last for the narrowest glass. */
enum type_size { LARGE, BOLD, MEDIUM, USUAL, SMALL, TINY };

struct style {
	enum type_size title, address, body;
	/* A bar is below its label and value, between them, or so in each of two columns. */
	enum { BELOW, BETWEEN, PAIRED } bars;
	/* The second is for each field. It spares loading fonts that have no chance. */
	int least_width, least_height;
};

struct strip {
	enum field field;
	/* Its parts end where those of the next begin. */
	int first_part;
	/* The gap is the least that comes after it. */
	int height, gap;
};

struct plan {
	const struct style *style;
	const struct image *canvas;
	struct size room;

	/* The rest is for make_strips() to fill in. The top of each part is within its strip. */
	struct layout layout;
	struct strip strips[MAX_STRIPS];
	int strip_count;
};

void make_strips(struct plan *plan, const struct fields *fields, const struct readings *readings);

#endif
