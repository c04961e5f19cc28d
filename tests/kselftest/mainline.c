// SPDX-License-Identifier: GPL-2.0-only
/* Nodes written for mainline's ssd130x, given to it and to this driver in turn. */

#include "harness.h"

#define UPRIGHT "solomon,com-invdir solomon,page-offset=0 "

static const struct node {
	struct module module;
	enum rig_bus bus;
	const char *properties;
	/* What ssd130x needs on top, to do as it intends. */
	const char *for_mainline;
} nodes[] = {
	{ { "solomon,ssd1306", "m096" }, RIG_I2C, "", "solomon,page-offset=0" },
	{ { "solomon,ssd1306", "m096" }, RIG_SPI, UPRIGHT "solomon,segment-no-remap" },
	{ { "solomon,ssd1306", "m096" }, RIG_I2C, UPRIGHT "solomon,com-seq solomon,com-lrremap" },
	{ { "solomon,ssd1306", "m096" }, RIG_I2C,
	  UPRIGHT "solomon,height=37 solomon,com-offset=9" },
	{ { "solomon,ssd1306", "ssd1306-128x32" }, RIG_I2C, "solomon,height=32 solomon,com-seq" },
	{ { "solomon,ssd1306", "ssd1306-64x48" }, RIG_I2C,
	  UPRIGHT "solomon,width=64 solomon,height=48 solomon,col-offset=32" },
	{ { "solomon,ssd1306", "m096" }, RIG_I2C,
	  UPRIGHT "solomon,dclk-div=3 solomon,dclk-frq=0 solomon,prechargep1=7" },
	{ { "solomon,ssd1305", "ssd1305-132x64" }, RIG_SPI, "", "solomon,page-offset=0" },
	{ { "solomon,ssd1305", "ssd1305-132x64" }, RIG_I2C,
	  UPRIGHT "solomon,low-power solomon,lookup-table=[31,40,50,63]" },
	{ { "solomon,ssd1307", "ssd1307-128x39" }, RIG_I2C, "", "solomon,page-offset=0" },
	{ { "solomon,ssd1307", "ssd1307-128x39" }, RIG_SPI, "solomon,height=32" },
	{ { "solomon,ssd1309", "sog" }, RIG_I2C, UPRIGHT },
	{ { "sinowealth,sh1106", "sh1106-128x64" }, RIG_I2C, "", "solomon,page-offset=0" },
	{ { "sinowealth,sh1106", "sh1106-128x64" }, RIG_SPI,
	  UPRIGHT "solomon,width=128 solomon,col-offset=2" },
	{ { "solomon,ssd1327", "ssd1327-128x128" }, RIG_I2C, "" },
	{ { "solomon,ssd1327", "ssd1327-128x128" }, RIG_SPI,
	  "solomon,width=96 solomon,height=80 solomon,col-offset=8 solomon,com-invdir" },
};

struct result {
	/* Each pixel is 16 where the client has no hold on it, as outside the node's size. */
	struct picture glass;
	struct model_registers registers;
};

static struct panel panel;
static struct picture picture;
static struct kms kms;

static void draw_on(const struct node *node, const char *more, struct result *result)
{
	struct setup setup = { &node->module, node->bus };
	int held;

	set_context("%s with '%s' and '%s'", node->module.compatible, node->properties, more);
	seed_random(node - nodes);
	setup.properties = text("spi-max-frequency=2000000 %s %s", node->properties, more);
	check(panel_try_plug(&panel, &setup), "it did not bind");
	kms_start(&kms, &panel, &picture);
	check_equal(kms_draw(&kms, &picture, whole(&picture)), 0);
	result->registers = panel_look(&panel)->registers;
	result->glass = panel.glass;

	picture_invert(&picture);
	check_equal(kms_draw(&kms, &picture, whole(&picture)), 0);
	held = keep_what_follows(&panel, &result->glass);
	check(held > panel.glass.width * panel.glass.height / 3,
	      "hardly any of the glass follows the client");
	kms_close(&kms);
}

TEST(both_drivers_give_the_same_picture_and_registers)
{
	static struct result ours[ARRAY_SIZE(nodes)], theirs;

	if (shell("test -e /lib/modules/*/ssd130x.ko"))
		SKIP(return, "this kernel has no ssd130x");

	for_each(node, nodes) {
		log_mark();
		draw_on(node, "", &ours[node - nodes]);
		check_equal(log_count("page-offset of 1 would run past RAM"), !!node->for_mainline);
		/* A node need not describe all of the glass. */
		expect_breaches_only(&panel, 1 << MODEL_BREACH_LEFTOVER);
		panel_unplug(&panel);
	}

	check_equal(shell("rmmod ssd13xx-i2c ssd13xx-spi"), 0);
	check_equal(shell("modprobe -a ssd130x-i2c ssd130x-spi"), 0);
	for_each(node, nodes) {
		const struct result *our = &ours[node - nodes];

		draw_on(node, node->for_mainline ?: "", &theirs);
		if (!picture_equal(&our->glass, &theirs.glass)) {
			picture_report(&theirs.glass, &our->glass);
			fail("the pictures differ");
		}
		/* On grey, the drive values are the vendor's and the table is a curve. */
		if (panel.glass.depth == 1)
			expect_state(&panel, &panel.glass, &our->registers, 0);
		panel_unplug(&panel);
	}
	check_equal(shell("rmmod ssd130x-i2c ssd130x-spi"), 0);
	check_equal(shell("modprobe -a ssd13xx-i2c ssd13xx-spi"), 0);
}

