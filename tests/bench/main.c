// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: bench [-d DRIVER] [-p CHIP] [SCENE.pbm...]
 * Prints a line of means per frame for each panel, driver, bus, kind of client and scene.
 * Needs one CPU and QEMU's -icount, which makes the instruction counter exact.
 */

#include <linux/perf_event.h>
#include <stdlib.h>
#include <sys/syscall.h>

#include "../lib/scenes.h"
#include "buffers.h"
#include "contender.h"

#define ARM_INST_RETIRED	0x08
#define CONSOLE_LINES		30
/* fbtft sends 50 ms after a change. The guest skips idle time, so this costs nothing. */
#define CONSOLE_SETTLE_MS	150

#define MAINLINE_UPRIGHT \
	"solomon,width=128 solomon,height=64 solomon,page-offset=0 solomon,com-invdir"

static const struct stage mono = { "ssd1306", "m096", 1, 10000000 };
/* The fastest clock that luma.oled offers and both chips allow. */
static const struct stage grey = { "ssd1327", "ssd1327-128x128", 4, 4000000 };
static const struct stage colour = { "ssd1351", "ssd1351-128x128", 16, 4000000 };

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

static struct run run;
static int counter;

static uint64_t instructions(void)
{
	uint64_t count;

	check_equal(read(counter, &count, sizeof(count)), sizeof(count));

	return count;
}

/*
 * Everything is played twice: to the model, to check the glass and count the traffic, and
 * then to a bus that discards it, so that the model's instructions are not counted.
 */
enum pass { CHECK_GLASS, COUNT_CPU };

struct result {
	struct rig_traffic traffic;
	uint64_t instructions;
};

static void start_pass(const struct contender *contender, enum interface interface, enum pass pass)
{
	run_start(&run, contender, interface);
	/* The periodic refresh is a cost per second, not per frame. */
	panel_try_set(&run.panel, "refresh_interval_ms", "0");
	panel_set_conditions(&run.panel,
			     (struct rig_conditions) { .count_only = pass == COUNT_CPU });
}

static void end_pass(enum pass pass, struct result *result)
{
	struct rig_traffic traffic = panel_traffic(&run.panel);

	if (pass == CHECK_GLASS)
		result->traffic = traffic;
	check(traffic.clocks == result->traffic.clocks, "the two passes sent %llu and %llu clocks",
	      result->traffic.clocks, traffic.clocks);
	run_stop(&run);
}

static void print(const struct contender *contender, const char *client, const char *scene,
		  const struct result *result, double frames)
{
	printf("@@ row %s %s %s %s %.1f %.1f %.1f %.0f %s %u\n", contender->name,
	       contender->bus == RIG_SPI ? "spi" : "i2c", client, scene,
	       result->traffic.clocks / frames, result->traffic.transfers / frames,
	       result->traffic.dc_changes / frames, result->instructions / frames,
	       contender->stage->chip, contender->stage->spi_hz);
	fflush(stdout);
}

static void play_scene(const struct contender *contender, const struct scene *scene,
		       enum hints hints)
{
	struct result result = {};

	set_context("%s, %s", contender->name, scene->name);
	for (enum pass pass = CHECK_GLASS; pass <= COUNT_CPU; pass++) {
		start_pass(contender, contender->interface, pass);
		for (int i = 0; i < SCENE_FRAMES; i++) {
			const struct picture *frame = &scene->frames[i];
			uint64_t before;

			run_prepare(&run, frame, i ? frame - 1 : NULL, i ? hints : WHOLE_FRAME);
			before = instructions();
			run_present(&run);
			if (pass == CHECK_GLASS)
				expect_glass(&run.panel, frame, 0);
			else if (i)
				result.instructions += instructions() - before;
			if (!i)
				panel_clear_history(&run.panel);
		}
		end_pass(pass, &result);
	}

