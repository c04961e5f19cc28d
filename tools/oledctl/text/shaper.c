// SPDX-License-Identifier: GPL-2.0-only

#include <hb-ft.h>
#include <sys/param.h>

#include "base/library.h"
#include "shaper.h"

bool shaper_load(void)
{
	static enum { UNTRIED, PRESENT, ABSENT } harfbuzz;

	if (harfbuzz == UNTRIED)
		harfbuzz = library_load("libharfbuzz.so.0") ? ABSENT : PRESENT;

	return harfbuzz == PRESENT;
}

static void close_font(void *face)
{
	LOADED(hb_font_destroy)(((FT_Face)face)->generic.data);
}

/* FreeType keeps it with the face, and closes it. */
static hb_font_t *font_of(const struct face *face)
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
	hb_direction_t direction = right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR;
	hb_buffer_t *buffer = LOADED(hb_buffer_create)();
	const hb_glyph_position_t *places;
	const hb_glyph_info_t *infos;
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
			infos[i].codepoint, infos[i].cluster, to_pixels(places[i].x_advance),
			to_pixels(places[i].x_offset), to_pixels(places[i].y_offset)
		};
	LOADED(hb_buffer_destroy)(buffer);
	*count = made;

	return glyphs;
}
