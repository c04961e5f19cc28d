// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints a line of means per frame for each panel, driver, bus, case and scene.
 * With -P, the symbols of the modules come before each, for the profile.
 * -B is for an earlier driver, which may lack some of the modules whose buffers are listed.
 */

#include <stdlib.h>

#include "../lib/scenes.h"
#include "buffers.h"
#include "contender.h"
#include "counter.h"
#include "screen.h"

#define USAGE "bench [-d DRIVER] [-p CHIP] [-c CASE,...] [-s SCENE,...] [-B] [-P] [SCENE.pbm...]"

#define CONSOLE_LINES		30
/* fbtft sends 50 ms after a change. The guest skips idle time, so this costs nothing. */
#define CONSOLE_SETTLE_MS	150

#define MAINLINE_UPRIGHT \
	"solomon,width=128 solomon,height=64 solomon,page-offset=0 solomon,com-invdir"

static const struct stage mono = { "ssd1306", "m096", 1, 10000000 };
/* The fastest clock that luma.oled offers and both chips allow. */
static const struct stage grey = { "ssd1327", "ssd1327-128x128", 4, 4000000 };
static const struct stage colour = { "ssd1351", "ssd1351-128x128", 16, 4000000 };

/* Ours comes first on each stage, on the bus that the variants use. */
static const struct contender contenders[] = {
	{ &mono, "ssd13xx", RIG_I2C, BY_KMS, "ssd13xx-i2c", "zhongjingyuan,zjy096-7pin", "" },
	{ &mono, "ssd130x", RIG_I2C, BY_KMS, "ssd130x-i2c", "solomon,ssd1306", MAINLINE_UPRIGHT },
	{ &mono, "ssd1307fb", RIG_I2C, BY_FBDEV, "ssd1307fb", "solomon,ssd1306fb-i2c",
	  MAINLINE_UPRIGHT },
	{ &mono, "luma.oled", RIG_I2C, BY_LUMA },
	{ &mono, "ssd13xx", RIG_SPI, BY_KMS, "ssd13xx-spi", "zhongjingyuan,zjy096-7pin", "" },
	{ &mono, "ssd130x", RIG_SPI, BY_KMS, "ssd130x-spi", "solomon,ssd1306", MAINLINE_UPRIGHT },
	{ &mono, "fbtft", RIG_SPI, BY_FBDEV, "fb_ssd1306", "solomon,ssd1306", "buswidth=8" },
	{ &mono, "luma.oled", RIG_SPI, BY_LUMA },

	{ &grey, "ssd13xx", RIG_I2C, BY_KMS, "ssd13xx-i2c", "solomon,ssd1327-128x128", "" },
	{ &grey, "ssd130x", RIG_I2C, BY_KMS, "ssd130x-i2c", "solomon,ssd1327", "" },
	{ &grey, "luma.oled", RIG_I2C, BY_LUMA },
	{ &grey, "ssd13xx", RIG_SPI, BY_KMS, "ssd13xx-spi", "solomon,ssd1327-128x128", "" },
	{ &grey, "ssd130x", RIG_SPI, BY_KMS, "ssd130x-spi", "solomon,ssd1327", "" },
	{ &grey, "luma.oled", RIG_SPI, BY_LUMA },

	{ &colour, "ssd13xx", RIG_SPI, BY_KMS, "ssd13xx-spi", "solomon,ssd1351-128x128", "" },
	{ &colour, "fbtft", RIG_SPI, BY_FBDEV, "fb_ssd1351", "solomon,ssd1351", "buswidth=8 bgr" },
	{ &colour, "luma.oled", RIG_SPI, BY_LUMA },
};

static const struct client plain = { "whole", DRM_FORMAT_XRGB8888 };
static const struct client clipped = { "clips", DRM_FORMAT_XRGB8888, .clips = true };
static const struct client ticking = { "ticks", DRM_FORMAT_XRGB8888 };
/* At the depths of ssd1307fb and of fbtft. */
static const struct client packed = { "fbdev", .fbdev_bpp = 1 };
static const struct client rgb565 = { "fbdev", .fbdev_bpp = 16 };
/* What the console gets from a DRM driver by default. */
static const struct client xrgb8888 = { "whole", .fbdev_bpp = 32 };

/* These change only the conversion, so they get one bus, and scenes that span the range. */
#define VARIANT_SCENES "still,status,log,graph,noise"
static const struct client variants[] = {
	{ "shaded", DRM_FORMAT_XRGB8888, .shaded = true },
	{ "90", DRM_FORMAT_XRGB8888, 90 },
	{ "180", DRM_FORMAT_XRGB8888, 180 },
	{ "270", DRM_FORMAT_XRGB8888, 270 },
	{ "dither", DRM_FORMAT_XRGB8888, .dither = true },
	{ "rgb565", DRM_FORMAT_RGB565 },
	{ "r8", DRM_FORMAT_R8 },
	{ "r1", DRM_FORMAT_R1 },
	{ "worst", DRM_FORMAT_RGB565, 90, .dither = true },
};

