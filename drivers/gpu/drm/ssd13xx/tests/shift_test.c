// SPDX-License-Identifier: GPL-2.0-only
/* The pixel shift, against a pixel-at-a-time reference. */

#include <kunit/test.h>

#include "modules.h"
#include "tests/cells.h"
#include "tests/random.h"
#include "worker/snapshot.h"

/* The same noise each time, moved as a client sees it. */
static void draw(u8 *frame, const struct ssd13xx_panel *panel, int right, int down, bool invert)
{
	const struct ssd13xx_grid grid = ssd13xx_panel_grid(panel);
	bool sideways = panel->flags & SSD13XX_SIDEWAYS;
	int x, y, turn;

	for (y = 0; y < panel->height; y++) {
		for (x = 0; x < panel->width; x++) {
			int u = x, v = y, width = panel->width, height = panel->height;
			u32 value;

			for (turn = 0; turn < panel->rotation; turn += 90) {
				u = width - 1 - u;
				swap(u, v);
				swap(width, height);
			}
			value = ((u - right) * 977 + (v - down) * 7919U) * 2654435761U;
			value = u < right || v < down ? 0 : value * value >> (32 - grid.depth);
			put_pixel(frame, &grid, sideways ? panel->height - 1 - y : x,
				  sideways ? x : y, value ^ invert);
		}
	}
}

static void the_picture_walks_round_a_square(struct kunit *test)
{
	static const char *const names[] = {
		"ssd1306-128x64", "ssd1307", "sh1107-128x64", "ssd1327-128x128", "ssd1322-256x64",
		"ssd1351-128x128",
	};
	static const struct { int right, down; } steps[] = {
		{ 1, 0 }, { 1, 1 }, { 0, 1 }, { 0, 0 },
	};
	struct ssd13xx_wanted wanted = { { .shift_interval_ms = 60000 }, .active = true };
	size_t size = 37 * SSD13XX_MAX_PITCH;
	u8 *frame = kunit_kzalloc(test, 3 * size, GFP_KERNEL), *expected = frame + size;
	struct rnd_state random;
	unsigned int round, i;

	prandom_seed_state(&random, 3);
	for (round = 0; round < 40 * ARRAY_SIZE(names); round++) {
		struct ssd13xx_panel panel = *ssd13xx_find_panel(names[round % ARRAY_SIZE(names)]);
		struct ssd13xx_snapshot screen = { &panel, .frame = expected + size, wanted };

		panel.width = random_in(&random, 1, 37);
		panel.height = random_in(&random, 1, 37);
		panel.rotation = 90 * random_in(&random, 0, 3);
		screen.grid = ssd13xx_panel_grid(&panel);
		wanted.settings.invert = !ssd13xx_has(&panel, SSD13XX_HAS_INVERSE);
		memset(frame, 0, 3 * size);
		draw(frame, &panel, 0, 0, false);

		for (i = 0; i < ARRAY_SIZE(steps); i++) {
			screen.shifted_at = get_jiffies_64() - msecs_to_jiffies(60000);
			ssd13xx_snapshot_take(&screen, &wanted, frame);
			draw(expected, &panel, steps[i].right, steps[i].down,
			     wanted.settings.invert);
			KUNIT_ASSERT_EQ_MSG(test, memcmp(screen.frame, expected, size), 0,
					    "%s at %ux%u, turned by %u, step %u", panel.name,
					    panel.width, panel.height, panel.rotation, i);
		}
	}
}

static struct kunit_case screen_cases[] = {
	KUNIT_CASE(the_picture_walks_round_a_square),
	{ }
};

static struct kunit_suite screen_suite = {
	.name = "ssd13xx_snapshot",
	.test_cases = screen_cases,
};

kunit_test_suite(screen_suite);
