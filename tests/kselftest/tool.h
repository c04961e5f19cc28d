/* SPDX-License-Identifier: GPL-2.0-only */
/* For the programs that run oledctl on a panel. */
#ifndef TOOL_H
#define TOOL_H

#include "harness.h"

static struct panel panel;
static struct picture picture;

/* Looks for @words in its output and its errors. */
static inline void expect(int status, const char *arguments, const char *words)
{
	int got = shell("oledctl %s >/tmp/said 2>&1", arguments);

	check(got == status && strstr(read_file("/tmp/said"), words),
	      "'%s' gave %d and '%s', not %d and '%s'", arguments, got, read_file("/tmp/said"),
	      status, words);
}

/* In a PBM from anywhere else, a set bit is black. */
static inline void load(const char *path)
{
	FILE *file = fopen(path, "r");

	check(file && picture_read(&picture, file), "cannot read %s", path);
	if (picture.depth == 1)
		picture_invert(&picture);
	fclose(file);
}

static inline void load_preview(const char *arguments)
{
	check_equal(shell("oledctl -p %dx%dx%d %s >/tmp/preview", panel.glass.width,
			  panel.glass.height, panel.glass.depth, arguments), 0);
	load("/tmp/preview");
	check(picture_count_lit(&picture) > 20, "the preview is dark");
}

/* It must be there at once, and still be there a moment later. */
static inline void expect_to_stay(void)
{
	expect_glass(&panel, &picture, 0);
	expect_silence(&panel, 100);
	expect_no_breach(&panel);
}

static inline void expect_sleep_within(unsigned int ms)
{
	check(eventually(!panel_look(&panel)->vdd, ms), "it never slept");
	expect_off(&panel);
}

/* A grey level for any @channel, or the level of red, green or blue. */
static inline int level_at(const struct picture *of, int x, int y, int channel)
{
	int pixel = of->pixels[y][x];

	if (of->depth == 4)
		return pixel;

	return channel == 0 ? pixel >> 11 : channel == 1 ? pixel >> 5 & 63 : pixel & 31;
}

#endif
