// SPDX-License-Identifier: GPL-2.0-only
/* Which driver a node gets when ssd130x, ssd1307fb and fbtft are loaded too. */

#include "harness.h"

#define OURS	"ssd13xx-i2c ssd13xx-spi"
#define THEIRS	"ssd130x-i2c ssd130x-spi ssd1307fb fb_ssd1306"

static bool we_get(const char *compatible, enum rig_bus bus)
{
	const struct module module = { compatible, "m096" };
	struct setup setup = { &module, bus, 0, "spi-max-frequency=4000000 solomon,page-offset=0" };
	static struct panel panel;
	bool ours;

	check(panel_try_plug(&panel, &setup), "%s got no driver", compatible);
	ours = !shell("readlink %s/driver | grep -q ssd13xx", panel.sysfs);
	panel_unplug(&panel);

	return ours;
}

static void hand_over_mainline_nodes(bool ours)
{
	check_equal(write_file(PARAMETERS "mainline_nodes", ours ? "Y" : "N"), 0);
}

TEST(the_order_of_loading_does_not_matter)
{
	static const char *const orders[] = { THEIRS " " OURS, OURS " " THEIRS };

	if (shell("test -e /lib/modules/*/ssd130x.ko"))
		SKIP(return, "this kernel has no ssd130x");

	for_each(order, orders) {
		set_context("%s", *order);
		check_equal(shell("rmmod " OURS " && for m in %s; do modprobe $m; done", *order),
			    0);
		/* As the packages set it. */
		hand_over_mainline_nodes(false);
		check(we_get("solomon,ssd1306-128x64", RIG_I2C), "a preset went elsewhere");
		check(we_get(m096.compatible, RIG_SPI), "a module went elsewhere");
		check(!we_get("solomon,ssd1306", RIG_I2C), "took the stock I2C overlay's node");
		check(!we_get("solomon,ssd1306", RIG_SPI), "took the stock SPI overlay's node");
		check(!we_get("solomon,ssd1306fb-i2c", RIG_I2C), "took ssd1307fb's node");
		check_equal(shell("rmmod " THEIRS), 0);
	}

	hand_over_mainline_nodes(true);
	check(we_get("solomon,ssd1306", RIG_I2C), "did not take a node that was handed over");
}

TEST_HARNESS_MAIN
