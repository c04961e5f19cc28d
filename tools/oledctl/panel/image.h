/* SPDX-License-Identifier: GPL-2.0-only */
/* Pixels in memory, on their way to the glass. */
#ifndef IMAGE_H
#define IMAGE_H

#include <stdio.h>

#include "base/base.h"

#define LIT 255
#define MID_GREY 128
#define WHITE 0xffffff

enum align { ALIGN_UNSET, ALIGN_START, ALIGN_MIDDLE, ALIGN_END };

struct alignment {
	enum align across, down;
};

/* Row by row. A pixel is a byte of grey, or for colour glass one each of red, green and blue. */
struct image {
	int width;
	int height;
	enum depth depth;	/* of the glass that it is for */
	int channels;
	uint8_t *pixels;
};

/* Black. Free its pixels when done. */
struct image image_new(int width, int height, enum depth depth);
void image_clear(struct image *image);
/* Makes a point at least this light a grey. Ignores one outside the image. */
void image_light(struct image *image, int x, int y, uint8_t grey);
void image_fill(struct image *image, int left, int top, int width, int height);
/* These two take boxes that are inside their images. A colour is 0xRRGGBB. */
void image_paint(struct image *image, struct box box, uint32_t colour);
/* Puts the top left of @part at @x, @y. */
void image_paste(struct image *to, int x, int y, const struct image *from, struct box part);
/* Copies a row to an image of the same size. Returns whether that changed it. */
bool image_update_row(struct image *to, const struct image *from, int y);
/* Where something that fits goes. */
struct box image_place(const struct image *canvas, struct alignment align, int width, int height);
/* Sets a point inside the image to a colour, over black. */
void image_put(struct image *image, int x, int y, const uint8_t *rgb, uint8_t alpha);
/* The highest level that the glass has in that channel. */
int image_top_level(const struct image *image, int channel);
/* The byte at @index of its pixels, as the glass would show it. */
uint8_t image_shown(const struct image *image, size_t index);
/* Whether the glass would show nothing of it. */
bool image_is_dark(const struct image *image);
/* As PBM, PGM or PPM, with only the levels that the glass has. */
void image_write(const struct image *image, FILE *stream);

static inline uint8_t grey_of(uint8_t red, uint8_t green, uint8_t blue)
{
	return (77 * red + 150 * green + 29 * blue + 128) >> 8;
}

static inline uint8_t clamp_level(int level)
{
	return level < 0 ? 0 : level > LIT ? LIT : level;
}

static inline struct box image_box(const struct image *image)
{
	return (struct box) { 0, 0, image->width, image->height };
}

/* Where something of that @size starts. */
static inline int aligned(enum align align, int size, int room)
{
	return align == ALIGN_END ? room - size : align == ALIGN_MIDDLE ? (room - size) / 2 : 0;
}

static inline size_t image_size(const struct image *image)
{
	return (size_t)image->width * image->height * image->channels;
}

static inline uint8_t *image_at(const struct image *image, int x, int y)
{
	return &image->pixels[(y * image->width + x) * image->channels];
}

static inline uint8_t image_grey(const struct image *image, int x, int y)
{
	const uint8_t *pixel = image_at(image, x, y);

	return image->depth == COLOUR ? grey_of(pixel[0], pixel[1], pixel[2]) : *pixel;
}

#endif
