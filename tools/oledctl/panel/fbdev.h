/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture in a panel's /dev/fbN, which shows when no KMS client covers it. */
#ifndef FBDEV_H
#define FBDEV_H

#include <sys/types.h>

#include "image.h"

struct fbdev {
	const char *path;
	/* -1 if the panel has none. */
	int fd;
	int bits, pitch;
	ssize_t size;
	/* As of the last load or write, and room for the next load. */
	uint8_t *bytes, *spare;
	off_t start;
};

struct fbdev fbdev_open(const char *path, int height);
/* Reads its bytes. Returns whether another program has changed them. */
bool fbdev_load(struct fbdev *fb);
/*
 * Puts @box of an image of the panel's size among the bytes that were loaded, and writes its rows.
 * @holds may be NULL, or else says what they have, so that only rows that differ are done.
 */
void fbdev_write(struct fbdev *fb, const struct image *image, struct box box, struct image *holds);
/* Turns the panel off, or on again. Neither has any effect while a KMS client has it. */
void fbdev_blank(const struct fbdev *fb);
void fbdev_unblank(const struct fbdev *fb);

/* Between images and rows of 1, 16 or 32 @bits a pixel. The first does columns @left to @right. */
void pack_pixels(uint8_t *row, int bits, const struct image *image, int y, int left, int right);
void unpack_pixels(struct image *image, const uint8_t *rows, int pitch, int bits);

#endif
