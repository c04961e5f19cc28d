/* SPDX-License-Identifier: GPL-2.0-only */
/* The font that is compiled in, for when no other is installed or can be read. */
#ifndef BUILTIN_H
#define BUILTIN_H

#include "face.h"

#define BUILTIN_HEIGHT	8
#define BUILTIN_ASCENT	6

/* Glyphs side by side, with a space between them. Each is up to 8 pixels wide, and # is lit. */
struct specimen {
	const wchar_t *characters;
	const char *rows[BUILTIN_HEIGHT];
};

/* The last has no characters. */
extern const struct specimen specimens[];

void builtin_open(struct face *face);

#endif
