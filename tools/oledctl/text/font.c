// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
#include <zlib.h>

#include <ft2build.h>
#include FT_FREETYPE_H

#include "font.h"

#define FIXED_FONTS	"/usr/share/fonts/X11/misc"
#define MAX_INFLATED	(16 << 20)

static FT_Library library;
static FT_Face face;
static FT_Int32 target;

/* Drawn pixel by pixel for their size, which at these sizes no outline font can match. */
static const struct { int height; const char *name; } fixed_fonts[] = {
	{ 6, "4x6" }, { 7, "5x7" }, { 8, "5x8" }, { 10, "6x10" }, { 13, "6x13" }, { 15, "9x15" },
	{ 18, "9x18" }, { 20, "10x20" },
};

static const char *fixed_font(int height)
{
	static char path[64];
	size_t i = ARRAY_SIZE(fixed_fonts) - 1;

	while (i && fixed_fonts[i].height > height)
		i--;
	snprintf(path, sizeof(path), FIXED_FONTS "/%s.pcf.gz", fixed_fonts[i].name);
	if (access(path, R_OK))
		errx(EXIT_FAILURE, "%s is missing; install xfonts-base, or give --font", path);

	return path;
}

/* Left to read a gzipped font itself, FreeType would inflate it again for each glyph. */
static FT_Error open_face(const char *path)
{
	/* Pages that the font does not reach are never touched. */
	static FT_Byte inflated[MAX_INFLATED];
	gzFile file = gzopen(path, "re");
	int size = file && !gzdirect(file) ? gzread(file, inflated, MAX_INFLATED) : 0;

	gzclose(file);
	if (size > 0 && size < MAX_INFLATED)
		return FT_New_Memory_Face(library, inflated, size, 0, &face);

	return FT_New_Face(library, path, 0, &face);
}

/* Sets the tallest of the font's sizes that fits, or else its smallest. */
static FT_Error set_size(int height)
{
	FT_Size_RequestRec request = { FT_SIZE_REQUEST_TYPE_REAL_DIM, 0, height * 64, 0, 0 };
	const FT_Bitmap_Size *sizes = face->available_sizes;
	int best = 0;

	if (FT_IS_SCALABLE(face))
		return FT_Request_Size(face, &request);

	for (int i = 1; i < face->num_fixed_sizes; i++)
		if (sizes[best].height > height ? sizes[i].height < sizes[best].height :
		    sizes[i].height > sizes[best].height && sizes[i].height <= height)
			best = i;

	return FT_Select_Size(face, best);
}

int font_open(const struct image *canvas)
{
	bool small = canvas->height <= 40 || canvas->width <= 72;
	int height = options.text_size ?: (small ? 8 : 10);
	const char *path = options.font ?: fixed_font(height);

	target = canvas->depth == MONOCHROME ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL;
	if (access(path, R_OK))
		err(EXIT_FAILURE, "%s", path);
	if (FT_Init_FreeType(&library) || open_face(path) || set_size(height) ||
	    face->size->metrics.height < 64)
		errx(EXIT_FAILURE, "%s: not a font that FreeType can read", path);

	return face->size->metrics.height / 64;
}

static bool is_combining(wchar_t character)
{
	return character >= 0x300 && character < 0x370;
}

/* Returns NULL if the font has nothing at all to show. */
static FT_GlyphSlot load(wchar_t character)
{
	FT_UInt index = FT_Get_Char_Index(face, character);
	static bool warned;

	if (!index && !warned) {
		warnx("the font has no U+%04X; --font or --size chooses another", character);
		warned = true;
	}
	if (!index && is_combining(character))
		return NULL;
	index = index ?: FT_Get_Char_Index(face, REPLACEMENT_CHARACTER);
	if (FT_Load_Glyph(face, index, FT_LOAD_RENDER | target))
		return NULL;

	return face->glyph;
}

int font_advance(wchar_t character)
{
	FT_GlyphSlot glyph = load(character);

	return glyph && !is_combining(character) ? glyph->advance.x / 64 : 0;
}

static void draw_bitmap(struct image *canvas, int left, int top, const FT_Bitmap *bitmap)
{
	bool is_smooth = bitmap->pixel_mode == FT_PIXEL_MODE_GRAY && canvas->depth != MONOCHROME;

	if (!is_smooth && bitmap->pixel_mode != FT_PIXEL_MODE_MONO)
		return;

	for (int y = 0; y < (int)bitmap->rows; y++) {
		for (int x = 0; x < (int)bitmap->width; x++) {
			const uint8_t *row = &bitmap->buffer[y * bitmap->pitch];

			if (is_smooth || row[x / 8] & 0x80 >> x % 8)
				image_light(canvas, left + x, top + y, is_smooth ? row[x] : LIT);
		}
	}
}

void font_draw(struct image *canvas, int x, int y, const wchar_t *text, size_t length)
{
	int baseline = y + face->size->metrics.ascender / 64;

	for (size_t i = 0; i < length; i++) {
		FT_GlyphSlot glyph = load(text[i]);

		if (!glyph)
			continue;
		/* A fixed font gives its accents a width, and means them to be struck over. */
		if (is_combining(text[i]))
			x -= glyph->advance.x / 64;
		draw_bitmap(canvas, x + glyph->bitmap_left, baseline - glyph->bitmap_top,
			    &glyph->bitmap);
		x += glyph->advance.x / 64;
	}
}
