// SPDX-License-Identifier: GPL-2.0-only
/* Naming the program that has a panel. */

#include <string.h>
#include <unistd.h>

#include "locks.h"

/* The start of its command line, with nothing that a terminal would act on. */
static const char *name_process(pid_t pid)
{
	char line[256] = "", *name;
	int length;

	read_text(line, sizeof(line), "/proc/%d/cmdline", pid);
	name = (char *)last_name(line);
	for (length = 0; length < 40 && name + length < line + sizeof(line) - 1; length++) {
		if (!name[length] && !name[length + 1])
			break;
		if (name[length] < ' ' || name[length] > '~')
			name[length] = name[length] ? '?' : ' ';
	}

	return format("%.*s (process %d)", length ?: 99, length ? name : "a program", pid);
}

const char *name_holder(pid_t pid, const char *node)
{
	const char *names = NULL;
	glob_t found;

	if (pid > 0)
		return name_process(pid);

	found = find_paths((const char *const[]) { "/proc/[1-9]*/fd/*", NULL });
	for (size_t i = 0; i < found.gl_pathc; i++) {
		pid_t each = atoi(found.gl_pathv[i] + strlen("/proc/"));
		char link[64] = "";

		if (each == pid || each == getpid() ||
		    readlink(found.gl_pathv[i], link, sizeof(link) - 1) < 0 || strcmp(link, node))
			continue;
		pid = each;
		names = names ? format("%s or %s", names, name_process(pid)) : name_process(pid);
	}
	globfree(&found);

	/* Only root may see what other users' programs have open. */
	return names ?: geteuid() ? "another user's program ('sudo oledctl doctor' names it)" :
				    "another program";
}

void refuse_busy(const struct panel *panel, pid_t pid, const char *node)
{
	errx(EXIT_FAILURE, "%s is busy: %s is drawing on it", panel->name, name_holder(pid, node));
}
