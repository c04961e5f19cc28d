/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Pixels, a machine word at a time. A word is four or two lanes of 16 bits, with the leftmost
 * pixel in the lowest. Every @bits and @dither is a constant, so that no choice is left to run.
 */
#ifndef SSD13XX_LANES_H
#define SSD13XX_LANES_H

#include <linux/bits.h>
#include <linux/kernel.h>

#include "pixels/words.h"

#define LANES		(BITS_PER_LONG / 16)
#define EACH_LANE(x)	((x) * (~0UL / U16_MAX))
#define EACH_PAIR(x)	((x) * (~0UL / U32_MAX))

#define LUMA_TOTAL	(SSD13XX_LUMA_RED + SSD13XX_LUMA_GREEN + SSD13XX_LUMA_BLUE)
/* To be compared, a luma must leave the top bit of its lane free for a carry. */
#define LUMA_SHIFT	(U8_MAX * LUMA_TOTAL > S16_MAX)

/* From 0 to 255 in each lane. */
struct channels {
	unsigned long red;
	unsigned long green;
	unsigned long blue;
};

/*
 * Keeps a constant in a register. The compiler would spell a product with it out as several sums,
 * and on ARM could not shift and mask in one instruction.
 */
static __always_inline unsigned long held(unsigned long constant)
{
	if (constant > 1)
		OPTIMIZER_HIDE_VAR(constant);

	return constant;
}

/* The bits @mask of each lane, once all are moved @shift bits up, or down if it is negative. */
static __always_inline unsigned long field(unsigned long lanes, int shift, u16 mask)
{
	return (shift < 0 ? lanes >> -shift : lanes << shift) & held(EACH_LANE(mask));
}

/* Swaps the bits of @mask with those @distance above them. */
static __always_inline u64 swap_bits(u64 bits, u64 mask, unsigned int distance)
{
	u64 differ = (bits ^ bits >> distance) & mask;

	return bits ^ differ ^ differ << distance;
}

/* Four pixels of XRGB8888 are read with the middle two swapped, as that is quicker. */
static __always_inline bool is_crossed(unsigned int bits)
{
	return bits == 32 && LANES == 4;
}

/* From the order of the pixels to that in which they are read, or back. */
static __always_inline unsigned long cross(unsigned long lanes, unsigned int bits)
{
	return is_crossed(bits) ? swap_bits(lanes, 0xffff0000, 16) : lanes;
}

static __always_inline struct channels read_xrgb8888(const u8 *pixels)
{
	unsigned long first = ssd13xx_read_word(pixels);
	unsigned long second = ssd13xx_read_word(pixels + sizeof(long));
	unsigned long differ = (first >> 16 ^ second) & EACH_PAIR(0xffff);

	/* Leaves green and blue in the lanes of one word, and red in those of the other. */
	first ^= differ << 16;
	second ^= differ;

	return (struct channels) {
		field(second, 0, 0xff), field(first, -8, 0xff), field(first, 0, 0xff)
	};
}

/* Each channel is widened by repeating its top bits. */
static __always_inline struct channels read_rgb565(const u8 *pixels)
{
	unsigned long word = ssd13xx_read_word(pixels);

	return (struct channels) {
		field(word, -8, 0xf8) | field(word, -13, 7),
		field(word, -3, 0xfc) | field(word, -9, 3),
		field(word, 3, 0xf8) | field(word, -2, 7),
	};
}

static __always_inline unsigned long read_r8(const void *pixels)
{
	unsigned long word = LANES == 4 ? le32_to_cpup(pixels) : le16_to_cpup(pixels);

	if (LANES == 4)
		word = (word | word << 16) & EACH_PAIR(0xffff);

	return field(word | word << 8, 0, 0xff);
}

/* Each lane gets a copy of the byte, one bit further left than the lane before it. */
static __always_inline unsigned long read_r1(u8 byte, unsigned int x)
{
	u64 copiers = LANES == 4 ? 0x0008000400020001 : 0x00020001;

	return field(byte * held(copiers), x - 7, 1) * U8_MAX;
}

/* The pixels from @x on, in a @row that has @bits to each. */
static __always_inline struct channels read_pixels(const u8 *row, unsigned int x, unsigned int bits)
{
	unsigned long grey;

	/*
	 * Or the compiler starts on a row before the test that would skip it. With 32 bits it must
	 * also read each word afresh, as there are too few registers to keep the row.
	 */
	if (LANES == 2)
		barrier();
	else if (!x)
		asm volatile("");

	if (bits == 32)
		return read_xrgb8888(row + 4 * x);
	if (bits == 16)
		return read_rgb565(row + 2 * x);

	grey = bits == 8 ? read_r8(row + x) : read_r1(*row, x);

	return (struct channels) { grey, grey, grey };
}

