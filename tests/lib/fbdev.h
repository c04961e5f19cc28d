/* SPDX-License-Identifier: GPL-2.0-only */
/* A small fbdev client, and the text console. */
#ifndef FBDEV_H
#define FBDEV_H

#include <linux/fb.h>

#include "panel.h"

struct fbdev {
	int fd;
	int depth;	/* of the glass, unless the framebuffer has only one bit */
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
};

void fbdev_open(struct fbdev *fb, const struct panel *panel);
/* Opens, and writes @picture, which becomes noise of the screen's size. */
void fbdev_start(struct fbdev *fb, const struct panel *panel, struct picture *picture);
void fbdev_close(struct fbdev *fb);
void fbdev_encode(const struct fbdev *fb, const struct picture *picture, uint8_t *memory);
/* One write() of the whole picture. Returns 0 or the errno. */
int fbdev_write(const struct fbdev *fb, const struct picture *picture);
/* What its memory holds. On one-bit glass and below 32 bpp, any colour but black is lit. */
void fbdev_read(const struct fbdev *fb, struct picture *picture);
void *fbdev_map(const struct fbdev *fb);
void fbdev_blank(const struct fbdev *fb, bool blank);

/* To that /dev/fbN. */
void console_move_all(const char *path);
/* Puts a cleared console with no cursor on the panel, and returns its terminal. */
int console_open(const struct panel *panel);

#endif
