/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture as its file has it, before it is fitted to the glass. */
#ifndef PICTURE_H
#define PICTURE_H

#include "panel/image.h"

#define MAX_MEGAPIXELS 40

struct picture {
	/* Upright, and over black. */
	struct image image;
	/* How transparent each pixel is, or NULL if none is. */
	uint8_t *clearness;
	/* Exif's, from 1, which is upright, to 8. */
	int orientation;
	/* How many of the file's pixels each way went into one of these. */
	int shrink;
	bool is_animated;
};

/* Ends the program if @name claims a size that is over the limit. */
void check_size(const char *name, uint64_t width, uint64_t height, int megapixels);
/* Opaque and black. The size is checked, and is the file's, before it is turned. */
struct picture picture_new(const char *name, uint64_t width, uint64_t height, enum depth depth,
			   int orientation);
void picture_free(struct picture *picture);
/* Sets the point that the file has at @x, @y. */
void picture_put(struct picture *picture, int x, int y, const uint8_t *rgb, uint8_t alpha);
/* A copy of a part, which lies inside it. */
struct picture picture_cut(const struct picture *picture, struct box box);
/* Puts such a copy back. */
void picture_paste(struct picture *picture, const struct picture *part, int left, int top);

/* The orientation that Exif data gives, from its TIFF header on. */
int exif_orientation(const uint8_t *bytes, size_t size);

static inline uint8_t picture_alpha(const struct picture *picture, int x, int y)
{
	return picture->clearness ? LIT - picture->clearness[y * picture->image.width + x] : LIT;
}

#endif
