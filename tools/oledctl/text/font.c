// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <sys/param.h>

#include "characters.h"
#include "face.h"
#include "font.h"
#include "installed.h"

#define MAX_INSTALLED	32
#define PAGE		256
/* Below this an outline's strokes run together, so it is better that the line grows. */
#define LEGIBLE_EM	12
/* From this height up, an outline font is better matched by another than by a fixed one. */
#define LARGE		16
#define FLAG_LETTER_A	0x1f1e6

/* Drawn pixel by pixel for their size, which at these sizes no outline font can match. */
static const struct fixed_font {
	int height;
	const char *name;
	/* Only the first kind is chosen by size. The others stand in for what that lacks. */
	enum { USUAL, SYMBOLS, CJK } kind;
	bool has_arabic;
} fixed_fonts[] = {
	{ 6, "4x6" }, { 7, "5x7" }, { 8, "5x8" }, { 10, "6x10" }, { 12, "6x12", SYMBOLS },
	{ 13, "12x13ja", CJK }, { 13, "6x13" }, { 15, "9x15", USUAL, true },
	{ 16, "gb16fs", CJK }, { 18, "18x18ko", CJK }, { 18, "18x18ja", CJK }, { 18, "9x18" },
	{ 20, "10x20", USUAL, true },
};

/* It is opened when first needed. Its face is NULL if that failed. */
struct stand_in {
	const char *name;
	struct face *face;
};

struct font {
	struct face *face;
	enum depth depth;
	struct stand_in fixed[ARRAY_SIZE(fixed_fonts)], installed[MAX_INSTALLED];
	struct glyph *pages[(LAST_CHARACTER + 1) / PAGE];
};

/* The least that brings @height within the fixed fonts' sizes, once twice 6x13 fits. */
static int fixed_enlargement(int height)
{
	return height < 2 * 13 ? 1 : MAX(height / 20, 2);
}

static int tallest_fixed(int height)
{
	int i = ARRAY_SIZE(fixed_fonts) - 1;

	while (i && fixed_fonts[i].height * fixed_enlargement(height) > height)
		i--;

	return i;
}

/* The built-in font takes the place of a usual one that cannot be opened. */
static struct face *open_fixed(int i, int height)
{
	char path[sizeof(FIXED_FONTS) + 32];
	struct face_request request = {
		path, .height = fixed_fonts[i].height * fixed_enlargement(height),
		.may_enlarge = true,
	};
	const char *problem;
	struct face *face;

	snprintf(path, sizeof(path), FIXED_FONTS "/%s.pcf.gz", fixed_fonts[i].name);
	face = face_open(&request, &problem);
	if (face || fixed_fonts[i].kind != USUAL)
		return face;

	request.path = NULL;
	request.height = height;

	return face_open(&request, &problem);
}

struct font *font_open(const char *path, int height, const struct image *canvas)
{
	bool small = canvas->height <= 40 || canvas->width <= 72;
	struct face_request request = {
		path, .height = height ?: small ? 8 : USUAL_LINE, .may_enlarge = height,
		.depth = canvas->depth,
	};
	int usual = tallest_fixed(request.height);
	struct font *font = allocate(sizeof(*font));
	const char *problem = NULL;

	while (fixed_fonts[usual].kind != USUAL)
		usual--;
	font->face = path ? face_open(&request, &problem) : open_fixed(usual, request.height);
	if (!font->face)
		errx(EXIT_FAILURE, "%s: %s", path, problem);

	font->depth = canvas->depth;
	if (!path)
		font->fixed[usual].name = fixed_fonts[usual].name;

	return font;
}

struct font *font_open_builtin(const struct image *canvas)
{
	struct font *font = allocate(sizeof(*font));
	const char *problem;

	font->face = face_open(&(struct face_request) {}, &problem);
	font->depth = canvas->depth;

	return font;
}

void font_close(struct font *font)
{
	for (size_t i = 0; i < ARRAY_SIZE(font->pages); i++)
		free(font->pages[i]);
	for (size_t i = 0; i < ARRAY_SIZE(font->fixed); i++)
		face_close(font->fixed[i].face);
	for (size_t i = 0; i < ARRAY_SIZE(font->installed); i++)
		face_close(font->installed[i].face);
	face_close(font->face);
	free(font);
}

int font_height(const struct font *font)
{
	return font->face->height;
}

