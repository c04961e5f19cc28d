// SPDX-License-Identifier: GPL-2.0-only

#include <sys/param.h>

#include "metrics.h"

#define LAST_ASCII	'~'
#define LAST_LATIN_1	0xff

static int span(struct reach reach)
{
	return reach.above + reach.below;
}

static struct reach cover(struct reach one, struct reach other)
{
	return (struct reach) { MAX(one.above, other.above), MAX(one.below, other.below) };
}

static struct reach in_pixels(struct reach reach, double pitch)
{
	return (struct reach) { reach.above / pitch + 0.5, reach.below / pitch + 0.5 };
}

static struct reach glyph_ink(const struct face *face, unsigned int index, int32_t load_flags)
{
	const FT_Glyph_Metrics *box = &face->freetype->glyph->metrics;

	if (!index || FT_Load_Glyph(face->freetype, index, load_flags) ||
	    !is_sane(box->height) || !is_sane(box->horiBearingY))
		return (struct reach) {};

	return (struct reach) { box->horiBearingY, box->height - box->horiBearingY };
}

/* Of the characters up to @last, or else of the first glyphs. In the units of @load_flags. */
static struct reach sample_ink(const struct face *face, uint32_t last, int32_t load_flags)
{
	struct reach ink = {};

	for (uint32_t code = '!'; code <= last; code++)
		ink = cover(ink, glyph_ink(face, face->find(face, code), load_flags));
	if (!span(ink))
		for (uint32_t index = 1; index <= last; index++)
			ink = cover(ink, glyph_ink(face, index, load_flags));

	return ink;
}

/* Of every glyph, in the font's units. */
static struct reach whole_ink(FT_Face freetype, struct reach sample)
{
	return cover(sample, (struct reach) { freetype->bbox.yMax, -freetype->bbox.yMin });
}

/* Whether its ascent and descent are far more than any glyph needs. */
static bool is_overstated(FT_Face freetype, struct reach ink)
{
	return freetype->ascender + abs(freetype->descender) >
	       MAX(span(whole_ink(freetype, ink)), freetype->units_per_EM) * 3 / 2;
}

/* Whether @ink leaves its line, by more than a round letter's overshoot, or fills it. */
static bool is_understated(FT_Face freetype, struct reach ink)
{
	int slack = freetype->height / 32;

	return ink.above > freetype->ascender + slack || ink.below > slack - freetype->descender ||
	       ink.above + MAX(ink.below, 3 * slack) > freetype->height + slack;
}

/* In pixels. Where nothing descends, it takes a blank row to keep lines apart. */
static int least_line(struct reach ink)
{
	return ink.above + MAX(ink.below, 1);
}

/* Moves the baseline no further than it takes to bring @ink within the line. */
static void set_line(struct face *face, int height, int ascent, struct reach ink)
{
	face->height = height;
	face->ascent = MAX(MIN(ascent, height - ink.below), ink.above);
}

void fit_pixel_font(struct face *face, const struct face_request *request, double pitch)
{
	FT_Face freetype = face->freetype;
	struct reach sample = sample_ink(face, LAST_ASCII, FT_LOAD_NO_SCALE);
	struct reach ink = in_pixels(sample, pitch);
	struct reach whole = in_pixels(whole_ink(freetype, sample), pitch);
	int gap = freetype->height - freetype->ascender + freetype->descender;
	int height = (freetype->ascender + abs(freetype->descender) + MIN(gap, 0)) / pitch + 0.5;
	int room;

	if (height < least_line(ink) || is_overstated(freetype, sample)) {
		ink = in_pixels(sample_ink(face, LAST_LATIN_1, FT_LOAD_NO_SCALE), pitch);
		height = span(ink) + 1;
		gap = 0;
	}

	/* The line gap gets only what is left, once the font is enlarged. */
	room = request->may_enlarge ? request->height / MAX(request->height / height, 1) :
				      request->height;
	if (height <= room) {
		height = gap > 0 ? MAX(height, MIN(face->height, room)) : height;
	} else if (request->may_enlarge && span(whole) < height) {
		ink = whole;
		height = MAX(span(whole), room);
	}
	set_line(face, height, face->ascent, ink);
}

FT_Error fit_outline_font(struct face *face, const struct face_request *request)
{
	/* A default size is no limit, and is too small to shrink for a modest line gap. */
	int height = request->height, limit = request->may_enlarge ? height : height * 5 / 4;
	FT_Face freetype = face->freetype;
	FT_Size_RequestRec size = { FT_SIZE_REQUEST_TYPE_SCALES };
	struct reach line = { freetype->ascender, abs(freetype->descender) };
	struct reach ink = sample_ink(face, LAST_ASCII, FT_LOAD_NO_SCALE);
	bool is_roomy = is_overstated(freetype, ink);
	bool is_misstated = is_roomy || is_understated(freetype, ink);
	uint32_t last = is_misstated ? LAST_LATIN_1 : LAST_ASCII;

	if (is_misstated) {
		ink = sample_ink(face, last, FT_LOAD_NO_SCALE);
		line = is_roomy ? whole_ink(freetype, ink) : cover(line, ink);
	} else if (face->height <= limit) {
		return 0;
	}

	/* Hinting moves edges by whole pixels, so only a trial shows what fits. */
	size.height = FT_DivFix(64 * height, MAX(span(line), 1));
	do {
		FT_Error error = FT_Request_Size(freetype, &size);

		if (error)
			return error;
		ink = in_pixels(sample_ink(face, last, face->load_flags), 64);
		size.height -= howmany(size.height, 32);
	} while ((is_misstated ? span(ink) + 1 : least_line(ink)) > height &&
		 freetype->size->metrics.y_ppem > 1);
	set_line(face, height, howmany(FT_MulFix(line.above, freetype->size->metrics.y_scale), 64),
		 ink);

	return 0;
}
