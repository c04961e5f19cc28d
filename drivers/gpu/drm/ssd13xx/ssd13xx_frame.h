/* SPDX-License-Identifier: GPL-2.0-only */
/* A one-bit picture, and how a framebuffer becomes one. */
#ifndef SSD13XX_FRAME_H
#define SSD13XX_FRAME_H

#include <linux/types.h>

struct drm_rect;

#define SSD13XX_MAX_COLUMNS	132
#define SSD13XX_MAX_ROWS	64
#define SSD13XX_PAGE_ROWS	8
#define SSD13XX_PAGES		(SSD13XX_MAX_ROWS / SSD13XX_PAGE_ROWS)

/*
 * Bit y of a column is its pixel in row y. Each byte is then one of the chip's pages,
 * and moving the start line is a rotation.
 */
struct ssd13xx_frame {
	u64 columns[SSD13XX_MAX_COLUMNS];
};

/**
 * struct ssd13xx_source - the part of a framebuffer that is on the screen
 * @pixels: its top left pixel
 * @pitch: bytes from one row to the next
 */
struct ssd13xx_source {
	const u8 *pixels;
	size_t pitch;
};

void ssd13xx_convert(struct ssd13xx_frame *frame, const struct ssd13xx_source *source,
		     const struct drm_rect *damage);

#endif
