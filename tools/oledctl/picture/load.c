// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/stat.h>

#include "picture.h"

#define MAX_FILE_MIB	64
#define MAX_MEGAPIXELS	40
#define MAX_SIDE	65535

struct image image_for_file(const struct file *file, size_t width, size_t height)
{
	if (!width || !height)
		errx(EXIT_FAILURE, "%s: the picture has no pixels", file->name);
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1000000)
		errx(EXIT_FAILURE,
		     "%s: %zux%zu is over the limit of %d million pixels, or %d a side",
		     file->name, width, height, MAX_MEGAPIXELS, MAX_SIDE);

	return image_new(width, height, file->depth);
}

static bool has_magic(const struct file *file, const char *magic)
{
	return file->size >= strlen(magic) && !memcmp(file->bytes, magic, strlen(magic));
}

static struct image decode(const struct file *file)
{
	if (!file->size)
		errx(EXIT_FAILURE, "%s: the file is empty", file->name);
	if (has_magic(file, "\x89PNG"))
		return decode_png(file);
	if (has_magic(file, "\xff\xd8"))
		return decode_jpeg(file);
	if (has_magic(file, "P") && file->bytes[1] >= '1' && file->bytes[1] <= '7')
		return decode_pnm(file);

	errx(EXIT_FAILURE, "%s: not a PNG, JPEG or PNM picture", file->name);
}

struct image load(const char *path, enum depth depth)
{
	struct file file = { strcmp(path, "-") ? path : "standard input", .depth = depth };
	size_t limit = MAX_FILE_MIB << 20;
	int fd = open_input(path);
	/* Pages that the file does not reach are never touched. */
	uint8_t *bytes = allocate(limit + 1);
	struct stat status;
	struct image image;

	if (!fstat(fd, &status) && status.st_size > (off_t)limit)
		file.size = limit + 1;
	else
		file.size = read_fully(fd, bytes, limit + 1, file.name);
	if (file.size > limit)
		errx(EXIT_FAILURE, "%s: over the limit of %d MiB", file.name, MAX_FILE_MIB);

	file.bytes = bytes;
	image = decode(&file);
	free(bytes);

	return image;
}
