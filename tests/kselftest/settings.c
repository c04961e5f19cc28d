// SPDX-License-Identifier: GPL-2.0-only
/* sysfs, and the backlight device. */

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct fbdev fb;

static const struct model_registers *registers(void)
{
	return &panel_look(&panel)->registers;
}

static const char *in_backlight(const char *attribute)
{
	return text("backlight/%s/%s", panel.name, attribute);
}

static void expect_text(const char *attribute, const char *wanted)
{
	const char *got = panel_get(&panel, attribute);

	check(!strcmp(got, wanted), "%s reads '%s', not '%s'", attribute, got, wanted);
}

static void start(const struct module *module, enum rig_bus bus)
{
	panel_plug(&panel, &(struct setup) { module, bus, RIG_WIRE_ALL });
	fbdev_start(&fb, &panel, &picture);
	expect_glass(&panel, &picture, 2000);
}

TEST(take_effect_at_once)
{
	start(&m096, RIG_I2C);
	expect_text("contrast", "207");
	expect_text("precharge", "1 15");

	panel_set(&panel, "contrast", "2");
	check_equal(registers()->contrast, 2);
	panel_set(&panel, "contrast", "255");
	check_equal(registers()->contrast, 255);
	panel_set(&panel, "precharge", "3 12");
	check_equal(registers()->precharge, 0xc3);
	expect_text("precharge", "3 12");
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);
}

TEST(are_kept_while_the_panel_is_off)
{
	start(&sog, RIG_SPI);
	panel_set(&panel, "contrast", "17");
	fbdev_blank(&fb, true);
	panel_clear_history(&panel);
	panel_set(&panel, "precharge", "4 5");
	check_equal(panel_traffic(&panel).transfers, 0);

	fbdev_blank(&fb, false);
	check_equal(registers()->contrast, 17);
	check_equal(registers()->precharge, 0x54);
	expect_no_breach(&panel);
}

TEST(contrast_0_becomes_1_on_a_chip_that_may_lack_it)
{
	const struct { struct module module; int lowest; } cases[] = {
		{ n042, 1 }, { { "solomon,ssd1306-128x64", "ssd1315-128x64" }, 1 },
		{ { "solomon,ssd1306-72x40", "n042" }, 1 }, { sog, 0 },
	};

	for_each(chip, cases) {
		set_context("%s", chip->module.compatible);
		panel_plug(&panel, &(struct setup) { &chip->module, RIG_I2C });
		panel_set(&panel, "contrast", "0");
		expect_text("contrast", "0");
		check_equal(registers()->contrast, chip->lowest);
		expect_no_breach(&panel);
		panel_unplug(&panel);
	}
}

TEST(vcomh_takes_what_the_chip_does)
{
	const struct {
		const struct module *module;
		const char *first;
		int most, step;
		bool large;	/* and so slow to look at that most values are only sampled */
	} cases[] = {
		{ &m096, "48", 0x70, 16 }, { &n042, "32", 0x30, 16 }, { &sog, "52", 0x3c, 4 },
		{ SH1106, "53", 0xff, 1 }, { SH1107, "53", 0xff, 1, true },
		{ SSD1316, "32", 0x70, 16, true }, { SSD1322, "7", 7, 1, true },
		{ SSD1325, "28", 31, 1, true }, { SSD1327, "7", 7, 1, true },
		{ SSD1362, "7", 7, 1, true }, { SSD1331, "62", 62, 2, true },
		{ SSD1351, "5", 7, 1, true }, { SSD1312, "32", 0x30, 16, true },
		{ SH1122, "53", 0xff, 1, true }, { SSD1363, "4", 7, 1, true },
		{ SSD1357, "5", 7, 1, true },
	};

	for_each(chip, cases) {
		int held = 0;

		panel_plug(&panel, &(struct setup) { chip->module, RIG_SPI });
		expect_text("vcomh", chip->first);
		for (int value = 0; value <= 256; value++) {
			bool legal = value <= chip->most && !(value % chip->step);

			if (chip->large && value % 16 && abs(value - chip->most) > 2)
				continue;
			set_context("%s, %d", chip->module->model, value);
			check_equal(panel_try_set(&panel, "vcomh", text("%d", value)),
				    legal ? 0 : EINVAL);
			held = legal ? value : held;
			check_equal(registers()->vcomh, held);
		}
		panel_set(&panel, "reset", "1");
		check_equal(registers()->vcomh, held);
		expect_text("vcomh", text("%d", held));
		expect_no_breach(&panel);
		panel_unplug(&panel);
	}
}

