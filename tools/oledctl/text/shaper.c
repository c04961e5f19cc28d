// SPDX-License-Identifier: GPL-2.0-only

#include <sys/param.h>

#include "base/library.h"
#include "harfbuzz.h"
#include "shaper.h"

/* From Hebrew to Myanmar, and the later blocks of South and South-East Asia. */
static bool is_complex(wchar_t character)
{
	return (character >= 0x590 && character < 0x10a0) ||
	       (character >= 0x1700 && character < 0x1c50) ||
	       (character >= 0xa800 && character < 0xab00);
}

bool shaper_takes(const struct face *face, wchar_t character)
{
	static enum { UNTRIED, PRESENT, ABSENT } harfbuzz;

	if (!face || !face->is_outline || !is_complex(character))
		return false;

	if (harfbuzz == UNTRIED) {
		harfbuzz = library_load("libharfbuzz.so.0") ? ABSENT : PRESENT;
		if (harfbuzz == ABSENT)
			warnx("U+%04X may be out of place or shape; install libharfbuzz0b",
			      character);
	}

	return harfbuzz == PRESENT;
}

static void close_font(void *face)
{
	LOADED(hb_font_destroy)(((FT_Face)face)->generic.data);
}

/* FreeType keeps it with the face, and closes it. */
static struct hb_font *font_of(const struct face *face)
{
	FT_Generic *kept = &face->freetype->generic;

	if (!kept->data) {
		kept->data = LOADED(hb_ft_font_create)(face->freetype, NULL);
		kept->finalizer = close_font;
		LOADED(hb_ft_font_set_load_flags)(kept->data, face->load_flags);
	}

	return kept->data;
}

static int to_pixels(int32_t sixty_fourths)
{
	return (MAX(MIN(sixty_fourths, INT16_MAX), INT16_MIN) + 32) >> 6;
}

struct shaped_glyph *shaper_shape(const struct face *face, const uint32_t *text, size_t length,
				  bool right_to_left, size_t *count)
{
	int direction = right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR;
	struct hb_buffer *buffer = LOADED(hb_buffer_create)();
	const struct hb_glyph_position *places;
	const struct hb_glyph_info *infos;
	struct shaped_glyph *glyphs;
	unsigned int made;

	LOADED(hb_buffer_add_utf32)(buffer, text, length, 0, length);
	LOADED(hb_buffer_set_direction)(buffer, direction);
	LOADED(hb_buffer_guess_segment_properties)(buffer);
	LOADED(hb_shape)(font_of(face), buffer, NULL, 0);

	places = LOADED(hb_buffer_get_glyph_positions)(buffer, NULL);
	infos = LOADED(hb_buffer_get_glyph_infos)(buffer, &made);
	glyphs = allocate(made * sizeof(*glyphs));
	for (unsigned int i = 0; i < made; i++)
		glyphs[i] = (struct shaped_glyph) {
			infos[i].index, infos[i].cluster, to_pixels(places[i].x_advance),
			to_pixels(places[i].x_offset), to_pixels(places[i].y_offset)
		};
	LOADED(hb_buffer_destroy)(buffer);
	*count = made;

	return glyphs;
}
