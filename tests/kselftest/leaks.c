// SPDX-License-Identifier: GPL-2.0-only
/* Binding over and over, and probes that fail. Needs kmemleak=on and failslab. */

#include "harness.h"

#define KMEMLEAK "/sys/kernel/debug/kmemleak"
#define FAILSLAB "/sys/kernel/debug/failslab/"

static struct panel panel;
static struct picture picture;

/* kmemleak ignores an object for 5 s, and reports it only if a second scan finds it unchanged. */
static void expect_no_leak(void)
{
	sleep_ms(5500);
	for (int i = 0; i < 2; i++)
		check_equal(write_file(KMEMLEAK, "scan"), 0);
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

/* Linux 6.12 crashes in its own error path if an allocation under this function fails. */
static void spare(const char *function)
{
	const char *find = text("grep -A1 ' %s$' /proc/kallsyms | cut -d' ' -f1", function);

	check_equal(shell("set -- $(%s) && cd " FAILSLAB " && echo 0x$1 >reject-start && %s", find,
			  "echo 0x$2 >reject-end"), 0);
}

/* Returns whether binding got as far as that allocation. */
static bool bind_failing_at(int allocation, int *refusals)
{
	int control = open("/proc/thread-self/fail-nth", O_RDWR);
	int bind = open(text("%s/subsystem/drivers/ssd13xx-%s/bind", panel.sysfs,
			     panel.setup.bus == RIG_SPI ? "spi" : "i2c"), O_WRONLY);
	char left[16] = {};

	check_call(bind);
	check_call(dprintf(control, "%d", allocation));
	*refusals += write(bind, panel.name, strlen(panel.name)) < 0;
	check_call(pread(control, left, sizeof(left) - 1, 0));
	check_equal(write(control, "0", 1), 1);
	close(bind);
	close(control);

	return !atoi(left);
}

TEST(probe_fails_cleanly_at_every_allocation)
{
	static const struct setup setups[] = {
		{ &tso, RIG_I2C, RIG_WIRE_SUPPLY | RIG_WIRE_RESET }, { &n042, RIG_SPI },
	};
	struct kms kms;

	if (access(KMEMLEAK, W_OK) || write_file(FAILSLAB "ignore-gfp-wait", "N"))
		SKIP(return, "this kernel has no kmemleak or no failslab");
	check_equal(write_file(FAILSLAB "verbose", "0"), 0);
	spare("drm_sysfs_minor_alloc");
	/* It comes after the last step that can fail the probe, and has such faults of its own. */
	check_equal(write_file("/sys/module/ssd13xx/parameters/fbdev", "N"), 0);

	for_each(setup, setups) {
		int allocation = 0, refusals = 0;

		panel_plug(&panel, setup);
		do {
			set_context("%s, allocation %d", panel.name, allocation);
			panel_unbind(&panel);
			expect_off(&panel);
		} while (bind_failing_at(++allocation, &refusals));
		note("%s: %d allocations, of which %d fail the probe", panel.name, allocation - 1,
		     refusals);
		check(refusals > 10, "the probe hardly ever failed");

		kms_start(&kms, &panel, &picture);
		expect_glass(&panel, &picture, 0);
		expect_no_breach(&panel);
		kms_close(&kms);
		panel_unplug(&panel);
	}
	expect_no_leak();
}

TEST_HARNESS_MAIN
