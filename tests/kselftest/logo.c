// SPDX-License-Identifier: GPL-2.0-only
/* solomon,boot-on: a boot loader's picture stays until the first frame, or until it is blanked. */

#include <sys/ioctl.h>
#include <sys/mman.h>

#include "harness.h"

#define USERS "/sys/devices/platform/socket-0/regulator/*/num_users"

static struct panel panel;
static struct picture picture;
static struct fbdev fb;
static struct kms kms;

/* Every chip, and between them every bus, with and without each wire. */
static const struct setup chips[] = {
	{ &m096, RIG_I2C }, { &n042, RIG_SPI, RIG_WIRE_ALL }, { &x223, RIG_SPI, RIG_WIRE_RESET },
	{ &sog, RIG_I2C, RIG_WIRE_SUPPLY }, { &tso, RIG_I2C, RIG_WIRE_VDD },
	{ SOLOMON("ssd1315-128x64"), RIG_SPI_3WIRE }, { SOLOMON("ssd1305-128x32"), RIG_SPI },
	{ SOLOMON("ssd1306-96x16"), RIG_SPI_3WIRE_8BIT, RIG_EXTERNAL_VCC }, { SH1106, RIG_SPI },
	{ SSD1307, RIG_I2C, RIG_WIRE_ALL, "solomon,page-offset=0" }, ODD_CHIPS, DEEP_CHIPS,
	/* Its supply is on the chip's GPIO. */
	{ &(const struct module) { "solomon,ssd1327-128x128", "ssd1327-zjy" }, RIG_SPI },
};

/* With @bits a pixel in its /dev/fbN, or with none. */
static void plug(struct setup setup, unsigned int flags, int bits)
{
	setup.flags |= flags;
	setup.properties = text("solomon,boot-on %s", setup.properties ?: "");
	check_equal(write_file(PARAMETERS "fbdev", bits ? "Y" : "N"), 0);
	panel_plug_at_depth(&panel, &setup, bits ?: 32);
	check_equal(write_file(PARAMETERS "fbdev", "Y"), 0);
}

static void finish(void)
{
	check_equal(panel_unbind(&panel), 0);
	expect_off(&panel);
	expect_no_breach(&panel);
	panel_unplug(&panel);
}

static void set_backlight(const char *name, const char *value)
{
	panel_set(&panel, text("backlight/%s/%s", panel.name, name), value);
}

TEST(the_first_frame_replaces_it_on_every_chip)
{
	struct model_registers fresh;
	unsigned int one_frame;

	for_each(chip, chips) {
		set_context("%s", chip->module->model);
		panel_plug(&panel, chip);
		fresh = panel.state.model.registers;
		one_frame = panel.state.model.ram_writes;
		panel_unplug(&panel);

		plug(*chip, RIG_BOOT_LOADER, 32);
		expect_logo(&panel);
		kms_start(&kms, &panel, &picture);
		/* The manual says that these stay. */
		if (panel_is(&panel, SSD1357))
			memcpy(fresh.greys, panel_look(&panel)->registers.greys,
			       sizeof(fresh.greys));
		if (panel_is(&panel, SH1107) || panel_is(&panel, SH1122))
			fresh.ad = panel_look(&panel)->registers.ad;
		expect_state(&panel, &picture, &fresh, 0);
		expect_no_gap(&panel);
		check_equal(panel.state.model.ram_writes, one_frame);
		kms_close(&kms);
		finish();
	}
}

/* With no wire, the driver cannot tell. After an unbind, neither can it by the reset line. */
TEST(a_chip_that_was_not_lit_after_all_gets_its_frame)
{
	for_each(chip, chips) {
		struct setup setup = *chip;

		set_context("%s", chip->module->model);
		setup.flags &= ~RIG_WIRE_ALL;
		plug(setup, 0, 0);
		for (int round = 0; round < 2; round++) {
			kms_start(&kms, &panel, &picture);
			expect_glass(&panel, &picture, 0);
			kms_close(&kms);
			check_equal(panel_unbind(&panel), 0);
			check_equal(panel_bind(&panel), 0);
		}
		finish();
	}
}

