// SPDX-License-Identifier: GPL-2.0-only
/* The user's own lines, from a file that another program writes whenever it likes. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "readings.h"

/* Returns what is wrong, or NULL. A file that is not there yet is empty. */
static const char *read_file(const char *path, char *bytes, ssize_t room, ssize_t *size)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	const char *problem = NULL;
	struct stat status;

	if (fd < 0)
		return errno == ENOENT ? NULL : strerror(errno);

	if (fstat(fd, &status) || !S_ISREG(status.st_mode))
		problem = "not an ordinary file";
	else
		*size = read(fd, bytes, room);
	if (*size < 0)
		problem = strerror(errno);
	close(fd);

	return *size == room ? "over the limit of 4 KiB" : problem;
}

bool have_same_lines(const struct readings *a, const struct readings *b)
{
	return a->lines_size == b->lines_size && !memcmp(a->lines, b->lines, a->lines_size);
}

void read_lines(struct readings *readings, const struct fields *fields)
{
	static bool was_empty, was_wrong;
	char bytes[sizeof(readings->lines) + 1];
	ssize_t size = 0;
	const char *problem;

	if (!fields->lines)
		return;

	problem = read_file(fields->lines, bytes, sizeof(bytes), &size);
	if (problem && fields->is_strict)
		errx(EXIT_FAILURE, "%s: %s", fields->lines, problem);
	if (problem && !was_wrong)
		warnx("%s: %s", fields->lines, problem);
	if (problem)
		size = sprintf(bytes, "%.255s: %.255s", last_name(fields->lines), problem);

	/* A shell empties the file before its command has anything to write. */
	if (size || was_empty) {
		memcpy(readings->lines, bytes, size);
		readings->lines_size = size;
	}
	was_empty = !size;
	was_wrong = problem;
}
