/* SPDX-License-Identifier: GPL-2.0-only */
/* What kind of character it is, from libunistring's tables. */
#ifndef CHARACTERS_H
#define CHARACTERS_H

#include <unistr.h>
#include <wchar.h>

#include "base/library.h"

#if HAVE_UNISTRING
#include <unictype.h>
#include <uninorm.h>
#include <uniwidth.h>
#endif

#define LAST_CHARACTER		0x10ffff
#define ZERO_WIDTH_SPACE	0x200b
#define ZERO_WIDTH_NON_JOINER	0x200c
#define ZERO_WIDTH_JOINER	0x200d
#define ONE_DOT_LEADER		0x2024
#define RATIO			0x2236
#define TAB_STOP		4

static inline bool is_control(wchar_t character)
{
	return character < ' ' || (character >= 0x7f && character < 0xa0);
}

/* Joiners, variation selectors, marks of direction and the like. */
static inline bool is_invisible(wchar_t character)
{
	return is_control(character) || uc_is_property_default_ignorable_code_point(character);
}

static inline bool is_mark(wchar_t character)
{
	return uc_is_general_category_withtable(character,
						UC_CATEGORY_MASK_Mn | UC_CATEGORY_MASK_Me);
}

/* How many a terminal gives it: 0, 1 or 2. */
static inline int columns_of(wchar_t character)
{
	if (character >= ' ' && character < 0x7f)
		return 1;

	return is_invisible(character) ? 0 : uc_width(character, "UTF-8");
}

static inline bool is_narrow_space(wchar_t character)
{
	return uc_is_general_category_withtable(character, UC_CATEGORY_MASK_Zs) &&
	       columns_of(character) == 1;
}

#endif
