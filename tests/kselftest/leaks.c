// SPDX-License-Identifier: GPL-2.0-only
/* What frames, binding and failed probes allocate. Needs kmemleak=on and failslab. */

#include "harness.h"

#define KMEMLEAK "/sys/kernel/debug/kmemleak"
#define FAILSLAB "/sys/kernel/debug/failslab/"

/* kmemleak ignores an object for 5 s, and reports it only if a second scan finds it unchanged. */
static void scan_for_leaks(void)
{
	sleep_ms(5500);
	for (int i = 0; i < 2; i++)
		check_equal(write_file(KMEMLEAK, "scan"), 0);
}

static void expect_no_leak(void)
{
	scan_for_leaks();
	check(!*read_file(KMEMLEAK), "%s", read_file(KMEMLEAK));
}

static void bind_and_draw(int socket)
{
	struct setup setup = { &tso, RIG_I2C, RIG_WIRE_RESET, .socket = socket };
	struct picture picture;
	struct panel panel;
	struct kms kms;

	if (socket)
		setup = (struct setup) { &n042, RIG_SPI, RIG_WIRE_ALL, .socket = socket };
	panel_plug(&panel, &setup);
	for (int cycle = 0; cycle < 100; cycle++) {
		/* About half of the binds are packed, whichever thread they are in. */
		check_equal(write_file(PARAMETERS "fbdev_bpp", cycle % 2 ? "auto" : "1"), 0);
		kms_start(&kms, &panel, &picture);
		expect_glass(&panel, &picture, 0);
		check_equal(panel_unbind(&panel), 0);
		kms_close(&kms);
		expect_off(&panel);
		check_equal(panel_bind(&panel), 0);
	}
	expect_no_breach(&panel);
	panel_unplug(&panel);
}

TEST(two_hundred_binds_leak_nothing)
{
	if (access(KMEMLEAK, W_OK))
		SKIP(return, "this kernel has no kmemleak");
	run_together(2, bind_and_draw);
	expect_no_leak();
}

/* failslab takes the size of each allocation that it sees from this, and fails none meanwhile. */
static long space_left(void)
{
	return atol(read_file(FAILSLAB "space"));
}

/* Gives failslab the address of a kernel symbol, or with @after of the one that follows it. */
static void set_address(const char *file, const char *symbol, bool after)
{
	const char *line = text("grep -A%d ' %s$' /proc/kallsyms | tail -n 1", after, symbol);

	check_equal(shell("echo 0x$(%s | head -c 16) >" FAILSLAB "%s", line, file), 0);
}

/* @rule is "require" or "reject", and is about allocations within a few calls of @function. */
static void set_rule(const char *rule, const char *function)
{
	set_address(text("%s-start", rule), function, false);
	set_address(text("%s-end", rule), function, true);
}

