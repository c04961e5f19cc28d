/* SPDX-License-Identifier: GPL-2.0-only */
/* A picture of our own on a panel's /dev/dri/cardN, which covers the framebuffer's. */
#ifndef KMS_H
#define KMS_H

#include <xf86drmMode.h>

#include "image.h"

/* It starts as zero, but for the path and a descriptor of -1. */
struct kms {
	const char *path;
	int fd;
	bool is_master, is_showing;
	uint32_t connector;
	drmModeModeInfo mode;
	/* As it was when the card was first taken. */
	drmModeCrtc original;
	/* One buffer is enough, since the driver has read it by the end of a flip. */
	struct buffer {
		uint32_t id, pitch;
		uint8_t *pixels;
	} own, covered;
	/* What the own buffer has, to find the rows that change. */
	struct image holds;
};

/* Becomes the card's master, unless another program is. Returns whether it could. */
bool kms_take(struct kms *kms);
/* Lets another program be the master. The picture stays until that replaces it. */
void kms_release(struct kms *kms);
/* If no other program has the card open, the kernel then wakes the panel and shows fbdev. */
void kms_close(struct kms *kms);
/* Puts the image in the own buffer. Returns whether that changed it. */
bool kms_fill(struct kms *kms, const struct image *image);

/* These are for the master. The first returns once the own buffer is on the glass. */
void kms_show(struct kms *kms);
void kms_blank(struct kms *kms);
/* Shows what the own buffer first covered. Returns whether it could. */
bool kms_uncover(struct kms *kms);
/* Maps that as the buffer @covered, if it is another oledctl's. */
void kms_map_covered(struct kms *kms);
/* Has the own buffer outlast the program. Returns whether it could, which needs Linux 6.8. */
bool kms_leave_picture(struct kms *kms);

#endif
