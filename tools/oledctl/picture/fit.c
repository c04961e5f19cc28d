// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>

#include "picture.h"

enum dither chosen_dither(enum dither usual, enum depth depth)
{
	static const char *const names[] = { "diffusion", "ordered", "none", NULL };

	if (options.dither)
		return choose("dither", options.dither, names);

	return depth == MONOCHROME ? usual : DITHER_NONE;
}

/* Each pixel is the mean of those that it covers, or a copy of one, so enlarging stays crisp. */
static void scale(struct image *to, const struct image *from, int channel)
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
					sum += image_at(from, column, row)[channel];
			image_at(to, x, y)[channel] = (sum + count / 2) / count;
		}
	}
}

/* To a level that the glass has. It goes up if it is @threshold of 255 towards the next. */
static uint8_t round_to_level(const struct image *image, int channel, int value, int threshold)
{
	int top = image_top_level(image, channel);
	int level = (MIN(MAX(value, 0), LIT) * top + LIT - threshold) / LIT;

	return level * LIT / top;
}

/* Floyd and Steinberg's. Black and white take no error, so that line art stays clean. */
static void diffuse(struct image *image, int channel)
{
	int stride = image->width + 2;
	int *errors = allocate(stride * (image->height + 1) * sizeof(*errors));
	uint8_t *pixel = image->pixels;

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++, pixel += image->channels) {
			int *error = &errors[y * stride + x + 1];
			int value = pixel[channel];

			value += value && value != LIT ? *error / 16 : 0;
			pixel[channel] = round_to_level(image, channel, value, MID_GREY);
			value -= pixel[channel];
			error[1] += 7 * value;
			error[stride - 1] += 3 * value;
			error[stride] += 5 * value;
			error[stride + 1] += value;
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

static void round_each(struct image *image, int channel, bool ordered)
{
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			uint8_t *value = &image_at(image, x, y)[channel];

			*value = round_to_level(image, channel, *value,
						ordered ? ordered_level(x, y) : MID_GREY);
		}
	}
}

void image_fit(struct image *to, const struct image *from, enum dither dither)
{
	int width = ((int64_t)from->width * to->height + from->height / 2) / from->height;
	int height = ((int64_t)from->height * to->width + from->width / 2) / from->width;
	struct image scaled = image_new(MIN(MAX(width, 1), to->width),
					MIN(MAX(height, 1), to->height), to->depth);
	int left = (to->width - scaled.width) / 2, top = (to->height - scaled.height) / 2;

	/* Undithered greys and colours are left to the driver, as any other program's are. */
	for (int channel = 0; channel < to->channels; channel++) {
		scale(&scaled, from, channel);
		if (dither == DITHER_DIFFUSION)
			diffuse(&scaled, channel);
		else if (dither == DITHER_ORDERED || to->depth == MONOCHROME)
			round_each(&scaled, channel, dither == DITHER_ORDERED);
	}

	image_clear(to);
	for (int y = 0; y < scaled.height; y++)
		memcpy(image_at(to, left, top + y), image_at(&scaled, 0, y),
		       scaled.width * to->channels);
	free(scaled.pixels);
}
