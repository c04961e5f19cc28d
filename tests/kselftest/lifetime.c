// SPDX-License-Identifier: GPL-2.0-only
/* The driver, the node or the bus going away. */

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

TEST_HARNESS_MAIN
