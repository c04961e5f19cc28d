/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a character is in a font that is not laid out by Unicode. */
#ifndef CHARSET_H
#define CHARSET_H

#include <iconv.h>
#include <wchar.h>

#include "base/base.h"

/* All zero is for a font that is laid out by Unicode, or that does not say. */
struct charset {
	iconv_t iconv;
	/* Two bytes of seven bits, which are EUC's without their top bits. */
	bool is_94_by_94;
};

/* By X's name for it, such as KOI8 and R. One that iconv does not know is left as zero. */
struct charset charset_open(const char *registry, const char *encoding);
void charset_close(struct charset *charset);
/* Returns 0 if it has no such character. */
uint32_t charset_code(const struct charset *charset, wchar_t character);

#endif
