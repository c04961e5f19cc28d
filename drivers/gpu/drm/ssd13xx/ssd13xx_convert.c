// SPDX-License-Identifier: GPL-2.0-only
/*
 * Framebuffer pixels to cells. No device and no lock.
 *
 * A reader for each format gives a span of XRGB8888, and a packer for each depth stores it.
 * Upright and undithered XRGB8888 has quicker ways to one bit and to grey.
 */

#include <drm/drm_fourcc.h>
#include <drm/drm_rect.h>

#include "ssd13xx_compat.h"
#include "ssd13xx_convert.h"

#define LUMA_TOTAL	(SSD13XX_LUMA_RED + SSD13XX_LUMA_GREEN + SSD13XX_LUMA_BLUE)
#define DITHER_SIZE	8
#define SPAN_PIXELS	64

/* A machine word holds one or two XRGB8888 pixels, each in a 32-bit lane. */
#define LANES		(BITS_PER_LONG / 32)
#define EACH_LANE(x)	((x) * (~0UL / U32_MAX))
/* Four words of pixels make one word of a page. */
#define STRIP_WIDTH	(4 * LANES)

/* Two bytes of grey. */
#define QUAD_WIDTH	4

/* Levels are worked out in fixed point. This inverse is exact for any 16-bit number. */
#define POINT		23
#define INVERSE_OF_255	32897

/*
 * Adds to @start the luma of each lane, in its top half; white is 255 * LUMA_TOTAL. One product
 * does red and blue. Its cross terms land in the bottom halves, and are too small to carry.
 */
static __always_inline unsigned long weigh(unsigned long pixels, unsigned long start)
{
	unsigned long outer = SSD13XX_LUMA_BLUE << 16 | SSD13XX_LUMA_RED;
	unsigned long green = SSD13XX_LUMA_GREEN << 8;

	/* Or the compiler spells each multiplication out, in three times the instructions. */
	OPTIMIZER_HIDE_VAR(outer);
	OPTIMIZER_HIDE_VAR(green);

	return start + (pixels & EACH_LANE(0xff00ff)) * outer +
	       (pixels & EACH_LANE(0xff00)) * green;
}

static __always_inline unsigned int read_luma(const u8 *pixel)
{
	return (u32)weigh(get_unaligned_le32(pixel), 0) >> 16;
}

static __always_inline unsigned long read_word(const u8 *bytes)
{
	return LANES == 2 ? get_unaligned_le64(bytes) : get_unaligned_le32(bytes);
}

/* Sets the top bit of each lane whose pixel has at least the luma @level. */
static __always_inline unsigned long find_lit(unsigned long pixels, u32 level)
{
	unsigned long sums;

	/* The top bit must be free for the comparison to carry into. */
	if (U8_MAX * LUMA_TOTAL > S16_MAX)
		sums = ((weigh(pixels, 0) >> 1) & EACH_LANE(GENMASK(30, 15))) +
		       EACH_LANE(BIT(31) - (level << 15));
	else
		sums = weigh(pixels, EACH_LANE(BIT(31) - (level << 16)));

	return sums & EACH_LANE(BIT(31));
}

/* The top byte of each lane, side by side at @place among four such groups. */
static __always_inline unsigned long top_bytes(unsigned long lit, unsigned int place)
{
	lit >>= 24;

	return (lit | lit >> 24) % BIT(LANES * BITS_PER_BYTE) << place * LANES * BITS_PER_BYTE;
}

/* Converts @count lines of STRIP_WIDTH columns, which are those from @first in a page. */
static void convert_strip(u8 *cells, const u8 *pixels, size_t pitch, u32 level,
			  unsigned int first, unsigned int count)
{
	unsigned long word, a = 0, b = 0, c = 0, d = 0;
	unsigned int i;

	for (i = count; i; i--, pixels += pitch) {
		a = a >> 1 | find_lit(read_word(pixels), level);
		b = b >> 1 | find_lit(read_word(pixels + sizeof(long)), level);
		c = c >> 1 | find_lit(read_word(pixels + 2 * sizeof(long)), level);
		d = d >> 1 | find_lit(read_word(pixels + 3 * sizeof(long)), level);
	}

	word = top_bytes(a, 0) | top_bytes(b, 1) | top_bytes(c, 2) | top_bytes(d, 3);
	word >>= SSD13XX_PAGE_LINES - first - count;
	word |= read_word(cells) & ~SSD13XX_EACH_BYTE((BIT(count) - 1) << first);
	if (LANES == 2)
		put_unaligned_le64(word, cells);
	else
		put_unaligned_le32(word, cells);
}

