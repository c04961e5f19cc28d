/* SPDX-License-Identifier: GPL-2.0-only */
/* One font file at one size. Every measure is in the panel's pixels. */
#ifndef FACE_H
#define FACE_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "charset.h"
#include "panel/image.h"
#include "psf.h"

struct face_request {
	const char *path;
	/* Which, if the file has several. */
	int number;
	/* Of a line. A font of pixels gets its tallest size that fits, or else its smallest. */
	int height;
	/* If not 0, an outline font is given this em instead. */
	int em;
	/* Whether a font of pixels may be enlarged, by a whole factor. */
	bool may_enlarge;
	/* Outlines are smoothed if the glass has greys. */
	enum depth depth;
};

struct face {
	int height, ascent;
	/* Of curves, and so good at any size. */
	bool is_outline;
	/* NULL for a PSF font. */
	FT_Face freetype;
	FT_Int32 load_flags;

	/* The rest is face.c's. */
	uint8_t *bytes;
	struct psf psf;
	struct charset charset;
	/* Of the glyphs' own pixels. Only colour emoji are reduced. */
	int enlargement, reduction;
};

/* How far something reaches from the baseline. */
struct reach {
	int above, below;
};

/* Returns NULL and sets @problem if it cannot. */
struct face *face_open(const struct face_request *request, const char **problem);
void face_close(struct face *face);
/* Returns 0 if it has no glyph for that. */
unsigned int face_index(const struct face *face, wchar_t character);
int face_advance(const struct face *face, unsigned int index);
struct reach face_ink(const struct face *face, unsigned int index);
void face_draw(const struct face *face, unsigned int index, struct image *canvas, int x,
	       int baseline);

#endif
