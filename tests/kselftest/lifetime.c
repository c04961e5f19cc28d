// SPDX-License-Identifier: GPL-2.0-only
/* The driver, the node or the bus going away. */

#include <poll.h>
#include <stdatomic.h>
#include <sys/ioctl.h>

#include "harness.h"

static struct panel panel;

TEST(rmmod_ends_dark)
{
	static struct panel second;

	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	panel_plug(&second, &(struct setup) { &n042, RIG_SPI, RIG_WIRE_ALL, .socket = 1 });
	check(panel.state.model.lit && second.state.model.lit, "dark too soon");

	check_equal(shell("rmmod ssd13xx-i2c ssd13xx-spi ssd13xx"), 0);
	expect_off(&panel);
	expect_off(&second);

	check_equal(shell("modprobe -a ssd13xx-i2c ssd13xx-spi"), 0);
	check(panel_look(&panel)->lit && panel_look(&second)->lit, "dark after loading again");
	expect_no_breach(&panel);
	expect_no_breach(&second);
}

static struct {
	void (*remove)(void);
	struct kms kms;
	struct fbdev fb;
	uint8_t *map;
	atomic_bool over;
} race;

/* All three carry on after the device has gone. Errors are fine; hangs and splats are not. */
static void keep_flipping(void)
{
	struct picture picture = panel.glass;
	struct pollfd event = { race.kms.fd, POLLIN };
	char bytes[64];

	while (!race.over) {
		picture_scatter(&picture, random_box(&picture));
		if (kms_begin_flip(&race.kms, &picture)) {
			sleep_ms(5);
			continue;
		}
		check(poll(&event, 1, 5000) == 1, "a flip never completed");
		check(read(race.kms.fd, bytes, sizeof(bytes)), "an empty event");
	}
}

static void keep_drawing_on_fbdev(void)
{
	struct picture picture = panel.glass;

	while (!race.over) {
		picture_scatter(&picture, random_box(&picture));
		fbdev_write(&race.fb, &picture);
		race.map[random_in(0, race.fb.fix.smem_len - 1)]++;
		sleep_ms(5);
	}
}

static void keep_setting(void)
{
	while (!race.over) {
		panel_try_set(&panel, "contrast", text("%d", random_in(1, 255)));
		panel_try_set(&panel, text("backlight/%s/brightness", panel.name), "5");
		panel_try_set(&panel, "refresh_interval_ms", "10");
		if (!random_in(0, 9))
			panel_try_set(&panel, "reset", "1");
		sleep_ms(5);
	}
}

static void remove_in_the_middle(void)
{
	sleep_ms(random_in(20, 200));
	race.remove();
	check(!panel_is_bound(&panel), "still bound");
	expect_off(&panel);
	expect_silence(&panel, 150);
	race.over = true;
}

static void run_role(int role)
{
	static void (*const roles[])(void) = {
		keep_flipping, keep_drawing_on_fbdev, keep_setting, remove_in_the_middle,
	};

	roles[role]();
}

static void race_against(void (*remove)(void), bool by_overlay)
{
	for (int round = 0; round < 6; round++) {
		struct setup setup = { &n042, round % 2 ? RIG_SPI : RIG_I2C };
		struct picture picture;

		setup.flags = round < 2 ? RIG_WIRE_ALL : 0;
		setup.boot_tree = by_overlay;
		set_context("round %d", round);
		check_equal(write_file(PARAMETERS "fbdev_bpp", round % 3 == 1 ? "1" : "auto"), 0);
		if (!panel_try_plug(&panel, &setup))
			check_equal(panel_overlay(&panel, true), 0);
		panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
		fbdev_open(&race.fb, &panel);
		race.map = fbdev_map(&race.fb);
		kms_start(&race.kms, &panel, &picture);
		/* Then it is the fbdev user whose frames reach the bus. */
		if (round >= 4)
			check_call(drmDropMaster(race.kms.fd));

		race.remove = remove;
		race.over = false;
		run_together(4, run_role);
		expect_no_breach(&panel);

		/* The clients outlive the bus, the lines and the supplies too. */
		panel_unplug(&panel);
		kms_close(&race.kms);
		munmap(race.map, race.fb.fix.smem_len);
		fbdev_close(&race.fb);
	}
}

static void unbind(void)
{
	check_equal(panel_unbind(&panel), 0);
}

TEST(unbind_under_clients)
{
	race_against(unbind, false);
}

static void remove_bus(void)
{
	check_call(ioctl(panel.rig, RIG_REMOVE_BUS));
}

TEST(bus_removal_under_clients)
{
	race_against(remove_bus, false);
}

static void remove_overlay(void)
{
	check_equal(panel_overlay(&panel, false), 0);
}

TEST(overlay_removal_under_clients)
{
	if (shell("grep -q of_overlay_remove$ /proc/kallsyms"))
		SKIP(return, "this kernel takes no overlays");
	race_against(remove_overlay, true);
}

TEST_HARNESS_MAIN