	print(contender, hints == EXACT_CLIPS ? "clips" : "whole", scene->name, &result,
	      SCENE_FRAMES - 1);
}

/* What a clock really costs: a frame a second, with the refresh and the checks left on. */
static void play_ticks(const struct contender *contender, const struct scene *scene)
{
	uint64_t began;

	set_context("%s, ticking", contender->name);
	run_start(&run, contender, BY_KMS);
	/* Keeps the three refreshes clear of the ends of the 30 seconds. */
	sleep_ms(2000);
	began = now_us();
	for (int i = 0; i < SCENE_FRAMES; i++) {
		usleep(i ? began + i * 1000000ULL - now_us() : 0);
		run_prepare(&run, &scene->frames[i], NULL, WHOLE_FRAME);
		run_present(&run);
		expect_glass(&run.panel, &scene->frames[i], 0);
		if (!i)
			panel_clear_history(&run.panel);
	}

	print(contender, "ticks", scene->name,
	      &(struct result) { .traffic = panel_traffic(&run.panel) }, SCENE_FRAMES - 1);
	run_stop(&run);
}

/* Each line scrolls a full console. */
static void play_console(const struct contender *contender)
{
	struct result result = {};
	struct picture shown;

	set_context("%s, console", contender->name);
	for (enum pass pass = CHECK_GLASS; pass <= COUNT_CPU; pass++) {
		int tty;

		start_pass(contender, BY_FBDEV, pass);
		tty = console_open(&run.panel);
		seed_random(1);
		for (int line = -(int)run.fb.var.yres / 8; line < CONSOLE_LINES; line++) {
			const char *words = text("\n%d.%03d rx %d", line + 20, random_in(0, 999),
						 random_in(0, 99999));
			uint64_t before;

			if (!line)
				panel_clear_history(&run.panel);
			before = instructions();
			check_call(write(tty, words, strlen(words)));
			sleep_ms(CONSOLE_SETTLE_MS);
			if (pass == COUNT_CPU && line >= 0)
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
		run_stop(&run);
	}

	print(contender, "console", "console", &result, CONSOLE_LINES);
}

static void play_all(const struct contender *contender, char **paths, int path_count)
{
	int depth = contender->stage->depth;
	static struct scene scene;

	for (int i = 0; path_count ? i < path_count : scene_draw(&scene, i, depth); i++) {
		if (path_count)
			scene_load(&scene, paths[i]);
		play_scene(contender, &scene, WHOLE_FRAME);
		if (contender->interface == BY_KMS && depth == 1)
			play_scene(contender, &scene, EXACT_CLIPS);
		if (contender == contenders && !strcmp(scene.name, "clock"))
			play_ticks(contender, &scene);
	}
	if (contender->interface != BY_LUMA && !path_count)
		play_console(contender);
}

int main(int argc, char **argv)
{
	struct perf_event_attr event = {
		.type = PERF_TYPE_RAW, .size = sizeof(event), .config = ARM_INST_RETIRED,
	};
	const char *driver = "", *chip = "";

	for (int option; (option = getopt(argc, argv, "d:p:")) > 0;) {
		check(option != '?', "usage: bench [-d DRIVER] [-p CHIP] [SCENE.pbm...]");
		*(option == 'd' ? &driver : &chip) = optarg;
	}
	if (optind < argc)
		chip = mono.chip;

	counter = syscall(SYS_perf_event_open, &event, -1, 0, -1, PERF_FLAG_FD_CLOEXEC);
	check_call(counter);
	if (strstr("ssd13xx", driver) && optind == argc)
		print_buffers();
	check_equal(shell("rmmod ssd13xx-i2c ssd13xx-spi"), 0);

	for (unsigned int i = 0; i < ARRAY_SIZE(contenders); i++)
		if (strstr(contenders[i].name, driver) && strstr(contenders[i].stage->chip, chip))
			play_all(&contenders[i], argv + optind, argc - optind);

	return 0;
}
