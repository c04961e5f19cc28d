/* SPDX-License-Identifier: GPL-2.0-only */
/* Grey pictures: reading, scaling and dithering them. */
#ifndef IMAGE_H
#define IMAGE_H

#include "oledctl.h"

#define LIT 255

/* A byte to a pixel, row by row, from 0 for black to 255 for white. */
struct image {
	int width;
	int height;
	uint8_t *pixels;
};

enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE };

/* Black. Free its pixels when done. */
struct image image_new(int width, int height);
void image_clear(struct image *image);
/* Ignores a point outside the image. */
void image_light(struct image *image, int x, int y);
/* Scales @from to the largest size that fits, in the middle of @to, and dithers it. */
void image_fit(struct image *to, const struct image *from, enum dither dither);
/* What --dither says, or else @usual. */
enum dither chosen_dither(enum dither usual);

static inline uint8_t grey_of(const uint8_t *rgb)
{
	return (77 * rgb[0] + 150 * rgb[1] + 29 * rgb[2] + 128) >> 8;
}

/* A picture file's bytes, and its name for messages. */
struct file {
	const char *name;
	const uint8_t *bytes;
	size_t size;
};

/* image_new(), for a size that a file claims. */
struct image image_for_file(const struct file *file, size_t width, size_t height);
struct image decode_jpeg(const struct file *file);
struct image decode_png(const struct file *file);
struct image decode_pnm(const struct file *file);

#endif
