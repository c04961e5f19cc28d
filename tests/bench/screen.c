// SPDX-License-Identifier: GPL-2.0-only
/* The whole of a status screen's work, on a machine whose figures follow a script. */

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>

#include "../lib/machine.h"
#include "counter.h"
#include "screen.h"

#define TICK_MS	2000
/* A minute, which has one step of the pixel shift and six refreshes. */
#define TICKS	30

static struct picture frames[TICKS];
static struct panel panel;
static int tick;

/* The load and the temperature change at every tick, and the memory at every fifth. */
static void move_on(void)
{
	static int busy;

	busy = (tick ? busy : 0) + tick * 37 % 90 + 5;
	tick++;
	create_file("/tmp/stat", text("cpu  %d 0 0 %d 0 0 0 0 0 0\n", busy, tick * 100 - busy));
	create_file("/tmp/meminfo", text("MemTotal: 100 kB\nMemFree: 1 kB\nMemAvailable: %d kB\n",
					 77 - tick / 5 % 3));
	create_file("/tmp/uptime", text("%d.00 0.00\n", 15000 + tick * TICK_MS / 1000));
	create_file(SENSOR "/temp", text("%d000\n", 47 + tick % 4));
}

static void make_machine(void)
{
	if (!access(SENSOR, F_OK))
		return;

	machine_dress();
	move_on();
	check_equal(shell("mkdir /run/proc && mount -t proc none /run/proc"), 0);
	check_equal(shell("for f in stat meminfo uptime; do mount --bind /tmp/$f /proc/$f; done"),
		    0);
}

/* The script's files cost less to read than the kernel's, so both programs pay for those too. */
static void read_real_files(void)
{
	static const char *const paths[] = {
		"/run/proc/stat", "/run/proc/meminfo", "/run/proc/uptime",
	};
	char bytes[256];

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		int fd = open(paths[i], O_RDONLY);

		check_call(read(fd, bytes, sizeof(bytes)));
		close(fd);
	}
}

/* Once the shift has come, the picture is a pixel to the right. */
static void expect_frame(const struct picture *wanted, bool shifted)
{
	static struct picture moved;

	picture_init_deep(&moved, wanted->width, wanted->height, wanted->depth);
	picture_paste(&moved, shifted, 0, wanted,
		      (struct box) { 0, 0, wanted->width - shifted, wanted->height });
	expect_glass(&panel, &moved, 0);
}

/* The program has just drawn, and its ticks will come in the middle of ours. */
static void measure(const struct contender *contender, const char *name, pid_t pid, bool records)
{
	const struct rig_conditions discarding = { .count_only = true };
	uint64_t due = now_us() + TICK_MS * 500, count = 0;
	struct rig_traffic traffic;

	set_context("%s on %s", name, contender->stage->chip);
	usleep(due - now_us());
	panel_clear_history(&panel);
	for (int i = 0; i < 2 * TICKS; i++) {
		uint64_t before;

		if (i == TICKS) {
			traffic = panel_traffic(&panel);
			panel_set_conditions(&panel, discarding);
		}
		move_on();
		due += TICK_MS * 1000;
		before = i >= TICKS ? instructions() : 0;
		read_real_files();
		usleep(due - now_us());
		if (i >= TICKS) {
			count += instructions() - before;
		} else if (records) {
			panel_look(&panel);
			frames[i] = panel.glass;
			check(!i || !picture_equal(&frames[i], &frames[i - 1]), "it stands still");
		} else {
			expect_frame(&frames[i], i == TICKS - 1);
		}
	}

	end_profile();
	printf("@@ row %s %s %s screen status %.1f %.1f %.1f %u %llu %d\n", contender->stage->chip,
	       contender->bus == RIG_SPI ? "spi" : "i2c", name, traffic.clocks / (double)TICKS,
	       traffic.transfers / (double)TICKS, traffic.dc_changes / (double)TICKS,
	       contender->stage->spi_hz, (unsigned long long)count / TICKS,
	       atoi(strstr(read_file(text("/proc/%d/status", pid)), "VmHWM:") + strlen("VmHWM:")));
	fflush(stdout);
}

static void start_script(void)
{
	tick = 0;
	move_on();
}

static void play_ours(const struct contender *contender, bool refreshes, bool records)
{
	struct module module = { contender->compatible, contender->stage->model };
	const char *speed = text("spi-max-frequency=%u", contender->stage->spi_hz);
	pid_t pid;

	check_equal(shell("modprobe %s", contender->kernel_module), 0);
	check(panel_try_plug(&panel, &(struct setup) { &module, contender->bus, 0, speed }),
	      "it did not bind");
	if (!refreshes)
		panel_set(&panel, "refresh_interval_ms", "0");

	start_script();
	pid = fork();
	if (!pid)
		_exit(execlp("oledctl", "oledctl", "status", NULL));
	check(eventually(panel_look(&panel)->lit && picture_count_lit(&panel.glass), 10000),
	      "it drew nothing");
	measure(contender, refreshes ? "oledctl" : "unrefreshed", pid, records);

	kill(pid, SIGTERM);
	waitpid(pid, NULL, 0);
	panel_unplug(&panel);
	check_equal(shell("rmmod %s", contender->kernel_module), 0);
}

void play_status_screen(const struct contender *contender, bool rival)
{
	struct luma luma;

	make_machine();
	if (rival) {
		start_script();
		luma_run(&luma, "luma_status.py", &panel, contender->stage->model, contender->bus,
			 contender->stage->chip);
		measure(contender, "luma.oled", luma.pid, true);
		luma_stop(&luma);
		panel_unplug(&panel);
	}
	play_ours(contender, true, !rival);
	play_ours(contender, false, !rival);
}
