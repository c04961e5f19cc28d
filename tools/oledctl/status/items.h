/* SPDX-License-Identifier: GPL-2.0-only */
/* The readings and the user's lines, as one list of things to lay out. */
#ifndef ITEMS_H
#define ITEMS_H

#include <wchar.h>

#include "readings.h"

/* The text of a reading is drawn afresh as that changes, and any other is fixed by the layout. */
#define FIXED -1

struct span {
	const wchar_t *text;
	size_t length;
};

struct item {
	/* A figure has a label and a value, and a meter has a bar too. */
	enum item_kind { NAME, FIGURE, METER, LARGE_TEXT, PLAIN_TEXT, PAGE_BREAK } kind;
	enum field field;
	/* An index into the readings, or FIXED. */
	int reading;
	/* For a reading that is not a name, the text only shows how wide it can be. */
	struct span label, text;
	/* Of a meter in the lines: the number alone, for when its text has no room. */
	struct span brief;
	int percent;
};

struct items {
	struct item *list;
	int count;
	/* What the spans point into. */
	wchar_t *texts[2 * MAX_READINGS];
	int text_count;
};

struct items items_new(const struct readings *readings);
void items_free(struct items *items);
/* Whether two readings' lines differ in more than the values of their meters. */
bool have_other_words(const struct readings *a, const struct readings *b);

#endif
