/* SPDX-License-Identifier: GPL-2.0-only */
/* Checks the line that a scalable font states against its glyphs' ink, and against the size. */
#ifndef METRICS_H
#define METRICS_H

#include <ft2build.h>
#include FT_FREETYPE_H

#include "face.h"

/* Of a line or a glyph. Only a damaged font has more. */
#define MAX_PIXELS 2048

static inline bool is_sane(FT_Pos measure)
{
	return measure >= -MAX_PIXELS * 64 && measure <= MAX_PIXELS * 64;
}

/* It keeps its scale, so its line grows to hold its ink, or loses blank rows to fit the size. */
void fit_pixel_font(struct face *face, const struct face_request *request, double pitch);
/* Unless its own line suits, this scales it so that a line of the asked height holds its ink. */
FT_Error fit_outline_font(struct face *face, const struct face_request *request);

#endif
