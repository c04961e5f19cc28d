// SPDX-License-Identifier: GPL-2.0-only
/* Gzipped files, through zlib. */

#include <errno.h>
#include <zlib.h>

#include "face.h"

static ssize_t unpack(void *file, char *bytes, size_t size)
{
	int count = gzread(file, bytes, size), error;

	gzerror(file, &error);
	if (error && error != Z_ERRNO)
		errno = EBADMSG;

	return error ? -1 : count;
}

static int finish(void *file)
{
	return gzclose(file);
}

FILE *gzip_open(const char *path, bool *is_gzipped)
{
	gzFile file = gzopen(path, "re");

	if (!file)
		return NULL;

	*is_gzipped = !gzdirect(file);

	return fopencookie(file, "r", (cookie_io_functions_t) { unpack, .close = finish });
}
