// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

#define MAX_FILE_MIB	64
#define FIRST_READ	65536

static void read_whole(struct file *file, int fd)
{
	size_t limit = MAX_FILE_MIB << 20, room = 0;
	struct stat status;
	bool too_large = !fstat(fd, &status) && status.st_size > (off_t)limit;

	while (!too_large && file->size == room) {
		room = MIN(2 * room + FIRST_READ, limit + 1);
		file->bytes = realloc(file->bytes, room);
		if (!file->bytes)
			errx(EXIT_FAILURE, "out of memory");
		file->size += read_fully(fd, file->bytes + file->size, room - file->size,
					 file->name);
		too_large = file->size > limit;
	}
	if (too_large)
		errx(EXIT_FAILURE, "%s: over the limit of %d MiB", file->name, MAX_FILE_MIB);

	file->bytes[file->size] = '\n';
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
		errx(EXIT_FAILURE, "%s: %s%s", file.name, file.format->name, file.format->needs ?:
		     " is video; 'man oledctl' shows how ffmpeg can play it");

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
