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
#define STRIP_WIDTH	(2 * LANES)
#define EACH_LANE(x)	((x) * (~0UL / U32_MAX))

static void store_rows(u64 *column, u64 bits, unsigned int top, unsigned int rows)
{
	u64 mask = GENMASK_ULL(top + rows - 1, top);

	*column = (*column & ~mask) | (bits << top);
}

/*
 * Sets the top bit of each lane whose pixel has at least the luma @level. The weighted sum
 * forms in the lane's top half. One multiplication does red and blue; its cross terms land
 * in the bottom halves, and are too small to carry.
 */
static __always_inline unsigned long find_lit(unsigned long pixels, u32 level)
{
	unsigned long sums;

	sums = (pixels & EACH_LANE(0xff00ff)) * (SSD13XX_LUMA_BLUE << 16 | SSD13XX_LUMA_RED) +
	       (pixels & EACH_LANE(0x00ff00)) * (SSD13XX_LUMA_GREEN << 8);

	/* The top bit must be free for the comparison to carry into. */
	if (U8_MAX * LUMA_TOTAL > S16_MAX)
		sums = ((sums >> 1) & EACH_LANE(GENMASK(30, 15))) +
		       EACH_LANE(BIT(31) - (level << 15));
	else
		sums += EACH_LANE(BIT(31) - (level << 16));

	return sums & EACH_LANE(BIT(31));
}

static __always_inline unsigned long read_word(const u8 *pixels)
{
	return LANES == 2 ? get_unaligned_le64(pixels) : get_unaligned_le32(pixels);
}

static __always_inline void store_lanes(u64 *columns, unsigned long lit, unsigned int top,
					unsigned int rows)
{
	store_rows(&columns[0], lower_32_bits(lit) >> (LANE_ROWS - rows), top, rows);
	if (LANES == 2)
		store_rows(&columns[1], upper_32_bits(lit) >> (LANE_ROWS - rows), top, rows);
}

/* Converts up to LANE_ROWS rows of STRIP_WIDTH neighbouring columns. */
static void convert_strip(u64 *columns, const u8 *pixels, size_t pitch, u32 level,
			  unsigned int top, unsigned int rows)
{
	unsigned long left = 0, right = 0;
	unsigned int i;

	for (i = rows; i; i--, pixels += pitch) {
		left = left >> 1 | find_lit(read_word(pixels), level);
		right = right >> 1 | find_lit(read_word(pixels + 4 * LANES), level);
	}

	store_lanes(columns, left, top, rows);
	store_lanes(columns + LANES, right, top, rows);
}

static void convert_column(u64 *column, const u8 *pixels, size_t pitch, u32 level,
			   unsigned int top, unsigned int rows)
{
	for (; rows--; pixels += pitch)
		store_rows(column, (u32)find_lit(get_unaligned_le32(pixels), level) >> 31, top++,
			   1);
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
	u32 level = THRESHOLD * LUMA_TOTAL;
	size_t pitch = source->pitch;
	int x, y;

	for (y = damage->y1; y < damage->y2; y += LANE_ROWS) {
		unsigned int rows = min(damage->y2 - y, LANE_ROWS);
		const u8 *row = source->pixels + y * pitch;

		for (x = damage->x1; x + STRIP_WIDTH <= damage->x2; x += STRIP_WIDTH)
			convert_strip(&frame->columns[x], row + 4 * x, pitch, level, y, rows);
		for (; x < damage->x2; x++)
			convert_column(&frame->columns[x], row + 4 * x, pitch, level, y, rows);
	}
}
