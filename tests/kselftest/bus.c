// SPDX-License-Identifier: GPL-2.0-only
/* What crosses the bus: its cost, hardware scrolling, and leaving room for others. */

#include <sched.h>

#include "harness.h"
#include "../lib/scenes.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;

static void start(const struct module *module, enum rig_bus bus)
{
	panel_plug(&panel, &(struct setup) { module, bus });
	kms_start(&kms, &panel, &picture);
}

static void stop(void)
{
	expect_no_breach(&panel);
	kms_close(&kms);
	panel_unplug(&panel);
}

/* Mean clocks a frame on I2C, and mean microseconds on SPI at 10 MHz. */
static unsigned int scene_cost(const struct scene *scene, enum rig_bus bus)
{
	struct rig_traffic traffic;

	panel_plug(&panel, &(struct setup) { &m096, bus });
	kms_open(&kms, &panel);
	for (int i = 0; i < SCENE_FRAMES; i++) {
		kms_flip(&kms, &scene->frames[i]);
		expect_glass(&panel, &scene->frames[i], 0);
		if (!i)
			panel_clear_history(&panel);
	}
	traffic = panel_traffic(&panel);
	stop();

	if (bus == RIG_SPI)
		traffic.clocks = traffic.clocks / 10 +
				 10 * (traffic.transfers + traffic.dc_changes);

	return traffic.clocks / (SCENE_FRAMES - 1);
}

TEST(no_scene_costs_more_than_it_is_known_to)
{
	static const unsigned int known[][2] = {
		{ 284, 56 }, { 478, 131 }, { 258, 78 }, { 525, 130 }, { 1208, 144 },
		{ 788, 98 }, { 2574, 509 }, { 0, 0 }, { 9376, 829 },
	};
	static struct scene scene;

	for (unsigned int i = 0; i < ARRAY_SIZE(known); i++) {
		unsigned int clocks, micros;

		check(scene_draw(&scene, i), "there is no scene %u", i);
		clocks = scene_cost(&scene, RIG_I2C);
		micros = scene_cost(&scene, RIG_SPI);
		note("%s: %u clocks on I2C, %u us on SPI", scene.name, clocks, micros);
		check(clocks <= known[i][0] && micros <= known[i][1], "that is more than %u and %u",
		      known[i][0], known[i][1]);
	}
}

TEST(a_scroll_sends_only_the_new_rows)
{
	static const struct module *const modules[] = { &m096, &n042, &x223, &tso };
	static const int moves[] = { 1, 1, 3, 8, -1, -5, 13, 7, 7, 7, 7, 7, 7, 7, 7, -11, -8 };

	for_each(module, modules) {
		start(*module, RIG_I2C);
		for_each(move, moves) {
			int rows = abs(*move), top = *move > 0 ? picture.height - rows : 0;

			set_context("%s by %d", (*module)->model, *move);
			picture_scroll(&picture, *move);
			picture_scatter(&picture, (struct box) { 0, top, picture.width, rows });
			expect_no_breach(&panel);
			panel_clear_history(&panel);
			kms_flip(&kms, &picture);
			expect_glass(&panel, &picture, 0);
			check((int)panel.state.model.ram_writes <= (rows + 14) / 8 * picture.width,
			      "%u bytes were sent", panel.state.model.ram_writes);
		}
		stop();
	}
}

TEST(a_short_panel_scrolls_only_once_the_new_rows_are_written)
{
	static struct picture before;

	start(&x223, RIG_I2C);
	before = picture;
	picture_scroll(&picture, 8);
	picture_scatter(&picture, (struct box) { 0, picture.height - 8, picture.width, 8 });

	/* The cut holds the glass as it is halfway through those rows. */
	panel_set_conditions(&panel, (struct rig_conditions) {
		.error = ENXIO, .cut_after = picture.width / 2, .failures = RIG_FOREVER,
	});
	kms_flip(&kms, &picture);
	expect_glass(&panel, &before, 0);
}

/*
 * The console scrolls by redrawing, and a worker on the writer's CPU commits the damage. If
 * that gets in early, the driver is handed a half-drawn screen, which is no scroll.
 */
static void outrank_the_damage_worker(void)
{
	const struct sched_param priority = { .sched_priority = 1 };
	cpu_set_t cpus;

	CPU_ZERO(&cpus);
	CPU_SET(0, &cpus);
	check_call(sched_setaffinity(0, sizeof(cpus), &cpus));
	check_call(sched_setscheduler(0, SCHED_FIFO, &priority));
}

TEST(the_console_scrolls_in_hardware)
{
	static const struct module *const modules[] = { &m096, &x223, &n042 };
	struct fbdev fb;

	outrank_the_damage_worker();
	for_each(module, modules) {
		int tty;

		set_context("%s", (*module)->model);
		panel_plug(&panel, &(struct setup) { *module, RIG_I2C });
		tty = console_open(&panel);
		fbdev_open(&fb, &panel);
		for (int line = -8; line < 20; line++) {
			panel_clear_history(&panel);
			dprintf(tty, "\n%08x", random_word());
			fbdev_read(&fb, &picture);
			expect_glass(&panel, &picture, 2000);
			expect_no_breach(&panel);
			/* Eight letters of 8x8, once the screen is full. */
			check(line < 0 || panel.state.model.ram_writes <= 64,
			      "line %d took %u bytes", line, panel.state.model.ram_writes);
		}
		close(tty);
		fbdev_close(&fb);
		panel_unplug(&panel);
	}
}

TEST(message_length_is_limited_and_adjustable)
{
	static const unsigned int limits[] = { 0, 1, 2, 5, 6, 16, 255, 1024 };

	start(&m096, RIG_I2C);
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
