// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>

#include "levels.h"

/* To a level that the glass has. It goes up if it is @threshold of 255 towards the next. */
static uint8_t round_to_level(const struct image *image, int channel, int value, int threshold)
{
	int top = image_top_level(image, channel);
	int level = (clamp_level(value) * top + LIT - threshold) / LIT;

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

void levels_dither(struct image *image, enum dither dither)
{
	/* Undithered greys and colours are left to the driver, as any other program's are. */
	for (int channel = 0; channel < image->channels; channel++) {
		if (dither == DITHER_DIFFUSION)
			diffuse(image, channel);
		else if (dither == DITHER_ORDERED || image->depth == MONOCHROME)
			round_each(image, channel, dither == DITHER_ORDERED);
	}
}

void levels_threshold(struct image *image, int threshold)
{
	for (int y = 0; y < image->height; y++)
		for (int x = 0; x < image->width; x++)
			memset(image_at(image, x, y), LIT * (image_grey(image, x, y) >= threshold),
			       image->channels);
}

void levels_invert(struct image *image)
{
	for (size_t i = 0; i < image_size(image); i++)
		image->pixels[i] = LIT - image->pixels[i];
}

void levels_stretch(struct image *image, const struct tones *tones)
{
	/* A pure hue has half the lightness of white. */
	int top = image->depth == COLOUR ? MID_GREY : LIT;

	for (size_t i = 0; i < image_size(image); i++)
		image->pixels[i] = clamp_level((image->pixels[i] - tones->dark) * top /
					       (tones->light - tones->dark));
}

static int ink_at(const struct image *ink, int x, int y)
{
	return x < 0 || x >= ink->width || y < 0 || y >= ink->height ? 0 : *image_at(ink, x, y);
}

static int nearest_ink(const struct image *ink, int x, int y)
{
	return *image_at(ink, MIN(MAX(x, 0), ink->width - 1), MIN(MAX(y, 0), ink->height - 1));
}

/* Whether a line runs through a point, across the direction @dx, @dy. */
static bool is_line(const struct image *ink, int x, int y, int dx, int dy, int faintest)
{
	int before = ink_at(ink, x - dx, y - dy), after = ink_at(ink, x + dx, y + dy);
	int here = ink_at(ink, x, y), onward[2] = {};

	if (here < before || here <= after || here - MIN(before, after) < faintest ||
	    here < 2 * MIN(before, after))
		return false;

	/* A speck goes no further, and a corner only one way. */
	for (int side = 0; side < 2; side++)
		for (int across = -1; across <= 1; across++)
			onward[side] += nearest_ink(ink, x + across * dx + (2 * side - 1) * dy,
						    y + across * dy + (2 * side - 1) * dx);

	return MIN(onward[0], onward[1]) >= here / 2;
}

/* The same for a gap between solid areas. */
static bool is_gap(const struct image *ink, int x, int y, int dx, int dy)
{
	int here = ink_at(ink, x, y);

	for (int along = -1; along <= 1; along++)
		if (ink_at(ink, x - dx + along * dy, y - dy + along * dx) < here ||
		    ink_at(ink, x + dx + along * dy, y + dy + along * dx) <= here)
			return false;

	return here < LIT - LIT / 8;
}

bool levels_trace(struct image *image, const struct tones *tones, double scale)
{
	/* Fainter than two fifths of one of the picture's own pixels is noise. */
	int faintest = MAX(MIN(scale, 1) * LIT * 2 / 5, 8), reach = MAX(scale, 1);
	size_t mixed = 0;
	struct image ink;

	for (size_t i = 0; i < image_size(image); i++)
		mixed += image->pixels[i] > LIT / 8 && image->pixels[i] < LIT - LIT / 8;
	if (mixed > image_size(image) / 2)
		return false;

	ink = image_new(image->width, image->height, image->depth);
	memcpy(ink.pixels, image->pixels, image_size(image));
	if (!tones->ink_is_light)
		levels_invert(&ink);

	for (int y = 0; y < ink.height; y++) {
		for (int x = 0; x < ink.width; x++) {
			bool inked;

			if (ink_at(&ink, x, y) >= LIT / 2)
				inked = !is_gap(&ink, x, y, reach, 0) &&
					!is_gap(&ink, x, y, 0, reach);
			else
				inked = is_line(&ink, x, y, reach, 0, faintest) ||
					is_line(&ink, x, y, 0, reach, faintest);
			*image_at(image, x, y) = inked == tones->ink_is_light ? LIT : 0;
		}
	}
	free(ink.pixels);

	return true;
}