/* What find_lit() gives for pixels that are each black or white, from any one of their bits. */
static __always_inline unsigned long read_two_tone(const u8 *row, unsigned int x, unsigned int bits)
{
	row += x * bits / BITS_PER_BYTE;
	if (bits == 32)
		return (ssd13xx_read_word(row) & held(EACH_PAIR(BIT(15)))) |
		       (ssd13xx_read_word(row + sizeof(long)) << 16 & held(EACH_PAIR(BIT(31))));

	return (bits == 16 ? ssd13xx_read_word(row) : read_r8(row) << 8) & held(EACH_LANE(BIT(15)));
}

/* Adds the luma to @start. White is 255 * LUMA_TOTAL. */
static __always_inline unsigned long weigh(struct channels pixels, unsigned long start)
{
	return start + pixels.blue * held(SSD13XX_LUMA_BLUE) +
	       pixels.green * held(SSD13XX_LUMA_GREEN) + pixels.red * held(SSD13XX_LUMA_RED);
}

/* The lane that makes find_lit() light the greys from @level up. */
static inline unsigned int bias_of_level(unsigned int level)
{
	return BIT(15) - (level * LUMA_TOTAL >> LUMA_SHIFT);
}

/* Sets the top bit of each lane that is lit, and no other. */
static __always_inline unsigned long find_lit(struct channels pixels, unsigned long bias)
{
	return field(LUMA_SHIFT ? field(weigh(pixels, 0), -1, S16_MAX) + bias : weigh(pixels, bias),
		     0, BIT(15));
}

/* The lane that makes dither_to() add @part 255ths of a level. */
static inline unsigned int bias_of_part(unsigned int part)
{
	return DIV_ROUND_UP(part << 12, U8_MAX);
}

/* The answer is the top @bits of each lane. Both roundings up are too small to change it. */
static __always_inline unsigned long dither_to(unsigned int bits, unsigned long values,
					       unsigned long bias)
{
	return values * held(DIV_ROUND_UP(BIT(16) - BIT(16 - bits), U8_MAX)) +
	       (bits == 4 ? bias : field(bias, 4 - bits, 0x07ff));
}

/*
 * The answer is the top four bits of each lane. A lane has no room to divide by LUMA_TOTAL with
 * one product, so the twos are shifted out first.
 */
static __always_inline unsigned long find_greys(struct channels pixels, bool dither,
						unsigned long bias)
{
	const unsigned int twos = __builtin_ctz(LUMA_TOTAL), odd = LUMA_TOTAL >> twos;
	const int shift = dither ? twos : twos + 4;
	unsigned long greys = field(weigh(pixels, 0), -shift, U16_MAX >> shift);

	if (!dither)
		return greys * held(DIV_ROUND_UP(BIT(12), odd));

	/* Dividing by 255 takes only a sum. */
	BUILD_BUG_ON(U8_MAX % odd);
	if (odd > 1) {
		greys = greys * held(U8_MAX / odd) + held(EACH_LANE(1));
		greys = field(greys + field(greys, -8, 0xff), -8, 0xff);
	}

	return dither_to(4, greys, bias);
}

/* Each lane is a cell, with its high byte first in memory. */
static __always_inline unsigned long find_colours(struct channels pixels, bool dither,
						  unsigned long bias)
{
	int from = dither ? 8 : 0;

	if (dither)
		pixels = (struct channels) {
			dither_to(5, pixels.red, bias), dither_to(6, pixels.green, bias),
			dither_to(5, pixels.blue, bias)
		};

	return field(pixels.red, -from, 0xf8) | field(pixels.green, -5 - from, 7) |
	       field(pixels.green, 11 - from, 0xe000) | field(pixels.blue, 5 - from, 0x1f00);
}

static __always_inline unsigned long swap_bytes(unsigned long lanes)
{
	return field(lanes, -8, 0x00ff) | field(lanes, 8, 0xff00);
}

/* The top byte of each lane, side by side in the low half of the word. */
static __always_inline unsigned long top_bytes(unsigned long lanes, unsigned int bits)
{
	lanes = field(lanes, -8, 0xff);
	if (is_crossed(bits))
		return (u32)(lanes | lanes >> 24);

	lanes = (lanes | lanes >> 8) & EACH_PAIR(0xffff);

	return LANES == 4 ? (u32)(lanes | lanes >> 16) : lanes;
}

/* The top four bits of each lane, in pairs with the left one high, in the low quarter. */
static __always_inline unsigned long top_nibbles(unsigned long lanes, unsigned int bits)
{
	/* Each bit moves one lane to its place in the top quarter. No two products overlap. */
	u64 movers = LANES == 2 ? 0x10000100 :
		     is_crossed(bits) ? 0x0010100000010100 : 0x0010000110000100;

	return field(lanes, -12, 0xf) * held(movers) >> (BITS_PER_LONG - 4 * LANES);
}

#endif
