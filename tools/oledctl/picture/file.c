// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

#define MAX_FILE_MIB 64

static void read_whole(struct file *file, int fd)
{
	size_t limit = MAX_FILE_MIB << 20;
	struct stat status;
	uint8_t *trimmed;

	if (!fstat(fd, &status) && status.st_size > (off_t)limit) {
		file->size = limit + 1;
	} else {
		/* Pages that the file does not reach are never touched. */
		file->bytes = allocate(limit + 1);
		file->size = read_fully(fd, file->bytes, limit + 1, file->name);
	}
	if (file->size > limit)
		errx(EXIT_FAILURE, "%s: over the limit of %d MiB", file->name, MAX_FILE_MIB);

	file->bytes[file->size] = '\n';
	/* They still count against a cap on memory. */
	trimmed = realloc(file->bytes, file->size + 1);
	file->bytes = trimmed ?: file->bytes;
}

struct file file_read(const char *path, struct size glass, enum depth depth)
{
	struct file file = { strcmp(path, "-") ? path : "standard input" };
	int fd = open_input(path);

	read_whole(&file, fd);
	close(fd);
	if (!file.size)
		errx(EXIT_FAILURE, "%s: the file is empty", file.name);

	file.glass = glass;
	file.depth = depth;
	file.format = find_format(file.bytes, file.size);
	if (!file.format)
		errx(EXIT_FAILURE,
		     "%s: not a PNG, JPEG, PNM, GIF, BMP, ICO, XBM, TIFF, WebP or SVG picture",
		     file.name);
	if (!file.format->decode && !file.format->is_animation)
		errx(EXIT_FAILURE, "%s: %s is video; 'man oledctl' shows how ffmpeg can play it",
		     file.name, file.format->name);

	return file;
}

void file_damaged(const struct file *file, const char *problem)
{
	errx(EXIT_FAILURE, "%s: damaged or truncated %s: %.*s", file->name, file->format->name,
	     (int)strcspn(problem, "\n"), problem);
}

int file_orientation(const struct file *file, const char *chunk, size_t gap)
{
	const uint8_t *at = file->bytes, *end = file->bytes + file->size;

	for (; (at = memmem(at, end - at, chunk, strlen(chunk))); at++)
		if ((size_t)(end - at) > gap + 4 &&
		    (!memcmp(at + gap, "MM\0*", 4) || !memcmp(at + gap, "II*\0", 4)))
			return exif_orientation(at + gap, end - at - gap);

	return 1;
}
