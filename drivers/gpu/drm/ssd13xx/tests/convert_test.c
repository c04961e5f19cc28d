// SPDX-License-Identifier: GPL-2.0-only
/* ssd13xx_convert(), against a pixel-at-a-time reference. */

#include <kunit/test.h>
#include <linux/module.h>

#include <drm/drm_rect.h>

#include "compat/kernel.h"
#include "compat/kunit.h"
#include "pixels/convert.h"
#include "tests/cells.h"
#include "tests/random.h"

static int widen(int channel, int bits)
{
	return channel << (8 - bits) | channel >> (2 * bits - 8);
}

struct colour {
	int red, green, blue;
};

static struct colour reference_colour(const struct ssd13xx_source *source, int x, int y)
{
	const u8 *row = source->rows.vaddr + y * source->pitch;
	int pixel;

	x += source->left;
	switch (source->bits) {
	case 1:
		pixel = 255 * (row[x / 8] >> (7 - x % 8) & 1);
		return (struct colour) { pixel, pixel, pixel };
	case 8:
		return (struct colour) { row[x], row[x], row[x] };
	case 16:
		pixel = row[2 * x] | row[2 * x + 1] << 8;
		return (struct colour) {
			widen(pixel >> 11, 5), widen(pixel >> 5 & 63, 6), widen(pixel & 31, 5)
		};
	default:
		return (struct colour) { row[4 * x + 2], row[4 * x + 1], row[4 * x] };
	}
}

/* Bayer's matrix by its recursive definition, rather than from a table. */
static int reference_rank(int x, int y)
{
	int bit, rank = 0;

	for (bit = 0; bit < 3; bit++)
		rank = 4 * rank + 2 * ((x ^ y) >> bit & 1) + (y >> bit & 1);

	return rank;
}

/* A @rank below 0 is no dithering. */
static int narrow(int value, int bits, int rank)
{
	return rank < 0 ? value >> (8 - bits) : (value * ((1 << bits) - 1) + 4 * rank + 2) / 255;
}

static int reference_value(const struct ssd13xx_source *source, int depth, int x, int y)
{
	struct colour colour = reference_colour(source, x, y);
	int grey = (SSD13XX_LUMA_RED * colour.red + SSD13XX_LUMA_GREEN * colour.green +
		    SSD13XX_LUMA_BLUE * colour.blue) /
		   (SSD13XX_LUMA_RED + SSD13XX_LUMA_GREEN + SSD13XX_LUMA_BLUE);
	int rank = source->dither ? reference_rank(x, y) : -1;

	if (depth == 1)
		return grey >= clamp(source->threshold + (rank < 0 ? 0 : 4 * rank - 126), 1, 255);
	if (depth == 4)
		return narrow(grey, 4, rank);
	if (source->bits == 16)
		rank = -1;

	return narrow(colour.red, 5, rank) << 11 | narrow(colour.green, 6, rank) << 5 |
	       narrow(colour.blue, 5, rank);
}

/* Sets the pixel of the frame that shows the screen's pixel at @x and @y. */
static void put_turned(u8 *frame, const struct ssd13xx_grid *grid,
		       const struct ssd13xx_source *source, int x, int y, u16 value)
{
	int degrees;
	int width = grid->width, height = grid->height;

	if (source->rotation % 180)
		swap(width, height);
	if (source->reflected)
		y = height - 1 - y;
	for (degrees = source->rotation; degrees; degrees -= 90) {
		swap(x, y);
		swap(width, height);
		x = width - 1 - x;
	}
	put_pixel(frame, grid, x, y, value);
}

/* Converts one rectangle, and returns the damage that this reports. */
static struct ssd13xx_damage convert(u8 *frame, const struct ssd13xx_grid *grid,
				     const struct ssd13xx_source *source,
				     const struct drm_rect *clip)
{
	static struct ssd13xx_converter converter;
	struct ssd13xx_damage damage = {};

	converter.grid = grid;
	converter.frame = frame;
	converter.damage = &damage;
	ssd13xx_convert_begin(&converter, source);
	ssd13xx_convert(&converter, clip);

	return damage;
}

