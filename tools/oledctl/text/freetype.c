// SPDX-License-Identifier: GPL-2.0-only
/* Every kind of font file but PSF, through FreeType. */

#include <sys/param.h>

#include "face.h"
#include "grid.h"

#include FT_BDF_H

/* Of a line or a glyph. Only a damaged font has more. */
#define MAX_PIXELS	2048
#define SYMBOL_PAGE	0xf000
#define LAST_ASCII	'~'
#define LAST_LATIN_1	0xff
#define UNREADABLE	"not a font that FreeType can read, nor a PSF font"

static unsigned int find_glyph(const struct face *face, uint32_t code)
{
	FT_Face freetype = face->freetype;
	unsigned int index = FT_Get_Char_Index(freetype, code);

	if (!index && code <= UINT8_MAX && freetype->charmap &&
	    freetype->charmap->encoding == FT_ENCODING_MS_SYMBOL)
		return FT_Get_Char_Index(freetype, SYMBOL_PAGE | code);

	return index;
}

static bool is_sane(FT_Pos measure)
{
	return measure >= -MAX_PIXELS * 64 && measure <= MAX_PIXELS * 64;
}

static struct drawing load_glyph(const struct face *face, unsigned int index, bool with_pixels)
{
	static const uint8_t bits[FT_PIXEL_MODE_MAX] = {
		[FT_PIXEL_MODE_GRAY2] = 2, [FT_PIXEL_MODE_GRAY4] = 4, [FT_PIXEL_MODE_GRAY] = 8,
		[FT_PIXEL_MODE_BGRA] = 32,
	};
	FT_GlyphSlot slot = face->freetype->glyph;
	const FT_Glyph_Metrics *box = &slot->metrics;
	const FT_Bitmap *bitmap = &slot->bitmap;
	int advance;

	if (FT_Load_Glyph(face->freetype, index, face->load_flags) || !is_sane(slot->advance.x) ||
	    !is_sane(box->width) || !is_sane(box->height) ||
	    !is_sane(box->horiBearingX) || !is_sane(box->horiBearingY))
		return (struct drawing) {};

	advance = (slot->advance.x + 32) / 64;
	/* FreeType lets a BDF glyph have a size and no pixels. */
	if (!with_pixels || FT_Render_Glyph(slot, FT_LOAD_TARGET_MODE(face->load_flags)) ||
	    !bitmap->buffer)
		return (struct drawing) { advance };

	return (struct drawing) {
		advance, bitmap->buffer, bitmap->width, bitmap->rows, bitmap->pitch,
		bits[bitmap->pixel_mode] ?: 1, slot->bitmap_left, slot->bitmap_top,
	};
}

/* FreeType chooses a map only if it is Unicode's or Latin-1's. */
static void choose_charset(struct face *face)
{
	FT_Face freetype = face->freetype;
	const char *registry, *encoding;

	if (freetype->charmap || !freetype->num_charmaps)
		return;

	FT_Set_Charmap(freetype, freetype->charmaps[0]);
	if (!FT_Get_BDF_Charset_ID(freetype, &encoding, &registry) && registry && encoding)
		face->charset = charset_open(registry, encoding);
}

static FT_Error select_size(FT_Face freetype, int height)
{
	const FT_Bitmap_Size *sizes = freetype->available_sizes;
	int best = 0;

	for (int i = 1; i < freetype->num_fixed_sizes; i++)
		if (sizes[best].height > height ? sizes[i].height < sizes[best].height :
		    sizes[i].height > sizes[best].height && sizes[i].height <= height)
			best = i;

	return FT_Select_Size(freetype, best);
}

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
		ink = cover(ink, glyph_ink(face, find_glyph(face, code), load_flags));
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

/* It keeps its scale, so its line grows to hold its ink, or loses blank rows to fit the size. */
static void fit_pixel_font(struct face *face, const struct face_request *request, double pitch)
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

/* Unless its own line suits, this scales it so that a line of the asked height holds its ink. */
static FT_Error fit_outline_font(struct face *face, const struct face_request *request)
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

static void take_stated_line(struct face *face)
{
	face->height = face->freetype->size->metrics.height / 64;
	face->ascent = face->freetype->size->metrics.ascender / 64;
}

static FT_Error set_size(struct face *face, const struct face_request *request)
{
	FT_Size_RequestRec size = { FT_SIZE_REQUEST_TYPE_REAL_DIM, 0, request->height * 64 };
	FT_Error error;
	double pitch;

	if (!FT_IS_SCALABLE(face->freetype)) {
		face->load_flags = FT_LOAD_COLOR;
		error = select_size(face->freetype, request->height);
		take_stated_line(face);
		return error;
	}

	pitch = grid_pitch(face->freetype);
	face->is_outline = !pitch;
	face->load_flags = request->depth == MONOCHROME ? FT_LOAD_TARGET_MONO : 0;
	if (pitch) {
		face->load_flags = FT_LOAD_TARGET_MONO | FT_LOAD_NO_HINTING;
		size.type = FT_SIZE_REQUEST_TYPE_SCALES;
		size.height = (64 << 16) / pitch + 0.5;
	} else if (request->em) {
		size.type = FT_SIZE_REQUEST_TYPE_NOMINAL;
		size.height = request->em * 64;
	}

	error = FT_Request_Size(face->freetype, &size);
	take_stated_line(face);
	/* A font that stands in for another needs no fitting, since rows grow for its glyphs. */
	if (request->em)
		return error;
	if (pitch) {
		fit_pixel_font(face, request, pitch);
		return error;
	}

	/* An ascent and descent of nothing are an error, which fitting mends. */
	return fit_outline_font(face, request);
}

const char *freetype_open(struct face *face, const struct face_request *request, size_t size)
{
	static FT_Library library;
	FT_Error error = library ? 0 : FT_Init_FreeType(&library);

	if (!error && size)
		error = FT_New_Memory_Face(library, face->bytes, size, request->number,
					   &face->freetype);
	else if (!error)
		error = FT_New_Face(library, request->path, request->number, &face->freetype);
	if (error)
		return error == FT_Err_Out_Of_Memory ? "out of memory" : UNREADABLE;

	choose_charset(face);
	if (set_size(face, request))
		return UNREADABLE;

	if (face->height < 1 || MAX(face->height, abs(face->ascent)) > MAX_PIXELS)
		return "the font's height is damaged";
	face->has_colour = FT_HAS_COLOR(face->freetype);
	face->find = find_glyph;
	face->load = load_glyph;

	return NULL;
}

void freetype_close(struct face *face)
{
	FT_Done_Face(face->freetype);
}
