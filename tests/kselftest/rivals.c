// SPDX-License-Identifier: GPL-2.0-only
/* Proves the model: software that works on real glass must draw correctly on it. */

#include "harness.h"
#include "../lib/fbdev.h"
#include "../lib/luma.h"

#define SSD130X "ssd130x-i2c ssd130x-spi"

static struct panel panel;
static struct picture picture;

/* Returns false if this kernel lacks the rival. */
static bool make_way_for(const char *modules)
{
	if (shell("modprobe -qa %s", modules))
		return false;
	check_equal(shell("rmmod ssd13xx-i2c ssd13xx-spi"), 0);

	return true;
}

static void take_over_from(const char *modules)
{
	check_equal(shell("rmmod %s", modules), 0);
	check_equal(shell("modprobe -a ssd13xx-i2c ssd13xx-spi"), 0);
}

/* There has been one breach for each of @texts, in order, and no other. */
static void expect_breaches(const char * const texts[MODEL_BREACH_TEXTS])
{
	const struct model_report *model = panel_look(&panel);

	for (int i = 0; i < MODEL_BREACH_TEXTS; i++) {
		const char *got = model->breach_text[i];

		check(texts[i] ? !!strstr(got, texts[i]) : !*got, "breach %d is '%s', not '%s'", i,
		      got, texts[i] ?: "");
	}
}

#define BREACHES(...) ((const char * const [MODEL_BREACH_TEXTS]) { __VA_ARGS__ })

static void draw_through_kms(void)
{
	struct kms kms;

	kms_start(&kms, &panel, &picture);
	/* It sends its first frame before it has set the chip's mode. */
	if (picture.depth == 1)
		panel_clear_history(&panel);
	for (int i = 0; i < 20; i++) {
		struct box box = i ? random_box(&picture) : whole(&picture);

		picture_scatter(&picture, box);
		check_equal(kms_draw(&kms, &picture, box), 0);
		expect_glass(&panel, &picture, 0);
	}
	kms_close(&kms);
}

static void draw_through_luma(const char *model, enum rig_bus bus, const char *device)
{
	struct luma luma;

	set_context("%s on %s", device, model);
	luma_start(&luma, &panel, model, bus, device);
	picture = panel.glass;
	/* On grey and colour glass it sends only the part that has changed. */
	for (int i = 0; i < 3; i++) {
		picture_scatter(&picture, i ? random_box(&picture) : whole(&picture));
		luma_load(&luma, &picture);
		luma_display(&luma);
		expect_glass(&panel, &picture, 0);
	}
	luma_stop(&luma);
}

TEST(mainline_ssd130x_draws)
{
	static const struct {
		struct module module;
		enum rig_bus bus;
		const char *properties;
	} cases[] = {
		{ { "solomon,ssd1306", "m096" }, RIG_I2C, "" },
		{ { "solomon,ssd1306", "m096" }, RIG_SPI, "" },
		{ { "solomon,ssd1309", "sog" }, RIG_I2C, "" },
		{ { "solomon,ssd1305", "x223" }, RIG_SPI,
		  "solomon,width=128 solomon,height=32 solomon,col-offset=4" },
		{ { "solomon,ssd1306", "ssd1315-128x64" }, RIG_I2C, "" },
		{ { "solomon,ssd1306", "tso" }, RIG_I2C,
		  "solomon,width=64 solomon,height=32 solomon,col-offset=32" },
	};

	if (!make_way_for(SSD130X))
		SKIP(return, "this kernel has no ssd130x");

	for_each(rival, cases) {
		const char *common = "solomon,page-offset=0 solomon,com-invdir";
		struct setup setup = { &rival->module, rival->bus };

		set_context("%s on %s", rival->module.compatible, rival->module.model);
		setup.properties = text("%s spi-max-frequency=4000000 %s", common,
					rival->properties);
		check(panel_try_plug(&panel, &setup), "it did not bind");
		draw_through_kms();
		check_equal(panel.state.model.breaches[MODEL_BREACH_UNPROVEN], 0);
		panel_unplug(&panel);
	}

	take_over_from(SSD130X);
}

TEST(mainline_ssd130x_draws_in_grey)
{
	static const struct module module = { "solomon,ssd1327", "ssd1327-128x128" };
	static const enum rig_bus buses[] = { RIG_I2C, RIG_SPI };

	if (shell("grep -q 'ssd1327.* ssd130x' /lib/modules/*/modules.alias") ||
	    !make_way_for(SSD130X))
		SKIP(return, "this kernel has no ssd130x for the SSD1327");

	for_each(bus, buses) {
		struct setup setup = { &module, *bus, .properties = "spi-max-frequency=4000000" };

		set_context("on bus %d", *bus);
		check(panel_try_plug(&panel, &setup), "it did not bind");
		draw_through_kms();
		expect_breaches(BREACHES());
		panel_unplug(&panel);
	}

	take_over_from(SSD130X);
}

