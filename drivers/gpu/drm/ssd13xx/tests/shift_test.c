// SPDX-License-Identifier: GPL-2.0-only
/* The snapshot and its pixel shift, against a pixel-at-a-time reference. */

#include <kunit/test.h>

#include "modules.h"
#include "tests/cells.h"
#include "tests/random.h"
#include "worker/snapshot.h"

/*
 * Draws the same noise each time, but for one pixel at @flipped, which counts along the rows. It is
 * moved @right and @down as a client sees it.
 */
static void draw(u8 *frame, const struct ssd13xx_panel *panel, int flipped, int right, int down,
		 bool invert)
{
	const struct ssd13xx_grid grid = ssd13xx_panel_grid(panel);
	bool sideways = panel->flags & SSD13XX_SIDEWAYS;
	u32 inverse = invert ? BIT(grid.depth) - 1 : 0;
	int x, y, turn;

	for (y = 0; y < panel->height; y++) {
		for (x = 0; x < panel->width; x++) {
			int u = x, v = y, width = panel->width, height = panel->height;
			u32 value;

			if (panel->flags & SSD13XX_FLIP_HORIZONTAL)
				u = width - 1 - u;
			if (panel->flags & SSD13XX_FLIP_VERTICAL)
				v = height - 1 - v;
			for (turn = 0; turn < panel->rotation; turn += 90) {
				u = width - 1 - u;
				swap(u, v);
				swap(width, height);
			}
			u -= right;
			v -= down;
			value = (u * 977 + v * 7919U) * 2654435761U;
			value = (value * value >> (32 - grid.depth)) ^ (v * width + u == flipped);
			put_pixel(frame, &grid, sideways ? panel->height - 1 - y : x,
				  sideways ? x : y, (u < 0 || v < 0 ? 0 : value) ^ inverse);
		}
	}
}

/* Takes a snapshot of @frame. Returns whether its own damage covers all that this changed in it. */
static bool take(struct ssd13xx_snapshot *snapshot, const struct ssd13xx_wanted *wanted,
		 const u8 *frame, struct ssd13xx_damage *damage, u8 *scratch)
{
	struct ssd13xx_damage reported;

	memcpy(scratch, snapshot->frame, ssd13xx_frame_size(&snapshot->grid));
	memset(&snapshot->damage, 0, sizeof(snapshot->damage));
	ssd13xx_snapshot_take(snapshot, wanted, frame, damage);

	reported = snapshot->damage;
	add_differences(&snapshot->damage, &snapshot->grid, scratch, snapshot->frame);

	return !memcmp(reported.rows, snapshot->damage.rows, sizeof(reported.rows)) &&
	       !memcmp(&reported.span, &snapshot->damage.span, sizeof(reported.span));
}

/* At each corner of the square, one pixel then changes, with the smallest damage. */
static void the_picture_walks_round_a_square(struct kunit *test)
{
	static const char *const names[] = {
		"ssd1306-128x64", "ssd1307", "sh1107-128x64", "ssd1327-128x128", "ssd1322-256x64",
		"ssd1363-256x128", "ssd1351-128x128",
	};
	static const struct { int right, down; } steps[] = {
		{ 1, 0 }, { 1, 1 }, { 0, 1 }, { 0, 0 },
	};
	struct ssd13xx_wanted wanted = { { .shift_interval_ms = 60000 }, .active = true };
	size_t size = 37 * SSD13XX_MAX_PITCH;
	u8 *frame = kunit_kzalloc(test, 4 * size, GFP_KERNEL);
	u8 *expected = frame + size, *scratch = frame + 2 * size;
	struct rnd_state random;
	unsigned int round, i;

	prandom_seed_state(&random, 3);
	for (round = 0; round < 40 * ARRAY_SIZE(names); round++) {
		struct ssd13xx_panel panel = *ssd13xx_find_panel(names[round % ARRAY_SIZE(names)]);
		struct ssd13xx_snapshot snapshot = { &panel, .frame = frame + 3 * size, wanted };

		panel.width = random_in(&random, 1, 37);
		panel.height = random_in(&random, 1, 37);
		panel.rotation = 90 * random_in(&random, 0, 3);
		panel.flags |= random_in(&random, 0, 1) * SSD13XX_FLIP_HORIZONTAL;
		panel.flags |= random_in(&random, 0, 1) * SSD13XX_FLIP_VERTICAL;
		snapshot.grid = ssd13xx_panel_grid(&panel);
		wanted.settings.invert = !ssd13xx_has(&panel, SSD13XX_HAS_INVERSE);
		memset(frame, 0, 4 * size);

		for (i = 0; i < 2 * ARRAY_SIZE(steps); i++) {
			int flipped = random_in(&random, 0, panel.width * panel.height - 1);
			struct ssd13xx_damage damage = {};
			bool covered, right;

			memcpy(scratch, frame, size);
			draw(frame, &panel, flipped, 0, 0, false);
			add_differences(&damage, &snapshot.grid, scratch, frame);
			snapshot.shifted_at = get_jiffies_64();
			if (i % 2 == 0)
				snapshot.shifted_at -= msecs_to_jiffies(60000);
			covered = take(&snapshot, &wanted, frame, &damage, scratch);

			draw(expected, &panel, flipped, steps[i / 2].right, steps[i / 2].down,
			     wanted.settings.invert);
			right = covered && !memcmp(snapshot.frame, expected, size);
			KUNIT_ASSERT_EQ_MSG(test, right, true, "%s at %ux%u, turned by %u, step %u",
					    panel.name, panel.width, panel.height, panel.rotation,
					    i);
		}
	}
}

static struct kunit_case shift_cases[] = {
	KUNIT_CASE(the_picture_walks_round_a_square),
	{ }
};

static struct kunit_suite shift_suite = {
	.name = "ssd13xx_shift",
	.test_cases = shift_cases,
};

kunit_test_suite(shift_suite);
