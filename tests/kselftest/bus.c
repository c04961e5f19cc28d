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
