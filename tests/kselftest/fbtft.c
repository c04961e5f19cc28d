// SPDX-License-Identifier: GPL-2.0-only
/* Nodes that were written for fbtft, with mainline's nodes handed over. */

#include "harness.h"

#define COMMON		"spi-max-frequency=4000000 buswidth=8 "
/* What the Raspberry Pi's overlays have besides. */
#define PI		COMMON "bgr=0 bpp=1 rotate=0 fps=25 debug=0 "
#define PI_SSD1306	PI "solomon,height=64 solomon,width=128 solomon,page-offset=0 "
#define PI_SH1106	PI "sinowealth,height=64 sinowealth,width=128 sinowealth,page-offset=0"

static const struct node {
	struct module module;
	const char *properties;
} theirs[] = {
	{ { "solomon,ssd1306", "ssd1306-128x32" }, COMMON "width=128 height=32" },
	{ { "solomon,ssd1306", "m096" }, COMMON },
	{ { "sinowealth,sh1106", "sh1106-128x64" }, PI_SH1106 },
	{ { "solomon,ssd1305", "ssd1305-132x64" }, COMMON "rotate=180" },
	{ { "solomon,ssd1325", "ssd1325-128x64" }, COMMON },
	{ { "solomon,ssd1331", "ssd1331-96x64" }, COMMON "bgr" },
};

static struct panel panel;
static struct picture picture;

static bool plug(const struct node *node)
{
	set_context("%s with '%s'", node->module.compatible, node->properties);
	log_mark();

	return panel_try_plug(&panel,
			      &(struct setup) { &node->module, RIG_SPI, 0, node->properties });
}

TEST(their_nodes_are_left_untouched_with_a_line_in_the_log)
{
	for_each(node, theirs) {
		check(!plug(node), "it was taken");
		check_equal(log_count(text("left to fbtft's fb_%s",
					   strchr(node->module.compatible, ',') + 1)), 1);
		check_equal(panel_traffic(&panel).transfers, 0);
		panel_unplug(&panel);
	}
}

TEST(a_node_that_ssd130x_draws_keeps_its_picture)
{
	static const struct { struct node node; bool upright; int notes; } cases[] = {
		{ { { "solomon,ssd1306", "m096" }, PI_SSD1306 }, false, 1 },
		{ { { "solomon,ssd1306", "m096" }, PI_SSD1306 "solomon,com-invdir" }, true, 1 },
		{ { { "solomon,ssd1306", "m096" }, COMMON "rotation=0" }, false, 1 },
		/* fbtft would refuse the first, and has no driver for the second. */
		{ { { "solomon,ssd1306", "m096" }, "width=128 height=32" } },
		{ { { "solomon,ssd1309", "sog" }, COMMON } },
	};
	struct kms kms;

	for_each(one, cases) {
		check(plug(&one->node), "it did not bind");
		check_equal(log_count("fbtft"), one->notes);
		kms_start(&kms, &panel, &picture);
		if (!one->upright) {
			picture_turn(&picture, 180);
			picture_mirror(&picture);
		}
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
}

TEST_HARNESS_MAIN
