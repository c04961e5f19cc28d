// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <signal.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "waking.h"

static void open_keys(struct waking *waking)
{
	if (!waking->device || waking->keys >= 0)
		return;

	waking->keys = open(waking->device, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (waking->keys >= 0 && ioctl(waking->keys, EVIOCGVERSION, &(int) { 0 }) &&
	    errno != ENODEV)
		errx(EXIT_USAGE, "%s is not an input device, such as /dev/input/event0",
		     waking->device);
}

struct waking waking_start(const char *device)
{
	struct waking waking = { device, .keys = -1, .power = -1 };
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGUSR1);
	sigprocmask(SIG_BLOCK, &set, NULL);
	waking.signals = signalfd(-1, &set, SFD_NONBLOCK | SFD_CLOEXEC);

	open_keys(&waking);
	if (device && waking.keys < 0)
		warn("%s will be used once it can be read%s", device,
		     errno == EACCES ? ", which needs the input group" : "");

	return waking;
}

static bool was_pressed(struct waking *waking)
{
	struct input_event event;
	bool pressed = false;

	if (waking->keys < 0)
		return false;

	while (read(waking->keys, &event, sizeof(event)) > 0)
		pressed |= event.type == EV_KEY && event.value == 1;
	if (errno != EAGAIN) {
		close(waking->keys);
		waking->keys = -1;
	}

	return pressed;
}

void waking_watch_panel(struct waking *waking, const struct panel *panel)
{
	waking->panel = panel;
	waking->power = watch_file(format(POWER_FILE, panel->name), IN_MODIFY);
}

static enum wake_up act_on_a_press(const struct waking *waking)
{
	if (!waking->panel || !is_switched_off(waking->panel))
		return PRESSED;

	if (write_text("0", POWER_FILE, waking->panel->name))
		warnx("cannot write " POWER_FILE ", so the panel stays off", waking->panel->name);

	return SWITCHED_ON;
}

enum wake_up wait_for_waking(struct waking *waking, int64_t due_ns, int other_fd)
{
	struct signalfd_siginfo signal;

	open_keys(waking);
	sleep_or_listen(due_ns, (int[]) { waking->signals, waking->keys, waking->power, other_fd },
			MOST_SOURCES);
	if (was_pressed(waking) || read(waking->signals, &signal, sizeof(signal)) > 0)
		return act_on_a_press(waking);
	if (read_watch(waking->power) && !is_switched_off(waking->panel))
		return SWITCHED_ON;

	return NOT_WOKEN;
}
