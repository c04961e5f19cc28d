// SPDX-License-Identifier: GPL-2.0-only
/* A pass looks only at what a commit damaged. The rest of the glass must be right all the same. */

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;

/* Every kind of cell, short glass, and the chip whose lines are columns. */
#define MODULES { &m096, &n042, SH1107, SSD1322, SSD1327, SSD1331 }

static void start(const struct module *module)
{
	set_context("%s", module->model);
	panel_plug(&panel, &(struct setup) { module, RIG_SPI, RIG_WIRE_ALL });
	kms_start(&kms, &panel, &picture);
}

/* Commits noise in a small box, with that box as the only damage. */
static void draw_a_clip(void)
{
	struct box box = { .width = random_in(1, 12), .height = random_in(1, 12) };

	box.x = random_in(0, picture.width - box.width);
	box.y = random_in(0, picture.height - box.height);
	picture_scatter(&picture, box);
	check_equal(kms_draw(&kms, &picture, box), 0);
}

TEST(one_clip_after_an_error_mends_all_the_glass)
{
	const struct module *const modules[] = MODULES;

	for_each(module, modules) {
		start(*module);
		panel_break_bus(&panel, EIO);
		for (int i = 0; i < 4; i++)
			draw_a_clip();
		panel_break_bus(&panel, 0);
		draw_a_clip();
		expect_glass(&panel, &picture, 3000);
		kms_close(&kms);
		panel_unplug(&panel);
	}
}

TEST(the_clips_of_one_commit_add_up)
{
	const struct module *const modules[] = MODULES;

	for_each(module, modules) {
		struct box boxes[] = { { 1, 2, 3, 4 }, { 40, 30, 9, 5 }, { 20, 17, 2, 2 } };
		const struct buffer *buffer = &kms.buffers[0];

		start(*module);
		for_each(box, boxes)
			picture_scatter(&picture, *box);
		picture_to_xrgb(&picture, whole(&picture), buffer->pixels, buffer->pitch);
		check_equal(kms_dirty(&kms, buffer, boxes, ARRAY_SIZE(boxes)), 0);
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
}

TEST(clips_follow_the_start_line)
{
	const struct module *const modules[] = { &m096, &n042, SSD1322, SSD1327, SSD1331 };

	for_each(module, modules) {
		start(*module);
		/* These moves split the pages, and between them take the frame round the ring. */
		for (int round = 0; round < 4; round++) {
			unsigned int start_line = panel_look(&panel)->start_line;

			picture_scroll(&picture, picture.height / 3 | 1);
			check_equal(kms_draw(&kms, &picture, whole(&picture)), 0);
			check(panel_look(&panel)->start_line != start_line, "it did not scroll");
			for (int i = 0; i < 8; i++)
				draw_a_clip();
			expect_glass(&panel, &picture, 0);
			picture_scatter(&picture, whole(&picture));
			check_equal(kms_draw(&kms, &picture, whole(&picture)), 0);
		}

		/* With no damage at all, the whole frame must move back. */
		panel_set(&panel, "scroll", "0");
		check_equal(panel_look(&panel)->start_line, 0);
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
}

TEST(a_clip_wakes_a_sleeping_panel_only_if_it_changes_something)
{
	start(SSD1327);
	panel_set(&panel, "idle_timeout_ms", "1000");
	sleep_ms(2000);
	expect_off(&panel);
	check_equal(kms_draw(&kms, &picture, (struct box) { 40, 24, 8, 8 }), 0);
	expect_off(&panel);
	draw_a_clip();
	expect_glass(&panel, &picture, 0);
	kms_finish(&kms, &panel);
}

TEST_HARNESS_MAIN
