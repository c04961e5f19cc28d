/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Arithmetic on several pixels at once, in an ordinary register.
 *
 * A machine word is treated as lanes of 16 bits, four or two of them, with the leftmost pixel in
 * the lowest. No value outgrows its lane, so one addition or multiplication serves them all. For
 * example, to threshold two pixels at 128, with the luma weights 3, 6 and 1 of older kernels:
 *
 *				lane 1: grey 0x40	lane 0: pure green
 *	red			0x0040			0x0000
 *	green			0x0040			0x00ff
 *	blue			0x0040			0x0000
 *	3 r + 6 g + b		0x0280			0x05fa
 *	+ 0x8000 - 10 * 128	0x7d80			0x80fa
 *	top bit			dark			lit
 *
 * The value that is added is the bias. A different bias in each lane gives a dither. With the
 * larger weights of later kernels, the sum is halved first; see LUMA_SHIFT.
 */
#ifndef SSD13XX_LANES_H
#define SSD13XX_LANES_H

#include <linux/bits.h>
#include <linux/kernel.h>

#include "pixels/words.h"

#define LANES		(BITS_PER_LONG / 16)
/* A constant in every lane, and in every pair of lanes. */
#define EACH_LANE(x)	((x) * (~0UL / U16_MAX))
#define EACH_PAIR(x)	((x) * (~0UL / U32_MAX))

#define LUMA_TOTAL	(SSD13XX_LUMA_RED + SSD13XX_LUMA_GREEN + SSD13XX_LUMA_BLUE)
/* 1 if a luma can reach the top bit of its lane, and so must be halved before it is compared. */
#define LUMA_SHIFT	(U8_MAX * LUMA_TOTAL > S16_MAX)

/* The colours of a word of pixels, from 0 to 255 in each lane. */
struct channels {
	unsigned long red;
	unsigned long green;
	unsigned long blue;
};

/*
 * Hides a constant from the optimiser, so that it stays in a register. Otherwise a multiplication
 * by it becomes several shifts and additions, and ARM cannot shift and mask in one instruction.
 */
static __always_inline unsigned long in_register(unsigned long constant)
{
	if (constant > 1)
		OPTIMIZER_HIDE_VAR(constant);

	return constant;
}

/* Shifts each lane left by @shift bits, or right if that is negative, and keeps the bits @mask. */
static __always_inline unsigned long field(unsigned long lanes, int shift, u16 mask)
{
	return (shift < 0 ? lanes >> -shift : lanes << shift) & in_register(EACH_LANE(mask));
}

/* Swaps the bits of @mask with those @distance above them. */
static __always_inline u64 swap_bits(u64 bits, u64 mask, unsigned int distance)
{
	u64 differ = (bits ^ bits >> distance) & mask;

	return bits ^ differ ^ differ << distance;
}

/*
 * Whether the lanes hold the pixels in the order 0, 2, 1, 3. Two 64-bit words of XRGB8888 fall into
 * that order with the fewest instructions, so it is kept until the cells are packed.
 */
static __always_inline bool is_crossed(unsigned int bits)
{
	return bits == 32 && LANES == 4;
}

/* Swaps the middle two lanes if they are crossed, which puts them in order or crosses them. */
static __always_inline unsigned long cross(unsigned long lanes, unsigned int bits)
{
	return is_crossed(bits) ? swap_bits(lanes, 0xffff0000, 16) : lanes;
}

