// SPDX-License-Identifier: GPL-2.0-only
/* When the text console takes a panel. suites.sh gives each test its command line. */

#include <stdatomic.h>
#include <sys/ioctl.h>
#include <sys/resource.h>

#include "harness.h"

static struct panel panel;
static struct picture picture;

static void plug(const char *console, int depth)
{
	check_equal(write_file(PARAMETERS "console", console), 0);
	panel_plug_at_depth(&panel, &(struct setup) { &m096, RIG_I2C }, depth);
	check(!strcmp(panel_fb(&panel), "/dev/fb0"), "the panel is %s", panel_fb(&panel));
}

static void write_to_console(void)
{
	check_equal(shell("printf '\\033[?25l\\033[H\\033[2Jlogin: ' >/dev/tty1"), 0);
}

static bool shows_text(void)
{
	panel_look(&panel);

	return picture_count_lit(&panel.glass) > 50 && picture_count_lit(&panel.glass) < 400;
}

static void expect_console(void)
{
	write_to_console();
	check(eventually(shows_text(), 3000), "no console");
}

static void expect_picture_to_stay(void)
{
	struct fbdev fb;

	fbdev_start(&fb, &panel, &picture);
	expect_glass(&panel, &picture, 2000);
	panel_clear_history(&panel);
	write_to_console();
	sleep_ms(1000);
	expect_glass(&panel, &picture, 0);
	check_equal(panel.state.model.ram_writes, 0);

	picture_invert(&picture);
	check_equal(fbdev_write(&fb, &picture), 0);
	expect_glass(&panel, &picture, 2000);
	fbdev_close(&fb);
}

TEST(it_stays_off_until_con2fbmap)
{
	/* Again and again, since fbcon remembers much. */
	for (int round = 0; round < 4; round++) {
		check_equal(shell("echo early >/dev/tty1 && echo other >/dev/tty%d", 2 + round), 0);
		plug("N", round == 2 ? 1 : 32);
		sleep_ms(500);
		check(panel_look(&panel)->lit, "the panel is off");
		check_equal(picture_count_lit(&panel.glass), 0);
		check(!memchr(panel.state.model.first_glass, 1,
			      sizeof(panel.state.model.first_glass)),
		      "the console showed for a moment");
		expect_picture_to_stay();

		if (round) {
			close(console_open(&panel));
			expect_console();
		}
		expect_no_breach(&panel);
		panel_unplug(&panel);
	}
}

TEST(it_replaces_a_logo_only_when_asked)
{
	const struct setup setup = { &m096, RIG_I2C, RIG_BOOT_LOADER, "solomon,boot-on" };
	enum { BY_WRITING, BY_MOVING, BY_OLEDCTL, WAYS };

	for (int round = 0; round < 2 * WAYS; round++) {
		int how = round % WAYS;

		set_context("round %d", round);
		check_equal(write_file(PARAMETERS "console", how == BY_MOVING ? "N" : "Y"), 0);
		panel_plug_at_depth(&panel, &setup, round < WAYS ? 32 : 1);
		write_to_console();
		sleep_ms(100);
		expect_logo(&panel);

		if (how == BY_WRITING)
			check_equal(shell("head -c 1 /dev/zero >/dev/fb0"), 0);
		else if (how == BY_MOVING)
			close(console_open(&panel));
		else
			check_equal(shell("oledctl console on"), 0);
		expect_console();
		expect_no_gap(&panel);
		panel_unplug(&panel);
	}
}

/* Once another framebuffer has gone, fbcon loses track of a binding through sysfs. */
TEST(it_lets_go_of_a_panel_that_it_was_bound_to_by_hand)
{
	/* Of every module, since the one that fbcon holds differs between kernels. */
	const char *use_counts = "cut -d' ' -f1,3 /proc/modules";
	static struct panel second;

	check_equal(shell("%s >/tmp/counts", use_counts), 0);
	for (int round = 0; round < 4; round++) {
		int depth = round / 2 ? 1 : 32;

		set_context("round %d", round);
		plug(round % 2 ? "Y" : "N", depth);
		panel_plug_at_depth(&second, &(struct setup) { &m096, RIG_SPI, .socket = 1 },
				    depth);
		panel_unplug(&panel);
		panel = second;
		check_equal(shell("for b in /sys/class/vtconsole/*/bind; do echo 1 >$b; done"), 0);
		expect_console();
		panel_unplug(&panel);

		write_to_console();
		check(eventually(!shell("%s | cmp -s - /tmp/counts", use_counts), 2000),
		      "a module's use count has changed");
	}
}