/* The same for one column. */
static void convert_cell(u8 *cell, const u8 *pixels, size_t pitch, u32 level, unsigned int first,
			 unsigned int count)
{
	u32 lit = 0;
	unsigned int i;

	for (i = count; i; i--, pixels += pitch)
		lit = lit >> 1 | (u32)find_lit(get_unaligned_le32(pixels), level);

	*cell = (*cell & ~((BIT(count) - 1) << first)) | lit >> (32 - first - count);
}

static void convert_to_pages(u8 *frame, const struct ssd13xx_grid *grid,
			     const struct ssd13xx_source *source, const struct drm_rect *damage)
{
	unsigned int x, y, count, width = drm_rect_width(damage);
	u32 level = source->threshold * LUMA_TOTAL;
	size_t pitch = source->pitch;

	for (y = damage->y1; y < damage->y2; y += count) {
		const u8 *row = source->rows + y * pitch + 4 * (source->left + damage->x1);
		u8 *page = frame + y / SSD13XX_PAGE_LINES * grid->pitch + damage->x1;
		unsigned int first = y % SSD13XX_PAGE_LINES;

		count = min(damage->y2 - y, SSD13XX_PAGE_LINES - first);
		for (x = 0; x + STRIP_WIDTH <= width; x += STRIP_WIDTH)
			convert_strip(page + x, row + 4 * x, pitch, level, first, count);
		for (; x < width; x++)
			convert_cell(page + x, row + 4 * x, pitch, level, first, count);
	}
}

/* The level of each lane's pixel, in bits 20-23. The inverse is exact for every luma. */
static __always_inline unsigned long find_levels(const u8 *pixels)
{
	unsigned long inverse = DIV_ROUND_UP(BIT(20), 16 * LUMA_TOTAL);

	OPTIMIZER_HIDE_VAR(inverse);

	return (weigh(read_word(pixels), 0) >> 16 & EACH_LANE(0xffff)) * inverse &
	       EACH_LANE(0xf00000);
}

static __always_inline u16 find_quad(const u8 *pixels)
{
	unsigned long left = find_levels(pixels) | find_levels(pixels + 8) << 8;
	unsigned long right = LANES == 2 ? upper_32_bits(left) :
			      find_levels(pixels + 4) | find_levels(pixels + 12) << 8;

	return left >> 16 | right >> 20;
}

/* The damage must be in whole quads. */
static void convert_quads(u8 *frame, const struct ssd13xx_grid *grid,
			  const struct ssd13xx_source *source, const struct drm_rect *damage)
{
	int y;

	for (y = damage->y1; y < damage->y2; y++) {
		const u8 *row = source->rows + y * source->pitch;
		const u8 *pixels = row + 4 * (source->left + damage->x1);
		u8 *pairs = frame + y * grid->pitch + damage->x1 / 2;
		u8 *end = pairs + drm_rect_width(damage) / 2;

		for (; pairs < end; pairs += 2, pixels += 4 * QUAD_WIDTH)
			put_unaligned_le16(find_quad(pixels), pairs);
	}
}

/* Returns @count pixels from @x on, as XRGB8888. They are in @buffer unless @row has them so. */
typedef const void *span_reader(__le32 *buffer, const u8 *row, unsigned int x, unsigned int count);

static const void *read_xrgb8888(__le32 *buffer, const u8 *row, unsigned int x, unsigned int count)
{
	return row + 4 * x;
}

