// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>

#include "check.h"
#include "scenes.h"

static void draw_clock(struct picture *picture, int frame)
{
	int seconds = 9 * 3600 + 58 * 60 + 45 + frame;

	picture_print(picture, 2, 21, 4,
		      text("%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60));
}

static void draw_status(struct picture *picture, int frame)
{
	int load = random_in(2, 60), tenths = random_in(470, 499);

	picture_print(picture, 0, 3, 2, "IP 192.0.2.44");
	picture_print(picture, 0, 19, 2, text("CPU %2d%% %d.%dC", load, tenths / 10, tenths % 10));
	picture_print(picture, 0, 35, 2, text("MEM %dM", 310 + frame / 4));
	picture_print(picture, 0, 51, 2, text("UP 5D 02:%02d", 17 + frame / 20));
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

	for (int line = scrolled / 8; line <= scrolled / 8 + 8; line++) {
		seed_random(line + 1);
		for (int x = 0; x < picture->width; x += 3)
			x = picture_print(picture, x, 8 * line + 1 - scrolled, 1,
					  words[random_in(0, ARRAY_SIZE(words) - 1)]);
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
	picture_print(picture, 0, 1, 1, "RX KB");
	for (int x = 0; x < picture->width; x++) {
		int height = 3 + bounce(x + frame, 34) + bounce(2 * (x + frame), 15);

		picture_fill(picture, (struct box) { x, 64 - height, 1, height }, true);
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

static const struct {
	const char *name;
	void (*draw)(struct picture *picture, int frame);
} scenes[] = {
	{ "clock", draw_clock }, { "status", draw_status }, { "progress", draw_progress },
	{ "sprite", draw_sprite }, { "log", draw_log }, { "glide", draw_glide },
	{ "graph", draw_graph }, { "still", draw_still }, { "noise", draw_noise },
};

bool scene_draw(struct scene *scene, unsigned int number)
{
	if (number >= ARRAY_SIZE(scenes))
		return false;

	snprintf(scene->name, sizeof(scene->name), "%s", scenes[number].name);
	seed_random(number);
	for (int frame = 0; frame < SCENE_FRAMES; frame++) {
		picture_init(&scene->frames[frame], 128, 64);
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
		      scene->frames[i].height == 64,
		      "%s: not %d frames of 128x64", path, SCENE_FRAMES);
	fclose(file);
}
