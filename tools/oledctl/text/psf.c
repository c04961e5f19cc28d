// SPDX-License-Identifier: GPL-2.0-only

#include <endian.h>
#include <string.h>
#include <unistr.h>

#include "psf.h"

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
		ucs4_t character;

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

const char *psf_read(struct psf *psf, const uint8_t *bytes, size_t size)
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

	return read_table(psf, psf_glyph(psf, psf->glyph_count + 1), bytes + size, version_2);
}

unsigned int psf_index(const struct psf *psf, uint32_t code)
{
	const struct psf_entry key = { code }, *entry;

	if (!psf->table)
		return code < psf->glyph_count ? code + 1 : 0;

	entry = bsearch(&key, psf->table, psf->table_length, sizeof(key), by_character);

	return entry ? entry->index : 0;
}

const uint8_t *psf_glyph(const struct psf *psf, unsigned int index)
{
	return psf->glyphs + (size_t)(index - 1) * psf->pitch * psf->height;
}

int psf_ascent(const struct psf *psf)
{
	unsigned int index = psf_index(psf, 'H');

	for (int byte = psf->pitch * psf->height - 1; index && byte >= 0; byte--)
		if (psf_glyph(psf, index)[byte])
			return byte / psf->pitch + 1;

	return psf->height - psf->height / 4;
}