/* On colour glass, @white has the module's three contrasts and its master current. */
static void expect_contrast(const uint8_t *white, int contrast)
{
	const struct model_registers *now = registers();

	if (!*white)
		check_equal(now->contrast, contrast >> panel_is(&panel, SSD1325));
	if (!*white)
		return;

	/* The first is the strongest. A lower master current may stand in for part of it. */
	check_equal(now->contrasts[0] * (now->master_current + 1), contrast * (white[3] + 1));
	for (int i = 1; i < 3; i++)
		check_equal(now->contrasts[i],
			    (white[i] * now->contrasts[0] + *white / 2) / *white);
}

TEST(contrast_and_the_backlight_span_the_chip_and_keep_the_white_point)
{
	const struct { const struct module *module; int first; uint8_t white[4]; } cases[] = {
		{ SSD1322, 0x80 }, { SSD1325, 0xe0 }, { SSD1327, 0x53 }, { SSD1362, 0x9f },
		{ SSD1331, 0x91, { 0x91, 0x50, 0x7d, 6 } },
		{ SSD1351, 0xc8, { 0xc8, 0x80, 0xc8, 15 } },
		{ SSD1357, 0x88, { 0x88, 0x32, 0x88, 15 } },
		{ SH1107, 0x4f }, { SSD1316, 0x45 }, { SH1122, 0x80 }, { SSD1363, 0xa0 },
	};
	static const int contrasts[] = { 1, 2, 15, 16, 31, 32, 77, 128, 254, 255 };

	for_each(chip, cases) {
		set_context("%s", chip->module->model);
		start(chip->module, RIG_SPI);
		expect_text("contrast", text("%d", chip->first));
		expect_text(in_backlight("max_brightness"), "255");
		expect_contrast(chip->white, chip->first);
		for_each(contrast, contrasts) {
			set_context("%s, %d", chip->module->model, *contrast);
			panel_set(&panel, *contrast % 2 ? "contrast" : in_backlight("brightness"),
				  text("%d", *contrast));
			expect_text("contrast", text("%d", *contrast));
			expect_contrast(chip->white, *contrast);
		}
		/* The SSD1362's range starts at 1, and the SSD1363's may. */
		panel_set(&panel, "contrast", "0");
		if (picture.depth > 1)
			expect_contrast(chip->white,
					panel_is(&panel, SSD1362) || panel_is(&panel, SSD1363));
		panel_set(&panel, "contrast", "90");

		panel_set(&panel, in_backlight("bl_power"), "4");
		expect_off(&panel);
		panel_set(&panel, in_backlight("bl_power"), "0");
		expect_glass(&panel, &picture, 0);
		expect_contrast(chip->white, 90);
		expect_no_breach(&panel);
		fbdev_close(&fb);
		panel_unplug(&panel);
	}
}

/* On some chips the row's length or the top grey's pulse must allow for both phases. */
TEST(precharge_takes_what_the_chip_does)
{
	const struct { const struct module *module; int least[2]; } cases[] = {
		{ SSD1322, { 2, 3 } }, { SSD1325, { 1, 1 } }, { SSD1327, { 1, 1 } },
		{ SSD1362, { 1, 1 } }, { SSD1331, { 1, 1 } }, { SSD1351, { 2, 3 } },
		{ SH1107, { 1, 1 } }, { SSD1316, { 1, 1 } }, { SH1122, { 1, 1 } },
		{ SSD1363, { 2, 3 } }, { SSD1357, { 2, 3 } }, { SSD1312, { 1, 1 } },
	};
	static const int phases[] = { 15, 0, 1, 2, 3, 16 };

	for_each(chip, cases) {
		int held = 0;

		panel_plug(&panel, &(struct setup) { chip->module, RIG_SPI });
		for_each(first, phases) {
			for_each(second, phases) {
				const char *value = text("%d %d", *first, *second);
				bool legal = *first >= chip->least[0] && *first < 16 &&
					     *second >= chip->least[1] && *second < 16;

				set_context("%s, %s", chip->module->model, value);
				check_equal(panel_try_set(&panel, "precharge", value),
					    legal ? 0 : EINVAL);
				held = legal ? *second << 4 | *first : held;
				check_equal(registers()->precharge, held);
			}
		}
		expect_no_breach(&panel);
		panel_unplug(&panel);
	}
}

