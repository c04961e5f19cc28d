// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>

#include "art.h"

#define LEVELS		256
/* Two tones that are closer than this are a blemish. Navy is 15 from black. */
#define LEAST_CONTRAST	12
#define FEW_LEVELS	16
#define FAINTEST_ALPHA	16
/* With no more pixels than the first, a gradient is as steep as an edge. */
#define TINY_PIXELS	(8 * 8)
#define ICON_PIXELS	(64 * 64)

enum matter { CLEAR, DARK, LIGHT, MATTERS };

static enum matter matter_at(const struct picture *picture, int x, int y)
{
	int alpha = picture_alpha(picture, x, y);

	if (alpha < FAINTEST_ALPHA)
		return CLEAR;

	return lightness(&picture->image, x, y) < alpha / 4 ? DARK : LIGHT;
}

/*
 * What is dark and borders something light, such as a plate, an outline or a shadow, shows
 * as it is. What borders only transparency would be lost.
 */
bool has_dark_ink(const struct picture *picture)
{
	int borders[MATTERS][MATTERS] = {}, shades[LEVELS / 8] = {}, darks = 0, commonest = 0;
	int lost, shown;

	for (int y = 0; y < picture->image.height && picture->clearness; y++) {
		for (int x = 0; x < picture->image.width; x++) {
			enum matter here = matter_at(picture, x, y);

			borders[here][matter_at(picture, MAX(x - 1, 0), y)]++;
			borders[here][matter_at(picture, x, MAX(y - 1, 0))]++;
			if (here == DARK) {
				int shade = lightness(&picture->image, x, y) * LIT /
					    picture_alpha(picture, x, y) / 8;

				darks++;
				shades[shade]++;
				commonest = MAX(commonest, shades[shade]);
			}
		}
	}
	lost = borders[DARK][CLEAR] + borders[CLEAR][DARK];
	shown = borders[DARK][LIGHT] + borders[LIGHT][DARK];

	/* A dark photograph has many shades. */
	return lost > 5 * shown && commonest >= darks / 3;
}

