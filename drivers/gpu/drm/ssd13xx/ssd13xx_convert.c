// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffer pixels to a one-bit frame. No device and no lock. */

#include <linux/bits.h>
#include <linux/minmax.h>

#include <drm/drm_rect.h>

#include "ssd13xx_compat.h"
#include "ssd13xx_frame.h"

#define LUMA_TOTAL	(SSD13XX_LUMA_RED + SSD13XX_LUMA_GREEN + SSD13XX_LUMA_BLUE)
#define THRESHOLD	128

/* A machine word holds one or two XRGB8888 pixels, each in a 32-bit lane. */
#define LANES		(BITS_PER_LONG / 32)
#define LANE_ROWS	32
#define EACH_LANE(x)	((x) * (~0UL / U32_MAX))

static void store_rows(u64 *column, u64 bits, unsigned int top, unsigned int rows)
{
	u64 mask = GENMASK_ULL(top + rows - 1, top);

	*column = (*column & ~mask) | (bits << top);
}

/*
 * Leaves each pixel's weighted sum in the top half of its lane. One multiplication does
 * red and blue; its cross terms land in the bottom halves, and are too small to carry.
 */
static unsigned long weigh(unsigned long pixels)
{
	return (pixels & EACH_LANE(0xff00ff)) * (SSD13XX_LUMA_BLUE << 16 | SSD13XX_LUMA_RED) +
	       (pixels & EACH_LANE(0x00ff00)) * (SSD13XX_LUMA_GREEN << 8);
}

/* Converts up to LANE_ROWS rows of @lanes neighbouring columns. */
static __always_inline void convert_strip(u64 *columns, unsigned int lanes, const u8 *pixels,
					  size_t pitch, unsigned int top, unsigned int rows)
{
	/* Carries into a lane's top bit exactly when the pixel is bright enough. */
	unsigned long bias = EACH_LANE(BIT(31) - ((THRESHOLD * LUMA_TOTAL) << 15));
	unsigned long word, lit = 0;
	unsigned int i;

	for (i = rows; i; i--, pixels += pitch) {
		word = lanes == 2 ? get_unaligned_le64(pixels) : get_unaligned_le32(pixels);
		word = ((weigh(word) >> 1) & EACH_LANE(GENMASK(30, 15))) + bias;
		lit = (lit >> 1) | (word & EACH_LANE(BIT(31)));
	}

	store_rows(&columns[0], lower_32_bits(lit) >> (LANE_ROWS - rows), top, rows);
	if (lanes == 2)
		store_rows(&columns[1], upper_32_bits(lit) >> (LANE_ROWS - rows), top, rows);
}

/**
 * ssd13xx_convert - bring part of a frame up to date
 * @frame: changes inside @damage only
 * @source: is read inside @damage only
 * @damage: in screen coordinates, and within the screen
 */
void ssd13xx_convert(struct ssd13xx_frame *frame, const struct ssd13xx_source *source,
		     const struct drm_rect *damage)
{
	size_t pitch = source->pitch;
	int x, y;

	for (y = damage->y1; y < damage->y2; y += LANE_ROWS) {
		unsigned int rows = min(damage->y2 - y, LANE_ROWS);
		const u8 *row = source->pixels + y * pitch;

		for (x = damage->x1; x + LANES <= damage->x2; x += LANES)
			convert_strip(&frame->columns[x], LANES, row + 4 * x, pitch, y, rows);
		if (x < damage->x2)
			convert_strip(&frame->columns[x], 1, row + 4 * x, pitch, y, rows);
	}
}
