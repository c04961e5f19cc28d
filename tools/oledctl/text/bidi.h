/* SPDX-License-Identifier: GPL-2.0-only */
/* Right-to-left text and Arabic's joined forms, through FriBidi. */
#ifndef BIDI_H
#define BIDI_H

#include "line.h"

/* A line's characters, in the order that they were written. */
struct letters {
	int count;
	uint32_t *plain;
	/* With brackets mirrored and Arabic joined, for fonts that cannot do that themselves. */
	uint32_t *forms;
	/* Odd is right to left. */
	int8_t *levels;
	/* Which of them comes at each place from the left. */
	int *order;
	bool right_to_left;
};

/* Fills in all but the first two. */
void bidi_reorder(struct letters *letters, enum direction direction);

#endif
