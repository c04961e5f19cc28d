/* SPDX-License-Identifier: GPL-2.0-only */
/* In a build without libunistring: what is used of it, for only the commonest characters. */
#ifndef WITHOUT_UNISTR_H
#define WITHOUT_UNISTR_H

#include <stdint.h>
#include <wchar.h>

#include "base/base.h"

enum { UC_CATEGORY_MASK_Mn = 1, UC_CATEGORY_MASK_Me = 1, UC_CATEGORY_MASK_S, UC_CATEGORY_MASK_Zs };

static inline bool uc_is_general_category_withtable(uint32_t code, int category)
{
	if (category == UC_CATEGORY_MASK_Zs)
		return code == 0xa0 || (code >= 0x2000 && code <= 0x200a) || code == 0x202f;

	return category == UC_CATEGORY_MASK_S ? code >= 0x2190 : code >= 0x300 && code < 0x370;
}

static inline bool uc_is_property_default_ignorable_code_point(uint32_t code)
{
	return code == 0xad || (code >= 0x200b && code <= 0x200f) ||
	       (code >= 0x202a && code <= 0x202e) || (code >= 0x2060 && code <= 0x206f) ||
	       (code >= 0xfe00 && code <= 0xfe0f) || code == 0xfeff;
}

static inline bool uc_is_alpha(uint32_t code)
{
	return code >= 'A' && code < 0x2000;
}

#define uc_composition(...)	0
#define uc_width(code, ...)	!uc_is_general_category_withtable(code, UC_CATEGORY_MASK_Mn)

/* Reads one character of UTF-8, and returns its length. */
static inline int u8_mbtouc(uint32_t *code, const uint8_t *bytes, size_t size)
{
	size_t wanted = *bytes < 0xc0 ? 1 : *bytes < 0xe0 ? 2 : *bytes < 0xf0 ? 3 : 4, length = 1;

	*code = *bytes & 0xff >> wanted;
	while (length < wanted && length < size && bytes[length] >> 6 == 2)
		*code = *code << 6 | (bytes[length++] & 0x3f);
	if (length < wanted || *bytes >> 6 == 2)
		*code = REPLACEMENT_CHARACTER;

	return length;
}

static inline void u8_to_u32(const uint8_t *bytes, size_t size, uint32_t *codes, size_t *length)
{
	size_t room = *length, done = 0;

	for (*length = 0; done < size && *length < room; ++*length)
		done += u8_mbtouc(&codes[*length], bytes + done, size - done);
}

#endif