/* A pulse's width is linear in light, and clients draw in sRGB. */
TEST(the_grey_table_is_a_rising_curve)
{
	const struct { const struct module *module; int entries; } cases[] = {
		{ SSD1322, 15 }, { SSD1325, 15 }, { SSD1327, 15 }, { SSD1362, 15 }, { SSD1331, 32 },
		{ SSD1351, 63 },
	};

	for_each(chip, cases) {
		const uint8_t *greys = panel.state.model.registers.greys;
		int middle = chip->entries / 2, top = chip->entries - 1;

		set_context("%s", chip->module->model);
		panel_plug(&panel, &(struct setup) { chip->module, RIG_SPI });
		for (int i = 1; i <= top; i++)
			check(greys[i] > greys[i - 1], "entry %d is %d, after %d", i, greys[i],
			      greys[i - 1]);
		check(greys[middle] * 100 < greys[top] * 40, "the middle is %d of %d",
		      greys[middle], greys[top]);
		panel_unplug(&panel);
	}
}

/* On colour glass, the strongest colour's, as it would be at the module's @own master current. */
static int contrast_in(const struct model_registers *held, const struct model_registers *own)
{
	return held->contrast ?:
	       held->contrasts[0] * (held->master_current + 1) / (own->master_current + 1);
}

TEST(brightness_goes_from_the_modules_own_drive_down_to_night_level)
{
	const struct { const struct module *module; int precharge, vcomh; } nights[] = {
		{ &m096, 0x11 }, { &n042, 0x1f }, { &x223, 0x12 }, { &sog, 0x12 },
		{ SSD1316, 0x12 }, { SSD1322, 0x32 }, { SSD1325, 0x15, 0x11 }, { SSD1327, 0x11 },
		{ SSD1362, 0x12 }, { SSD1331, 0x11, 0x10 }, { SSD1351, 0x32 },
		/* These keep their VCOMH. */
		{ SH1106, 0x21, 0x35 }, { SH1107, 0x21, 0x35 }, { SH1122, 0x21, 0x35 },
		{ SSD1312, 0x12, 0x20 }, { SSD1363, 0x34, 0x04 }, { SSD1357, 0x32, 0x05 },
	};

	for_each(night, nights) {
		struct model_registers own, last, now;

		start(night->module, RIG_SPI);
		expect_text("brightness", "100");
		own = *registers();
		last = own;
		for (int level = 99; level >= 0; level -= level > 3 ? 12 : 1, last = now) {
			set_context("%s, %d", night->module->model, level);
			panel_set(&panel, "brightness", text("%d", level));
			expect_text("brightness", text("%d", level));
			now = *registers();
			check(contrast_in(&now, &own) <= contrast_in(&last, &own) - (level > 3) &&
			      now.precharge <= last.precharge && now.vcomh <= last.vcomh,
			      "it rose");
		}
		check_equal(contrast_in(&now, &own), 1);
		check_equal(now.precharge, night->precharge);
		check_equal(now.vcomh, night->vcomh);
		expect_glass(&panel, &picture, 0);

		panel_set(&panel, "brightness", "100");
		check(!memcmp(registers(), &own, sizeof(own)), "the registers have changed");
		expect_no_breach(&panel);
		fbdev_close(&fb);
		panel_unplug(&panel);
	}
}

