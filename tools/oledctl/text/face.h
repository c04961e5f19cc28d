/* SPDX-License-Identifier: GPL-2.0-only */
/* One font at one size. Every measure is in the panel's pixels. */
#ifndef FACE_H
#define FACE_H

#include "charset.h"
#include "panel/image.h"

struct face_request {
	/* NULL for the built-in font. */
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

/* A glyph in its own pixels, which last until a face's next use. It has none if it is damaged. */
struct drawing {
	int advance;
	/* Rows that are @pitch bytes apart, with the leftmost pixel in the top bits, or as BGRA. */
	const uint8_t *pixels;
	int width, height, pitch, bits;
	int left, top;
};

/* A PSF font, which points into the face's bytes. */
struct psf {
	int width, height, pitch, ascent;
	const uint8_t *glyphs;
	uint32_t glyph_count;
	/* Sorted by character. NULL if the font has no Unicode table; otherwise free it. */
	struct psf_entry *table;
	size_t table_length;
};

struct face {
	int height, ascent;
	/* Of curves, and so good at any size. */
	bool is_outline;

	/* The rest is for face.c and each kind of font. Glyphs count from 1, and 0 is none. */
	unsigned int (*find)(const struct face *face, uint32_t code);
	struct drawing (*load)(const struct face *face, unsigned int index, bool with_pixels);
	uint8_t *bytes;
	struct psf psf;
	struct FT_FaceRec_ *freetype;
	int32_t load_flags;
	bool has_colour;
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

/* psf.c. It reads the face's bytes. Returns NULL, or what is wrong with them. */
const char *psf_open(struct face *face, size_t size);
bool is_psf(const uint8_t *bytes, size_t size);

/* freetype.c. The same, but it reads the file itself if @size is 0. */
const char *freetype_open(struct face *face, const struct face_request *request, size_t size);
void freetype_close(struct face *face);

/* gzip.c. Opens any file, to be unpacked if need be. Reading sets EBADMSG if it is damaged. */
FILE *gzip_open(const char *path, bool *is_gzipped);

#endif
