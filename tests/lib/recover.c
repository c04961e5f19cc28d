// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <linux/kd.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "check.h"
#include "recover.h"

static pid_t starter;

void adopt_orphans(void)
{
	starter = getpid();
	check_call(prctl(PR_SET_CHILD_SUBREAPER, 1));
}

/* Any of them may hold a socket or a card. Each one's own children come to us in turn. */
static void end_orphans(void)
{
	const char *list = text("grep -ls '^PPid:.%d$' /proc/[0-9]*/status | cut -d/ -f3", starter);

	while (waitpid(-1, NULL, WNOHANG) >= 0)
		shell("kill -9 $(%s | grep -vx $$) 2>/dev/null", list);
}

void recover_from(int failures)
{
	static int seen;
	int tty;

	if (getpid() != starter || failures == seen)
		return;
	seen = failures;

	end_orphans();
	tty = open("/dev/tty1", O_WRONLY | O_NOCTTY);
	ioctl(tty, KDSETMODE, KD_TEXT);
	close(tty);
	check(!shell("/load-modules"), "the modules cannot be reloaded, so no later test can run");
}