int font_headroom(const struct font *font)
{
	return font->face->ascent - face_ink(font->face, face_index(font->face, 'H')).above;
}

int font_descent(const struct font *font)
{
	return font->face->height - font->face->ascent;
}

const struct face *font_face(const struct font *font)
{
	return font->face;
}

static bool find_in(const struct face *face, wchar_t character, struct glyph *glyph)
{
	glyph->face = face;
	glyph->index = face ? face_index(face, character) : 0;

	return glyph->index;
}

/* Each takes time and memory to open, so none is asked for what it cannot have. */
static bool may_have(const struct fixed_font *fixed, wchar_t character)
{
	if (character > 0xffff)
		return false;
	if ((character >= 0x600 && character < 0x700) ||
	    (character >= 0xfe70 && character < 0xff00))
		return fixed->has_arabic;

	return fixed->kind == CJK ? character >= 0x2000 : character < 0x3040 || character >= 0xe000;
}

/* From the tallest that fits down to the smallest, and then those that make the line taller. */
static bool find_fixed(struct font *font, wchar_t character, struct glyph *glyph)
{
	int fitting = tallest_fixed(font_height(font));

	for (int turn = 0; turn < (int)ARRAY_SIZE(fixed_fonts); turn++) {
		int i = turn <= fitting ? fitting - turn : turn;
		struct stand_in *fixed = &font->fixed[i];

		if (!may_have(&fixed_fonts[i], character))
			continue;
		if (!fixed->name) {
			fixed->name = fixed_fonts[i].name;
			fixed->face = open_fixed(i, font_height(font));
		}
		if (find_in(fixed->face, character, glyph))
			return true;
	}

	return false;
}

static bool find_installed(struct font *font, wchar_t character, struct glyph *glyph)
{
	struct face_request request = {
		.height = font_height(font), .em = MAX(font_height(font) * 5 / 6, LEGIBLE_EM),
		.may_enlarge = true, .depth = font->depth,
	};
	const char *problem;

	request.path = HAVE_FONTCONFIG ? installed_font_with(character, &request.number) : NULL;
	for (int i = 0; request.path && i < MAX_INSTALLED; i++) {
		struct stand_in *installed = &font->installed[i];

		if (!installed->name) {
			installed->name = request.path;
			installed->face = face_open(&request, &problem);
		}
		if (installed->name == request.path)
			return find_in(installed->face, character, glyph);
	}

	return false;
}

static bool find(struct font *font, wchar_t character, struct glyph *glyph)
{
	if (find_in(font->face, character, glyph))
		return true;

	if (character != ' ' && is_narrow_space(character))
		return find(font, ' ', glyph);
	/* A flag is spelt with two of these. */
	if (character >= FLAG_LETTER_A && character <= FLAG_LETTER_A + 'Z' - 'A')
		return find(font, character - FLAG_LETTER_A + 'A', glyph);

	if (font->face->is_outline && font_height(font) >= LARGE)
		return find_installed(font, character, glyph) || find_fixed(font, character, glyph);

	return find_fixed(font, character, glyph) || find_installed(font, character, glyph);
}

static void find_replacement(struct font *font, struct glyph *glyph)
{
	/* An outline font's glyph 0 is a box, but another's may be any letter. */
	if (!find_in(font->face, REPLACEMENT_CHARACTER, glyph) && !font->face->is_outline &&
	    !find_fixed(font, REPLACEMENT_CHARACTER, glyph))
		find_in(font->face, '?', glyph);
}

const struct glyph *font_glyph(struct font *font, wchar_t character)
{
	struct glyph **page, *glyph;

	if ((uint32_t)character > LAST_CHARACTER)
		character = REPLACEMENT_CHARACTER;
	page = &font->pages[character / PAGE];
	*page = *page ?: allocate(PAGE * sizeof(**page));
	glyph = &(*page)[character % PAGE];
	if (glyph->is_known)
		return glyph;

	glyph->is_known = true;
	if (is_invisible(character))
		return glyph;

	glyph->is_mark = is_mark(character);
	glyph->is_missing = !find(font, character, glyph);
	if (glyph->is_missing && glyph->is_mark)
		glyph->face = NULL;
	else if (glyph->is_missing)
		find_replacement(font, glyph);
	if (glyph->face)
		glyph->advance = face_advance(glyph->face, glyph->index);

	return glyph;
}
