// SPDX-License-Identifier: GPL-2.0-only
/* oledctl's pictures, animations and raw frames, by what the glass shows. */

#include <glob.h>

#include "tool.h"

TEST(every_picture_format_shows_and_stays)
{
	struct picture dark;
	struct fbdev fb;
	glob_t files;

	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	dark = panel.glass;
	load("/samples/source.pbm");
	check_equal(glob("/samples/good/*", 0, NULL, &files), 0);
	fbdev_open(&fb, &panel);
	for (size_t i = 0; i < files.gl_pathc; i++) {
		set_context("%s", files.gl_pathv[i]);
		fbdev_write(&fb, &dark);
		expect_glass(&panel, &dark, 2000);
		panel_clear_history(&panel);
		expect(0, text("show %s", files.gl_pathv[i]), "");
		expect_glass(&panel, &picture, 0);
		check(panel.state.model.ram_writes <= 1024, "it blinked on the way out");
	}
	expect_to_stay();
}

TEST(a_packed_framebuffer_keeps_grey_as_black_and_white)
{
	panel_plug_at_depth(&panel, &(struct setup) { SOLOMON("ssd1325-128x64"), RIG_SPI }, 1);
	load("/samples/deep/source.pgm");
	for (int y = 0; y < picture.height; y++)
		for (int x = 0; x < picture.width; x++)
			picture.pixels[y][x] = picture.pixels[y][x] >= 8 ? 15 : 0;
	expect(0, "show /samples/deep/source.pgm", "stays in black and white");
	expect_to_stay();
}

TEST(play_shows_every_frame_at_the_pace_of_the_panel)
{
	FILE *frames;
	uint64_t began;

	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	picture = panel.glass;
	frames = popen("oledctl play", "w");
	for (int frame = 0; frame < 5; frame++) {
		picture_scatter(&picture, whole(&picture));
		for (int i = 0; i < 128 * 64; i++)
			fputc(255 * picture.pixels[i / 128][i % 128], frames);
		fflush(frames);
		expect_glass(&panel, &picture, 10000);
	}

	/* Far more than the pipe holds. */
	began = now_us();
	for (int i = 0; i < 200 * 128 * 64; i++)
		fputc(255 * picture.pixels[i / 128 % 64][i % 128], frames);
	check_equal(pclose(frames), 0);
	check(now_us() - began > 199 * 1000000 / 89, "faster than the panel");
	expect_to_stay();

	began = now_us();
	check_equal(shell("head -c %d /dev/zero | oledctl play --fps 2", 7 * 128 * 64), 0);
	check(now_us() - began >= 3000000, "faster than --fps");
}

/* The picture is in the middle rows of the glass, with no level further off than @slack. */
static void expect_levels(int slack)
{
	int top = (panel.glass.height - picture.height) / 2;

	panel_look(&panel);
	for (int i = 0; i < 3 * picture.width * picture.height; i++) {
		int x = i / 3 % picture.width, y = i / 3 / picture.width;
		int got = level_at(&panel.glass, x, top + y, i % 3);
		int wanted = level_at(&picture, x, y, i % 3);

		check(abs(got - wanted) <= slack, "%d, %d has level %d, not %d", x, y, got, wanted);
	}
	expect_silence(&panel, 100);
	expect_no_breach(&panel);
}

TEST(pictures_keep_their_greys_and_colours)
{
	/* Other luma weights and JPEG's rounding may each cross into the next level. */
	static const struct { const char *command; int grey_slack, colour_slack; } cases[] = {
		{ "oledctl show source.ppm", 1, 0 },
		{ "oledctl show source.png", 1, 0 },
		{ "oledctl show source.jpg", 1, 1 },
		{ "tail -c 24576 source.ppm | oledctl play -t rgb24 -g 128x64", 1, 0 },
		{ "tail -c 8192 source.pgm | oledctl play", 0, -1 },
	};
	const struct module *modules[] = { SOLOMON("ssd1325-128x64"), SOLOMON("ssd1351-128x96") };

	for (int colour = 0; colour < 2; colour++) {
		/* The picture stays in the framebuffer, so this tries both of its formats. */
		panel_plug_at_depth(&panel, &(struct setup) { modules[colour], RIG_SPI },
				    colour ? 16 : 32);
		load(colour ? "/samples/deep/source.ppm" : "/samples/deep/source.pgm");

		for_each(test, cases) {
			int slack = colour ? test->colour_slack : test->grey_slack;
			struct fbdev fb;

			if (slack < 0)
				continue;
			set_context("%s, depth %d", test->command, picture.depth);
			picture_fill(&panel.glass, whole(&panel.glass), false);
			fbdev_open(&fb, &panel);
			fbdev_write(&fb, &panel.glass);
			fbdev_close(&fb);
			check_equal(shell("cd /samples/deep && %s", test->command), 0);
			expect_levels(slack);
		}
		panel_unplug(&panel);
	}
}

