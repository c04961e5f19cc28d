// SPDX-License-Identifier: GPL-2.0-only
/* Memory, files and other programs. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base.h"

void *allocate(size_t size)
{
	void *memory = calloc(1, size ?: 1);

	if (!memory)
		errx(EXIT_FAILURE, "out of memory");

	return memory;
}

void flush_output(void)
{
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "standard output");
}

int run_into(const char *const *words, int output)
{
	char *const *arguments = (char *const *)words;
	posix_spawn_file_actions_t actions;
	int status, error;
	pid_t child;

	fflush(stdout);
	posix_spawn_file_actions_init(&actions);
	for (int fd = STDOUT_FILENO; output >= 0 && fd <= STDERR_FILENO; fd++)
		posix_spawn_file_actions_adddup2(&actions, output, fd);
	/* modprobe is in sbin, which the PATH of plain su lacks. */
	error = posix_spawnp(&child, *words, &actions, NULL, arguments, environ) &&
		posix_spawn(&child, format("/sbin/%s", *words), &actions, NULL, arguments, environ);
	posix_spawn_file_actions_destroy(&actions);

	return !error && waitpid(child, &status, 0) == child ? status : -1;
}

bool run_program(const char *const *words)
{
	return !run_into(words, -1);
}

int choose(const char *what, const char *word, const char *const *names)
{
	char list[256];
	int length = 0;

	for (int i = 0; names[i]; i++) {
		if (!strcasecmp(word, names[i]))
			return i;
		length += snprintf(list + length, sizeof(list) - length, i ? ", %s" : "%s",
				   names[i]);
	}

	errx(EXIT_USAGE, "no %s is called '%s'; try %s", what, word, list);
}

glob_t find_paths(const char *const *patterns)
{
	glob_t found = {};

	for (; *patterns; patterns++)
		glob(*patterns, GLOB_APPEND, NULL, &found);

	return found;
}

int open_input(const char *path)
{
	int fd = strcmp(path, "-") ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;

	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);

	return fd;
}

static __printf(2, 0) int open_path(int flags, const char *format, va_list arguments)
{
	char path[PATH_MAX];

	vsnprintf(path, sizeof(path), format, arguments);

	return open(path, flags | O_CLOEXEC);
}

bool read_text(char *text, size_t size, const char *path_format, ...)
{
	va_list arguments;
	ssize_t length = -1;
	int fd;

	va_start(arguments, path_format);
	fd = open_path(O_RDONLY, path_format, arguments);
	va_end(arguments);
	if (fd >= 0) {
		length = read(fd, text, size - 1);
		close(fd);
	}

	text[length <= 0 ? 0 : length - (text[length - 1] == '\n')] = '\0';

	return length >= 0;
}

int write_text(const char *text, const char *path_format, ...)
{
	struct iovec line[] = { { (char *)text, strlen(text) }, { "\n", 1 } };
	va_list arguments;
	int fd, error;

	va_start(arguments, path_format);
	fd = open_path(O_WRONLY, path_format, arguments);
	va_end(arguments);
	if (fd < 0)
		return errno;

	/* In one write, and with a newline, so that even an empty value reaches the driver. */
	error = writev(fd, line, ARRAY_SIZE(line)) < 0 ? errno : 0;
	close(fd);

	return error;
}
