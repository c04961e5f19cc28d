// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN at one bit a pixel. ssd1307fb.c compares it with the real thing. */

#include <linux/kd.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct fbdev fb;
static struct kms kms;

/* It fills the picture with noise, which is then on the glass. */
static void start(const struct setup *setup)
{
	set_context("%s with '%s'", setup->module->model, setup->properties ?: "");
	panel_plug_at_depth(&panel, setup, 1);
	fbdev_start(&fb, &panel, &picture);
	check_equal(fb.var.bits_per_pixel, 1);
	check_call(fsync(fb.fd));
}

static void finish(void)
{
	fbdev_close(&fb);
	expect_no_breach(&panel);
	panel_unplug(&panel);
}

static void expect_turned(int degrees, unsigned int ms)
{
	static struct picture turned;

	picture_init_deep(&turned, picture.width, picture.height, panel.glass.depth);
	for (int y = 0; y < picture.height; y++)
		for (int x = 0; x < picture.width; x++)
			turned.pixels[y][x] = picture.pixels[y][x] ? picture_white(&turned) : 0;
	picture_turn(&turned, degrees);
	expect_glass(&panel, &turned, ms);
}

static void draw_both_ways(int degrees)
{
	uint8_t *map = fbdev_map(&fb);

	check_equal(fb.fix.line_length, (picture.width + 7) / 8);
	check_equal(fb.fix.smem_len, fb.fix.line_length * picture.height);
	expect_turned(degrees, 0);

	/* The bus is slow, so that fsync() has something to wait for. */
	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
	for (int round = 0; round < 4; round++) {
		picture_scatter(&picture, random_box(&picture));
		if (round % 2)
			fbdev_encode(&fb, &picture, map);
		else
			check_equal(fbdev_write(&fb, &picture), 0);
		if (round < 2)
			check_call(fsync(fb.fd));
		expect_turned(degrees, round < 2 ? 0 : 2000);
	}
	munmap(map, fb.fix.smem_len);
}

TEST(write_and_mmap_on_every_kind_of_glass)
{
	const struct { struct setup setup; int degrees; } cases[] = {
		{ { &m096, RIG_I2C } }, { { SOLOMON("ssd1306-96x16"), RIG_I2C } },
		{ { &n042, RIG_SPI } }, { { &n042, RIG_I2C }, 90 }, { { &n042, RIG_SPI }, 180 },
		{ { &n042, RIG_SPI }, 270 }, { { SH1107, RIG_SPI } }, { { SSD1322, RIG_SPI } },
		{ { SSD1327, RIG_SPI }, 90 }, { { SSD1331, RIG_SPI }, 180 },
	};

	for_each(one, cases) {
		struct setup setup = one->setup;

		setup.properties = text("rotation=%d", one->degrees);
		start(&setup);
		draw_both_ways(one->degrees);
		finish();
	}
}

TEST(a_row_may_end_within_a_byte)
{
	const struct module ssd1305 = { "solomon,ssd1305", "ssd1305-132x64" };

	start(&(struct setup) { &ssd1305, RIG_SPI, 0, "solomon,com-invdir" });
	check_equal(picture.width, 132);
	draw_both_ways(0);
	finish();

	start(&(struct setup) { SSD1307, RIG_I2C, 0, "rotation=270" });
	check_equal(picture.width, 39);
	check_equal(shell("grep -qx 39x128 %s/drm/card*/card*/modes", panel.sysfs), 0);
	draw_both_ways(270);
	finish();
}

TEST(a_write_changes_its_own_bytes_and_stops_at_the_end)
{
	start(&(struct setup) { &n042, RIG_I2C });
	check_equal(pwrite(fb.fd, "\x01", 1, 9 + 2), 1);
	picture_fill(&picture, (struct box) { 16, 1, 8, 1 }, false);
	picture.pixels[1][16] = 1;
	check_equal(pwrite(fb.fd, "\xf0\xff", 2, 359), 1);
	picture_fill(&picture, (struct box) { 64, 39, 4, 1 }, false);
	picture_fill(&picture, (struct box) { 68, 39, 4, 1 }, true);
	check(pwrite(fb.fd, "", 1, 360) < 0 && errno == ENOSPC, "at the end: %m");
	check(pwrite(fb.fd, "", 1, 361) < 0 && errno == EFBIG, "past the end: %m");
	expect_glass(&panel, &picture, 2000);

	check_call(fsync(fb.fd));
	check_equal(fbdev_write(&fb, &picture), 0);
	expect_silence(&panel, 100);
	finish();
}