TEST(fbtft_draws_in_colour)
{
	static const struct module module = { "solomon,ssd1351", "ssd1351-128x128" };
	struct fbdev fb;

	if (!make_way_for("fb_ssd1351"))
		SKIP(return, "this kernel has no fb_ssd1351");

	for (int degrees = 0; degrees < 360; degrees += 90) {
		struct setup setup = { &module, RIG_SPI };

		set_context("turned by %d", degrees);
		setup.properties = text("spi-max-frequency=4500000 buswidth=8 bgr rotate=%d",
					degrees);
		check(panel_try_plug(&panel, &setup), "it did not bind");
		fbdev_start(&fb, &panel, &picture);
		/* It counts anticlockwise. */
		picture_turn(&picture, (360 - degrees) % 360);
		expect_glass(&panel, &picture, 2000);
		/* It lights the glass before its first frame. */
		expect_breaches(BREACHES("never written"));
		fbdev_close(&fb);
		panel_unplug(&panel);
	}

	take_over_from("fb_ssd1351");
}

TEST(fbtft_is_loaded_for_a_node_that_is_left_to_it)
{
	static const struct module module = { "solomon,ssd1306", "m096" };
	struct setup setup = { &module, RIG_SPI, 0, "spi-max-frequency=4000000 buswidth=8" };
	struct fbdev fb;

	if (shell("test -e /lib/modules/*/fb_ssd1306.ko"))
		SKIP(return, "this kernel has no fb_ssd1306");

	check_equal(write_file("/proc/sys/kernel/modprobe", "/busybox/modprobe"), 0);
	panel_try_plug(&panel, &setup);
	check(eventually(!shell("grep -sqx live /sys/module/fb_ssd1306/initstate"), 20000),
	      "fbtft was not loaded");
	check_equal(write_file("/proc/sys/kernel/modprobe", "/sbin/modprobe"), 0);
	fbdev_start(&fb, &panel, &picture);
	expect_glass(&panel, &picture, 2000);
	fbdev_close(&fb);
	panel_unplug(&panel);
	check_equal(shell("rmmod fb_ssd1306"), 0);
}

TEST(luma_draws)
{
	static const struct {
		const char *model;
		enum rig_bus bus;
		const char *device;
	} cases[] = {
		{ "m096", RIG_I2C, "ssd1306" },
		{ "sog", RIG_SPI, "ssd1309" },
		{ "tso", RIG_I2C, "ssd1306" },
		{ "ssd1306-128x32", RIG_I2C, "ssd1306" },
		{ "sh1106-128x64", RIG_I2C, "sh1106" },
		/* Later releases have a class for this chip, which addresses it in the same way. */
		{ "ssd1305-128x64", RIG_SPI, "ssd1306" },
	};

	if (access("/usr/bin/python3", X_OK))
		SKIP(return, "this guest has no Python");

	for_each(rival, cases) {
		draw_through_luma(rival->model, rival->bus, rival->device);
		check_equal(panel.state.model.breaches[MODEL_BREACH_UNPROVEN], 0);
		panel_unplug(&panel);
	}
}

TEST(luma_draws_in_grey_and_colour)
{
	static const struct {
		const char *model;
		enum rig_bus bus;
		const char *breaches[MODEL_BREACH_TEXTS];
		const char *device;	/* if not the chip's name */
	} cases[] = {
		/* A phase 1 of no length. */
		{ "ssd1322-256x64", RIG_SPI, { "B1:F0 is invalid" } },
		/* It lights the glass before it has cleared it. */
		{ "ssd1322-128x64", RIG_SPI, { "never written" }, "ssd1322_nhd" },
		{ "ssd1325-128x64", RIG_SPI },
		/* It sends the SSD1325's short table, which swallows the next seven bytes. */
		{ "ssd1327-128x128", RIG_I2C, { "B8: entry 5", "08 is no opcode" } },
		{ "ssd1362-256x64", RIG_SPI },
		{ "ssd1331-96x64", RIG_SPI },
		{ "ssd1351-128x128", RIG_SPI },
	};

	if (access("/usr/bin/python3", X_OK))
		SKIP(return, "this guest has no Python");

	for_each(rival, cases) {
		draw_through_luma(rival->model, rival->bus,
				  rival->device ?: text("%.7s", rival->model));
		expect_breaches(rival->breaches);
		panel_unplug(&panel);
	}
}

TEST_HARNESS_MAIN
