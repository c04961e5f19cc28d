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

#define SSD13XX_MID_GREY 128

/**
 * struct ssd13xx_source - the part of a framebuffer that is on the screen, and how to read it
 * @rows: the start of the framebuffer's row that is the screen's first
 * @pitch: bytes from one row to the next
 * @left: the framebuffer's column that is the screen's first
 * @format: XRGB8888, RGB565, R8 or R1
 * @width: of the screen, as clients see it
 * @height: likewise
 * @rotation: degrees clockwise from the screen to the frame
 * @threshold: the darkest grey that is lit, from 1 to 255
 * @dither: vary the threshold in a pattern that is fixed on the screen
 */
struct ssd13xx_source {
	const u8 *rows;
	size_t pitch;
	unsigned int left;
	u32 format;
	u8 width;
	u8 height;
	u16 rotation;
	u8 threshold;
	bool dither;
};

void ssd13xx_convert(struct ssd13xx_frame *frame, const struct ssd13xx_source *source,
		     const struct drm_rect *damage);

#endif
