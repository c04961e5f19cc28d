// SPDX-License-Identifier: GPL-2.0-only
/* Fails on purpose, leaving all the mess that it can. Only tests/reports.sh runs it. */

#include "harness.h"

static struct panel panel;
static struct picture picture;
static struct kms kms;

static int with_the_clock(const char *command)
{
	return shell("cd /sys/devices/platform/socket-0/pwm/* && echo 0 >export && %s && %s",
		     text("(cd pwm0 && %s)", command), "echo 0 >unexport");
}

TEST(with_a_wrong_pixel_and_a_mess)
{
	/* As a driver would that forgot to stop it. */
	check_equal(with_the_clock("echo 3000 >period && echo 1500 >duty_cycle && echo 1 >enable"),
		    0);
	check_equal(write_file(PARAMETERS "fbdev", "N"), 0);
	panel_plug(&panel, &(struct setup) { &tso, RIG_I2C });
	kms_start(&kms, &panel, &picture);

	/* It holds the socket and the card, from a session of its own. */
	if (!fork()) {
		setsid();
		if (!fork())
			pause();
		pause();
	}

	check_equal(shell("rmmod ssd13xx-spi"), 0);
	picture.pixels[3][5] ^= 1;
	expect_glass(&panel, &picture, 0);
}

TEST(the_next_test_is_not_spoilt)
{
	struct fbdev fb;

	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	fbdev_start(&fb, &panel, &picture);
	expect_glass(&panel, &picture, 2000);
	check_equal(with_the_clock("grep -q 0 enable"), 0);
}

FIXTURE(pair) {};
FIXTURE_VARIANT(pair) { bool fails; };
FIXTURE_VARIANT_ADD(pair, good) { false };
FIXTURE_VARIANT_ADD(pair, bad) { true };
FIXTURE_SETUP(pair) {}
FIXTURE_TEARDOWN(pair) {}

TEST_F(pair, in_one_variant)
{
	check(!variant->fails, "this variant is bad");
}

TEST(with_a_crash)
{
	write_file("/proc/sysrq-trigger", "c");
}

TEST_HARNESS_MAIN
