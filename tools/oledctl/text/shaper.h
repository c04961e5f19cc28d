/* SPDX-License-Identifier: GPL-2.0-only */
/* The joining and stacking that an outline font's own tables give, through HarfBuzz. */
#ifndef SHAPER_H
#define SHAPER_H

#include "face.h"

struct shaped_glyph {
	unsigned int index;
	/* Which character of the text it is for. */
	size_t source;
	int advance, right, up;
};

/* Returns whether HarfBuzz is installed. */
bool shaper_load(void);
/* Returns the glyphs from left to right. Free them. */
struct shaped_glyph *shaper_shape(const struct face *face, const uint32_t *text, size_t length,
				  bool right_to_left, size_t *count);

#endif
