// SPDX-License-Identifier: GPL-2.0-only
/* Proves the model: software that works on real glass must draw correctly on it. */

#include "harness.h"
#include "../lib/luma.h"

static struct panel panel;
static struct picture picture;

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
	struct kms kms;

	if (shell("modprobe -q ssd130x-i2c && modprobe -q ssd130x-spi"))
		SKIP(return, "this kernel has no ssd130x");
	check_equal(shell("rmmod ssd13xx-i2c ssd13xx-spi"), 0);

	for_each(rival, cases) {
		const char *common = "solomon,page-offset=0 solomon,com-invdir";
		struct setup setup = { &rival->module, rival->bus };

		set_context("%s on %s", rival->module.compatible, rival->module.model);
		setup.properties = text("%s spi-max-frequency=4000000 %s", common,
					rival->properties);
		check(panel_try_plug(&panel, &setup), "it did not bind");
		kms_start(&kms, &panel, &picture);
		/* It sends its first frame before it has set the chip's mode. */
		panel_clear_history(&panel);
		for (int i = 0; i < 20; i++) {
			struct box box = i ? random_box(&picture) : whole(&picture);

			picture_scatter(&picture, box);
			check_equal(kms_draw(&kms, &picture, box), 0);
			expect_glass(&panel, &picture, 0);
		}
		check_equal(panel.state.model.breaches[MODEL_BREACH_UNPROVEN], 0);
		kms_close(&kms);
		panel_unplug(&panel);
	}

	check_equal(shell("rmmod ssd130x-i2c ssd130x-spi"), 0);
	check_equal(shell("modprobe -a ssd13xx-i2c ssd13xx-spi"), 0);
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
	};
	struct luma luma;

	if (access("/usr/bin/python3", X_OK))
		SKIP(return, "this guest has no Python");

	for_each(rival, cases) {
		set_context("%s on %s", rival->device, rival->model);
		luma_start(&luma, &panel, rival->model, rival->bus, rival->device);
		picture = panel.glass;
		for (int i = 0; i < 3; i++) {
			picture_scatter(&picture, whole(&picture));
			luma_load(&luma, &picture);
			luma_display(&luma);
			expect_glass(&panel, &picture, 0);
		}
		check_equal(panel.state.model.breaches[MODEL_BREACH_UNPROVEN], 0);
		luma_stop(&luma);
		panel_unplug(&panel);
	}
}

TEST_HARNESS_MAIN
