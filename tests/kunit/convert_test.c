// SPDX-License-Identifier: GPL-2.0-only
/* ssd13xx_convert(), against a pixel-at-a-time reference. */

#include <kunit/test.h>
#include <linux/module.h>

#include <drm/drm_rect.h>

#include "ssd13xx_compat.h"
#include "ssd13xx_frame.h"
#include "random.h"

static bool reference_pixel(const struct ssd13xx_source *source, int x, int y)
{
	const u8 *pixel = source->pixels + y * source->pitch + 4 * x;

	/* The kernel under test is 6.12, where mainline weighs colours like this. */
	return (3 * pixel[2] + 6 * pixel[1] + pixel[0]) / 10 >= 128;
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
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++)
		pixels[i] = cpu_to_le32(cases[i].colour);
	ssd13xx_convert(frame, &(struct ssd13xx_source) { .pixels = (u8 *)pixels }, &damage);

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
	for (round = 0; round < 1000; round++) {
		struct ssd13xx_source source;
		struct drm_rect damage;
		size_t size;
		u8 *pixels;

		damage.x1 = random_in(&random, 0, SSD13XX_MAX_COLUMNS - 1);
		damage.x2 = random_in(&random, damage.x1 + 1, SSD13XX_MAX_COLUMNS);
		damage.y1 = random_in(&random, 0, SSD13XX_MAX_ROWS - 1);
		damage.y2 = random_in(&random, damage.y1 + 1, SSD13XX_MAX_ROWS);
		source.pitch = 4 * damage.x2 + random_in(&random, 0, 9);

		/* It ends with the damage, so that KASAN sees any read beyond. */
		size = (damage.y2 - 1) * source.pitch + 4 * damage.x2;
		pixels = kmalloc(size, GFP_KERNEL);
		KUNIT_ASSERT_NOT_NULL(test, pixels);
		prandom_bytes_state(&random, pixels, size);
		source.pixels = pixels;

		prandom_bytes_state(&random, frame, sizeof(*frame));
		*expected = *frame;
		for (y = damage.y1; y < damage.y2; y++) {
			for (x = damage.x1; x < damage.x2; x++) {
				expected->columns[x] &= ~BIT_ULL(y);
				expected->columns[x] |= (u64)reference_pixel(&source, x, y) << y;
			}
		}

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