#define PYTHON_SCENES "status,log"
static const struct client pythons[] = {
	{ "python32", .fbdev_bpp = 32, .python = true },
	{ "python16", .fbdev_bpp = 16, .python = true },
	{ "python1", .fbdev_bpp = 1, .python = true },
};

/* The 32-bit guest has none. */
static const bool has_python = sizeof(long) > 4;
static const char *cases = "", *scenes = "";
static struct run run;

/*
 * Everything is played twice: to the model, to check the glass and count the traffic, and
 * then to a bus that discards it, so that the model's instructions are not counted.
 */
enum pass { CHECK_GLASS, COUNT_CPU };

struct result {
	struct rig_traffic traffic;
	uint64_t instructions;
};

/* An empty list has everything. */
static bool is_listed(const char *list, const char *name)
{
	return !*list || strstr(text(",%s,", list), text(",%s,", name));
}

static bool choose(const struct contender *contender, const struct client *client,
		   const char *scene)
{
	set_context("%s on %s, %s, %s", contender->name, contender->stage->chip, client->name,
		    scene);

	return is_listed(cases, client->name) && is_listed(scenes, scene);
}

static void start_pass(const struct contender *contender, const struct client *client,
		       enum pass pass)
{
	run_start(&run, contender, client);
	/* The periodic refresh is a cost per second, not per frame. */
	panel_try_set(&run.panel, "refresh_interval_ms", "0");
	panel_set_conditions(&run.panel,
			     (struct rig_conditions) { .count_only = pass == COUNT_CPU });
}

static void stop_pass(enum pass pass)
{
	if (pass == COUNT_CPU)
		end_profile();
	run_stop(&run);
}

static void print(const char *scene, const struct result *result, double frames)
{
	const struct contender *contender = run.contender;

	printf("@@ row %s %s %s %s %s %.1f %.1f %.1f %u %.0f\n", contender->stage->chip,
	       contender->bus == RIG_SPI ? "spi" : "i2c", contender->name, run.client->name, scene,
	       result->traffic.clocks / frames, result->traffic.transfers / frames,
	       result->traffic.dc_changes / frames, contender->stage->spi_hz,
	       result->instructions / frames);
	fflush(stdout);
}

static void play_scene(const struct contender *contender, const struct client *client,
		       const struct scene *scene)
{
	struct result result = {};

	if (!choose(contender, client, scene->name))
		return;

	for (enum pass pass = CHECK_GLASS; pass <= COUNT_CPU; pass++) {
		struct rig_traffic traffic;

		start_pass(contender, client, pass);
		for (int i = 0; i < SCENE_FRAMES; i++) {
			const struct picture *frame = &scene->frames[i];
			uint64_t before;
			bool counts;

			run_prepare(&run, frame, i ? frame - 1 : NULL);
			counts = pass == COUNT_CPU && i && !run.unchanged;
			before = counts ? instructions() : 0;
			run_present(&run);
			if (counts)
				result.instructions += instructions() - before;
			if (pass == CHECK_GLASS)
				run_expect(&run, frame);
			if (!i)
				panel_clear_history(&run.panel);
		}

		traffic = panel_traffic(&run.panel);
		if (pass == CHECK_GLASS)
			result.traffic = traffic;
		check(traffic.clocks == result.traffic.clocks, "it sent %llu clocks, then %llu",
		      result.traffic.clocks, traffic.clocks);
		stop_pass(pass);
	}

	if (run.interface == BY_FBDEV)
		result.instructions -= (SCENE_FRAMES - 1) * cost_of_sleep(FBDEV_SETTLE_MS);
	print(scene->name, &result, SCENE_FRAMES - 1);
}

/* What a clock really costs: a frame a second, with the refresh and the checks left on. */
static void play_ticks(const struct contender *contender, const struct scene *scene)
{
	uint64_t began;

	if (!choose(contender, &ticking, scene->name))
		return;

	run_start(&run, contender, &ticking);
	/* Keeps the three refreshes clear of the ends of the 30 seconds. */
	sleep_ms(2000);
	began = now_us();
	for (int i = 0; i < SCENE_FRAMES; i++) {
		usleep(i ? began + i * 1000000ULL - now_us() : 0);
		run_prepare(&run, &scene->frames[i], NULL);
		run_present(&run);
		run_expect(&run, &scene->frames[i]);
		if (!i)
			panel_clear_history(&run.panel);
	}

	print(scene->name, &(struct result) { .traffic = panel_traffic(&run.panel) },
	      SCENE_FRAMES - 1);
	run_stop(&run);
}