/* As in Raspberry Pi's overlays, and more. Mainline ignores them all on these chips. */
#define IGNORED "solomon,page-offset=1 solomon,col-offset=3 solomon,com-offset=5 " \
		"solomon,com-invdir solomon,segment-no-remap solomon,dclk-div=3 solomon,prechargep1=1"

static const struct deep_node {
	struct module module;
	const char *properties;
	int width, height;
	/* How the picture lies on that module's glass, and the part of it that shows. */
	int degrees;
	bool mirrored;
	struct box shown;
} deep_nodes[] = {
	{ { "solomon,ssd1322", "ssd1322-256x64" }, "solomon,width=256 solomon,height=64", 256, 64 },
	{ { "solomon,ssd1325", "ssd1325-128x64" }, "", 128, 80, 0, true, { 0, 4, 128, 64 } },
	{ { "solomon,ssd1327", "ssd1327-128x128" }, "", 128, 128 },
	{ { "solomon,ssd1327", "ssd1327-128x128" }, "rotation=90", 128, 128, 90 },
	{ { "solomon,ssd1331", "ssd1331-96x64" }, "", 96, 64, 180 },
	{ { "solomon,ssd1331", "ssd1331-96x64" }, "rotation=180", 96, 64 },
};

TEST(grey_and_colour_nodes_are_mainlines_way_up)
{
	for_each(node, deep_nodes) {
		struct setup setup = { &node->module, RIG_SPI, RIG_WIRE_ALL };

		set_context("%s with '%s'", node->module.compatible, node->properties);
		setup.properties = text(IGNORED " solomon,vcomh=4 %s", node->properties);
		panel_plug(&panel, &setup);
		kms_start(&kms, &panel, &picture);
		check_equal(picture.width, node->width);
		check_equal(picture.height, node->height);
		picture_turn(&picture, node->degrees);
		if (node->mirrored)
			picture_mirror(&picture);
		if (node->shown.width)
			picture_crop(&picture, node->shown);
		expect_glass(&panel, &picture, 0);
		check_equal(panel.state.model.registers.vcomh, 4);
		kms_finish(&kms, &panel);
	}
}

TEST(a_bare_ssd1322_node_has_all_of_the_chips_ram)
{
	panel_plug(&panel, &(struct setup) { &deep_nodes->module, RIG_SPI });
	kms_open(&kms, &panel);
	check(!strcmp(kms.mode.name, "480x128"), "the mode is %s", kms.mode.name);
	kms_finish(&kms, &panel);
}

TEST(grey_and_colour_nodes_wait_to_be_handed_over)
{
	static const char *const parameters[] = {
		PARAMETERS "mainline_nodes", PARAMETERS "mainline_deep_nodes",
	};

	for_each(parameter, parameters) {
		check_equal(write_file(*parameter, "N"), 0);
		for_each(node, deep_nodes) {
			set_context("%s, %s", *parameter, node->module.compatible);
			check(!panel_try_plug(&panel, &(struct setup) { &node->module, RIG_SPI }),
			      "it bound");
			check_equal(panel.state.traffic.transfers, 0);
			panel_unplug(&panel);
		}
		panel_plug(&panel, &(struct setup) { SSD1331, RIG_SPI });
		panel_unplug(&panel);
		check_equal(write_file(*parameter, "Y"), 0);
	}
}

TEST(the_ssd1315_takes_the_same_kind_of_node)
{
	const struct module module = { "solomon,ssd1315", "ssd1315-128x64" };

	panel_plug(&panel, &(struct setup) { &module, RIG_I2C, 0, "solomon,com-invdir" });
	kms_start(&kms, &panel, &picture);
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);
}

TEST(the_ssd1307_has_its_clock_only_while_it_has_power)
{
	struct setup without = { SSD1307, RIG_I2C, 0, "-pwms" };

	log_mark();
	check(!panel_try_plug(&panel, &without), "it bound");
	check_equal(log_count("cannot get pwms"), 1);
	panel_unplug(&panel);

	panel_plug(&panel, &(struct setup) { SSD1307, RIG_I2C, RIG_WIRE_ALL });
	kms_start(&kms, &panel, &picture);
	check_equal(kms_set_dpms(&kms, false), 0);
	expect_off(&panel);
	check_equal(kms_set_dpms(&kms, true), 0);
	expect_glass(&panel, &picture, 0);
	expect_no_breach(&panel);
}

TEST_HARNESS_MAIN
