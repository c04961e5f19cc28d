/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures: reading, scaling and dithering them. */
#ifndef PICTURE_H
#define PICTURE_H

#include "panel/image.h"

enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE };

/* Scales @from to the largest size that fits, in the middle of @to, which has the same depth. */
void image_fit(struct image *to, const struct image *from, enum dither dither);
/* What --dither says. Otherwise @usual for monochrome glass, and none for any other. */
enum dither chosen_dither(enum dither usual, enum depth depth);

/* A picture file's bytes, its name for messages, and the depth to decode it for. */
struct file {
	const char *name;
	const uint8_t *bytes;
	size_t size;
	enum depth depth;
};

/* image_new(), for a size that a file claims. */
struct image image_for_file(const struct file *file, size_t width, size_t height);
struct image decode_jpeg(const struct file *file);
struct image decode_png(const struct file *file);
struct image decode_pnm(const struct file *file);

struct image load(const char *path, enum depth depth);

#endif
