// SPDX-License-Identifier: GPL-2.0-only
/* Framebuffer pixels to a one-bit frame. No device and no lock. */

#include <linux/bits.h>
#include <linux/minmax.h>

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "ssd13xx_compat.h"
#include "ssd13xx_frame.h"

#define LUMA_TOTAL	(SSD13XX_LUMA_RED + SSD13XX_LUMA_GREEN + SSD13XX_LUMA_BLUE)
#define DITHER_SIZE	8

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
	u32 lit = 0;
	unsigned int i;

	for (i = rows; i; i--, pixels += pitch)
		lit = lit >> 1 | (u32)find_lit(get_unaligned_le32(pixels), level);

	store_rows(column, lit >> (LANE_ROWS - rows), top, rows);
}

/* The usual case: XRGB8888, upright and undithered. */
static void convert_strips(struct ssd13xx_frame *frame, const struct ssd13xx_source *source,
			   const struct drm_rect *damage)
{
	u32 level = source->threshold * LUMA_TOTAL;
	size_t pitch = source->pitch;
	int x, y;

	for (y = damage->y1; y < damage->y2; y += LANE_ROWS) {
		unsigned int rows = min(damage->y2 - y, LANE_ROWS);
		const u8 *row = source->rows + y * pitch + 4 * source->left;

		for (x = damage->x1; x + STRIP_WIDTH <= damage->x2; x += STRIP_WIDTH)
			convert_strip(&frame->columns[x], row + 4 * x, pitch, level, y, rows);
		for (; x < damage->x2; x++)
			convert_column(&frame->columns[x], row + 4 * x, pitch, level, y, rows);
	}
}

static unsigned int luma(unsigned int red, unsigned int green, unsigned int blue)
{
	return SSD13XX_LUMA_RED * red + SSD13XX_LUMA_GREEN * green + SSD13XX_LUMA_BLUE * blue;
}

/* White is 255 * LUMA_TOTAL. */
static __always_inline unsigned int read_luma(u32 format, const u8 *row, unsigned int x)
{
	unsigned int pixel;

	switch (format) {
	case DRM_FORMAT_R1:
		return row[x / 8] & (0x80 >> x % 8) ? U8_MAX * LUMA_TOTAL : 0;
	case DRM_FORMAT_R8:
		return row[x] * LUMA_TOTAL;
	case DRM_FORMAT_RGB565:
		/* Each channel is widened by repeating its top bits. */
		pixel = get_unaligned_le16(row + 2 * x);
		return luma((pixel >> 11) * 33 / 4, (pixel >> 5 & 0x3f) * 65 / 16,
			    (pixel & 0x1f) * 33 / 4);
	default:
		return luma(row[4 * x + 2], row[4 * x + 1], row[4 * x]);
	}
}

/* The least luma that lights each pixel of a row, repeating. Black and white stay solid. */
static void find_levels(const struct ssd13xx_source *source, unsigned int y, unsigned int *levels)
{
	static const u8 bayer[DITHER_SIZE][DITHER_SIZE] = {
		{  0, 32,  8, 40,  2, 34, 10, 42 },
		{ 48, 16, 56, 24, 50, 18, 58, 26 },
		{ 12, 44,  4, 36, 14, 46,  6, 38 },
		{ 60, 28, 52, 20, 62, 30, 54, 22 },
		{  3, 35, 11, 43,  1, 33,  9, 41 },
		{ 51, 19, 59, 27, 49, 17, 57, 25 },
		{ 15, 47,  7, 39, 13, 45,  5, 37 },
		{ 63, 31, 55, 23, 61, 29, 53, 21 },
	};
	int x, level;

	for (x = 0; x < DITHER_SIZE; x++) {
		level = source->threshold;
		if (source->dither)
			level += 4 * bayer[y % DITHER_SIZE][x] + 2 - SSD13XX_MID_GREY;
		levels[x] = clamp(level, 1, (int)U8_MAX) * LUMA_TOTAL;
	}
}

struct point {
	int x;
	int y;
};

static struct point screen_to_frame(const struct ssd13xx_source *source, int x, int y)
{
	switch (source->rotation) {
	case 90:
		return (struct point) { source->height - 1 - y, x };
	case 180:
		return (struct point) { source->width - 1 - x, source->height - 1 - y };
	case 270:
		return (struct point) { y, source->width - 1 - x };
	default:
		return (struct point) { x, y };
	}
}

static __always_inline void convert_pixels(struct ssd13xx_frame *frame, u32 format,
					   const struct ssd13xx_source *source,
					   const struct drm_rect *damage)
{
	unsigned int x, y, levels[DITHER_SIZE];

	for (y = damage->y1; y < damage->y2; y++) {
		struct point at = screen_to_frame(source, damage->x1, y);
		struct point next = screen_to_frame(source, damage->x1 + 1, y);
		int step_x = next.x - at.x, step_y = next.y - at.y;
		const u8 *row = source->rows + y * source->pitch;

		find_levels(source, y, levels);
		for (x = damage->x1; x < damage->x2; x++, at.x += step_x, at.y += step_y) {
			bool lit = read_luma(format, row, source->left + x) >=
				   levels[x % DITHER_SIZE];

			store_rows(&frame->columns[at.x], lit, at.y, 1);
		}
	}
}

/**
 * ssd13xx_convert - bring part of a frame up to date
 * @frame: changes only where @damage falls on it
 * @source: is read inside @damage only
 * @damage: in screen coordinates, and within the screen
 */
void ssd13xx_convert(struct ssd13xx_frame *frame, const struct ssd13xx_source *source,
		     const struct drm_rect *damage)
{
	/* A constant format gives each a loop of its own. */
	if (source->format == DRM_FORMAT_R1)
		convert_pixels(frame, DRM_FORMAT_R1, source, damage);
	else if (source->format == DRM_FORMAT_R8)
		convert_pixels(frame, DRM_FORMAT_R8, source, damage);
	else if (source->format == DRM_FORMAT_RGB565)
		convert_pixels(frame, DRM_FORMAT_RGB565, source, damage);
	else if (source->rotation || source->dither)
		convert_pixels(frame, DRM_FORMAT_XRGB8888, source, damage);
	else
		convert_strips(frame, source, damage);
}