/* On I2C, regmap copies each message into a buffer that it allocates. */
TEST(a_frame_allocates_nothing)
{
	const struct module *const modules[] = { &m096, SSD1327, SSD1331 };
	const char *last_function = "grep ' [tT] .*.ssd13xx]' /proc/kallsyms | sort | tail -n 1";
	unsigned long long code;
	static struct picture picture;
	struct panel panel;
	struct kms kms;

	if (write_file(FAILSLAB "ignore-gfp-wait", "N"))
		SKIP(return, "this kernel has no failslab");
	/* Those within a few calls of the driver, which leaves out the state of a commit. */
	code = strtoull(read_file("/sys/module/ssd13xx/sections/.text"), NULL, 16);
	check_equal(write_file(FAILSLAB "require-start", text("%#llx", code)), 0);
	check_equal(shell("echo 0x$(%s | head -c 16) >" FAILSLAB "require-end", last_function), 0);
	check_equal(write_file(FAILSLAB "stacktrace-depth", "7"), 0);
	set_rule("reject", "drm_atomic_helper_setup_commit");
	check_equal(write_file(FAILSLAB "space", "1000000000"), 0);

	for_each(module, modules) {
		long before;

		panel_plug(&panel, &(struct setup) { *module, RIG_SPI });
		kms_start(&kms, &panel, &picture);
		check_equal(write_file(FAILSLAB "probability", "1"), 0);
		before = space_left();
		for (int frame = 0; frame < 4; frame++) {
			picture_scroll(&picture, frame);
			picture_scatter(&picture, random_box(&picture));
			kms_flip(&kms, &picture);
		}
		check_equal(before - space_left(), 0);

		/* Parsing a setting does allocate. */
		panel_set(&panel, "invert", "0");
		check(space_left() < before, "failslab sees nothing");
		check_equal(write_file(FAILSLAB "probability", "0"), 0);
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
	check_equal(write_file(FAILSLAB "require-start", "0"), 0);
	check_equal(write_file(FAILSLAB "space", "0"), 0);
}

/* Returns whether binding got as far as that allocation. */
static bool bind_failing_at(const struct panel *panel, int allocation, int *refusals)
{
	int control = open("/proc/thread-self/fail-nth", O_RDWR);
	int bind = open(text("%s/subsystem/drivers/ssd13xx-%s/bind", panel->sysfs,
			     panel->setup.bus >= RIG_SPI ? "spi" : "i2c"), O_WRONLY);
	char left[16] = {};

	check_call(bind);
	check_call(dprintf(control, "%d", allocation));
	*refusals += write(bind, panel->name, strlen(panel->name)) < 0;
	check_call(pread(control, left, sizeof(left) - 1, 0));
	check_equal(write(control, "0", 1), 1);
	close(bind);
	close(control);

	return !atoi(left);
}

static void fail_each_allocation(int socket)
{
	const struct setup setups[] = {
		{ SSD1307, RIG_I2C, RIG_WIRE_ALL },
		{ SH1106, RIG_SPI_3WIRE, .socket = 1 },
	};
	int allocation = 0, refusals = 0;
	struct picture picture;
	struct panel panel;
	struct kms kms;

	panel_plug(&panel, &setups[socket]);
	do {
		set_context("%s, allocation %d", panel.name, allocation);
		panel_unbind(&panel);
		expect_off(&panel);
	} while (bind_failing_at(&panel, ++allocation, &refusals));
	note("%s: %d allocations, of which %d fail the probe", panel.name, allocation - 1,
	     refusals);
	check(refusals > 30, "the probe hardly ever failed");

	kms_start(&kms, &panel, &picture);
	expect_glass(&panel, &picture, 0);
	kms_finish(&kms, &panel);
}

TEST(probe_fails_cleanly_at_every_step)
{
	if (access(KMEMLEAK, W_OK) || write_file(FAILSLAB "ignore-gfp-wait", "N"))
		SKIP(return, "this kernel has no kmemleak or no failslab");
	check_equal(write_file(FAILSLAB "verbose", "0"), 0);

	/* Those within a few calls of a module, which on arm64 lies below the kernel. */
	set_address("require-end", "_stext", false);
	check_equal(write_file(FAILSLAB "stacktrace-depth", "10"), 0);
	/* Linux 6.12's own error path crashes in this function. */
	set_rule("reject", "drm_sysfs_minor_alloc");
	check_equal(write_file(PARAMETERS "fbdev_bpp", "1"), 0);

	run_together(2, fail_each_allocation);
	expect_no_leak();
}

TEST(the_cores_fbdev_fails_cleanly_at_every_step)
{
	int allocation = 0, refusals = 0, without_fbdev = 0;
	struct picture picture;
	struct panel panel;
	struct kms kms;

	if (access(KMEMLEAK, W_OK) || write_file(FAILSLAB "ignore-gfp-wait", "N"))
		SKIP(return, "this kernel has no kmemleak or no failslab");
	check_equal(write_file(FAILSLAB "verbose", "0"), 0);
	check_equal(write_file(FAILSLAB "stacktrace-depth", "16"), 0);
	set_rule("require", "drm_client_register");
	/* Linux 6.12's own error path leaks the connector in this function. */
	set_rule("reject", "drm_client_modeset_probe");

	panel_plug_at_depth(&panel, &(struct setup) { &n042, RIG_SPI }, 32);
	do {
		set_context("allocation %d", allocation);
		without_fbdev += !find_file(text("%s/graphics/fb*", panel.sysfs));
		kms_start(&kms, &panel, &picture);
		expect_glass(&panel, &picture, 0);
		kms_close(&kms);
		check_equal(panel_unbind(&panel), 0);
	} while (bind_failing_at(&panel, ++allocation, &refusals));
	note("%d allocations, of which %d cost the framebuffer", allocation - 1, without_fbdev);
	check(without_fbdev > 5, "it hardly ever failed");
	panel_unplug(&panel);

	/* When registering fails, the core leaks its state for deferred I/O, out of our reach. */
	scan_for_leaks();
	check(!shell("[ $(grep -c ^unreferenced %s) = $(grep -c 'fb_deferred_io_init+' %s) ]",
		     KMEMLEAK, KMEMLEAK), "%s", read_file(KMEMLEAK));
	check_equal(write_file(KMEMLEAK, "clear"), 0);
}

TEST_HARNESS_MAIN
