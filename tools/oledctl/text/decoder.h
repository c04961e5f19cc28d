/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes to characters, in the encoding that a byte order mark or the user gives, or UTF-8. */
#ifndef DECODER_H
#define DECODER_H

#include <iconv.h>
#include <wchar.h>

#include "base/base.h"

struct decoder {
	/* For messages. */
	const char *name;
	/* For text with no byte order mark, or NULL. */
	const char *given_encoding;
	/* Bad bytes become U+FFFD, with one warning, instead of ending the program. */
	bool forgiving;

	/* The rest starts as zero. Each call adds to the text, and the caller may empty it. */
	wchar_t *text;
	size_t length, room;

	const char *encoding;
	iconv_t iconv;
	unsigned long newlines;
	bool warned;
	char held[8];
	size_t held_count;
};

/* Bytes that end inside a character are held for the next call. */
void decoder_feed(struct decoder *decoder, const char *bytes, size_t count);
/* Whether carriage returns end the text's lines, as on old Macs, rather than rewrite one. */
bool decoder_has_cr_lines(const struct decoder *decoder);
void decoder_end_lines_at_cr(struct decoder *decoder);
/* Free the text afterwards. */
void decoder_finish(struct decoder *decoder);

#endif
