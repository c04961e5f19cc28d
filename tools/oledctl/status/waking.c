// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <linux/input.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "waking.h"

static int signals, keys = -1;

static void open_keys(void)
{
	if (!options.wake || keys >= 0)
		return;

	keys = open(options.wake, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (keys >= 0 && ioctl(keys, EVIOCGVERSION, &(int) { 0 }) && errno != ENODEV)
		errx(EXIT_USAGE, "%s is not an input device, such as /dev/input/event0",
		     options.wake);
}

void waking_start(void)
{
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGUSR1);
	sigprocmask(SIG_BLOCK, &set, NULL);
	signals = signalfd(-1, &set, SFD_NONBLOCK | SFD_CLOEXEC);

	open_keys();
	if (options.wake && keys < 0)
		warn("%s will be used once it can be read%s", options.wake,
		     errno == EACCES ? ", which needs the input group" : "");
}

static bool was_pressed(void)
{
	struct input_event event;
	bool pressed = false;

	if (keys < 0)
		return false;

	while (read(keys, &event, sizeof(event)) > 0)
		pressed |= event.type == EV_KEY && event.value == 1;
	if (errno != EAGAIN) {
		close(keys);
		keys = -1;
	}

	return pressed;
}

bool is_woken_before(int64_t due_ns)
{
	struct signalfd_siginfo signal;

	open_keys();
	while (sleep_or_listen(due_ns, signals, keys)) {
		if (was_pressed() || read(signals, &signal, sizeof(signal)) > 0)
			return true;
		if (now_ns() >= due_ns)
			break;
	}

	return false;
}
