/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The part of HarfBuzz's stable interface that is used. Debian's package of its headers brings
 * those of ICU, which are too much to install for building on a board.
 */
#ifndef HARFBUZZ_H
#define HARFBUZZ_H

#include "face.h"

enum { HB_DIRECTION_LTR = 4, HB_DIRECTION_RTL };
struct hb_glyph_info { uint32_t index, mask, cluster, reserved[2]; };
struct hb_glyph_position { int32_t x_advance, y_advance, x_offset, y_offset, reserved; };

struct hb_font *hb_ft_font_create(FT_Face face, void (*destroy)(void *face));
void hb_ft_font_set_load_flags(struct hb_font *font, int flags);
void hb_font_destroy(struct hb_font *font);
struct hb_buffer *hb_buffer_create(void);
void hb_buffer_destroy(struct hb_buffer *buffer);
void hb_buffer_add_utf32(struct hb_buffer *buffer, const uint32_t *text, int length,
			 unsigned int first, int count);
void hb_buffer_set_direction(struct hb_buffer *buffer, int direction);
void hb_buffer_guess_segment_properties(struct hb_buffer *buffer);
void hb_shape(struct hb_font *font, struct hb_buffer *buffer, void *features, unsigned int count);
struct hb_glyph_info *hb_buffer_get_glyph_infos(struct hb_buffer *buffer, unsigned int *count);
struct hb_glyph_position *hb_buffer_get_glyph_positions(struct hb_buffer *buffer,
							unsigned int *count);

#endif