/* A flat grey must come out as a mix of the two levels around it, in the right proportion. */
static void expect_dithered(int grey, int channel)
{
	int top = panel.glass.depth == 4 ? 15 : channel == 1 ? 63 : 31;
	int count = panel.glass.width * panel.glass.height, sum = 0;

	for (int i = 0; i < count; i++) {
		int level = level_at(&panel.glass, i % panel.glass.width, i / panel.glass.width,
				     channel);

		check(abs(255 * level - grey * top) < 255, "level %d is far from the grey", level);
		sum += level;
	}
	check(abs(255 * sum / count - grey * top) < 25, "the mean is %d/%d", sum, count);
}

TEST(dithering_is_between_the_levels_of_the_glass)
{
	static const char *const ways[] = { "diffusion", "ordered" };
	const struct module *modules[] = { SOLOMON("ssd1327-96x96"), SOLOMON("ssd1331-96x64") };

	for (int colour = 0; colour < 2; colour++) {
		panel_plug(&panel, &(struct setup) { modules[colour], RIG_SPI });
		for_each(way, ways) {
			set_context("%s, depth %d", *way, panel.glass.depth);
			check_equal(shell("printf 'P2 3 %d 255 %s' | oledctl show -D %s -",
					  colour ? 2 : 3, "108 108 108 108 108 108 108 108 108 ",
					  *way), 0);
			panel_look(&panel);
			for (int channel = 0; channel < 3; channel++)
				expect_dithered(108, channel);
		}
		panel_unplug(&panel);
	}
}

TEST(a_preview_is_what_deep_glass_shows)
{
	const struct module *modules[] = { SOLOMON("ssd1325-128x64"), SOLOMON("ssd1331-96x64") };

	for_each(module, modules) {
		panel_plug(&panel, &(struct setup) { *module, RIG_SPI });
		load_preview("show /samples/deep/source.png");
		expect(0, "show /samples/deep/source.png", "");
		expect_to_stay();
		panel_unplug(&panel);
	}
}

/* The file has 50 frames of noise in a second, and this bus carries ten. */
TEST(an_animation_leaves_frames_out_to_keep_time)
{
	panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, .i2c_hz = 100000 });
	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
	load("/samples/source.pbm");
	panel_clear_history(&panel);
	expect(0, "show /samples/noise.gif", "");
	panel_look(&panel);
	check(panel.state.model.ram_writes >= 2 * 1024 && panel.state.model.ram_writes < 20 * 1024,
	      "it sent %d frames", panel.state.model.ram_writes / 1024);
	expect_to_stay();
}

TEST(a_loop_goes_on_until_it_is_stopped)
{
	FILE *loop;

	panel_plug(&panel, &(struct setup) { &m096, RIG_SPI });
	load("/samples/source.pbm");
	loop = popen("exec oledctl show --loop /samples/blink.gif", "w");
	for (int frame = 0; frame < 4; frame++) {
		expect_glass(&panel, &picture, 20000);
		picture_invert(&picture);
	}
	check_equal(shell("killall -INT oledctl"), 0);
	check_equal(pclose(loop), 0);

	panel_look(&panel);
	if (panel.glass.pixels[0][0] != picture.pixels[0][0])
		picture_invert(&picture);
	expect_to_stay();
}

TEST_HARNESS_MAIN
