// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <sys/wait.h>

#include "luma.h"

/* luma's own SPI clock, and the fastest that it offers and every grey and colour chip allows. */
#define DEFAULT_HZ	"8000000"
#define DEEP_HZ		"4000000"

static void await_answer(const struct luma *luma)
{
	char answer;

	check(read(luma->answers, &answer, 1) == 1, "luma has died");
}

static void spawn(struct luma *luma, const char *program, struct panel *panel, const char *device)
{
	enum rig_bus bus = panel->setup.bus;
	int frames[2], answers[2];

	check_call(pipe2(frames, O_CLOEXEC));
	check_call(pipe2(answers, O_CLOEXEC));
	luma->pid = fork();
	if (!luma->pid) {
		dup2(frames[0], STDIN_FILENO);
		dup2(answers[1], STDOUT_FILENO);
		execlp("python3", "python3", "-B", text("/tests/%s", program), device,
		       text("%d", panel->glass.width), text("%d", panel->glass.height),
		       bus == RIG_SPI ? "spi" : "i2c", text("%d", panel->bus_number),
		       text("%d", dup(panel->rig)), text("%u", RIG_SET_DC),
		       panel->glass.depth == 1 ? DEFAULT_HZ : DEEP_HZ, NULL);
		_exit(1);
	}
	close(frames[0]);
	close(answers[1]);
	luma->frames = fdopen(frames[1], "w");
	luma->answers = answers[0];
	await_answer(luma);
}

void luma_run(struct luma *luma, const char *program, struct panel *panel, const char *model,
	      enum rig_bus bus, const char *device)
{
	/* spidev binds only to parts that it lists by name. */
	static struct module module;

	module = (struct module) { bus == RIG_SPI ? "rohm,dh2228fv" : NULL, model };
	check_equal(shell("modprobe -a i2c-dev spidev"), 0);
	panel_try_plug(panel, &(struct setup) { &module, bus });
	spawn(luma, program, panel, device);
}

void luma_start_ours(struct luma *luma, struct panel *panel)
{
	spawn(luma, "luma_client.py", panel, "ssd13xx");
}

void luma_start(struct luma *luma, struct panel *panel, const char *model, enum rig_bus bus,
		const char *device)
{
	luma_run(luma, "luma_client.py", panel, model, bus, device);
}

void luma_load(struct luma *luma, const struct picture *picture)
{
	picture_write(picture, luma->frames);
	await_answer(luma);
}

void luma_display(struct luma *luma)
{
	check_equal(write(fileno(luma->frames), "\n", 1), 1);
	await_answer(luma);
}

void luma_stop(struct luma *luma)
{
	fclose(luma->frames);
	close(luma->answers);
	waitpid(luma->pid, NULL, 0);
}
