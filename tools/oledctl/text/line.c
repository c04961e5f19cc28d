// SPDX-License-Identifier: GPL-2.0-only

#include <sys/param.h>

#include "bidi.h"
#include "characters.h"
#include "shaper.h"

/* FriBidi puts this too where two letters have become one. */
#define NOTHING		0xfeff
#define FIRST_MARK	0x300
#define FIRST_RTL	0x590
#define LAST_RTL	0x8ff

/* Goes along a line, and does whichever jobs it has somewhere to put. */
struct pen {
	struct font *font;
	int x, baseline;
	struct image *canvas;
	struct reach *reach;
	int *advances;
};

/* A skin tone, a key's cap, or a picture joined to another. The first stands for them all. */
static bool continues_emoji(wchar_t before, wchar_t character)
{
	return (character >= 0x1f3fb && character <= 0x1f3ff) ||
	       (before == 0xfe0f && character == 0x20e3) ||
	       (before == ZERO_WIDTH_JOINER && character > ZERO_WIDTH_JOINER &&
		uc_is_general_category_withtable(character, UC_CATEGORY_MASK_S));
}

/* Puts one character for a letter and its accent, unless the font can put those together. */
static bool compose(struct font *font, uint32_t *letter, wchar_t accent)
{
	wchar_t whole = uc_composition(*letter, accent);
	const struct face *own = font_face(font);

	if (!whole || (face_index(own, *letter) && face_index(own, accent)) ||
	    font_glyph(font, whole)->is_missing)
		return false;

	*letter = whole;

	return true;
}

/* Free its plain, which holds the other arrays too. */
static struct letters spell(const struct line *line)
{
	size_t count = line->length, base = 0;
	struct letters letters = { count, allocate(count * (3 * sizeof(uint32_t) + 1)) };
	bool may_turn = line->direction == RIGHT_TO_LEFT;

	letters.forms = letters.plain + count;
	letters.order = (int *)(letters.forms + count);
	letters.levels = (int8_t *)(letters.order + count);

	for (size_t i = 0; i < count; i++) {
		wchar_t character = line->text[i];

		if (i && character >= FIRST_MARK &&
		    (continues_emoji(line->text[i - 1], character) ||
		     compose(line->font, &letters.plain[base], character)))
			character = NOTHING;
		else
			base = i;

		letters.plain[i] = character;
		letters.forms[base] = letters.plain[base];
		letters.forms[i] = character;
		letters.order[i] = i;
		may_turn |= character >= FIRST_RTL;
		if (!HAVE_FRIBIDI && character >= FIRST_RTL && character <= LAST_RTL)
			warn_once("right-to-left text" NEEDS("FriBidi"));
	}
	if (HAVE_FRIBIDI && may_turn && count)
		bidi_reorder(&letters, line->direction);

	return letters;
}

/* How far down another font's glyphs go, so that they stay within the line if they can. */
static int drop_of(const struct face *face, const struct face *own)
{
	int over = face->ascent - own->ascent, spare = own->height - face->height;

	return spare < 0 ? 0 : MIN(MAX(over, 0), over + spare);
}

/* @right and @up are from where the pen is. */
static void stamp(struct pen *pen, const struct face *face, unsigned int index, int right, int up)
{
	const struct face *own = font_face(pen->font);

	up -= drop_of(face, own);
	if (pen->reach && face != own) {
		struct reach ink = face_ink(face, index);

		pen->reach->above = MAX(pen->reach->above, ink.above + up);
		pen->reach->below = MAX(pen->reach->below, ink.below - up);
	}
	if (pen->canvas)
		face_draw(face, index, pen->canvas, pen->x + right, pen->baseline - up);
}

static void advance(struct pen *pen, size_t source, int pixels)
{
	if (pen->advances)
		pen->advances[source] += pixels;
	/* Far past any panel, and short of overflow. */
	pen->x = MAX(MIN(pen->x + pixels, INT32_MAX / 2), INT32_MIN / 2);
}

