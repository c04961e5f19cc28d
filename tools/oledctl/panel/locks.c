// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "locks.h"

#define RETRY_US 2000

static struct flock range(short type, off_t start, off_t end)
{
	return (struct flock) { .l_type = type, .l_start = start, .l_len = end - start };
}

bool try_lock(int fd, off_t start, off_t end)
{
	struct flock lock = range(F_WRLCK, start, end);

	return !fcntl(fd, F_SETLK, &lock) || (errno != EAGAIN && errno != EACCES);
}

void lock_or_refuse(int fd, off_t start, off_t end, int64_t patience_ns, const struct panel *panel)
{
	for (int64_t due = now_ns() + patience_ns; !try_lock(fd, start, end); usleep(RETRY_US))
		if (now_ns() > due)
			refuse_busy(panel, lock_holder(fd, start, end), panel->fb);
}

void unlock(int fd, off_t start, off_t end)
{
	struct flock lock = range(F_UNLCK, start, end);

	fcntl(fd, F_SETLK, &lock);
}

static bool find_lock(int fd, struct flock *lock)
{
	return lock->l_len > 0 && !fcntl(fd, F_GETLK, lock) && lock->l_type != F_UNLCK;
}

pid_t lock_holder(int fd, off_t start, off_t end)
{
	struct flock lock = range(F_WRLCK, start, end);

	return find_lock(fd, &lock) ? lock.l_pid ?: -1 : 0;
}

off_t rank_below(int fd, off_t rank)
{
	struct flock lock = range(F_WRLCK, ORDINARY_RANK, rank);
	off_t found = 0;

	while (find_lock(fd, &lock) && lock.l_start > found) {
		found = lock.l_start;
		lock = range(F_WRLCK, found + 1, rank);
	}

	return found;
}