static const void *read_rgb565(__le32 *buffer, const u8 *row, unsigned int x, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		u32 pixel = get_unaligned_le16(row + 2 * (x + i));

		/* Each channel is widened by repeating its top bits. */
		pixel = (pixel & 0xf800) << 8 | (pixel & 0x07e0) << 5 | (pixel & 0x001f) << 3;
		buffer[i] = cpu_to_le32(pixel | (pixel >> 5 & 0x070007) | (pixel >> 6 & 0x0300));
	}

	return buffer;
}

static const void *read_r8(__le32 *buffer, const u8 *row, unsigned int x, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		buffer[i] = cpu_to_le32(row[x + i] * 0x010101);

	return buffer;
}

static const void *read_r1(__le32 *buffer, const u8 *row, unsigned int x, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++, x++)
		buffer[i] = cpu_to_le32(row[x / 8] & (0x80 >> x % 8) ? 0xffffff : 0);

	return buffer;
}

struct point {
	int x;
	int y;
};

/* Part of a row of the screen, on its way into the frame. */
struct span {
	const u8 *pixels;
	unsigned int count;
	bool dither;
	u32 biases[DITHER_SIZE];	/* of its pixels, repeating */
};

/* Stores the first pixel @at a point of the frame, and each later one a @step further. */
typedef void span_packer(u8 *frame, unsigned int pitch, const struct span *span, struct point at,
			 struct point step);

/* What takes 0-255 to 0-@top: its top bits, or with a bias the level on either side of it. */
static u32 scale_to(unsigned int top, bool dither)
{
	return dither ? top * INVERSE_OF_255 : (top + 1) << (POINT - 8);
}

static void pack_bits(u8 *frame, unsigned int pitch, const struct span *span, struct point at,
		      struct point step)
{
	unsigned int i, count = span->count;
	const u8 *pixels = span->pixels;

	for (i = 0; i < count; i++, at.x += step.x, at.y += step.y) {
		u8 *cell = frame + (at.y >> 3) * pitch + at.x, bit = BIT(at.y & 7);
		bool lit = read_luma(pixels + 4 * i) >= span->biases[i % DITHER_SIZE];

		*cell = lit ? *cell | bit : *cell & ~bit;
	}
}

static void pack_greys(u8 *frame, unsigned int pitch, const struct span *span, struct point at,
		       struct point step)
{
	u32 scale = scale_to(15, span->dither);
	unsigned int i, count = span->count;
	const u8 *pixels = span->pixels;

	for (i = 0; i < count; i++, at.x += step.x, at.y += step.y) {
		u32 grey = read_luma(pixels + 4 * i) / LUMA_TOTAL;
		u8 level = (grey * scale + span->biases[i % DITHER_SIZE]) >> POINT;
		u8 *pair = frame + at.y * pitch + (at.x >> 1);

		*pair = at.x & 1 ? (*pair & 0xf0) | level : (*pair & 0x0f) | level << 4;
	}
}

static void pack_colours(u8 *frame, unsigned int pitch, const struct span *span, struct point at,
			 struct point step)
{
	u32 narrow = scale_to(31, span->dither), wide = scale_to(63, span->dither);
	unsigned int i, count = span->count;
	const u8 *pixel = span->pixels;

	for (i = 0; i < count; i++, at.x += step.x, at.y += step.y) {
		u32 bias = span->biases[i % DITHER_SIZE];

		put_unaligned_be16((pixel[2] * narrow + bias) >> POINT << 11 |
				   (pixel[1] * wide + bias) >> POINT << 5 |
				   (pixel[0] * narrow + bias) >> POINT,
				   frame + at.y * pitch + 2 * at.x);
		pixel += 4;
	}
}

/* On one-bit glass a bias is the least luma that is lit. Black and white always stay solid. */
static void find_biases(struct span *span, const struct ssd13xx_grid *grid, int threshold,
			unsigned int x, unsigned int y)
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
	unsigned int i;

	for (i = 0; i < DITHER_SIZE; i++) {
		int part = 4 * bayer[y % DITHER_SIZE][(x + i) % DITHER_SIZE] + 2;
		int level = span->dither ? threshold + part - SSD13XX_MID_GREY : threshold;

		if (grid->depth == 1)
			span->biases[i] = clamp(level, 1, (int)U8_MAX) * LUMA_TOTAL;
		else
			span->biases[i] = span->dither ? part * INVERSE_OF_255 : 0;
	}
}

