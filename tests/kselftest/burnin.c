// SPDX-License-Identifier: GPL-2.0-only
/* Sleeping when idle, and the pixel shift. */

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;
static int rotation;

static void start(void)
{
	panel_plug(&panel, &(struct setup) { &n042, RIG_I2C, RIG_WIRE_ALL });
	kms_start(&kms, &panel, &picture);
}

static void change(void)
{
	picture.pixels[7][9] ^= 1;
	kms_flip(&kms, &picture);
}

TEST(both_are_off_by_default)
{
	start();
	check_equal(atoi(panel_get(&panel, "idle_timeout_ms")), 0);
	check_equal(atoi(panel_get(&panel, "shift_interval_ms")), 0);
	expect_silence(&panel, 500);
	expect_glass(&panel, &picture, 0);
}

TEST(an_unchanging_picture_sleeps_and_a_change_wakes_it)
{
	uint64_t changed;

	start();
	panel_set(&panel, "refresh_interval_ms", "100");
	panel_set(&panel, "idle_timeout_ms", "1000");
	for (int i = 0; i < 8; i++) {
		sleep_ms(200);
		changed = now_us();
		change();
	}
	check_equal(panel_look(&panel)->light_ups, 1);

	/* Neither identical frames nor the refresh count as a change. */
	while (panel_look(&panel)->vdd && now_us() - changed < 3000000)
		kms_flip(&kms, &picture);
	expect_off(&panel);
	check(now_us() - changed >= 990000, "it slept early");
	kms_flip(&kms, &picture);
	expect_silence(&panel, 300);
	expect_off(&panel);

	change();
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);
}

TEST(unblanking_or_turning_the_time_out_off_wakes_it)
{
	start();
	panel_set(&panel, "idle_timeout_ms", "800");
	check(eventually(!panel_look(&panel)->vdd, 3000), "it never slept");
	check_equal(kms_set_dpms(&kms, false), 0);
	check_equal(kms_set_dpms(&kms, true), 0);
	expect_glass(&panel, &picture, 0);

	check(eventually(!panel_look(&panel)->vdd, 3000), "it did not sleep again");
	panel_set(&panel, "idle_timeout_ms", "0");
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);
}

static void expect_shift(int right, int down, unsigned int ms)
{
	struct picture shifted;

	picture_init_deep(&shifted, picture.width, picture.height, picture.depth);
	picture_paste(&shifted, right, down, &picture,
		      (struct box) { 0, 0, picture.width - right, picture.height - down });
	picture_turn(&shifted, rotation);
	expect_glass(&panel, &shifted, ms);
}

TEST(the_picture_walks_round_a_square)
{
	static const int corners[][2] = { { 1, 0 }, { 1, 1 }, { 0, 1 }, { 0, 0 }, { 1, 0 } };
	uint64_t began = now_us();

	start();
	panel_set(&panel, "shift_interval_ms", "500");
	expect_shift(0, 0, 0);
	for_each(corner, corners) {
		expect_shift((*corner)[0], (*corner)[1], 1000);
		change();
		expect_shift((*corner)[0], (*corner)[1], 0);
	}
	check(now_us() - began >= 2500000, "it moved too fast");

	panel_set(&panel, "shift_interval_ms", "0");
	expect_shift(0, 0, 0);
	expect_no_breach(&panel);
}

TEST(other_families_shift_and_sleep_too)
{
	const struct module *const modules[] = { SSD1322, SSD1327, SSD1331, SH1107, SH1122 };

	for_each(module, modules) {
		set_context("%s", (*module)->model);
		panel_plug(&panel, &(struct setup) { *module, RIG_SPI, RIG_WIRE_ALL });
		kms_start(&kms, &panel, &picture);
		panel_set(&panel, "shift_interval_ms", "400");
		for (int corner = 1; corner <= 4; corner++) {
			/* Looking is slow, and sleeping is free. */
			sleep_ms(250);
			expect_shift(corner < 3, corner / 2 == 1, 1000);
		}
		panel_set(&panel, "shift_interval_ms", "0");

		panel_set(&panel, "idle_timeout_ms", "1000");
		sleep_ms(2000);
		expect_off(&panel);
		change();
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
}

TEST(the_right_and_bottom_are_the_clients_in_any_rotation)
{
	const struct module *const modules[] = { &n042, SH1107, SSD1327, SSD1331 };

	for_each(module, modules) {
		for (rotation = 90; rotation < 360; rotation += 90) {
			const char *turned = text("rotation=%d", rotation);

			set_context("%s, turned by %d", (*module)->model, rotation);
			panel_plug(&panel, &(struct setup) { *module, RIG_SPI, 0, turned });
			kms_start(&kms, &panel, &picture);
			panel_set(&panel, "shift_interval_ms", "1000");
			sleep_ms(2200);
			expect_shift(1, 1, 0);
			kms_finish(&kms, &panel);
		}
	}
}

TEST(shifting_does_not_keep_it_awake)
{
	start();
	panel_set(&panel, "shift_interval_ms", "50");
	panel_set(&panel, "idle_timeout_ms", "400");
	check(eventually(!panel_look(&panel)->vdd, 3000), "it never slept");
	expect_silence(&panel, 300);
}

TEST_HARNESS_MAIN