static __always_inline struct channels read_xrgb8888(const u8 *pixels)
{
	unsigned long first = ssd13xx_read_word(pixels);
	unsigned long second = ssd13xx_read_word(pixels + sizeof(long));
	unsigned long differ = (first >> 16 ^ second) & EACH_PAIR(0xffff);

	/* Swap half pixels between the words: @first gets green and blue, and @second X and red. */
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

/* Spreads one byte into each lane. */
static __always_inline unsigned long read_r8(const void *pixels)
{
	unsigned long word = LANES == 4 ? le32_to_cpup(pixels) : le16_to_cpup(pixels);

	if (LANES == 4)
		word = (word | word << 16) & EACH_PAIR(0xffff);

	return field(word | word << 8, 0, 0xff);
}

/*
 * Spreads the bits of @byte from pixel @x on into lanes of 0 or 255. The multiplication gives each
 * lane a copy of the byte, one bit further left than the last, so one shift then serves them all.
 */
static __always_inline unsigned long read_r1(u8 byte, unsigned int x)
{
	u64 copiers = LANES == 4 ? 0x0008000400020001 : 0x00020001;

	return field(byte * in_register(copiers), x - 7, 1) * U8_MAX;
}

/* Reads a word of pixels from @x on, in a @row of the format that has @bits to a pixel. */
static __always_inline struct channels read_pixels(const u8 *row, unsigned int x, unsigned int bits)
{
	unsigned long grey;

	/*
	 * Keep the compiler from starting on this work before the test for black that skips it.
	 * On 32 bits, also make it read each word again, as there are too few registers for a row.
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

/* A quicker find_lit() for pixels that are all black or white: it takes just one bit of each. */
static __always_inline unsigned long read_two_tone(const u8 *row, unsigned int x, unsigned int bits)
{
	row += x * bits / BITS_PER_BYTE;
	if (bits == 32)
		return (ssd13xx_read_word(row) & in_register(EACH_PAIR(BIT(15)))) |
		       (ssd13xx_read_word(row + sizeof(long)) << 16 &
			in_register(EACH_PAIR(BIT(31))));

	return field(bits == 16 ? ssd13xx_read_word(row) : read_r8(row) << 8, 0, BIT(15));
}

/* Adds each pixel's luma to its lane of @start. The luma of white is 255 * LUMA_TOTAL. */
static __always_inline unsigned long weigh(struct channels pixels, unsigned long start)
{
	return start + pixels.blue * in_register(SSD13XX_LUMA_BLUE) +
	       pixels.green * in_register(SSD13XX_LUMA_GREEN) +
	       pixels.red * in_register(SSD13XX_LUMA_RED);
}

/* The bias with which find_lit() lights the greys from @level up. */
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

/* The bias with which dither_to() adds @part 255ths of a level. It is scaled for 4 bits. */
static inline unsigned int bias_of_part(unsigned int part)
{
	return DIV_ROUND_UP(part << 12, U8_MAX);
}

/*
 * Scales @values from 0-255 to levels of @bits bits, and adds the bias. The level is left in the
 * top @bits of each lane. The scale and the bias are rounded up, by too little to change any level.
 */
static __always_inline unsigned long dither_to(unsigned int bits, unsigned long values,
					       unsigned long bias)
{
	return values * in_register(DIV_ROUND_UP(BIT(16) - BIT(16 - bits), U8_MAX)) +
	       (bits == 4 ? bias : field(bias, 4 - bits, 0x07ff));
}

/*
 * Gives each pixel's grey level in the top four bits of its lane. The luma must be divided by
 * LUMA_TOTAL, and a lane is too narrow for its reciprocal. So the factors of two are shifted out
 * first, and only the odd factor is left to a multiplication.
 */
static __always_inline unsigned long find_greys(struct channels pixels, bool dither,
						unsigned long bias)
{
	const unsigned int twos = __builtin_ctz(LUMA_TOTAL), odd = LUMA_TOTAL >> twos;
	const int shift = dither ? twos : twos + 4;
	unsigned long greys = field(weigh(pixels, 0), -shift, U16_MAX >> shift);

	if (!dither)
		return greys * in_register(DIV_ROUND_UP(BIT(12), odd));

	/* Divide exactly: scale to 255ths, and use x / 255 == (x + 1 + ((x + 1) >> 8)) >> 8. */
	BUILD_BUG_ON(U8_MAX % odd);
	if (odd > 1) {
		greys = greys * in_register(U8_MAX / odd) + in_register(EACH_LANE(1));
		greys = field(greys + field(greys, -8, 0xff), -8, 0xff);
	}

	return dither_to(4, greys, bias);
}

/* Gives each pixel's RGB565 in its lane, with the bytes swapped, as the chip takes them. */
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

/* Packs the top byte of each lane into the low half of the word, in the pixels' order. */
static __always_inline unsigned long top_bytes(unsigned long lanes, unsigned int bits)
{
	lanes = field(lanes, -8, 0xff);
	if (is_crossed(bits))
		return (u32)(lanes | lanes >> 24);

	lanes = (lanes | lanes >> 8) & EACH_PAIR(0xffff);

	return LANES == 4 ? (u32)(lanes | lanes >> 16) : lanes;
}

/* Packs the top nibble of each lane into the low quarter: in each byte, the left pixel is high. */
static __always_inline unsigned long top_nibbles(unsigned long lanes, unsigned int bits)
{
	/* Each bit of this multiplier shifts one lane to its place in the top quarter. */
	u64 movers = LANES == 2 ? 0x10000100 :
		     is_crossed(bits) ? 0x0010100000010100 : 0x0010000110000100;

	return field(lanes, -12, 0xf) * in_register(movers) >> (BITS_PER_LONG - 4 * LANES);
}

#endif
