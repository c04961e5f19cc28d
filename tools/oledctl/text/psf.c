// SPDX-License-Identifier: GPL-2.0-only
/* The Linux console's fonts, PSF 1 and 2, which FreeType does not read. */

#include <endian.h>
#include <string.h>
#include <unistr.h>

#include "face.h"

#define PSF1_MAGIC	"\x36\x04"
#define PSF1_HEADER	4
#define PSF1_512_GLYPHS	0x01
#define PSF1_HAS_TABLE	0x06
#define PSF2_MAGIC	"\x72\xb5\x4a\x86"
#define PSF2_HAS_TABLE	0x01

#define MAX_SIDE	256
#define MAX_TABLE	(1 << 20)

/* In the table, as version 1 spells them. */
#define START_SEQUENCE	0xfffe
#define END_GLYPH	0xffff

struct psf2_header {
	uint32_t magic, version, size, flags, glyph_count, glyph_size, height, width;
};

struct psf_entry {
	uint32_t character, index;
};

static bool is_version_2(const uint8_t *bytes, size_t size)
{
	return size >= 4 && !memcmp(bytes, PSF2_MAGIC, 4);
}

bool is_psf(const uint8_t *bytes, size_t size)
{
	return is_version_2(bytes, size) || (size >= 2 && !memcmp(bytes, PSF1_MAGIC, 2));
}

static int by_character(const void *first, const void *second)
{
	const struct psf_entry *a = first, *b = second;

	return (a->character > b->character) - (a->character < b->character);
}

/* Each glyph has a list of characters, and then of sequences, which the console ignores too. */
static const char *read_table(struct psf *psf, const uint8_t *at, const uint8_t *end, bool utf8)
{
	bool in_sequence = false;

	if (end - at > MAX_TABLE)
		return "its Unicode table is over the limit of 1 MiB";

	psf->table = allocate((end - at) * sizeof(*psf->table));
	for (uint32_t index = 1; index <= psf->glyph_count;) {
		uint32_t character;

		if (end - at < (utf8 ? 1 : 2))
			return "the PSF font ends inside its Unicode table";

		if (!utf8) {
			character = at[0] | at[1] << 8;
			at += 2;
		} else if (*at >= (uint8_t)START_SEQUENCE) {
			character = 0xff00 | *at++;
		} else {
			at += u8_mbtouc(&character, at, end - at);
		}

		if (character == END_GLYPH)
			index++;
		if (character == END_GLYPH || character == START_SEQUENCE)
			in_sequence = character == START_SEQUENCE;
		else if (!in_sequence)
			psf->table[psf->table_length++] = (struct psf_entry) { character, index };
	}
	qsort(psf->table, psf->table_length, sizeof(*psf->table), by_character);

	return NULL;
}

static const char *read_font(struct psf *psf, const uint8_t *bytes, size_t size)
{
	bool version_2 = is_version_2(bytes, size), has_table;
	uint32_t start, width, height, glyph_size;
	struct psf2_header header;

	if (size < (version_2 ? sizeof(header) : PSF1_HEADER))
		return "the PSF font ends inside its header";

	if (version_2) {
		memcpy(&header, bytes, sizeof(header));
		start = le32toh(header.size);
		width = le32toh(header.width);
		height = le32toh(header.height);
		glyph_size = le32toh(header.glyph_size);
		psf->glyph_count = le32toh(header.glyph_count);
		has_table = le32toh(header.flags) & PSF2_HAS_TABLE;
	} else {
		start = PSF1_HEADER;
		width = 8;
		height = bytes[3];
		glyph_size = height;
		psf->glyph_count = bytes[2] & PSF1_512_GLYPHS ? 512 : 256;
		has_table = bytes[2] & PSF1_HAS_TABLE;
	}

	if (!width || width > MAX_SIDE || !height || height > MAX_SIDE)
		return "a PSF font's glyphs must be from 1 to 256 pixels a side";
	psf->width = width;
	psf->height = height;
	psf->pitch = (width + 7) / 8;
	if (!psf->glyph_count || glyph_size != psf->pitch * height)
		return "the PSF font's header is damaged";
	if (start > size || (size - start) / glyph_size < psf->glyph_count)
		return "the PSF font ends before its last glyph";

	psf->glyphs = bytes + start;
	if (!has_table)
		return NULL;

	return read_table(psf, psf->glyphs + psf->glyph_count * glyph_size, bytes + size,
			  version_2);
}

/* Without a table, @code is a place in the font. */
static unsigned int find_glyph(const struct face *face, uint32_t code)
{
	const struct psf_entry key = { code }, *entry;
	const struct psf *psf = &face->psf;

	if (!psf->table)
		return code < psf->glyph_count ? code + 1 : 0;

	entry = bsearch(&key, psf->table, psf->table_length, sizeof(key), by_character);

	return entry ? entry->index : 0;
}

static struct drawing load_glyph(const struct face *face, unsigned int index, bool with_pixels)
{
	const struct psf *psf = &face->psf;

	if (!index)
		return (struct drawing) { psf->width };

	return (struct drawing) {
		psf->width, psf->glyphs + (index - 1) * psf->pitch * psf->height, psf->width,
		psf->height, psf->pitch, .bits = 1, .top = psf->ascent,
	};
}

/* The format has no baseline, so this goes by the foot of the H. */
static int find_ascent(const struct face *face)
{
	struct drawing letter = load_glyph(face, find_glyph(face, 'H'), true);

	for (int byte = letter.pitch * letter.height - 1; byte >= 0; byte--)
		if (letter.pixels[byte])
			return byte / letter.pitch + 1;

	return face->height - face->height / 4;
}

const char *psf_open(struct face *face, size_t size)
{
	const char *problem = read_font(&face->psf, face->bytes, size);

	if (problem)
		return problem;

	/* As the console takes it. */
	if (!face->psf.table)
		face->charset = charset_open("CP", "437");
	face->height = face->psf.height;
	face->ascent = find_ascent(face);
	face->psf.ascent = face->ascent;
	face->find = find_glyph;
	face->load = load_glyph;

	return NULL;
}
