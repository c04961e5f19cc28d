// SPDX-License-Identifier: GPL-2.0-only

#include <sys/param.h>
#include <unistd.h>

#include "text/characters.h"
#include "type.h"

static const struct {
	int size;
	/* NULL for the built-in font. */
	const char *path;
	bool is_bold;
} fonts[] = {
	{ LARGE, FIXED_FONTS "/9x15B-ISO8859-1.pcf.gz", true },
	{ BOLD, FIXED_FONTS "/7x13B-ISO8859-1.pcf.gz", true },
	{ MEDIUM, FIXED_FONTS "/6x13.pcf.gz" }, { USUAL, FIXED_FONTS "/6x10.pcf.gz" }, { SMALL },
	{ TINY, FIXED_FONTS "/4x6.pcf.gz" },
};

/* At their own size. Each takes up to half a megabyte, and so is opened only when it is chosen. */
static struct type opened[ARRAY_SIZE(fonts)];

static bool is_installed(int which)
{
	return opened[which].font || !fonts[which].path || !access(fonts[which].path, R_OK);
}

static int choose_font(int size, bool may_be_bold)
{
	int tiny = ARRAY_SIZE(fonts) - 1, best = tiny - 1;

	if (size < SMALL && is_installed(tiny))
		return tiny;

	/* Of those that come equally near, the one with the finest pixels. */
	for (int i = best - 1; i >= 0; i--)
		if (size >= fonts[i].size && size % fonts[i].size <= size % fonts[best].size &&
		    (!fonts[i].is_bold || (may_be_bold && size == fonts[i].size)) &&
		    is_installed(i))
			best = i;

	return best;
}

static struct type open_type(int size, bool may_be_bold, const struct image *canvas)
{
	int which = choose_font(size, may_be_bold), zoom = MAX(size / fonts[which].size, 1);
	struct type *type = &opened[which];

	if (!type->font) {
		if (fonts[which].is_bold)
			type->font = font_open(fonts[which].path, 0, canvas);
		else if (fonts[which].path)
			type->font = font_open(NULL, fonts[which].size, canvas);
		else
			type->font = font_open_builtin(canvas);
		type->headroom = font_headroom(type->font);
		type->descent = font_descent(type->font);
		type->capital = font_height(type->font) - type->headroom - type->descent;
	}

	return (struct type) {
		type->font, zoom, type->headroom * zoom, type->capital * zoom, type->descent * zoom,
	};
}

struct type type_of(int size, const struct image *canvas)
{
	return open_type(size, false, canvas);
}

struct type title_type_of(int size, const struct image *canvas)
{
	return open_type(size, true, canvas);
}

wchar_t with_plain_dots(wchar_t character)
{
	return character == '.' ? ONE_DOT_LEADER : character == ':' ? RATIO : character;
}

int width_of(const struct type *type, struct span span)
{
	int width = line_measure(&(struct line) { type->font, span.text, span.length }).width;

	return MAX(width - 1, 0) * type->zoom;
}

int width_of_characters(const struct type *type, int count)
{
	return (width_of(type, (struct span) { L"0", 1 }) + type->zoom) * count - type->zoom;
}