TEST(a_chip_in_reset_or_without_a_supply_is_powered_up)
{
	for (unsigned int wires = 1; wires <= RIG_WIRE_ALL; wires++) {
		set_context("wires %#x", wires);
		log_mark();
		plug((struct setup) { &n042, wires % 2 ? RIG_I2C : RIG_SPI, wires }, RIG_FUSSY, 32);
		check_equal(log_count("ignoring solomon,boot-on"), 1);
		fbdev_start(&fb, &panel, &picture);
		expect_glass(&panel, &picture, 2000);
		fbdev_close(&fb);
		finish();
	}
}

/* All that a system does to a panel without meaning to draw. */
static void fiddle(void)
{
	static const char *const settings[][2] = {
		{ "refresh_interval_ms", "10" }, { "shift_interval_ms", "10" },
		{ "idle_timeout_ms", "10" }, { "brightness", "50" }, { "dither", "1" },
		{ "dither", "0" }, { "invert", "1" }, { "invert", "0" },
	};

	for_each(setting, settings)
		panel_set(&panel, (*setting)[0], (*setting)[1]);
	set_backlight("brightness", "33");
	kms_open(&kms, &panel);
	kms_close(&kms);

	fbdev_open(&fb, &panel);
	fbdev_read(&fb, &picture);
	fbdev_blank(&fb, false);
	fb.var.activate = FB_ACTIVATE_FORCE;
	check_call(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &fb.var));
	check_call(fsync(fb.fd));
	sleep_ms(100);
	panel_set(&panel, "shift_interval_ms", "0");
	panel_set(&panel, "refresh_interval_ms", "0");
	panel_set(&panel, "idle_timeout_ms", "0");
}

TEST(only_drawing_replaces_it_even_in_black)
{
	for (int round = 0; round < 8; round++) {
		struct setup setup = { &m096, RIG_I2C, RIG_WIRE_ALL };
		bool maps = round & 1, black = round & 2;
		uint8_t *map;

		set_context("round %d", round);
		if (black)
			setup.properties = text("-vcc-supply vbat-supply=%u",
						RIG_PHANDLE_SUPPLY(0));
		plug(setup, RIG_BOOT_LOADER, round & 4 ? 1 : 32);
		fiddle();
		map = fbdev_map(&fb);
		check_equal(map[0], 0);
		expect_logo(&panel);
		/* Or the regulator core would cut them. */
		check_equal(shell("grep -qv ^1 " USERS), 1);

		/* One byte is a frame too. */
		if (!black)
			picture_scatter(&picture, whole(&picture));
		if (maps && black)
			map[0] = 0;
		else if (maps)
			fbdev_encode(&fb, &picture, map);
		else if (black)
			check_equal(pwrite(fb.fd, "", 1, 0), 1);
		else
			check_equal(fbdev_write(&fb, &picture), 0);
		expect_glass(&panel, &picture, 2000);
		expect_no_gap(&panel);
		check_equal(panel.state.model.registers.contrast, 33);
		if (!maps)
			check_equal(panel.state.model.ram_writes, 128 * 64 / 8);
		munmap(map, fb.fix.smem_len);
		fbdev_close(&fb);
		finish();
	}
}

TEST(a_black_commit_replaces_it_with_or_without_fbdev)
{
	for (int bits = 0; bits <= 1; bits++) {
		plug((struct setup) { &m096, RIG_SPI, RIG_WIRE_ALL }, RIG_BOOT_LOADER, bits);
		kms_open(&kms, &panel);
		expect_logo(&panel);
		check_equal(kms_set_crtc(&kms, &kms.buffers[0], 0, 0), 0);
		picture_init(&picture, 128, 64);
		expect_glass(&panel, &picture, 0);
		expect_no_gap(&panel);
		kms_close(&kms);
		finish();
	}
}

