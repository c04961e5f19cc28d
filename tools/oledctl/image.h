/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures: reading, scaling and dithering them. */
#ifndef IMAGE_H
#define IMAGE_H

#include "oledctl.h"

#define LIT 255
#define MID_GREY 128

/* Row by row. A pixel is a byte of grey, or for colour glass one each of red, green and blue. */
struct image {
	int width;
	int height;
	enum depth depth;	/* of the glass that it is for */
	int channels;
	uint8_t *pixels;
};

enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE };

/* Black. Free its pixels when done. */
struct image image_new(int width, int height, enum depth depth);
void image_clear(struct image *image);
/* Makes a point at least this light a grey. Ignores one outside the image. */
void image_light(struct image *image, int x, int y, uint8_t grey);
/* Sets a point inside the image to a colour, over black. */
void image_put(struct image *image, int x, int y, const uint8_t *rgb, uint8_t alpha);
/* Scales @from to the largest size that fits, in the middle of @to, which has the same depth. */
void image_fit(struct image *to, const struct image *from, enum dither dither);
/* What --dither says. Otherwise @usual for monochrome glass, and none for any other. */
enum dither chosen_dither(enum dither usual, enum depth depth);

static inline uint8_t grey_of(uint8_t red, uint8_t green, uint8_t blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

static inline size_t image_size(const struct image *image)
{
	return (size_t)image->width * image->height * image->channels;
}

static inline uint8_t *image_at(const struct image *image, int x, int y)
{
	return &image->pixels[(y * image->width + x) * image->channels];
}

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

#endif
