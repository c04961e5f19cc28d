// SPDX-License-Identifier: GPL-2.0-only
/* Every kind of font file but PSF, through FreeType. */

#include <sys/param.h>

#include "grid.h"
#include "metrics.h"

#include FT_BDF_H

#define SYMBOL_PAGE	0xf000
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
	face->find = find_glyph;
	if (set_size(face, request))
		return UNREADABLE;

	if (face->height < 1 || MAX(face->height, abs(face->ascent)) > MAX_PIXELS)
		return "the font's height is damaged";
	face->has_colour = FT_HAS_COLOR(face->freetype);
	face->load = load_glyph;

	return NULL;
}

void freetype_close(struct face *face)
{
	FT_Done_Face(face->freetype);
}
