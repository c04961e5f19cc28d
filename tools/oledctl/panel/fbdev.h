/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture in a panel's /dev/fbN, which shows when no KMS client has the panel. */
#ifndef FBDEV_H
#define FBDEV_H

#include "image.h"

/* Each takes an image of the panel's size, and returns whether it could. */
bool fbdev_read(int fd, struct image *image);
bool fbdev_write(int fd, const struct image *image, const char *name);
/* A row of @image as XRGB8888, or as RGB565 if a pixel has two bytes. */
void expand_row(uint8_t *row, const struct image *image, int y, int pixel_size);

#endif