/* Each line scrolls a full console. */
static void play_console(const struct contender *contender, const struct client *client)
{
	struct result result = {};
	struct picture shown;

	if (!choose(contender, client, "console"))
		return;

	for (enum pass pass = CHECK_GLASS; pass <= COUNT_CPU; pass++) {
		int tty;

		start_pass(contender, client, pass);
		tty = console_open(&run.panel);
		seed_random(1);
		for (int line = -(int)run.fb.var.yres / 8; line < CONSOLE_LINES; line++) {
			const char *words = text("\n%d.%03d rx %d", line + 20, random_in(0, 999),
						 random_in(0, 99999));
			bool counts = pass == COUNT_CPU && line >= 0;
			uint64_t before;

			if (!line)
				panel_clear_history(&run.panel);
			before = counts ? instructions() : 0;
			check_call(write(tty, words, strlen(words)));
			sleep_ms(CONSOLE_SETTLE_MS);
			if (counts)
				result.instructions += instructions() - before;
			if (pass == CHECK_GLASS) {
				fbdev_read(&run.fb, &shown);
				check(picture_count_lit(&shown), "the console drew nothing");
				expect_glass(&run.panel, &shown, 0);
			}
		}
		close(tty);
		/* Its damage is merged by timing, which the model upsets. The last pass counts. */
		result.traffic = panel_traffic(&run.panel);
		stop_pass(pass);
	}

	result.instructions -= CONSOLE_LINES * cost_of_sleep(CONSOLE_SETTLE_MS);
	print("console", &result, CONSOLE_LINES);
}

static bool is_first(const struct contender *contender)
{
	return contender == contenders || contender[-1].stage != contender->stage;
}

static void play_all(const struct contender *contender, char **paths, int path_count)
{
	int depth = contender->stage->depth;
	bool by_kms = contender->interface == BY_KMS, by_fbdev = contender->interface == BY_FBDEV;
	/* No fbdev driver has the grey chip. */
	bool has_fbdev = by_fbdev || (is_ours(contender) && depth != 4);
	const struct client *fbdev = contender->bus == RIG_I2C ? &packed : &rgb565;
	static struct scene scene;

	for (int i = 0; path_count ? i < path_count : scene_draw(&scene, i, depth); i++) {
		if (path_count)
			scene_load(&scene, paths[i]);
		if (!by_fbdev)
			play_scene(contender, &plain, &scene);
		if (by_kms)
			play_scene(contender, &clipped, &scene);
		if (has_fbdev)
			play_scene(contender, fbdev, &scene);
		if (is_first(contender) && (path_count || is_listed(VARIANT_SCENES, scene.name)))
			for (unsigned int v = 0; v < ARRAY_SIZE(variants); v++)
				play_scene(contender, &variants[v], &scene);
		if (is_ours(contender) && has_python && is_listed(PYTHON_SCENES, scene.name))
			for (unsigned int p = 0; p < ARRAY_SIZE(pythons); p++)
				play_scene(contender, &pythons[p], &scene);
		if (contender == contenders && !strcmp(scene.name, "clock"))
			play_ticks(contender, &scene);
	}
	if (by_kms && !path_count)
		play_console(contender, &xrgb8888);
	if (has_fbdev && !path_count)
		play_console(contender, fbdev);
}

int main(int argc, char **argv)
{
	const char *driver = "", *chip = "";
	bool profiling = false, is_base = false;

	for (int option; (option = getopt(argc, argv, "d:p:c:s:BP")) > 0;) {
		check(option != '?', "usage: " USAGE);
		if (option == 'd')
			driver = optarg;
		else if (option == 'p')
			chip = optarg;
		else if (option == 'c')
			cases = optarg;
		else if (option == 's')
			scenes = optarg;
		else if (option == 'B')
			is_base = true;
		else
			profiling = true;
	}
	if (optind < argc)
		chip = mono.chip;

	counter_open(profiling);
	/* Or each second the kernel tidies the last pass's free pages, at this one's expense. */
	check_equal(write_file("/proc/sys/vm/stat_interval", "100000"), 0);
	if (strstr("ssd13xx", driver) && optind == argc && !*cases && !*scenes && !is_base)
		print_buffers();
	check_equal(shell("rmmod ssd13xx-i2c ssd13xx-spi"), 0);

	for (unsigned int i = 0; i < ARRAY_SIZE(contenders); i++) {
		const struct contender *contender = &contenders[i];

		if (!has_python && contender->interface == BY_LUMA)
			continue;
		if (strstr(contender->name, driver) && strstr(contender->stage->chip, chip))
			play_all(contender, argv + optind, argc - optind);
	}

	/* Last, since it leaves files of its own over some of /proc's. */
	if (!has_python || optind < argc || *scenes || !is_listed(cases, "screen"))
		return 0;
	for (unsigned int i = 0; i < ARRAY_SIZE(contenders); i++) {
		const struct contender *ours = &contenders[i];

		if (is_first(ours) && strstr(ours->name, driver) && strstr(ours->stage->chip, chip))
			play_status_screen(ours, strstr("luma.oled", driver));
	}

	return 0;
}