TEST(it_stays_on_a_monitor)
{
	const char *monitor = "md5sum /dev/fb0";

	if (shell("modprobe -q bochs"))
		SKIP(return, "this kernel has no driver for QEMU's monitor");

	check_equal(write_file(PARAMETERS "console", "N"), 0);
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
	check_equal(shell("echo more >/dev/tty1 && %s >/tmp/before", monitor), 0);
	expect_picture_to_stay();
	check(shell("%s | cmp -s - /tmp/before", monitor), "the monitor shows nothing new");
	panel_unplug(&panel);
	check_equal(shell("rmmod bochs"), 0);
}

TEST(the_parameter_lets_it_on)
{
	for (int depth = 32; depth; depth /= 32) {
		plug("Y", depth);
		expect_console();
		panel_unplug(&panel);
	}
}

static long minor_faults(void)
{
	struct rusage usage;

	check_call(getrusage(RUSAGE_THREAD, &usage));

	return usage.ru_minflt;
}

static atomic_bool bound;

static void bind_or_draw_on_the_monitor(int role)
{
	struct fbdev fb = { open("/dev/fb0", O_RDWR), .fix.smem_len = 4096 };
	uint8_t *map = fbdev_map(&fb);

	for (int round = 0; role && round < 3; round++) {
		panel_plug(&panel, &(struct setup) { &m096, RIG_I2C });
		panel_unplug(&panel);
	}
	if (role)
		bound = true;
	while (!bound) {
		map[0]++;
		sleep_ms(5);
	}

	/* The monitor's driver learns of a write only if it faults. */
	for (int round = 0; !role && round < 2; round++) {
		long before;

		check_call(fsync(fb.fd));
		before = minor_faults();
		map[0]++;
		check(minor_faults() > before, "the monitor's mapping has frozen");
	}
	munmap(map, fb.fix.smem_len);
	fbdev_close(&fb);
}

TEST(binding_leaves_a_monitors_mapping_working)
{
	if (shell("modprobe -q bochs"))
		SKIP(return, "this kernel has no driver for QEMU's monitor");

	run_together(2, bind_or_draw_on_the_monitor);
	check_equal(shell("rmmod bochs"), 0);
}

/* fbcon remembers these moves, so this is the last test of its boot. */
TEST(it_stays_once_it_has_been_moved_from_a_live_monitor)
{
	static struct panel monitor;

	plug("Y", 32);
	panel_plug(&monitor, &(struct setup) { &m096, RIG_SPI, .socket = 1 });
	console_move_all(panel_fb(&monitor));
	panel_unplug(&panel);
	plug("N", 32);
	close(console_open(&panel));

	/* A worker switches consoles, as one echoes keys. */
	check_equal(shell("chvt 2 && chvt 1"), 0);
	sleep_ms(200);
	expect_console();
}

TEST(a_map_on_the_command_line_lets_it_on)
{
	plug("N", 32);
	expect_console();
}

/* Nothing has been written to the console since the boot. */
static void defer_takeover(int depth)
{
	log_mark();
	plug("N", depth);
	check_equal(log_count("Deferring console take-over"), 1);
	expect_picture_to_stay();
	check_equal(log_count("Taking over console"), 1);

	close(console_open(&panel));
	expect_console();
}

TEST(a_deferred_takeover_leaves_the_picture)
{
	defer_takeover(32);
}

TEST(a_deferred_takeover_leaves_a_packed_picture)
{
	defer_takeover(1);
}

TEST_HARNESS_MAIN