static struct point screen_to_frame(const struct ssd13xx_grid *grid, unsigned int rotation,
				    int x, int y)
{
	switch (rotation) {
	case 90:
		return (struct point) { grid->width - 1 - y, x };
	case 180:
		return (struct point) { grid->width - 1 - x, grid->height - 1 - y };
	case 270:
		return (struct point) { y, grid->height - 1 - x };
	default:
		return (struct point) { x, y };
	}
}

static span_reader *choose_reader(u32 format)
{
	switch (format) {
	case DRM_FORMAT_R1:
		return read_r1;
	case DRM_FORMAT_R8:
		return read_r8;
	case DRM_FORMAT_RGB565:
		return read_rgb565;
	default:
		return read_xrgb8888;
	}
}

static void convert_spans(u8 *frame, const struct ssd13xx_grid *grid,
			  const struct ssd13xx_source *source, const struct drm_rect *damage)
{
	span_packer *pack = grid->depth == 1 ? pack_bits :
			    grid->depth == 4 ? pack_greys : pack_colours;
	span_reader *read = choose_reader(source->format);
	struct point origin = screen_to_frame(grid, source->rotation, 0, 0);
	struct point next = screen_to_frame(grid, source->rotation, 1, 0);
	struct point step = { next.x - origin.x, next.y - origin.y };
	struct span span = {
		/* The glass has each of RGB565's colours exactly. */
		.dither = source->dither &&
			  !(grid->depth == 16 && source->format == DRM_FORMAT_RGB565),
	};
	__le32 buffer[SPAN_PIXELS];
	int x, y;

	for (y = damage->y1; y < damage->y2; y++) {
		if (span.dither || y == damage->y1)
			find_biases(&span, grid, source->threshold, damage->x1, y);

		for (x = damage->x1; x < damage->x2; x += SPAN_PIXELS) {
			span.count = min(damage->x2 - x, SPAN_PIXELS);
			span.pixels = read(buffer, source->rows + y * source->pitch,
					   source->left + x, span.count);
			pack(frame, grid->pitch, &span,
			     screen_to_frame(grid, source->rotation, x, y), step);
		}
	}
}

/* The damage must be at least a quad wide. */
static void convert_to_greys(u8 *frame, const struct ssd13xx_grid *grid,
			     const struct ssd13xx_source *source, const struct drm_rect *damage)
{
	struct drm_rect left = *damage, quads = *damage, right = *damage;

	quads.x1 = round_up(damage->x1, QUAD_WIDTH);
	quads.x2 = round_down(damage->x2, QUAD_WIDTH);
	left.x2 = quads.x1;
	right.x1 = quads.x2;

	convert_quads(frame, grid, source, &quads);
	if (drm_rect_visible(&left))
		convert_spans(frame, grid, source, &left);
	if (drm_rect_visible(&right))
		convert_spans(frame, grid, source, &right);
}

/**
 * ssd13xx_convert - bring part of a frame up to date
 * @frame: changes only where @damage falls on it
 * @grid: its shape
 * @source: is read inside @damage only
 * @damage: in screen coordinates, and within the screen
 */
void ssd13xx_convert(u8 *frame, const struct ssd13xx_grid *grid,
		     const struct ssd13xx_source *source, const struct drm_rect *damage)
{
	bool plain = source->format == DRM_FORMAT_XRGB8888 && !source->rotation && !source->dither;

	if (plain && grid->depth == 1)
		convert_to_pages(frame, grid, source, damage);
	else if (plain && grid->depth == 4 && drm_rect_width(damage) >= QUAD_WIDTH)
		convert_to_greys(frame, grid, source, damage);
	else
		convert_spans(frame, grid, source, damage);
}
