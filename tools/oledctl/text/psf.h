/* SPDX-License-Identifier: GPL-2.0-only */
/* The Linux console's fonts, PSF 1 and 2, which FreeType does not read. */
#ifndef PSF_H
#define PSF_H

#include <wchar.h>

#include "base/base.h"

/* It points into the file's bytes. */
struct psf {
	int width, height, pitch;
	const uint8_t *glyphs;
	uint32_t glyph_count;
	/* Sorted by character. NULL if the font has no Unicode table; otherwise free it. */
	struct psf_entry *table;
	size_t table_length;
};

bool is_psf(const uint8_t *bytes, size_t size);
/* Returns NULL, or what is wrong with it. */
const char *psf_read(struct psf *psf, const uint8_t *bytes, size_t size);
/* Glyphs count from 1, and 0 is none. Without a table, @code is a place in the font. */
unsigned int psf_index(const struct psf *psf, uint32_t code);
/* Rows of bits, with the leftmost pixel in bit 7. */
const uint8_t *psf_glyph(const struct psf *psf, unsigned int index);
/* The format has no baseline, so this goes by the foot of the H. */
int psf_ascent(const struct psf *psf);

#endif
