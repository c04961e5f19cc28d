// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>

#include "art.h"

#define LEVELS		256
/* Two tones that are closer than this are a blemish. Navy is 15 from black. */
#define LEAST_CONTRAST	12
#define FEW_LEVELS	16

bool is_dark_icon(const struct picture *picture)
{
	const struct image *image = &picture->image;
	int64_t all = (int64_t)image->width * image->height * LIT;
	int64_t opaque = 0, dark = 0, light = 0, commonest = 0, shades[LEVELS / 8] = {};

	for (int y = 0; y < image->height && picture->clearness; y++) {
		for (int x = 0; x < image->width; x++) {
			int alpha = picture_alpha(picture, x, y);
			int level = alpha ? lightness(image, x, y) * LIT / alpha : 0;

			opaque += alpha;
			dark += level < LEVELS / 4 ? alpha : 0;
			light += level >= LEVELS * 3 / 4 ? alpha : 0;
			shades[level / 8] += alpha;
			commonest = MAX(commonest, shades[level / 8]);
		}
	}

	/* A white sign on a dark badge shows as it is, and a dark photograph has many shades. */
	return opaque && opaque < all * 0.98 && dark >= opaque / 2 && light < opaque / 20 &&
	       commonest >= opaque / 3;
}

void lighten_icon(struct picture *picture)
{
	struct image *image = &picture->image;

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			int alpha = picture_alpha(picture, x, y), level = lightness(image, x, y);
			/* Dark grey is the ink of many icons, and must light as fully as black. */
			int change = (level < alpha / 4 ? alpha : alpha - level) - level;
			uint8_t *pixel = image_at(image, x, y);

			for (int i = 0; i < image->channels; i++)
				pixel[i] = clamp_level(pixel[i] + change);
		}
	}
}

static bool is_same(const struct image *image, int x, int y, int other_x, int other_y)
{
	return !memcmp(image_at(image, x, y), image_at(image, other_x, other_y), image->channels);
}

static void count_levels(const struct image *image, int *counts)
{
	for (int y = 0; y < image->height; y++)
		for (int x = 0; x < image->width; x++)
			counts[lightness(image, x, y)]++;
}

bool is_flat(const struct image *image)
{
	int counts[LEVELS] = {}, levels = 0, flat = 0;

	count_levels(image, counts);
	for (int level = 0; level < LEVELS; level++)
		levels += counts[level] > 0;
	for (int y = 1; y < image->height; y++)
		for (int x = 1; x < image->width; x++)
			flat += is_same(image, x, y, x - 1, y) && is_same(image, x, y, x, y - 1);

	return levels <= FEW_LEVELS || flat >= image->width * image->height / 4;
}

static int gcd(int a, int b)
{
	return b ? gcd(b, a % b) : a;
}

int find_cell(const struct image *image)
{
	int cell = 0;

	for (int y = 0; y < image->height && cell != 1; y++) {
		for (int x = 0; x < image->width; x++) {
			if (x && !is_same(image, x, y, x - 1, y))
				cell = gcd(x, cell);
			if (y && !is_same(image, x, y, x, y - 1))
				cell = gcd(y, cell);
		}
	}

	return cell ? gcd(cell, gcd(image->width, image->height)) : 0;
}

/* Otsu's: the first level of the lighter of the two classes that are furthest apart, or 0. */
static int split_levels(const int *counts)
{
	double all = 0, all_sum = 0, below = 0, below_sum = 0, best = 0;
	int split = 0;

	for (int level = 0; level < LEVELS; level++) {
		all += counts[level];
		all_sum += (double)level * counts[level];
	}
	for (int level = 0; level < LEVELS; level++) {
		double above = all - below, apart = 0;

		if (below && above)
			apart = (all_sum - below_sum) / above - below_sum / below;
		if (below * above * apart * apart > best) {
			best = below * above * apart * apart;
			split = level;
		}
		below += counts[level];
		below_sum += (double)level * counts[level];
	}

	return split;
}

/* Returns the commonest level from @first to before @end, and adds up all of them in @total. */
static int find_mode(const int *counts, int first, int end, int *total)
{
	int mode = first;

	for (int level = first; level < end; level++) {
		*total += counts[level];
		mode = counts[level] > counts[mode] ? level : mode;
	}

	return mode;
}

/* Whether all around a point is far from both tones, and changes by less than @contrast. */
static bool is_shaded(const struct image *image, int x, int y, int reach, const bool *is_stray,
		      int contrast)
{
	int least = LIT, most = 0;

	for (int i = 0; i < 9; i++) {
		int column = MIN(MAX(x + (i % 3 - 1) * reach, 0), image->width - 1);
		int row = MIN(MAX(y + (i / 3 - 1) * reach, 0), image->height - 1);
		int level = lightness(image, column, row);

		if (!is_stray[level])
			return false;
		least = MIN(least, level);
		most = MAX(most, level);
	}

	return most - least < contrast;
}

/*
 * Most pixels must have one of the two tones, and nearly all of the rest must lie at an edge.
 * Those that do not are shading, which a threshold would lose.
 */
bool find_tones(const struct image *image, int blur, struct tones *tones)
{
	int counts[LEVELS] = {}, darks = 0, lights = 0, strays = 0, shaded = 0;
	int contrast, slack, allowed;
	bool is_stray[LEVELS];

	count_levels(image, counts);
	tones->split = split_levels(counts);
	tones->dark = find_mode(counts, 0, tones->split, &darks);
	tones->light = find_mode(counts, tones->split, LEVELS, &lights);
	tones->ink_is_light = lights <= darks;
	contrast = tones->light - tones->dark;
	if (!tones->split || contrast < LEAST_CONTRAST)
		return false;

	/* For a JPEG's noise. */
	slack = MAX(contrast / 12, MIN(contrast / 5, 6));
	for (int level = 0; level < LEVELS; level++) {
		is_stray[level] = MIN(abs(level - tones->dark), abs(level - tones->light)) > slack;
		strays += is_stray[level] ? counts[level] : 0;
	}
	if (strays > (darks + lights) / 2)
		return false;

	allowed = MIN(darks, lights) / 25;
	for (int y = 0; y < image->height && strays && shaded <= allowed; y++)
		for (int x = 0; x < image->width; x++)
			shaded += is_stray[lightness(image, x, y)] &&
				  is_shaded(image, x, y, blur, is_stray, contrast / 2);

	return shaded <= allowed;
}
