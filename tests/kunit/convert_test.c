// SPDX-License-Identifier: GPL-2.0-only
/* ssd13xx_convert(), against a pixel-at-a-time reference. */

#include <kunit/test.h>
#include <linux/module.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "ssd13xx_compat.h"
#include "ssd13xx_frame.h"
#include "random.h"

static const struct { u32 format; int bits; } formats[] = {
	{ DRM_FORMAT_XRGB8888, 32 }, { DRM_FORMAT_XRGB8888, 32 }, { DRM_FORMAT_XRGB8888, 32 },
	{ DRM_FORMAT_RGB565, 16 }, { DRM_FORMAT_R8, 8 }, { DRM_FORMAT_R1, 1 },
};

static int widen(int channel, int bits)
{
	return channel << (8 - bits) | channel >> (2 * bits - 8);
}

/* The kernel under test is 6.12, where mainline weighs colours 3, 6 and 1. */
static int reference_grey(const struct ssd13xx_source *source, int x, int y)
{
	const u8 *row = source->rows + y * source->pitch;
	int pixel;

	x += source->left;
	switch (source->format) {
	case DRM_FORMAT_R1:
		return 255 * (row[x / 8] >> (7 - x % 8) & 1);
	case DRM_FORMAT_R8:
		return row[x];
	case DRM_FORMAT_RGB565:
		pixel = row[2 * x] | row[2 * x + 1] << 8;
		return (3 * widen(pixel >> 11, 5) + 6 * widen(pixel >> 5 & 63, 6) +
			widen(pixel & 31, 5)) / 10;
	default:
		return (3 * row[4 * x + 2] + 6 * row[4 * x + 1] + row[4 * x]) / 10;
	}
}

/* Bayer's matrix by its recursive definition, rather than from a table. */
static int reference_level(const struct ssd13xx_source *source, int x, int y)
{
	int bit, rank = 0;

	for (bit = 0; bit < 3; bit++)
		rank = 4 * rank + 2 * ((x ^ y) >> bit & 1) + (y >> bit & 1);

	return clamp(source->threshold + (source->dither ? 4 * rank - 126 : 0), 1, 255);
}

static void reference_pixel(struct ssd13xx_frame *frame, const struct ssd13xx_source *source,
			    int x, int y)
{
	bool lit = reference_grey(source, x, y) >= reference_level(source, x, y);
	int degrees, width = source->width, height = source->height;

	for (degrees = source->rotation; degrees; degrees -= 90) {
		swap(x, y);
		swap(width, height);
		x = width - 1 - x;
	}
	frame->columns[x] = (frame->columns[x] & ~BIT_ULL(y)) | (u64)lit << y;
}

static void known_colours(struct kunit *test)
{
	static const struct { u32 colour; bool lit; } cases[] = {
		{ 0x00000000, false }, { 0xff000000, false }, { 0x00ffffff, true },
		{ 0x007f7f7f, false }, { 0x00808080, true }, { 0xff80807f, false },
		{ 0x00ff0000, false }, { 0x0000ff00, true }, { 0x000000ff, false },
		{ 0x00ff00ff, false }, { 0x0000d500, false }, { 0x0000d600, true },
	};
	struct ssd13xx_frame *frame = kunit_kzalloc(test, sizeof(*frame), GFP_KERNEL);
	struct drm_rect damage = DRM_RECT_INIT(0, 0, ARRAY_SIZE(cases), 1);
	__le32 pixels[ARRAY_SIZE(cases)];
	const struct ssd13xx_source source = {
		.rows = (u8 *)pixels, .format = DRM_FORMAT_XRGB8888, .threshold = SSD13XX_MID_GREY,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		pixels[i] = cpu_to_le32(cases[i].colour);
	ssd13xx_convert(frame, &source, &damage);

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		KUNIT_EXPECT_EQ_MSG(test, frame->columns[i], cases[i].lit, "%08x", cases[i].colour);
}

static void random_damage(struct kunit *test)
{
	struct ssd13xx_frame *frame = kunit_kzalloc(test, 2 * sizeof(*frame), GFP_KERNEL);
	struct ssd13xx_frame *expected = frame + 1;
	struct rnd_state random;
	int round, x, y;

	prandom_seed_state(&random, 1);
	for (round = 0; round < 3000; round++) {
		int kind = round % ARRAY_SIZE(formats);
		struct ssd13xx_source source = {
			.left = random_in(&random, 0, 9),
			.format = formats[kind].format,
			.width = random_in(&random, 1, SSD13XX_MAX_COLUMNS),
			.height = random_in(&random, 1, SSD13XX_MAX_ROWS),
			/* The first two kinds take the fast path. */
			.rotation = kind < 2 ? 0 : 90 * random_in(&random, 0, 3),
			.threshold = kind ? random_in(&random, 1, 255) : SSD13XX_MID_GREY,
			.dither = kind >= 2 && random_in(&random, 0, 1),
		};
		size_t size, row_size;
		struct drm_rect damage;
		u8 *pixels;

		if (source.rotation % 180)
			swap(source.width, source.height);
		damage.x1 = random_in(&random, 0, source.width - 1);
		damage.x2 = random_in(&random, damage.x1 + 1, source.width);
		damage.y1 = random_in(&random, 0, source.height - 1);
		damage.y2 = random_in(&random, damage.y1 + 1, source.height);
		row_size = DIV_ROUND_UP((source.left + damage.x2) * formats[kind].bits, 8);
		source.pitch = row_size + random_in(&random, 0, 9);

		/* It ends with the damage, so that KASAN sees any read beyond. */
		size = (damage.y2 - 1) * source.pitch + row_size;
		pixels = kmalloc(size, GFP_KERNEL);
		KUNIT_ASSERT_NOT_NULL(test, pixels);
		prandom_bytes_state(&random, pixels, size);
		source.rows = pixels;

		prandom_bytes_state(&random, frame, sizeof(*frame));
		*expected = *frame;
		for (y = damage.y1; y < damage.y2; y++)
			for (x = damage.x1; x < damage.x2; x++)
				reference_pixel(expected, &source, x, y);

		ssd13xx_convert(frame, &source, &damage);
		kfree(pixels);
		KUNIT_ASSERT_EQ_MSG(test, memcmp(frame, expected, sizeof(*frame)), 0,
				    "round %d, " DRM_RECT_FMT, round, DRM_RECT_ARG(&damage));
	}
}

static struct kunit_case convert_cases[] = {
	KUNIT_CASE(known_colours),
	KUNIT_CASE_SLOW(random_damage),
	{ }
};

static struct kunit_suite convert_suite = {
	.name = "ssd13xx_convert",
	.test_cases = convert_cases,
};

kunit_test_suite(convert_suite);

MODULE_DESCRIPTION("KUnit tests for the ssd13xx driver's pure parts");
MODULE_LICENSE("GPL");
