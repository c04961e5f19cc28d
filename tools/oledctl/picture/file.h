/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files: telling their formats apart, and decoding them. */
#ifndef FILE_H
#define FILE_H

#include "picture.h"

struct file {
	/* For messages. */
	const char *name;
	const struct format *format;
	/* With a newline after the last. */
	uint8_t *bytes;
	size_t size;
	/* Of the glass that it is for. */
	enum depth depth;
	struct size glass;
	/* A drawing is rendered at its own size, and not for the glass. */
	bool keeps_size;
};

struct format {
	const char *name;
	/* NULL for an animation, for video, and if the build lacks the library that it @needs. */
	struct picture (*decode)(const struct file *file);
	const char *needs;
	/* For gdk-pixbuf: its loader's name, and the package that has that. */
	const char *loader, *package;
	bool is_animation;
};

/* file.c. Reads all of it, and knows its format. Free its bytes when done. */
struct file file_read(const char *path, struct size glass, enum depth depth);
_Noreturn void file_damaged(const struct file *file, const char *problem);

/* What Exif data in a chunk says, whose name is @gap bytes before that data. */
int file_orientation(const struct file *file, const char *chunk, size_t gap);

/* formats.c. These return NULL if there is none. */
const struct format *find_format(const uint8_t *bytes, size_t size);
/* Only one that raw pixels would not resemble by chance. */
const struct format *find_sure_format(const uint8_t *bytes, size_t size);

struct picture decode_bmp(const struct file *file);
struct picture decode_ico(const struct file *file);
struct picture decode_jpeg(const struct file *file);
struct picture decode_png(const struct file *file);
struct picture decode_pnm(const struct file *file);
struct picture decode_webp(const struct file *file);
struct picture decode_with_loader(const struct file *file);
struct picture decode_xbm(const struct file *file);

/* gif.c */
struct animation {
	int frame_count;
	/* The frame that was last read, and how long it shows. */
	struct picture picture;
	int delay_ms;
	struct gif *gif;
};

/* Checks the whole file first, so that no frame can fail. */
struct animation animation_open(const struct file *file);
/* After the last frame comes the first. */
void animation_advance(struct animation *animation);
void animation_close(struct animation *animation);

/* Of up to four bytes. */
static inline uint32_t little_endian(const uint8_t *bytes, int count)
{
	uint32_t value = 0;

	while (count--)
		value = value << 8 | bytes[count];

	return value;
}

#endif
