// SPDX-License-Identifier: GPL-2.0-only
/* Nodes and programs written for ssd1307fb, given to it and to this driver in turn. */

#include <sys/ioctl.h>
#include <sys/mman.h>

#include "harness.h"

#define UPRIGHT "solomon,com-invdir solomon,page-offset=0 "
#define TIMING "solomon,dclk-div=3 solomon,dclk-frq=0 solomon,prechargep1=7 solomon,prechargep2=5 "
#define BANKS "solomon,area-color-enable solomon,lookup-table=[31,40,50,63] "
#define SSD1306_NODE "solomon,ssd1306fb-i2c"

static const struct node {
	struct module module;
	const char *properties;
	unsigned int wires;
} nodes[] = {
	{ { SSD1306_NODE, "m096" }, UPRIGHT "solomon,width=128 solomon,height=64",
	  RIG_WIRE_RESET | RIG_WIRE_SUPPLY },
	{ { SSD1306_NODE, "ssd1306-96x16" }, UPRIGHT "solomon,com-seq" },
	{ { SSD1306_NODE, "m096" }, UPRIGHT "solomon,segment-no-remap solomon,com-lrremap" },
	{ { SSD1306_NODE, "m096" },
	  UPRIGHT "solomon,width=72 solomon,height=40 solomon,col-offset=28" },
	{ { SSD1306_NODE, "m096" },
	  UPRIGHT TIMING "solomon,width=61 solomon,height=37 solomon,com-offset=9" },
	{ { "solomon,ssd1305fb-i2c", "ssd1305-132x64" },
	  UPRIGHT BANKS "solomon,width=132 solomon,height=64 solomon,low-power" },
	/* Every default of every chip. */
	{ { "solomon,ssd1305fb-i2c", "ssd1305-132x64" }, "" },
	{ { SSD1306_NODE, "m096" }, "" },
	{ { "solomon,ssd1307fb-i2c", "ssd1307-128x39" }, "" },
	{ { "solomon,ssd1309fb-i2c", "sog" }, "" },
};

/* All that a program or a viewer can tell. */
struct result {
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var, granted;
	int answers[7];
	/* Each pixel is 16 where the program has no hold on it. */
	struct picture glass;
	struct model_registers registers;
};

static struct panel panel;
static struct fbdev fb;

static void load_ours(const char *parameters)
{
	check_equal(shell("rmmod ssd13xx-i2c ssd13xx-spi ssd13xx"), 0);
	check_equal(shell("modprobe ssd13xx %s", parameters), 0);
	check_equal(shell("modprobe -a ssd13xx-i2c ssd13xx-spi"), 0);
}

static int answer(int result)
{
	return result < 0 ? -errno : result;
}

static void ask_for_too_much(struct result *result, const uint8_t *bytes)
{
	size_t size = fb.fix.smem_len;
	int *next = result->answers;

	*next++ = answer(pwrite(fb.fd, bytes, size + 1, 0));
	*next++ = answer(pwrite(fb.fd, bytes + size - 1, 2, size - 1));
	*next++ = answer(pwrite(fb.fd, bytes, 1, size));
	*next++ = answer(pwrite(fb.fd, bytes, 1, size + 1));

	result->granted = fb.var;
	*next++ = answer(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &result->granted));
	*next++ = answer(ioctl(fb.fd, FBIOPAN_DISPLAY, &result->granted));
	result->granted.bits_per_pixel = 32;
	result->granted.yres_virtual *= 2;
	*next++ = answer(ioctl(fb.fd, FBIOPUT_VSCREENINFO, &result->granted));
}

/* Writes noise, and then inverts it through a mapping. */
static void try_node(const struct node *node, struct result *result)
{
	struct setup setup = { &node->module, RIG_I2C, node->wires, node->properties };
	uint8_t bytes[2048], *map;
	int held;

	set_context("%s with '%s'", node->module.compatible, node->properties);
	if (node->wires & RIG_WIRE_SUPPLY)
		setup.properties = text("%s -vcc-supply vbat-supply=%u", node->properties,
					RIG_PHANDLE_SUPPLY(0));
	check(panel_try_plug(&panel, &setup), "it did not bind");
	fbdev_open(&fb, &panel);
	result->var = fb.var;
	result->fix = fb.fix;
	result->fix.smem_start = 0;

	seed_random(node - nodes);
	random_bytes(bytes, sizeof(bytes));
	check_equal(write(fb.fd, bytes, fb.fix.smem_len), fb.fix.smem_len);
	ask_for_too_much(result, bytes);
	check_call(fsync(fb.fd));
	result->registers = panel_look(&panel)->registers;
	result->glass = panel.glass;

	fbdev_blank(&fb, true);
	check(!panel_look(&panel)->display_on, "blanking left it on");
	fbdev_blank(&fb, false);

	map = fbdev_map(&fb);
	for (size_t i = 0; i < fb.fix.smem_len; i++)
		map[i] = ~map[i];
	check_call(fsync(fb.fd));
	held = keep_what_follows(&panel, &result->glass);
	check(held >= fb.var.xres * fb.var.yres / 2, "only %d pixels follow the program", held);
	munmap(map, fb.fix.smem_len);
	fbdev_close(&fb);
}

