/* SPDX-License-Identifier: GPL-2.0-only */
/* The framebuffer that a conversion reads. */
#ifndef SSD13XX_SOURCE_H
#define SSD13XX_SOURCE_H

#include <linux/iosys-map.h>
#include <linux/types.h>

#define SSD13XX_MID_GREY 128

/**
 * struct ssd13xx_source - the part of a framebuffer that is on the screen, and how to read it
 * @rows: the start of the framebuffer's row that is the screen's first, maybe in I/O memory
 * @pitch: bytes from one row to the next
 * @left: the framebuffer's column that is the screen's first
 * @bits: in a pixel: 32 for XRGB8888, 16 for RGB565, 8 for R8 or 1 for R1
 * @reflected: exchange the screen's top and bottom, before @rotation
 * @rotation: degrees clockwise from the screen to the frame
 * @threshold: the darkest grey that is lit on one-bit glass, from 1 to 255
 * @dither: show what lies between two levels as a pattern that is fixed on the screen
 */
struct ssd13xx_source {
	struct iosys_map rows;
	size_t pitch;
	int left;
	u8 bits;
	bool reflected;
	u16 rotation;
	u8 threshold;
	bool dither;
};

#endif