TEST(turning_it_off_ends_it)
{
	enum { BLANK, PACKED_BLANK, DPMS, NO_MODE, BACKLIGHT, SLEEP, RESET, UNBIND };

	for (int how = BLANK; how <= UNBIND; how++) {
		struct setup setup = {
			how % 2 ? SSD1307 : &n042, RIG_I2C, RIG_WIRE_ALL, "solomon,page-offset=0"
		};

		set_context("way %d", how);
		plug(setup, RIG_BOOT_LOADER, how == NO_MODE ? 0 : how == PACKED_BLANK ? 1 : 32);
		expect_logo(&panel);
		if (how <= PACKED_BLANK) {
			fbdev_open(&fb, &panel);
			fbdev_blank(&fb, true);
			expect_off(&panel);
			fbdev_close(&fb);
		} else if (how <= NO_MODE) {
			kms_open(&kms, &panel);
			check_equal(how == DPMS ? kms_set_dpms(&kms, false) :
				    drmModeSetCrtc(kms.fd, kms.crtc, 0, 0, 0, NULL, 0, NULL), 0);
			check(eventually(!panel_look(&panel)->vdd, 1000), "VDD stayed on");
			kms_close(&kms);
		} else if (how == BACKLIGHT) {
			set_backlight("bl_power", "4");
			expect_off(&panel);
			set_backlight("bl_power", "0");
			check(panel_look(&panel)->lit, "it stayed dark");
		} else if (how == SLEEP) {
			sleep_and_wake();
			check_equal(panel_traffic(&panel).lit_in_suspend, 0);
		} else if (how == RESET) {
			panel_set(&panel, "reset", "1");
			check_equal(panel_look(&panel)->resets, 1);
		} else {
			check_equal(panel_unbind(&panel), 0);
			expect_off(&panel);
			check_equal(shell("grep -qv ^0 " USERS), 1);
			check_equal(panel_bind(&panel), 0);
		}

		kms_start(&kms, &panel, &picture);
		expect_glass(&panel, &picture, 0);
		check_equal(panel.state.model.resets, 1);
		kms_close(&kms);
		finish();
	}
}

TEST(a_probe_that_is_deferred_or_fails_leaves_it)
{
	struct setup setup = {
		&n042, RIG_SPI, RIG_WIRE_ALL | RIG_BOOT_LOADER, "solomon,boot-on rotation=1"
	};
	static struct panel other;

	check(!panel_try_plug(&panel, &setup), "it bound with a bad rotation");
	expect_logo(&panel);
	panel_unplug(&panel);

	setup.properties = "solomon,boot-on";
	setup.flags |= RIG_LATE_SUPPLIES;
	check(!panel_try_plug(&panel, &setup), "it bound without its supplies");
	check_call(ioctl(panel.rig, RIG_ADD_SUPPLIES));
	/* Deferred probes are retried when some other device binds. */
	panel_plug(&other, &(struct setup) { &tso, RIG_I2C, .socket = 1 });
	check(eventually(find_file(text("%s/depth", panel.sysfs)), 3000), "it never bound");
	expect_logo(&panel);
	finish();
}

TEST(a_glitch_in_the_first_frame_leaves_no_gap_and_a_brown_out_is_noticed)
{
	struct rig_conditions glitch = { .error = ENXIO, .failures = 1 };

	plug((struct setup) { &m096, RIG_I2C, RIG_WIRE_RESET }, RIG_BOOT_LOADER, 32);
	panel_set(&panel, "refresh_interval_ms", "100000");
	panel_set_conditions(&panel, glitch);
	kms_start(&kms, &panel, &picture);
	expect_glass(&panel, &picture, 1000);
	expect_no_gap(&panel);

	sleep_ms(200);
	panel_mishap(&panel, (struct rig_mishap) { RIG_BROWN_OUT });
	expect_glass(&panel, &picture, 1500);
	kms_close(&kms);
	finish();
}

TEST_HARNESS_MAIN
