// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "check.h"
#include "scenes.h"

/* The scenes are laid out in bands of this many rows, so a taller one is as busy for its size. */
#define BAND 64

/* On one-bit glass they are all white. */
static void pick_ink(struct picture *picture, int number)
{
	static const uint32_t colours[] = {
		0xffffff, 0x40c0ff, 0xffd020, 0x30d050, 0xff5030, 0xa080ff, 0xc0c0c0,
	};

	if (picture->depth > 1)
		picture->ink = picture_pixel_of(picture, colours[number % ARRAY_SIZE(colours)]);
}

static void print_in(struct picture *picture, int ink, int x, int y, int scale, const char *string)
{
	pick_ink(picture, ink);
	picture_print(picture, x, y, scale, string);
}

static void draw_clock(struct picture *picture, int frame)
{
	for (int band = 0; band < picture->height / BAND; band++) {
		int seconds = (9 + 7 * band) * 3600 + 58 * 60 + 45 + frame;

		print_in(picture, 1 + band, 2, BAND * band + 21, 4,
			 text("%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60));
	}
}

static void draw_status(struct picture *picture, int frame)
{
	for (int band = 0; band < picture->height / BAND; band++) {
		int load = random_in(2, 60), tenths = random_in(470, 499);
		const char *const lines[] = {
			band ? "IP 203.0.113.9" : "IP 192.0.2.44",
			text("%cPU %2d%% %d.%dC", "CG"[band], load, tenths / 10, tenths % 10),
			text("%s %dM", band ? "DISK" : "MEM", 310 + frame / 4),
			text("%s 5D 02:%02d", band ? "LINK" : "UP", 17 + frame / 20),
		};

		for (int i = 0; i < 4; i++)
			print_in(picture, 4 * band + i, 0, BAND * band + 16 * i + 3, 2, lines[i]);
	}
}

static void draw_progress(struct picture *picture, int frame)
{
	picture_print(picture, 4, 12, 2, text("LOAD %d%%", 35 + frame));
	picture_fill(picture, (struct box) { 2, 38, 124, 16 }, true);
	picture_fill(picture, (struct box) { 3, 39, 122, 14 }, false);
	picture_fill(picture, (struct box) { 4, 40, (35 + frame) * 120 / 100, 12 }, true);
}

/* From 0 up to @most and back again. */
static int bounce(int position, int most)
{
	return most - abs(position % (2 * most) - most);
}

static void draw_sprite(struct picture *picture, int frame)
{
	int ball_y = 12 + bounce(2 * frame + 9, 46);

	picture_print(picture, 46, 0, 2, "4 : 1");
	picture_fill(picture, (struct box) { 8 + bounce(3 * frame, 106), ball_y, 6, 6 }, true);
	picture_fill(picture, (struct box) { 0, ball_y - 5, 3, 16 }, true);
	picture_fill(picture, (struct box) { 125, 12 + bounce(frame + 20, 36), 3, 16 }, true);
}

static void draw_lines(struct picture *picture, int scrolled)
{
	static const char *const words[] = {
		"ETH0", "LINK", "UP", "MOUNT", "SDA1", "LEASE", "OK", "NTP", "STEP", "USB", "FAIL",
	};

	for (int line = scrolled / 8; line <= (scrolled + picture->height) / 8; line++) {
		seed_random(line + 1);
		for (int x = 0; x < picture->width; x += 3) {
			int word = random_in(0, ARRAY_SIZE(words) - 1);

			pick_ink(picture, word);
			x = picture_print(picture, x, 8 * line + 1 - scrolled, 1, words[word]);
		}
	}
}

static void draw_log(struct picture *picture, int frame)
{
	draw_lines(picture, 8 * frame);
}

static void draw_glide(struct picture *picture, int frame)
{
	draw_lines(picture, frame);
}

static void draw_graph(struct picture *picture, int frame)
{
	for (int band = 0; band < picture->height / BAND; band++) {
		print_in(picture, 0, 0, BAND * band + 1, 1, band ? "TX KB" : "RX KB");
		pick_ink(picture, 3 + band);
		for (int x = 0; x < picture->width; x++) {
			int time = x + frame + 50 * band, bottom = BAND * (band + 1);
			int height = 3 + bounce(time, 34) + bounce(2 * time, 15);

			picture_fill(picture, (struct box) { x, bottom - height, 1, height }, true);
		}
	}
}

static void draw_still(struct picture *picture, int frame)
{
	draw_clock(picture, 0);
}

static void draw_noise(struct picture *picture, int frame)
{
	picture_scatter(picture, whole(picture));
}

/* A console's block cursor, which blinks amid text: one clip of 8x8 pixels. */
static void draw_cursor(struct picture *picture, int frame)
{
	draw_lines(picture, 0);
	pick_ink(picture, 2);
	picture_fill(picture, (struct box) { 40, 24, 8, 8 }, frame % 2);
}

static const struct {
	const char *name;
	void (*draw)(struct picture *picture, int frame);
	bool one_bit_only;
} scenes[] = {
	{ "clock", draw_clock }, { "status", draw_status }, { "progress", draw_progress, true },
	{ "sprite", draw_sprite, true }, { "log", draw_log }, { "glide", draw_glide, true },
	{ "graph", draw_graph }, { "still", draw_still }, { "noise", draw_noise },
	{ "cursor", draw_cursor },
};

bool scene_draw(struct scene *scene, unsigned int number, int depth)
{
	for (unsigned int i = 0; i <= number && i < ARRAY_SIZE(scenes); i++)
		number += depth > 1 && scenes[i].one_bit_only;
	if (number >= ARRAY_SIZE(scenes))
		return false;

	snprintf(scene->name, sizeof(scene->name), "%s", scenes[number].name);
	seed_random(number);
	for (int frame = 0; frame < SCENE_FRAMES; frame++) {
		picture_init_deep(&scene->frames[frame], 128, depth > 1 ? 2 * BAND : BAND, depth);
		scenes[number].draw(&scene->frames[frame], frame);
	}

	return true;
}

void scene_load(struct scene *scene, const char *path)
{
	const char *name = basename(path);
	FILE *file = fopen(path, "r");

	check(file, "%s: %s", path, strerror(errno));
	snprintf(scene->name, sizeof(scene->name), "%.*s", (int)strcspn(name, "."), name);
	for (int i = 0; i < SCENE_FRAMES; i++)
		check(picture_read(&scene->frames[i], file) && scene->frames[i].width == 128 &&
		      scene->frames[i].height == 64 && scene->frames[i].depth == 1,
		      "%s: not %d one-bit frames of 128x64", path, SCENE_FRAMES);
	fclose(file);
}
