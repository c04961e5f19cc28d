/* SPDX-License-Identifier: GPL-2.0-only */
/* For the programs that run several oledctls on one panel, none of them as root. */
#ifndef SHARING_H
#define SHARING_H

#include <signal.h>

#include "tool.h"

#define STATUS_USER	1001
#define OTHER_USER	1002
#define PATIENCE_MS	20000
/* Less than a picture lingers, so that a status screen which waited for that would fail. */
#define SOON_MS		7000
#define STEADY		"--fields host,lines --lines /tmp/lines"

static const struct setup on_i2c = { &m096, RIG_I2C, RIG_WIRE_ALL };

/* As the udev rules do for the video group. */
static inline void open_to_all(void)
{
	shell("chmod 666 /dev/dri/card* /dev/fb* %s/shift_interval_ms %s/backlight/*/bl_power %s",
	      panel.sysfs, panel.sysfs, "2>/dev/null");
}

static inline void plug_for_all(const struct setup *setup)
{
	panel_plug(&panel, setup);
	open_to_all();
}

static inline pid_t start_as(uid_t user, const char *command)
{
	const char *line = text("exec %s", command);
	pid_t pid = fork();

	if (!pid) {
		check(!setgid(user) && !setuid(user), "still root");
		_exit(execl("/bin/sh", "sh", "-c", line, NULL));
	}

	return pid;
}

static inline pid_t start(const char *arguments)
{
	return start_as(OTHER_USER, text("oledctl %s", arguments));
}

/* With @signal, unless that is 0. It must end well, or else of SIGKILL. */
static inline void finish(pid_t pid, int signal)
{
	int status;

	check_call(kill(pid, signal));
	check_equal(waitpid(pid, &status, 0), pid);
	check_equal(status, signal == SIGKILL ? SIGKILL : 0);
}

/* Returns what that command shows first, by itself. */
static inline struct picture preview_of(const char *arguments)
{
	load_preview(arguments);

	return picture;
}

/* Sets @wanted to its picture, and waits for that. */
static inline pid_t start_status(const char *flags, struct picture *wanted)
{
	pid_t pid;

	check_equal(shell("hostname before && echo one >/tmp/lines"), 0);
	*wanted = preview_of("status --once " STEADY);
	pid = start_as(STATUS_USER, text("oledctl status " STEADY " %s", flags));
	expect_glass(&panel, wanted, PATIENCE_MS);

	return pid;
}

#define expect_throughout(wanted, ms) \
	check(!eventually(!panel_shows(&panel, wanted), ms), "the picture did not stay")

/* Compares only @box. */
static inline bool shows_in(const struct picture *wanted, struct box box)
{
	static struct picture mixed;
	bool is_lit = panel_look(&panel)->lit;

	mixed = panel.glass;
	picture_paste(&mixed, box.x, box.y, wanted, box);

	return is_lit && picture_equal(&mixed, &panel.glass);
}

static inline void expect_motion_in(struct box box)
{
	static struct picture before;

	for (int step = 0; step < 3; step++) {
		panel_look(&panel);
		before = panel.glass;
		check(eventually(!shows_in(&before, box), PATIENCE_MS), "it stands still");
	}
}

#endif