TEST(brightness_is_a_share_of_the_nodes_values_and_follows_the_contrast)
{
	const char *values = "solomon,contrast=101 solomon,prechargep2=9 solomon,vcomh=64";

	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, 0, values });
	fbdev_start(&fb, &panel, &picture);
	expect_glass(&panel, &picture, 2000);
	panel_set(&panel, "brightness", "50");
	check_equal(registers()->contrast, 26);
	check_equal(registers()->precharge, 0x51);
	check_equal(registers()->vcomh, 32);
	expect_text(in_backlight("brightness"), "26");

	panel_set(&panel, in_backlight("brightness"), "65");
	expect_text("brightness", "80");
	panel_set(&panel, "contrast", "255");
	expect_text("brightness", "100");
}

TEST(the_backlight_mirrors_contrast)
{
	start(&x223, RIG_SPI);
	expect_text(in_backlight("max_brightness"), "255");
	expect_text(in_backlight("brightness"), "128");
	panel_set(&panel, "contrast", "40");
	expect_text(in_backlight("brightness"), "40");
	panel_set(&panel, in_backlight("brightness"), "90");
	expect_text("contrast", "90");
	check_equal(registers()->contrast, 90);

	panel_set(&panel, in_backlight("bl_power"), "4");
	expect_off(&panel);
	panel_set(&panel, in_backlight("bl_power"), "0");
	expect_glass(&panel, &picture, 0);
	check_equal(registers()->contrast, 90);
	expect_no_breach(&panel);
}

TEST(values_are_taken_as_people_type_them)
{
	static const char *const forty[] = {
		"40", "40\n", "40\r\n", "  40  ", "\t40", "0x28", "0X28\n", "040", "+40",
	};
	static const char *const phases[] = { "2 10", " 2   10 \r\n", "2\t0xa\n", "02 010" };

	start(&m096, RIG_I2C);
	for_each(value, forty) {
		set_context("'%s'", *value);
		panel_set(&panel, "contrast", "1");
		panel_set(&panel, "contrast", *value);
		check_equal(registers()->contrast, 40);
	}
	for_each(value, phases) {
		set_context("'%s'", *value);
		panel_set(&panel, "precharge", "1 1");
		panel_set(&panel, "precharge", *value);
		check_equal(registers()->precharge, 0xa2);
	}
}

TEST(a_bad_value_changes_nothing)
{
	static const struct { const char *attribute, *value; } cases[] = {
		{ "contrast", "256" }, { "contrast", "-1" }, { "contrast", "\n" },
		{ "contrast", "12abc" }, { "contrast", "1 2" }, { "contrast", "0x" },
		{ "contrast", "1.5" }, { "contrast", "4294967297" },
		{ "contrast", "99999999999999999999999" },
		{ "precharge", "0 5" }, { "precharge", "5 0" }, { "precharge", "5 16" },
		{ "precharge", "5" }, { "precharge", "5 5 5" }, { "precharge", "5,5" },
		{ "refresh_interval_ms", "-1" }, { "refresh_interval_ms", "86400001" },
		{ "refresh_interval_ms", "10s" }, { "reset", "0" }, { "reset", "2" },
		{ "threshold", "0" }, { "threshold", "256" }, { "dither", "2" }, { "invert", "2" },
		{ "idle_timeout_ms", "86400001" }, { "shift_interval_ms", "-1" },
		{ "lit_at_shutdown", "2" }, { "scroll", "2" }, { "vcomh", "-16" },
		{ "max_message_bytes", "0" }, { "max_message_bytes", "1057" },
		{ "brightness", "101" },
	};

	start(&m096, RIG_I2C);
	panel_clear_history(&panel);
	for_each(bad, cases) {
		set_context("%s '%s'", bad->attribute, bad->value);
		check_equal(panel_try_set(&panel, bad->attribute, bad->value), EINVAL);
	}
	expect_text("contrast", "207");
	expect_text("precharge", "1 15");
	expect_text("refresh_interval_ms", "0");
	expect_text("max_message_bytes", "128");
	check_equal(panel_try_set(&panel, "depth", "4"), EACCES);
	check_equal(panel_traffic(&panel).transfers, 0);
}

TEST_HARNESS_MAIN
