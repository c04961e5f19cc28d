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
	int held = 0;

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
	panel_look(&panel);
	for (int y = 0; y < panel.glass.height; y++)
		for (int x = 0; x < panel.glass.width; x++)
			if (panel.glass.pixels[y][x] == result->glass.pixels[y][x])
				result->glass.pixels[y][x] = 16;
			else
				held++;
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
		expect_state(&panel, &panel.glass, &our->registers, 0);
		panel_unplug(&panel);
	}
	check_equal(shell("rmmod ssd130x-i2c ssd130x-spi"), 0);
	check_equal(shell("modprobe -a ssd13xx-i2c ssd13xx-spi"), 0);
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

TEST(the_nodes_of_ssd1307fb_are_left_alone)
{
	const struct module module = { "solomon,ssd1306fb-i2c", "m096" };

	check(!panel_try_plug(&panel, &(struct setup) { &module, RIG_I2C }), "it bound");
}

TEST_HARNESS_MAIN
