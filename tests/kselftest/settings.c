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
	const struct { const struct module *module; const char *first; int most, step; } cases[] = {
		{ &m096, "48", 0x70, 16 }, { &n042, "32", 0x30, 16 }, { &sog, "52", 0x3c, 4 },
		{ SH1106, "53", 0xff, 1 },
	};

	for_each(chip, cases) {
		int held = 0;

		panel_plug(&panel, &(struct setup) { chip->module, RIG_I2C });
		expect_text("vcomh", chip->first);
		for (int value = 0; value <= 256; value++) {
			bool legal = value <= chip->most && !(value % chip->step);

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
	check_equal(panel_traffic(&panel).transfers, 0);
}

TEST_HARNESS_MAIN
