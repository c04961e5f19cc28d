// SPDX-License-Identifier: GPL-2.0-only
/* What crosses the bus: its cost, and leaving room for others. */

#include "harness.h"
#include "../lib/scenes.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;

/* Mean clocks a frame on I2C, and mean microseconds on SPI at 10 MHz. */
static unsigned int scene_cost(const struct scene *scene, enum rig_bus bus)
{
	struct rig_traffic traffic;

	panel_plug(&panel, &(struct setup) { &m096, bus, 0, "spi-max-frequency=10000000" });
	kms_open(&kms, &panel);
	for (int i = 0; i < SCENE_FRAMES; i++) {
		kms_flip(&kms, &scene->frames[i]);
		expect_glass(&panel, &scene->frames[i], 0);
		if (!i)
			panel_clear_history(&panel);
	}
	traffic = panel_traffic(&panel);
	kms_finish(&kms, &panel);

	if (bus == RIG_SPI)
		traffic.clocks = traffic.clocks / 10 +
				 10 * (traffic.transfers + traffic.dc_changes);

	return traffic.clocks / (SCENE_FRAMES - 1);
}

TEST(no_scene_costs_more_than_it_is_known_to)
{
	static const unsigned int known[][2] = {
		{ 377, 72 }, { 605, 140 }, { 297, 90 }, { 590, 158 }, { 1238, 146 },
		{ 830, 100 }, { 3095, 518 }, { 0, 0 }, { WHOLE_FRAME_CLOCKS, 864 },
	};
	static struct scene scene;

	for (unsigned int i = 0; i < ARRAY_SIZE(known); i++) {
		unsigned int clocks, micros;

		check(scene_draw(&scene, i, 1), "there is no scene %u", i);
		clocks = scene_cost(&scene, RIG_I2C);
		micros = scene_cost(&scene, RIG_SPI);
		note("%s: %u clocks on I2C, %u us on SPI", scene.name, clocks, micros);
		check(clocks <= known[i][0] && micros <= known[i][1], "that is more than %u and %u",
		      known[i][0], known[i][1]);
	}
}

/*
 * Plays the top of a grey scene, side by side up to @copies times, and returns how many of its
 * frames cost as much as all the pixels of one. A transfer or a change of D/C counts as 10 us.
 */
static double frames_for_one(const struct scene *scene, int copies)
{
	bool spi = panel.setup.bus == RIG_SPI;
	struct rig_traffic traffic;

	for (int i = 0; i < SCENE_FRAMES; i++) {
		const struct picture *frame = &scene->frames[i];

		for (int y = 0; y < picture.height; y++)
			for (int x = 0; x < picture.width; x++)
				picture.pixels[y][x] = x < copies * frame->width ?
						       frame->pixels[y][x % frame->width] : 0;
		kms_flip(&kms, &picture);
		if (!i)
			panel_clear_history(&panel);
	}
	expect_glass(&panel, &picture, 0);
	traffic = panel_traffic(&panel);
	traffic.clocks += spi * traffic.spi_hz / 100000 * (traffic.transfers + traffic.dc_changes);

	return (SCENE_FRAMES - 1.0) * picture.width * picture.height * ram_bits(&panel) / 8 *
	       (spi ? 8 : 9) / traffic.clocks;
}

/* By the benchmark's method, which has the SSD1327 and the SSD1351. */
TEST(on_other_grey_glass_status_is_a_15th_of_a_frame_and_a_log_a_10th)
{
	const struct setup setups[] = {
		{ SSD1322_PAIRED, RIG_SPI }, { SOLOMON("ssd1322-240x128"), RIG_SPI },
		{ SSD1322, RIG_SPI }, { SH1122, RIG_I2C }, { SH1122, RIG_SPI },
	};
	static struct scene status, log;

	check(scene_draw(&status, 1, 4) && scene_draw(&log, 2, 4), "a scene is missing");
	for_each(glass, setups) {
		struct setup setup = *glass;
		double statuses[2], logs[2];

		setup.properties = setup.bus == RIG_SPI ? "spi-max-frequency=4000000" : NULL;
		panel_plug(&panel, &setup);
		kms_start(&kms, &panel, &picture);
		statuses[0] = frames_for_one(&status, 1);
		statuses[1] = frames_for_one(&status, 2);
		/* The first time, each row of RAM beyond the glass must be written whole. */
		logs[0] = frames_for_one(&log, 2);
		logs[1] = frames_for_one(&log, 2);
		note("%s on %s: status 1/%.1f, twice across 1/%.1f; log 1/%.1f, then 1/%.1f",
		     setup.module->model, setup.bus == RIG_SPI ? "SPI" : "I2C", statuses[0],
		     statuses[1], logs[0], logs[1]);
		check(statuses[0] >= 15 && logs[1] >= 10, "that is too much");
		kms_finish(&kms, &panel);
	}
}

TEST(message_length_is_limited_and_adjustable)
{
	static const unsigned int limits[] = { 0, 1, 2, 5, 6, 16, 255, 1024 };

	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	kms_start(&kms, &panel, &picture);
	for_each(limit, limits) {
		set_context("limit %u", *limit);
		if (*limit)
			panel_set(&panel, "max_message_bytes", text("%u", *limit));
		panel_clear_history(&panel);
		for (int i = 0; i < 20; i++) {
			picture_scatter(&picture, i ? random_box(&picture) : whole(&picture));
			kms_flip(&kms, &picture);
			expect_glass(&panel, &picture, 0);
		}
		check_equal(panel.state.traffic.longest, 1 + (*limit ?: 128));
		expect_no_breach(&panel);
	}
}

TEST_HARNESS_MAIN