void light_dark_ink(struct picture *picture)
{
	struct image *image = &picture->image;

	for (int y = 0; y < image->height; y++)
		for (int x = 0; x < image->width; x++)
			if (matter_at(picture, x, y) == DARK)
				memset(image_at(image, x, y), picture_alpha(picture, x, y),
				       image->channels);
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

/* How a level stands to the two tones. A third tone has a good part of the strays. */
enum standing { TONE, STRAY, THIRD_TONE };

/* Whether a point is neither of a tone nor at an edge, where the levels span @contrast. */
static bool is_shaded(const struct image *image, int x, int y, int reach,
		      const enum standing *standings, int contrast)
{
	enum standing here = standings[lightness(image, x, y)];
	int least = LIT, most = 0;

	for (int i = 0; i < 9 && here != TONE; i++) {
		int column = MIN(MAX(x + (i % 3 - 1) * reach, 0), image->width - 1);
		int row = MIN(MAX(y + (i / 3 - 1) * reach, 0), image->height - 1);
		int level = lightness(image, column, row);

		/* It is a JPEG's ripple. */
		if (here == STRAY && standings[level] == TONE)
			return false;
		least = MIN(least, level);
		most = MAX(most, level);
	}

	return here != TONE && most - least < (here == STRAY ? contrast / 2 : contrast * 3 / 4);
}

/*
 * The ground must be even, most pixels must have one of the two tones, and nearly all of the
 * rest must lie at an edge. Those that do not are shading, which a threshold would lose.
 */
bool find_tones(const struct image *image, int blur, struct tones *tones)
{
	int counts[LEVELS] = {}, darks = 0, lights = 0, strays = 0, even = 0, shaded = 0;
	int contrast, ground, slack, allowed;
	enum standing standings[LEVELS];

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
	ground = tones->ink_is_light ? tones->dark : tones->light;
	for (int level = 0; level < LEVELS; level++) {
		int distance = MIN(abs(level - tones->dark), abs(level - tones->light));

		standings[level] = distance > slack ? STRAY : TONE;
		strays += distance > slack ? counts[level] : 0;
		even += abs(level - ground) <= 2 ? counts[level] : 0;
	}
	for (int level = 0; level < LEVELS; level++)
		if (standings[level] == STRAY && counts[level] > strays / 8)
			standings[level] = THIRD_TONE;
	if (strays > (darks + lights) / 2 || even < MAX(darks, lights) * 2 / 3)
		return false;

	allowed = MIN(darks, lights) / 25;
	for (int y = 0; y < image->height && strays && shaded <= allowed; y++)
		for (int x = 0; x < image->width; x++)
			shaded += is_shaded(image, x, y, blur, standings, contrast);

	return shaded <= allowed;
}

struct range {
	int least, most;
};

/* Of the ink within @reach of a point. Beyond the image there is none. */
static struct range ink_around(const struct image *image, int x, int y, int reach, int ground)
{
	struct range range = { LIT, 0 };

	for (int row = y - reach; row <= y + reach; row++) {
		for (int column = x - reach; column <= x + reach; column++) {
			bool is_inside = column >= 0 && column < image->width &&
					 row >= 0 && row < image->height;
			int ink = is_inside ? abs(*image_at(image, column, row) - ground) : 0;

			range = (struct range) { MIN(range.least, ink), MAX(range.most, ink) };
		}
	}

	return range;
}

/* Whether a point has nearly all the ink or lies on an edge, as shading and faint parts do not. */
static bool is_ink_or_edge(const struct picture *picture, int x, int y, int ground, int strongest)
{
	struct range near = ink_around(&picture->image, x, y, 1, ground);
	bool is_by_ground = ink_around(&picture->image, x, y, 2, ground).least < strongest / 5;
	int ink = abs(*image_at(&picture->image, x, y) - ground), slope = near.most - near.least;

	if (!picture->clearness)
		return ink >= strongest * 3 / 4 || (is_by_ground && slope >= strongest / 3);
	/* Its edges are in its transparency, so a weak opaque point is likely another colour. */
	if (picture_alpha(picture, x, y) == LIT)
		return ink >= strongest * 7 / 8 || slope >= strongest * 2 / 3;

	return ink >= strongest * 3 / 4 || (is_by_ground && near.most >= strongest / 2) ||
	       (slope >= strongest / 4 && near.most >= strongest * 3 / 8);
}

/*
 * A small icon can be nearly all edge, with few pixels of its ink's own tone. So its strongest
 * pixel gives that tone, and what is partly inked must be an edge.
 */
bool find_soft_tones(const struct picture *picture, int faintest, struct tones *tones)
{
	const struct image *image = &picture->image;
	/* Transparency is the ground, however little there is of it. */
	bool ink_is_light = tones->ink_is_light || picture->clearness;
	int ground = picture->clearness ? 0 : ink_is_light ? tones->dark : tones->light;
	int sign = ink_is_light ? 1 : -1;
	int pixels = image->width * image->height, strongest = 0, inked = 0, shaded = 0, tone;

	if (image->depth != MONOCHROME || pixels <= TINY_PIXELS || pixels > ICON_PIXELS)
		return false;

	for (int i = 0; i < pixels; i++)
		strongest = MAX(strongest, sign * (image->pixels[i] - ground));
	/* Weak marks on a grey ground are a texture. */
	if (strongest < MAX(faintest, 2 * LEAST_CONTRAST) || strongest < MIN(ground, LIT - ground))
		return false;

	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			int ink = sign * (*image_at(image, x, y) - ground);

			if (abs(ink) <= strongest / 6)
				continue;
			inked++;
			shaded += ink < 0 || !is_ink_or_edge(picture, x, y, ground, strongest);
		}
	}
	if (inked >= pixels - pixels / (picture->clearness ? 8 : 4) || shaded > inked / 16)
		return false;

	/* Less than all, so that a stroke that two pixels share is inked. */
	tone = ground + sign * strongest * 4 / 5;
	tones->dark = MIN(ground, tone);
	tones->light = MAX(ground, tone);

	return true;
}