TEST(the_same_bytes_give_the_same_glass)
{
	static struct result ours[ARRAY_SIZE(nodes)], theirs;

	if (shell("test -e /lib/modules/*/ssd1307fb.ko"))
		SKIP(return, "this kernel has no ssd1307fb");

	load_ours("ssd1307fb_nodes=Y");
	for_each(node, nodes) {
		try_node(node, &ours[node - nodes]);
		/* A node need not describe all of the glass. */
		expect_breaches_only(&panel, 1 << MODEL_BREACH_LEFTOVER);
		panel_unplug(&panel);
	}

	load_ours("");
	check_equal(shell("modprobe ssd1307fb"), 0);
	for_each(node, nodes) {
		const struct result *our = &ours[node - nodes];

		try_node(node, &theirs);
		check_equal(memcmp(&our->fix, &theirs.fix, sizeof(theirs.fix)), 0);
		check_equal(memcmp(&our->var, &theirs.var, sizeof(theirs.var)), 0);
		check_equal(memcmp(&our->granted, &theirs.granted, sizeof(theirs.var)), 0);
		for (size_t i = 0; i < ARRAY_SIZE(theirs.answers); i++)
			check_equal(our->answers[i], theirs.answers[i]);
		if (!picture_equal(&our->glass, &theirs.glass)) {
			picture_report(&theirs.glass, &our->glass);
			fail("the pictures differ");
		}
		expect_state(&panel, &panel.glass, &our->registers, 0);
		panel_unplug(&panel);
	}
	check_equal(shell("rmmod ssd1307fb"), 0);
}

/* Unplugs it too. */
static int depth_of_panel(void)
{
	fbdev_open(&fb, &panel);
	fbdev_close(&fb);
	panel_unplug(&panel);

	return fb.var.bits_per_pixel;
}

/* Returns 0 if it does not bind. */
static int depth_of(const char *compatible, const char *fallback, enum rig_bus bus)
{
	const struct module module = { compatible, "m096" };
	struct setup setup = { &module, bus, 0, fallback ? compatibles(compatible, fallback) : "" };

	if (panel_try_plug(&panel, &setup))
		return depth_of_panel();

	check_equal(panel.state.traffic.transfers, 0);
	panel_unplug(&panel);

	return 0;
}

TEST(its_nodes_are_handed_over_by_a_choice_of_their_own)
{
	load_ours("mainline_nodes=Y mainline_deep_nodes=Y");
	log_mark();
	check_equal(depth_of(SSD1306_NODE, NULL, RIG_I2C), 0);
	check_equal(log_count("ssd13xx"), 0);
	check_equal(depth_of(SSD1306_NODE, "solomon,ssd1306", RIG_I2C), 32);

	load_ours("mainline_nodes=N ssd1307fb_nodes=Y");
	check_equal(depth_of(SSD1306_NODE, NULL, RIG_I2C), 1);
	check_equal(depth_of(SSD1306_NODE, "solomon,ssd1306", RIG_I2C), 1);
	check_equal(depth_of(SSD1306_NODE, NULL, RIG_SPI), 0);
	check_equal(depth_of("solomon,ssd1306", NULL, RIG_I2C), 0);
	load_ours("");
}

TEST(they_are_packed_unless_a_depth_is_given)
{
	const struct module by_id = { "solomon,ssd1306fb", "m096" };

	load_ours("ssd1307fb_nodes=Y");
	check_equal(atoi(read_file(PARAMETERS "fbdev_bpp")), 32);
	check_equal(depth_of(m096.compatible, NULL, RIG_I2C), 32);

	panel_try_plug(&panel, &(struct setup) { &by_id, RIG_I2C, .boot_tree = true });
	panel_new_device(&panel);
	check_equal(depth_of_panel(), 1);
	check(fb.var.xres == 96 && fb.var.yres == 16, "it is %ux%u", fb.var.xres, fb.var.yres);

	check_equal(write_file(PARAMETERS "fbdev_bpp", "32"), 0);
	check_equal(depth_of(SSD1306_NODE, NULL, RIG_I2C), 32);
	check_equal(write_file(PARAMETERS "fbdev_bpp", "auto"), 0);
	check_equal(depth_of(SSD1306_NODE, NULL, RIG_I2C), 1);
	load_ours("");
}

TEST_HARNESS_MAIN
