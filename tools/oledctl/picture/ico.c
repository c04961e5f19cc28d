// SPDX-License-Identifier: GPL-2.0-only
/* Chooses one of an ICO file's pictures. gdk-pixbuf takes the largest, and refuses PNG ones. */

#include <string.h>
#include <sys/param.h>

#include "base/library.h"
#include "file.h"

#define HEADER_SIZE	6
#define ENTRY_SIZE	16
/* Where the fields are. */
#define COUNT		4
#define ENTRY_BITS	6
#define ENTRY_LENGTH	8
#define ENTRY_START	12

/* The nearest in size is best, and of those the deepest. Reducing costs more than enlarging. */
static double merit(const uint8_t *entry, struct size glass)
{
	int width = entry[0] ?: 256, height = entry[1] ?: 256;
	double excess = MAX((double)width / glass.width, (double)height / glass.height);

	return entry[ENTRY_BITS] - (excess > 1 ? 1.5 * excess : 1 / excess) * 10000;
}

struct picture decode_ico(const struct file *file)
{
	size_t count = file->size < HEADER_SIZE ? 0 : little_endian(file->bytes + COUNT, 2);
	const uint8_t *entries = file->bytes + HEADER_SIZE, *best = entries;
	uint8_t header[HEADER_SIZE + ENTRY_SIZE] = { 0, 0, 1, 0, 1 };
	struct file inner = *file;
	struct picture picture;
	size_t start, length;

	if (!count || HEADER_SIZE + count * ENTRY_SIZE > file->size)
		file_damaged(file, "it lists no pictures");
	for (size_t i = 1; i < count; i++)
		if (merit(entries + i * ENTRY_SIZE, file->glass) > merit(best, file->glass))
			best = entries + i * ENTRY_SIZE;

	start = little_endian(best + ENTRY_START, 4);
	length = little_endian(best + ENTRY_LENGTH, 4);
	if (start > file->size || length > file->size - start)
		file_damaged(file, "it ends too soon");

	if (length > 4 && !memcmp(file->bytes + start, "\x89PNG", 4)) {
		if (!HAVE_PNG)
			errx(EXIT_FAILURE, "%s: PNG in an ICO" NEEDS("libpng"), file->name);
		inner.bytes += start;
		inner.size = length;
		return decode_png(&inner);
	}

	if (!HAVE_GDK_PIXBUF)
		errx(EXIT_FAILURE, "%s: BMP in an ICO" NEEDS("gdk-pixbuf"), file->name);

	/* A file that has only that one. */
	memcpy(header + HEADER_SIZE, best, ENTRY_START);
	header[HEADER_SIZE + ENTRY_START] = sizeof(header);
	inner.size = sizeof(header) + length;
	inner.bytes = allocate(inner.size);
	memcpy(mempcpy(inner.bytes, header, sizeof(header)), file->bytes + start, length);
	picture = decode_with_loader(&inner);
	free(inner.bytes);

	return picture;
}
