// SPDX-License-Identifier: GPL-2.0-only

#include <sys/param.h>

#include "base/base.h"
#include "grid.h"

/* In any other font these have curves or slopes. */
#define SAMPLE		"AMSaegks2480"
#define OTHER_SAMPLES	40
#define LEAST_SQUARES	3
#define MOST_SQUARES	32
/* With fewer, a grid could be chance. */
#define LEAST_CORNERS	16
#define MOST_CORNERS	4096
/* Of a square. Fonts round their corners' places, and let squares overlap a little. */
#define TOLERANCE	0.1

struct corners {
	/* From their glyph's first. */
	FT_Vector places[MOST_CORNERS];
	int count;
	FT_Pos tallest;
};

/* Returns false unless every edge is level or upright. */
static bool add_corners(struct corners *corners, FT_Face face, FT_UInt index)
{
	const FT_Outline *outline = &face->glyph->outline;
	const FT_Vector *points;
	int first = 0, contour = 0;

	if (FT_Load_Glyph(face, index, FT_LOAD_NO_SCALE) ||
	    face->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
		return false;

	points = outline->points;
	for (int i = 0; i < outline->n_points && corners->count < MOST_CORNERS; i++) {
		bool closes = i == outline->contours[contour];
		const FT_Vector *next = &points[closes ? first : i + 1];

		if (next->x != points[i].x && next->y != points[i].y)
			return false;
		if (closes) {
			first = i + 1;
			contour++;
		}
		corners->places[corners->count++] =
			(FT_Vector) { points[i].x - points->x, points[i].y - points->y };
	}
	corners->tallest = MAX(corners->tallest, face->glyph->metrics.height);

	return true;
}

static bool is_multiple(FT_Pos distance, double pitch)
{
	double squares = labs(distance) / pitch + TOLERANCE;

	return squares < 2 * MOST_SQUARES && squares - (int)squares < 2 * TOLERANCE;
}

double grid_pitch(FT_Face face)
{
	static struct corners corners;

	corners.count = 0;
	corners.tallest = 0;
	for (const char *letter = SAMPLE; *letter; letter++) {
		FT_UInt index = FT_Get_Char_Index(face, *letter);

		if (index && !add_corners(&corners, face, index))
			return 0;
	}
	/* A font of symbols, or of another script. */
	if (corners.count < LEAST_CORNERS)
		for (FT_Long index = 1; index < MIN(face->num_glyphs, OTHER_SAMPLES); index++)
			if (!add_corners(&corners, face, index))
				return 0;
	if (corners.count < LEAST_CORNERS)
		return 0;

	for (int squares = LEAST_SQUARES; squares <= MOST_SQUARES && corners.tallest; squares++) {
		double pitch = (double)corners.tallest / squares;
		int i = 0;

		while (i < corners.count && is_multiple(corners.places[i].x, pitch) &&
		       is_multiple(corners.places[i].y, pitch))
			i++;
		if (i == corners.count)
			return pitch;
	}

	return 0;
}