/* @base is the glyph that a mark goes over. Returns the one for the next mark. */
static const struct glyph *write_letter(struct pen *pen, const struct letters *letters, int i,
					const struct glyph *base)
{
	const struct glyph *glyph = font_glyph(pen->font, letters->forms[i]);

	if (glyph->is_missing)
		glyph = font_glyph(pen->font, letters->plain[i]);
	if (!HAVE_UNISTRING && glyph->is_mark)
		warn_once("joining an accent to its letter" NEEDS("libunistring"));
	if (glyph->is_missing && pen->canvas)
		warn_once("the font has no U+%04X, nor has any other; %s", letters->plain[i],
			  HAVE_FONTCONFIG ? "install fontconfig and fonts-unifont" :
			  HAVE_FREETYPE ? "finding more" NEEDS("fontconfig") :
					  "reading more" NEEDS("FreeType"));
	if (!glyph->face)
		return base;

	if (glyph->is_mark) {
		/* A fixed font gives its accents a width, and means them to be struck over. */
		int under = base && glyph->advance && base->face != glyph->face ? base->advance :
			    glyph->advance;

		stamp(pen, glyph->face, glyph->index, -(under + glyph->advance) / 2, 0);
		return base;
	}

	stamp(pen, glyph->face, glyph->index, 0, 0);
	advance(pen, i, glyph->advance);

	return glyph;
}

/* From Hebrew to Myanmar, and the later blocks of South and South-East Asia. */
static bool is_complex(wchar_t character)
{
	return (character >= 0x590 && character < 0x10a0) ||
	       (character >= 0x1700 && character < 0x1c50) ||
	       (character >= 0xa800 && character < 0xab00);
}

/* Whether it needs shaping, and can have it. */
static bool is_shaped(const struct face *face, wchar_t character)
{
	if (!face || !face->is_outline || !is_complex(character))
		return false;
	if (HAVE_HARFBUZZ && shaper_load())
		return true;

	warn_once("U+%04X may be out of place or shape; %s", character,
		  HAVE_HARFBUZZ ? "install libharfbuzz0b" : "it" NEEDS("HarfBuzz"));

	return false;
}

static bool is_same_word(struct font *font, const struct letters *letters, int i, int other)
{
	const struct face *face = font_glyph(font, letters->plain[i])->face;
	wchar_t character;

	if (other < 0 || other >= letters->count || letters->levels[other] != letters->levels[i])
		return false;

	character = letters->plain[other];

	return character == ZERO_WIDTH_JOINER || character == ZERO_WIDTH_NON_JOINER ||
	       character == NOTHING ||
	       (is_shaped(face, character) && font_glyph(font, character)->face == face);
}

/* Writes the word that has letter @i. Returns its first, and sets @end to after its last. */
static int write_word(struct pen *pen, const struct letters *letters, int i, int *end)
{
	const struct face *face = font_glyph(pen->font, letters->plain[i])->face;
	struct shaped_glyph *glyphs = NULL;
	int first = i;
	size_t count = 0;

	while (is_same_word(pen->font, letters, i, first - 1))
		first--;
	for (*end = i + 1; is_same_word(pen->font, letters, i, *end);)
		++*end;

	if (HAVE_HARFBUZZ)
		glyphs = shaper_shape(face, letters->plain + first, *end - first,
				      letters->levels[i] % 2, &count);
	for (const struct shaped_glyph *glyph = glyphs; glyph < glyphs + count; glyph++) {
		stamp(pen, face, glyph->index, glyph->right, glyph->up);
		advance(pen, first + glyph->source, glyph->advance);
	}
	free(glyphs);

	return first;
}

static enum direction write_line(struct pen *pen, const struct line *line)
{
	struct letters letters = spell(line);
	const struct glyph *base = NULL;
	int word_first = 0, word_end = 0;

	pen->font = line->font;
	for (int place = 0; place < letters.count; place++) {
		int i = letters.order[place];
		const struct glyph *glyph = font_glyph(line->font, letters.plain[i]);

		if (i >= word_first && i < word_end)
			continue;
		if (!glyph->is_missing && is_shaped(glyph->face, letters.plain[i]))
			word_first = write_word(pen, &letters, i, &word_end);
		else
			base = write_letter(pen, &letters, i, base);
	}
	free(letters.plain);

	return letters.right_to_left ? RIGHT_TO_LEFT : LEFT_TO_RIGHT;
}

static struct reach measure(const struct line *line, int *width)
{
	const struct face *own = font_face(line->font);
	struct reach reach = { own->ascent, own->height - own->ascent };
	struct pen pen = { .reach = &reach };

	write_line(&pen, line);
	*width = pen.x;

	return reach;
}

struct size line_measure(const struct line *line)
{
	int width;
	struct reach reach = measure(line, &width);

	return (struct size) { width, reach.above + reach.below };
}

void line_draw(const struct line *line, struct image *canvas, int x, int y)
{
	int width;
	struct pen pen = { .x = x, .baseline = y + measure(line, &width).above, .canvas = canvas };

	write_line(&pen, line);
}

enum direction line_advances(const struct line *line, int *advances)
{
	struct pen pen = { .advances = advances };

	for (size_t i = 0; i < line->length; i++)
		advances[i] = 0;

	return write_line(&pen, line);
}
