/* SPDX-License-Identifier: GPL-2.0-only */
/* Helpers for working on a row of cells a machine word at a time. */
#ifndef SSD13XX_WORDS_H
#define SSD13XX_WORDS_H

#include <linux/bits.h>
#include <linux/types.h>

#include "compat/kernel.h"

/* A word with this value in each of its bytes. */
#define SSD13XX_EACH_BYTE(byte)	((byte) * (~0UL / 0xff))

/*
 * Reads a little-endian machine word. @bytes must be aligned to 4, since a kernel for ARMv6 would
 * read an unaligned word one byte at a time.
 */
static __always_inline unsigned long ssd13xx_read_word(const void *bytes)
{
	return BITS_PER_LONG == 64 ? get_unaligned_le64(bytes) : le32_to_cpup(bytes);
}

static __always_inline void ssd13xx_write_word(void *bytes, unsigned long word)
{
	if (BITS_PER_LONG == 64)
		put_unaligned_le64(word, bytes);
	else
		*(__le32 *)bytes = cpu_to_le32(word);
}

/* Bit 0 of each byte of the result says whether that byte of @word has any bit set. */
static inline unsigned long ssd13xx_nonzero_bytes(unsigned long word)
{
	return (((word & SSD13XX_EACH_BYTE(0x7f)) + SSD13XX_EACH_BYTE(0x7f)) | word) >> 7 &
	       SSD13XX_EACH_BYTE(1);
}

#endif
