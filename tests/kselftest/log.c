// SPDX-License-Identifier: GPL-2.0-only
/*
 * drm_log, whichever /dev/fbN was asked for. It needs a kernel with CONFIG_DRM_CLIENT_LOG:
 * VM_APPEND='drm_client_lib.active=log console=drm_log' make test-full T=log K=../linux
 */

#include "harness.h"

#define ACTIVE "/sys/module/drm_client_lib/parameters/active"

static struct panel panel;

/* Logs one emergency, since the console takes nothing less. */
static bool a_message_reaches_the_last_line(void)
{
	struct box last_line = { .width = 96, .height = 8 };

	check_equal(write_file("/dev/kmsg", "<0>################\n"), 0);
	sleep_ms(200);
	panel_look(&panel);
	last_line.y = panel.glass.height - last_line.height;

	return picture_count_lit_in(&panel.glass, last_line);
}

static void expect_log(void)
{
	check(eventually(a_message_reaches_the_last_line(), 10000), "the last line stays dark");
}

static void shows_the_log(const struct setup *setup, int bits)
{
	static struct picture picture;
	struct kms kms;

	set_context("%s at %d bits", setup->module->model, bits);
	check_equal(write_file(PARAMETERS "fbdev", bits ? "Y" : "N"), 0);
	panel_plug_at_depth(&panel, setup, bits ?: 32);
	check_equal(write_file(PARAMETERS "fbdev", "Y"), 0);
	check(!find_file(text("%s/graphics/fb*", panel.sysfs)), "it has a framebuffer too");
	expect_log();
	sleep_and_wake();
	expect_log();

	/* A client can take the panel. Whether the log then returns is up to the kernel. */
	kms_start(&kms, &panel, &picture);
	picture_fill(&picture, whole(&picture), false);
	kms_flip(&kms, &picture);
	expect_glass(&panel, &picture, 0);
	kms_close(&kms);
	expect_no_breach(&panel);
	panel_unplug(&panel);
}

TEST(the_log_fills_the_glass_at_any_depth_and_without_fbdev)
{
	if (access(ACTIVE, F_OK) || strcmp(read_file(ACTIVE), "log"))
		SKIP(return, "drm_log is not this kernel's client");

	shows_the_log(&(struct setup) { &m096, RIG_I2C }, 32);
	shows_the_log(&(struct setup) { &m096, RIG_I2C }, 1);
	shows_the_log(&(struct setup) { SSD1327, RIG_SPI }, 0);
	/* It has room for only two lines. */
	shows_the_log(&(struct setup) { SOLOMON("ssd1306-96x16"), RIG_I2C }, 1);
}

TEST(the_log_leaves_a_logo)
{
	static struct picture picture;
	struct kms kms;

	if (access(ACTIVE, F_OK) || strcmp(read_file(ACTIVE), "log"))
		SKIP(return, "drm_log is not this kernel's client");

	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, RIG_BOOT_LOADER, "solomon,boot-on" });
	a_message_reaches_the_last_line();
	expect_logo(&panel);
	kms_start(&kms, &panel, &picture);
	expect_glass(&panel, &picture, 0);
	expect_no_gap(&panel);
}

TEST_HARNESS_MAIN