static void known_colours(struct kunit *test)
{
	static const struct { u32 colour; bool lit; u8 level; u16 rgb565; } cases[] = {
		{ 0x00000000, false, 0, 0x0000 }, { 0xff000000, false, 0, 0x0000 },
		{ 0x00ffffff, true, 15, 0xffff }, { 0x007f7f7f, false, 7, 0x7bef },
		{ 0x00808080, true, 8, 0x8410 }, { 0xff80807f, false, 7, 0x840f },
		{ 0x00ff0000, false, 4, 0xf800 }, { 0x0000ff00, true, 9, 0x07e0 },
		{ 0x000000ff, false, 1, 0x001f }, { 0x00ff00ff, false, 6, 0xf81f },
		/* The greens on either side of the threshold, which moved in Linux 6.17. */
#if SSD13XX_LUMA_GREEN == 6
		{ 0x0000d500, false, 7, 0x06a0 }, { 0x0000d600, true, 8, 0x06a0 },
#else
		{ 0x0000da00, false, 7, 0x06c0 }, { 0x0000db00, true, 8, 0x06c0 },
#endif
	};
	struct drm_rect damage = DRM_RECT_INIT(0, 0, ARRAY_SIZE(cases), 1);
	const struct ssd13xx_grid pages = ssd13xx_make_grid(ARRAY_SIZE(cases), 1, 1, 1);
	const struct ssd13xx_grid greys = ssd13xx_make_grid(ARRAY_SIZE(cases), 1, 4, 1);
	const struct ssd13xx_grid colours = ssd13xx_make_grid(ARRAY_SIZE(cases), 1, 16, 2);
	u8 lit[16] __aligned(8) = {}, levels[8] __aligned(8) = {}, words[24] __aligned(8) = {};
	__le32 pixels[ARRAY_SIZE(cases)];
	const struct ssd13xx_source source = {
		.rows.vaddr = pixels, .bits = 32, .threshold = SSD13XX_MID_GREY,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		pixels[i] = cpu_to_le32(cases[i].colour);
	convert(lit, &pages, &source, &damage);
	convert(levels, &greys, &source, &damage);
	convert(words, &colours, &source, &damage);

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		u32 colour = cases[i].colour;

		KUNIT_EXPECT_EQ_MSG(test, lit[i], cases[i].lit, "%08x", colour);
		KUNIT_EXPECT_EQ_MSG(test, levels[i / 2] >> (i % 2 ? 0 : 4) & 15, cases[i].level,
				    "%08x", colour);
		KUNIT_EXPECT_EQ_MSG(test, words[2 * i] << 8 | words[2 * i + 1], cases[i].rgb565,
				    "%08x", colour);
	}
}

static const u8 formats[] = { 32, 16, 8, 1 };
static const struct { u8 depth, cell_bytes; } cells[] = {
	{ 1, 1 }, { 1, 1 }, { 4, 1 }, { 4, 2 }, { 16, 2 },
};

/*
 * Whether converting into @frame gives the same as the reference, and reports the smallest damage
 * that covers @clip. @frame must have room for three frames.
 */
static bool matches(u8 *frame, const struct ssd13xx_grid *grid,
		    const struct ssd13xx_source *source, const struct drm_rect *clip)
{
	size_t size = ssd13xx_frame_size(grid);
	u8 *expected = frame + size, *touched = expected + size;
	struct ssd13xx_damage damage, smallest = {};
	int x, y;

	memcpy(expected, frame, size);
	for (y = clip->y1; y < clip->y2; y++)
		for (x = clip->x1; x < clip->x2; x++)
			put_turned(expected, grid, source, x, y,
				   reference_value(source, grid->depth, x, y));
	damage = convert(frame, grid, source, clip);
	if (memcmp(frame, expected, size))
		return false;

	/* Light the clip's pixels alone, in @touched, and compare that with black. */
	memset(expected, 0, 2 * size);
	for (y = clip->y1; y < clip->y2; y++)
		for (x = clip->x1; x < clip->x2; x++)
			put_turned(touched, grid, source, x, y, 1);
	add_differences(&smallest, grid, touched, expected);

	return !memcmp(damage.rows, smallest.rows, sizeof(damage.rows)) &&
	       damage.span.first == smallest.span.first && damage.span.end == smallest.span.end;
}

/* Noise, or black or white with specks of the other or of anything, for the short cuts. */
static void paint(struct rnd_state *random, u8 *pixels, size_t size, int bytes)
{
	int kind = random_in(random, 0, 3), specks = size / random_in(random, 8, 300);

	prandom_bytes_state(random, pixels, size);
	if (!kind)
		return;

	memset(pixels, kind == 1 ? 0xff : 0, size);
	for (; specks; specks--) {
		int at = random_in(random, 0, size - 1);

		if (specks % 2)
			pixels[at] ^= BIT(random_in(random, 0, 7));
		else
			memset(pixels + at - at % bytes, kind == 1 ? 0 : 0xff,
			       min_t(size_t, bytes, size - at + at % bytes));
	}
}

