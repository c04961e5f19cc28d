/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's kselftest harness, with the project's helpers. */
#ifndef HARNESS_H
#define HARNESS_H

#include <fcntl.h>
#include <kselftest_harness.h>
#include <pthread.h>

#undef __printf
#include "../lib/fbdev.h"
#include "../lib/kms.h"
#include "../lib/recover.h"

/* Under KASAN in an emulator, a sweep takes minutes. The host times the whole VM instead. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT (24 * 60 * 60)

/* The harness forks for each test, which is the moment to tidy up after one that failed. */
static inline void before_fork(void)
{
	recover_from(ksft_get_fail_cnt());
}

static void __attribute((constructor)) before_main(void)
{
	printf("@@ program %s\n", program_invocation_short_name);
	adopt_orphans();
	pthread_atfork(before_fork, NULL, NULL);
	atexit(before_fork);
}

#define PARAMETERS "/sys/module/ssd13xx/parameters/"

/* panel_plug(), with that many bits a pixel in its /dev/fbN. */
static inline void panel_plug_at_depth(struct panel *panel, const struct setup *setup, int bits)
{
	check_equal(write_file(PARAMETERS "fbdev_bpp", text("%d", bits)), 0);
	panel_plug(panel, setup);
	check_equal(write_file(PARAMETERS "fbdev_bpp", "auto"), 0);
}

/* Suspends and resumes the devices only. The rig cuts its rails in between. */
static inline void sleep_and_wake(void)
{
	check_equal(write_file("/sys/module/suspend/parameters/pm_test_delay", "1"), 0);
	check_equal(write_file("/sys/power/pm_test", "devices"), 0);
	check_equal(write_file("/sys/power/state", "freeze"), 0);
}

/*
 * Waits until udev has handled every event, and those that its rules cause in turn. A single
 * "udevadm settle" can return before udevd has read the latter.
 */
static inline void wait_for_udev(void)
{
	const char *latest = "/sys/kernel/uevent_seqnum";
	long before;

	do {
		before = atol(read_file(latest));
		check_equal(shell("udevadm settle"), 0);
	} while (atol(read_file(latest)) != before);
}

/* A property that gives a node two compatibles in place of its module's. */
static inline const char *compatibles(const char *first, const char *second)
{
	char bytes[400] = "";

	for (const char *c = text("%s %s", first, second); *c; c++)
		sprintf(bytes + strlen(bytes), "%d,", *c == ' ' ? 0 : *c);

	return text("compatible=[%s0]", bytes);
}

/*
 * For a node that may not describe all of the glass. @before is from before the client inverted its
 * picture; each pixel that has not followed becomes 16. Returns how many have.
 */
static inline int keep_what_follows(struct panel *panel, struct picture *before)
{
	int count = 0;

	panel_look(panel);
	for (int y = 0; y < before->height; y++)
		for (int x = 0; x < before->width; x++)
			if (panel->glass.pixels[y][x] == before->pixels[y][x])
				before->pixels[y][x] = 16;
			else
				count++;

	return count;
}

#define STRAY(...) { RIG_STRAY_COMMANDS, sizeof((uint8_t[]) { __VA_ARGS__ }), { __VA_ARGS__ } }

/* Rows for an array of struct setup: every grey and colour chip, with every wire switched. */
#define ROWS(...) __VA_ARGS__
#define DEEP_CHIPS ROWS(SCROLLING_DEEP_CHIPS, { SSD1363, RIG_SPI, RIG_WIRE_ALL },	\
			{ SSD1357, RIG_SPI, RIG_WIRE_ALL })
#define SCROLLING_DEEP_CHIPS								\
	ROWS({ SSD1322, RIG_SPI, RIG_WIRE_ALL }, { SSD1325, RIG_SPI, RIG_WIRE_ALL },	\
	     { SSD1327, RIG_I2C, RIG_WIRE_ALL }, { SSD1362, RIG_SPI, RIG_WIRE_ALL },	\
	     { SSD1331, RIG_SPI, RIG_WIRE_ALL }, { SSD1351, RIG_SPI, RIG_WIRE_ALL },	\
	     { SSD1322_PAIRED, RIG_SPI, RIG_WIRE_ALL }, { SH1122, RIG_I2C, RIG_WIRE_ALL })
/* The page chips whose RAM is not 64 rows, or whose DA orders the SEG pins. */
#define ODD_CHIPS ROWS({ SH1107, RIG_I2C, RIG_WIRE_ALL }, { SSD1316, RIG_SPI, RIG_WIRE_ALL }, \
		       { SSD1312, RIG_I2C, RIG_WIRE_ALL })
/* A node's properties, where a whole screen would make a sweep too slow. */
#define SMALL(width) "solomon,height=16 solomon,width=" #width

/* The bits of RAM that one pixel of the glass takes. */
static inline int ram_bits(const struct panel *panel)
{
	return panel->glass.depth << panel_is(panel, SSD1322_PAIRED);
}

#define PICK(array) (&(array)[random_in(0, ARRAY_SIZE(array) - 1)])

static const struct format { uint32_t format; int bits; } formats[] = {
	{ DRM_FORMAT_XRGB8888, 32 }, { DRM_FORMAT_RGB565, 16 }, { DRM_FORMAT_R8, 8 },
	{ DRM_FORMAT_R1, 1 },
};

/* Loops over an array with @item pointing at each element. */
#define for_each(item, ...) \
	for (typeof(&(__VA_ARGS__)[0]) item = (__VA_ARGS__); \
	     item < (__VA_ARGS__) + ARRAY_SIZE(__VA_ARGS__); item++)

#endif
