// SPDX-License-Identifier: GPL-2.0-only
/* What oledctl doctor says of a panel on the running system. */

#include <sys/stat.h>

#include "tool.h"

#define NOBODY 65534

TEST(doctor_names_each_cause)
{
	const struct module stock = { "solomon,ssd1306", "m096" };
	const struct module grey = { "solomon,ssd1327", "ssd1327-128x128" };
	const struct module packed = { "solomon,ssd1306fb-i2c", "m096" };
	const struct module fbtfts = { "solomon,ssd1351", "ssd1351-128x128" };
	struct fbdev fb;
	struct kms kms;
	int status;

	expect(1, "doctor", "no device tree node");
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	expect(0, "doctor", "no problem found");

	if (!fork()) {
		check_call(chmod("/tmp/said", 0666));
		check(!setgid(NOBODY) && !setuid(NOBODY), "still root");
		expect(1, "doctor", "no permission to use /dev/dri/card");
		expect(1, "pattern", "permission denied");
		expect(0, "info --json", "\"counters\": null");
		_exit(0);
	}
	wait(&status);
	check_equal(status, 0);

	kms_open(&kms, &panel);
	expect(1, "doctor", "another program holds");
	kms_close(&kms);
	fbdev_open(&fb, &panel);
	fbdev_blank(&fb, true);
	expect(1, "doctor", "it is blanked");
	expect_off(&panel);
	fbdev_blank(&fb, false);
	fbdev_close(&fb);

	panel_break_bus(&panel, ENXIO);
	expect(1, "doctor", "it does not acknowledge");
	panel_break_bus(&panel, 0);
	check_equal(atoi(panel_get(&panel, "contrast")), 0xcf);

	check_equal(shell("rmmod ssd13xx-i2c"), 0);
	expect(1, "doctor", "the module ssd13xx-i2c is not loaded");
	check_equal(shell("modprobe -a ssd13xx-i2c spidev"), 0);
	panel_unplug(&panel);

	panel_try_plug(&panel, &(struct setup) { &m096, RIG_SPI, 0, "rotation=1" });
	expect(1, "doctor", "the driver refused its node");
	panel_set(&panel, "driver_override", "spidev");
	check_equal(write_file("/sys/bus/spi/drivers/spidev/bind", panel.name), 0);
	expect(1, "doctor", "another driver, spidev, has it");
	panel_unplug(&panel);

	check_equal(write_file(PARAMETERS "mainline_nodes", "N"), 0);
	panel_try_plug(&panel, &(struct setup) { &stock, RIG_I2C });
	expect(1, "doctor", "left to the kernel's own drivers");
	check_equal(write_file(PARAMETERS "mainline_nodes", "Y"), 0);
	panel_unplug(&panel);

	/* As with a hand-over file from before the grey chips. */
	check_equal(write_file(PARAMETERS "mainline_deep_nodes", "N"), 0);
	panel_try_plug(&panel, &(struct setup) { &grey, RIG_I2C });
	expect(1, "doctor", "left to the kernel's own drivers");
	check_equal(write_file(PARAMETERS "mainline_deep_nodes", "Y"), 0);
	panel_unplug(&panel);

	panel_try_plug(&panel, &(struct setup) { &packed, RIG_I2C, 0, "rotation=1" });
	expect(1, "doctor", "left to the kernel's own drivers");
	check_equal(write_file(PARAMETERS "ssd1307fb_nodes", "Y"), 0);
	expect(1, "doctor", "the driver refused its node");
	panel_unplug(&panel);
	panel_try_plug(&panel, &(struct setup) { &packed, RIG_I2C });
	check_equal(write_file(PARAMETERS "ssd1307fb_nodes", "N"), 0);
	expect(0, "doctor", "no problem found");
	panel_unplug(&panel);

	/* The stock ssd1351-spi overlay's, which is never handed over. */
	panel_try_plug(&panel, &(struct setup) { &fbtfts, RIG_SPI });
	expect(1, "doctor", "left to the kernel's own drivers");
}

TEST_HARNESS_MAIN
