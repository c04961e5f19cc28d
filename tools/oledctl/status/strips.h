/* SPDX-License-Identifier: GPL-2.0-only */
/* The items in one style, as strips across the panel that have no page or height on it yet. */
#ifndef STRIPS_H
#define STRIPS_H

#include "layout.h"

/* The host, the address and the lines can each have the most rows. */
#define MAX_STRIPS	(3 * MAX_ROWS + 2 * MAX_READINGS)
#define MAX_PARTS	(3 * MAX_STRIPS)
/* Between a label, a bar and a value. */
#define SPACE		3

struct style {
	/* Heights of a line. */
	int title, address, body;
	/* A bar is below its label and value, or between them, or all three are stacked. */
	enum { BELOW, BETWEEN, STACKED } bars;
	/* Whether meters go two abreast where they can. */
	bool is_paired;
	int least_width;
};

struct strip {
	const struct item *item;
	/* Its parts end where those of the next begin. */
	int first_part;
	/* The gap is the least that comes after it. */
	int height, gap;
	bool starts_page;
};

struct plan {
	struct style style;
	/* Whether the sizes suit the canvas, are the user's, or are for one field to fill it. */
	enum { SUITED, GIVEN, FILLING } sizing;
	const struct image *canvas;
	struct size room;
	/* The most rows in a run that nothing breaks. */
	int tallest_block;

	/* The rest is for make_strips() to fill in. The top of each part is within its strip. */
	struct layout layout;
	struct strip strips[MAX_STRIPS];
	int strip_count, line_rows;
	/* Whether a label or a value lacks room, and whether even a brief value does. */
	bool is_cramped, is_unreadable;
};

void make_strips(struct plan *plan, const struct items *items);

/* For meters.c. The first returns false for a row of the user's lines that is past the limit. */
bool add_strip(struct plan *plan, const struct item *item, int height, int gap);
struct part *add_part(struct plan *plan, enum part_kind kind, const struct item *item,
		      struct box box);
struct part *add_text(struct plan *plan, const struct item *item, const struct type *type,
		      struct box box, struct span text);
/* meters.c: figures and meters from @first on, with their columns in line. Returns the next. */
const struct item *add_meters(struct plan *plan, const struct item *first, const struct item *end);

#endif