static void random_damage(struct kunit *test)
{
	u8 *frame = kunit_kzalloc(test, 3 * SSD13XX_MAX_PITCH * 64, GFP_KERNEL);
	struct rnd_state random;
	int round;

	prandom_seed_state(&random, 1);
	for (round = 0; round < 4500; round++) {
		int cell = round % ARRAY_SIZE(cells);
		int width = random_in(&random, 1, cells[cell].depth == 16 ? 128 : 132);
		int height = random_in(&random, 1, 64);
		const struct ssd13xx_grid grid = ssd13xx_make_grid(width, height, cells[cell].depth,
								   cells[cell].cell_bytes);
		struct ssd13xx_source source = {
			.rows.is_iomem = !random_in(&random, 0, 9),
			.left = random_in(&random, 0, 1) ? random_in(&random, 1, 9) : 0,
			.bits = formats[round % ARRAY_SIZE(formats)],
			.reflected = random_in(&random, 0, 1),
			.rotation = 90 * random_in(&random, 0, 3),
			.threshold = random_in(&random, 1, 255),
			.dither = random_in(&random, 0, 1),
		};
		struct drm_rect damage;
		size_t size, row_size;
		bool same;

		if (source.rotation % 180)
			swap(width, height);
		damage.x1 = random_in(&random, 0, width - 1);
		damage.x2 = random_in(&random, damage.x1 + 1, width);
		damage.y1 = random_in(&random, 0, height - 1);
		damage.y2 = random_in(&random, damage.y1 + 1, height);
		if (round % 7 == 0)
			damage = DRM_RECT_INIT(0, 0, width, height);
		row_size = DIV_ROUND_UP((source.left + width) * source.bits, 8);
		source.pitch = row_size + random_in(&random, 0, 9);
		/* Whole tiles go straight into the frame, and aligned rows are read in place. */
		if (round % 11 == 0) {
			damage.x1 = round_down(damage.x1, 8);
			damage.x2 = min(round_up(damage.x2, 8), width);
		}
		if (round % 3)
			source.pitch = round_up(source.pitch, 4);

		/* It ends with the screen, so that KASAN sees any read beyond. */
		size = (height - 1) * source.pitch + row_size;
		source.rows.vaddr = kmalloc(size, GFP_KERNEL);
		KUNIT_ASSERT_NOT_NULL(test, source.rows.vaddr);
		paint(&random, source.rows.vaddr, size, DIV_ROUND_UP(source.bits, 8));
		prandom_bytes_state(&random, frame, ssd13xx_frame_size(&grid));

		same = matches(frame, &grid, &source, &damage);
		kfree(source.rows.vaddr);
		KUNIT_ASSERT_EQ_MSG(test, same, true, "round %d, " DRM_RECT_FMT, round,
				    DRM_RECT_ARG(&damage));
	}
}

/* The lanes round in several places, and a slip may show at only one value and one rank. */
static void every_level_at_every_rank(struct kunit *test)
{
	const struct drm_rect damage = DRM_RECT_INIT(0, 0, 8, 8);
	u8 frame[3 * 8 * 8 * 2] __aligned(8) = {};
	__le32 pixels[8];
	struct ssd13xx_source source = { .rows.vaddr = pixels, .bits = 32 };
	int cell, i, value;

	for (cell = 1; cell < ARRAY_SIZE(cells); cell++) {
		const struct ssd13xx_grid grid = ssd13xx_make_grid(8, 8, cells[cell].depth,
								   cells[cell].cell_bytes);

		/* Each grey, and then with just too little blue to be that grey. */
		for (value = 0; value < 4 * 256; value++) {
			int grey = value / 4;

			for (i = 0; i < 8; i++)
				pixels[i] = cpu_to_le32(grey * 0x010101 - (grey && value & 2));
			source.dither = value % 2;
			source.threshold = source.dither ? SSD13XX_MID_GREY : max(grey, 1);
			KUNIT_ASSERT_EQ_MSG(test, matches(frame, &grid, &source, &damage), true,
					    "depth %d, case %d", grid.depth, value);
		}
	}
}

static struct kunit_case convert_cases[] = {
	KUNIT_CASE(known_colours),
	KUNIT_CASE(every_level_at_every_rank),
	KUNIT_CASE_SLOW(random_damage),
	{ }
};

static struct kunit_suite convert_suite = {
	.name = "ssd13xx_convert",
	.test_cases = convert_cases,
};

kunit_test_suite(convert_suite);

SSD13XX_IMPORT_KUNIT_NS();
MODULE_DESCRIPTION("KUnit tests for the ssd13xx driver's pure parts");
MODULE_LICENSE("GPL");
