// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "builtin.h"
#include "characters.h"

static const struct specimen *specimen_with(wchar_t character)
{
	for (const struct specimen *specimen = specimens; specimen->characters; specimen++)
		if (wcschr(specimen->characters, character))
			return specimen;

	return NULL;
}

/* A glyph's index is its character. */
static unsigned int find_glyph(const struct face *face, uint32_t code)
{
	if (code == ONE_DOT_LEADER || code == RATIO)
		return code == RATIO ? ':' : '.';

	return specimen_with(code) ? code : 0;
}

static struct drawing load_glyph(const struct face *face, unsigned int index, bool with_pixels)
{
	static uint8_t pixels[BUILTIN_HEIGHT];
	const struct specimen *specimen = specimen_with(index);
	int left = 0, width = strcspn(*specimen->rows, " ");

	for (const wchar_t *at = specimen->characters; *at != (wchar_t)index; at++) {
		left += width + 1;
		width = strcspn(*specimen->rows + left, " ");
	}

	memset(pixels, 0, sizeof(pixels));
	for (int y = 0; y < BUILTIN_HEIGHT; y++)
		for (int x = 0; x < width; x++)
			pixels[y] |= (specimen->rows[y][left + x] == '#') << (7 - x);

	return (struct drawing) {
		width + 1, pixels, width, BUILTIN_HEIGHT, .pitch = 1, .bits = 1,
		.top = BUILTIN_ASCENT,
	};
}

void builtin_open(struct face *face)
{
	face->height = BUILTIN_HEIGHT;
	face->ascent = BUILTIN_ASCENT;
	face->find = find_glyph;
	face->load = load_glyph;
}
