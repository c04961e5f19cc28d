// SPDX-License-Identifier: GPL-2.0-only
/*
 * Console fonts that the glass has no room for. It needs fbcon=font:TER16x32, and a monitor.
 * Drawing far outside the framebuffer is an oops, which ends the boot.
 */

#include <linux/kd.h>
#include <sys/ioctl.h>

#include "harness.h"

#define SHORT_GLASS SOLOMON("ssd1306-96x16")

static const int depths[] = { 32, 16, 1 };
static struct panel panel;

static void plug(const char *console, const char *properties, int depth)
{
	set_context("console=%s, '%s', %d bits", console, properties, depth);
	check_equal(write_file(PARAMETERS "console", console), 0);
	check_equal(write_file(PARAMETERS "fbdev_bpp", text("%d", depth)), 0);
	/* panel_plug() would object to a node that claims less glass than there is. */
	check(panel_try_plug(&panel, &(struct setup) { SHORT_GLASS, RIG_SPI, 0, properties }),
	      "it did not bind");
}

/* Text at both ends of the console, in reverse and underlined; scrolling, inserting, erasing. */
static void exercise(void)
{
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);

	check_call(dprintf(tty, "\033[?25h\033[2J\033[Htop\033[99;99H\033[7m#\n\n"));
	check_call(dprintf(tty, "\033[4mend\033[m"));
	check_call(dprintf(tty, "\033[H\033[L\033[@\033M\033[K\033[?25l"));
	close(tty);
}

/* The rest of the framebuffer's last page, which no guard page protects, must be untouched. */
static void expect_nothing_outside(void)
{
	struct fbdev fb;
	uint8_t *map;

	fbdev_open(&fb, &panel);
	map = fbdev_map(&fb);
	for (size_t i = fb.fix.line_length * fb.var.yres; i % getpagesize(); i++)
		check(!map[i], "byte %zu, past the picture, has been drawn on", i);
	munmap(map, fb.fix.smem_len);
	fbdev_close(&fb);
}

static void set_font(struct console_font_op font)
{
	int tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);

	/* Later kernels say so if the console could not be resized for it. */
	check(!ioctl(tty, KDFONTOP, &font) || (errno == EINVAL && !font.charcount), "%m");
	close(tty);
}

static void set_named_font(const char *name)
{
	set_font((struct console_font_op) { KD_FONT_OP_SET_DEFAULT, .data = (void *)name });
}

/* The glass must be as usable as ever. */
static void expect_a_small_font_to_work(void)
{
	static struct picture picture;
	struct fbdev fb;
	int tty;

	set_named_font("VGA8x8");
	tty = console_open(&panel);
	check_call(dprintf(tty, "login:"));
	close(tty);
	fbdev_open(&fb, &panel);
	fbdev_read(&fb, &picture);
	fbdev_close(&fb);
	check(picture_count_lit(&picture) > 50 && picture_count_lit(&picture) < 400, "no console");
	expect_glass(&panel, &picture, 3000);
	expect_no_breach(&panel);
}

TEST(at_bind)
{
	for_each(depth, depths) {
		plug("N", "", *depth);
		expect_nothing_outside();
		panel_unplug(&panel);

		plug("Y", "", *depth);
		exercise();
		expect_nothing_outside();
		expect_a_small_font_to_work();
		set_named_font("TER16x32");
		exercise();
		expect_nothing_outside();
		panel_unplug(&panel);
	}
}

TEST(at_each_rotation_and_size)
{
	static const char *const sizes[] = {
		"", "rotation=90", "solomon,width=5", "solomon,width=39",
	};
	int round = 0;

	for_each(size, sizes) {
		plug("Y", *size, depths[round++ % ARRAY_SIZE(depths)]);
		for (int turns = 3; turns >= 0; turns--) {
			check_equal(write_file("/sys/class/graphics/fbcon/rotate_all",
					       text("%d", turns)), 0);
			exercise();
			expect_nothing_outside();
		}
		panel_unplug(&panel);
	}
}

TEST(from_a_monitor)
{
	static uint8_t solid[256 * 32 * 4];

	memset(solid, 0xff, sizeof(solid));
	for (int depth = 32; depth; depth /= 32) {
		if (shell("modprobe -q bochs"))
			SKIP(return, "this kernel has no driver for QEMU's monitor");
		plug("N", "", depth);
		console_move_all("/dev/fb0");
		set_font((struct console_font_op) { KD_FONT_OP_SET, 0, 32, 32, 256, solid });

		/* One console is moved over, and the rest follow when the monitor goes. */
		check_equal(shell("echo second >/dev/tty2"), 0);
		close(console_open(&panel));
		exercise();
		check_equal(shell("chvt 2 && rmmod bochs && echo more >/dev/tty2 && chvt 1"), 0);
		exercise();
		expect_nothing_outside();
		expect_a_small_font_to_work();
		panel_unplug(&panel);
	}
}

TEST_HARNESS_MAIN
