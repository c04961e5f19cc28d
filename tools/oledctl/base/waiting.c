// SPDX-License-Identifier: GPL-2.0-only
/* Waiting for a time, for input and for changes to a file, until a signal ends that. */

#include <poll.h>
#include <signal.h>
#include <sys/inotify.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#include "base.h"

/* Readable once a signal is pending. It is never read, so it stays so. */
static int interrupts = -1;

static struct {
	void (*call)(void);
	int64_t period_ns, due_ns;
} chore = { .due_ns = INT64_MAX };

void catch_interrupts(void)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGALRM);
	interrupts = signalfd(-1, &signals, SFD_CLOEXEC);
	if (interrupts >= 0)
		sigprocmask(SIG_BLOCK, &signals, NULL);
}

void interrupt_after(double seconds)
{
	struct itimerval timer = { .it_value = { seconds, (seconds - (int)seconds) * 1e6 } };

	setitimer(ITIMER_REAL, &timer, NULL);
}

bool interrupted(void)
{
	return poll(&(struct pollfd) { .fd = interrupts, .events = POLLIN }, 1, 0) > 0;
}

int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

void call_while_waiting(void (*call)(void), int64_t period_ns)
{
	chore = (typeof(chore)) { call, period_ns, now_ns() + period_ns };
}

bool sleep_or_listen(int64_t due_ns, const int *fds, int count)
{
	struct pollfd sources[MOST_SOURCES + 1] = { { interrupts, POLLIN } };
	int ready;

	for (int i = 0; i < count; i++)
		sources[i + 1] = (struct pollfd) { fds[i], POLLIN };

	do {
		int64_t left;

		if (now_ns() >= chore.due_ns) {
			chore.call();
			chore.due_ns = now_ns() + chore.period_ns;
		}
		left = MAX(MIN(due_ns, chore.due_ns) - now_ns(), 0);
		left = MIN(left, 3600 * NS_PER_S);
		ready = ppoll(sources, count + 1,
			      &(struct timespec) { left / NS_PER_S, left % NS_PER_S }, NULL);
	} while (ready <= 0 && now_ns() < due_ns);

	return !sources[0].revents;
}

bool sleep_until(int64_t due_ns)
{
	return due_ns <= now_ns() || sleep_or_listen(due_ns, NULL, 0);
}

size_t read_some(int fd, void *bytes, size_t size, const char *name)
{
	ssize_t count;

	if (!sleep_or_listen(INT64_MAX, &fd, 1))
		return 0;

	count = read(fd, bytes, size);
	if (count < 0)
		err(EXIT_FAILURE, "%s", name);

	return count;
}

size_t read_fully(int fd, void *bytes, size_t size, const char *name)
{
	size_t count, done = 0;

	while (done < size && (count = read_some(fd, bytes + done, size - done, name)))
		done += count;

	return done;
}

int watch_file(const char *path, uint32_t events)
{
	int fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);

	inotify_add_watch(fd, path, events);

	return fd;
}

uint32_t read_watch(int fd)
{
	struct inotify_event event;
	uint32_t events = 0;

	while (read(fd, &event, sizeof(event)) > 0)
		events |= event.mask;

	return events;
}
