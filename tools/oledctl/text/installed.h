/* SPDX-License-Identifier: GPL-2.0-only */
/* The system's fonts, through fontconfig, which is loaded at the first call if it is there. */
#ifndef INSTALLED_H
#define INSTALLED_H

#include <wchar.h>

/* Returns the path of the best that has @character, or NULL. @number is its place in the file. */
const char *installed_font_with(wchar_t character, int *number);

#endif