TEST(blanking_keeps_what_is_drawn_meanwhile)
{
	start(&(struct setup) { &m096, RIG_I2C, RIG_WIRE_ALL });
	fbdev_blank(&fb, true);
	picture_invert(&picture);
	check_equal(fbdev_write(&fb, &picture), 0);
	check_call(fsync(fb.fd));
	check_call(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));
	expect_off(&panel);

	fbdev_blank(&fb, false);
	expect_glass(&panel, &picture, 0);
	finish();
}

/* Each line is the same as it would be at 32 bpp, and scrolls the others. */
TEST(the_console_draws_as_at_other_depths)
{
	const struct setup setups[] = {
		{ &n042, RIG_I2C }, { SSD1307, RIG_I2C, 0, "rotation=90" },
	};
	const char *lines = "one\ntwo\n\033[7mthree\033[m\n4\n5\n6 is a long line\033[A\033[L7";

	for_each(setup, setups) {
		for (int depth = 32; depth; depth /= 32) {
			int tty;

			set_context("%s at %d", setup->module->model, depth);
			panel_plug_at_depth(&panel, setup, depth);
			tty = console_open(&panel);
			fbdev_open(&fb, &panel);
			check_call(dprintf(tty, "%s", lines));
			if (depth == 32)
				fbdev_read(&fb, &picture);
			check(picture_count_lit(&picture) > 100, "the console drew nothing");
			expect_turned(setup->properties ? 90 : 0, 2000);
			close(tty);
			finish();
		}
	}
}

TEST(a_kms_client_takes_over_and_hands_back)
{
	static struct picture theirs;

	start(&(struct setup) { &tso, RIG_I2C, RIG_WIRE_ALL });
	kms_start(&kms, &panel, &theirs);
	picture_invert(&picture);
	check_equal(fbdev_write(&fb, &picture), 0);
	check_call(fsync(fb.fd));
	fbdev_blank(&fb, true);
	expect_glass(&panel, &theirs, 0);

	kms_close(&kms);
	expect_glass(&panel, &picture, 2000);
	check_equal(panel.state.model.light_ups, 1);
	draw_both_ways(0);
	finish();
}

/* As under logind, which keeps the card open. */
TEST(the_console_returns_when_its_terminal_leaves_graphics_mode)
{
	static struct picture theirs;
	int tty;

	start(&(struct setup) { &m096, RIG_SPI });
	tty = console_open(&panel);
	check_call(dprintf(tty, "login: "));
	fbdev_read(&fb, &picture);
	check_call(ioctl(tty, KDSETMODE, KD_GRAPHICS));
	kms_start(&kms, &panel, &theirs);
	check_call(ioctl(tty, KDSETMODE, KD_TEXT));
	expect_glass(&panel, &picture, 2000);
	kms_close(&kms);
	close(tty);
	finish();
}

TEST(resume_restores_the_picture)
{
	start(&(struct setup) { &m096, RIG_I2C, RIG_WIRE_ALL });
	sleep_and_wake();
	expect_glass(&panel, &picture, 1000);
	check_equal(panel.state.traffic.lit_in_suspend, 0);
	check_equal(panel.state.model.light_ups, 2);
	draw_both_ways(0);
	finish();
}

TEST(a_mapping_outlives_the_panel)
{
	for (int writes = 0; writes < 2; writes++) {
		uint8_t *map;

		start(&(struct setup) { &n042, RIG_SPI, RIG_WIRE_ALL });
		map = fbdev_map(&fb);
		check_equal(map[0] & 1, picture.pixels[0][0]);
		check_equal(panel_unbind(&panel), 0);
		expect_off(&panel);
		check_equal(fbdev_write(&fb, &picture), ENODEV);
		if (writes)
			map[0] ^= 1;
		expect_silence(&panel, 100);
		finish();
		munmap(map, fb.fix.smem_len);
	}
}

TEST_HARNESS_MAIN
