// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "image.h"

#define MID_GREY 128

struct image image_new(int width, int height)
{
	return (struct image) { width, height, allocate((size_t)width * height) };
}

void image_clear(struct image *image)
{
	memset(image->pixels, 0, (size_t)image->width * image->height);
}

void image_light(struct image *image, int x, int y)
{
	if (x >= 0 && x < image->width && y >= 0 && y < image->height)
		image->pixels[y * image->width + x] = LIT;
}

enum dither chosen_dither(enum dither usual)
{
	static const char *const names[] = { "diffusion", "ordered", "none", NULL };

	return options.dither ? (enum dither)choose("dither", options.dither, names) : usual;
}

/* Each pixel is the mean of those that it covers, or a copy of one, so enlarging stays crisp. */
static void scale(struct image *to, const struct image *from)
{
	for (int64_t y = 0; y < to->height; y++) {
		int top = y * from->height / to->height;
		int bottom = MAX(top + 1, (y + 1) * from->height / to->height);

		for (int64_t x = 0; x < to->width; x++) {
			int left = x * from->width / to->width;
			int right = MAX(left + 1, (x + 1) * from->width / to->width);
			uint64_t sum = 0, count = (bottom - top) * (right - left);

			for (int row = top; row < bottom; row++)
				for (int column = left; column < right; column++)
					sum += from->pixels[row * from->width + column];
			to->pixels[y * to->width + x] = (sum + count / 2) / count;
		}
	}
}

/* Floyd and Steinberg's. Black and white take no error, so that line art stays clean. */
static void diffuse(struct image *image)
{
	int stride = image->width + 2;
	int *errors = allocate(stride * (image->height + 1) * sizeof(*errors));
	uint8_t *pixel = image->pixels;

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++, pixel++) {
			int *error = &errors[y * stride + x + 1];
			int grey = *pixel && *pixel != LIT ? *pixel + *error / 16 : *pixel;

			*pixel = grey >= MID_GREY ? LIT : 0;
			grey -= *pixel;
			error[1] += 7 * grey;
			error[stride - 1] += 3 * grey;
			error[stride] += 5 * grey;
			error[stride + 1] += grey;
		}
	}
	free(errors);
}

/* From Bayer's 8x8 matrix. */
static int ordered_level(int x, int y)
{
	int rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = 4 * rank + 2 * ((x ^ y) >> bit & 1) + (y >> bit & 1);

	return 4 * rank + 2;
}

void image_fit(struct image *to, const struct image *from, enum dither dither)
{
	int width = ((int64_t)from->width * to->height + from->height / 2) / from->height;
	int height = ((int64_t)from->height * to->width + from->width / 2) / from->width;
	struct image scaled = image_new(MIN(MAX(width, 1), to->width),
					MIN(MAX(height, 1), to->height));
	int left = (to->width - scaled.width) / 2, top = (to->height - scaled.height) / 2;

	scale(&scaled, from);
	if (dither == DITHER_DIFFUSION)
		diffuse(&scaled);

	image_clear(to);
	for (int y = 0; y < scaled.height; y++)
		for (int x = 0; x < scaled.width; x++)
			if (scaled.pixels[y * scaled.width + x] >=
			    (dither == DITHER_ORDERED ? ordered_level(x, y) : MID_GREY))
				image_light(to, left + x, top + y);
	free(scaled.pixels);
}
