/* SPDX-License-Identifier: GPL-2.0-only */
/* Outline fonts that are made of squares, and look right only where each is whole pixels. */
#ifndef GRID_H
#define GRID_H

#include <ft2build.h>
#include FT_FREETYPE_H

/* The side of a square in the font's units, or 0 if it is not such a font. */
double grid_pitch(FT_Face face);

#endif
