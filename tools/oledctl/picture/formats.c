// SPDX-License-Identifier: GPL-2.0-only
/* Which format a file has, by its bytes and never by its name. */

#include <string.h>
#include <sys/param.h>

#include "base/library.h"
#include "file.h"

#define PIXBUF		"libgdk-pixbuf-2.0-0"
#define HEIF		"heif-gdk-pixbuf"
#define RSVG		"librsvg2-common"
#define WEBP		"webp-pixbuf-loader"
/* How far into a text its telltale may be, past a licence or the like. */
#define TEXT_SEARCHED	8192

#define AT(place, text) { place, sizeof(text) - 1, text }
#define ANYWHERE -1

#define DECODER(have, function) ((have) ? (function) : NULL)
#define PNG { "PNG", DECODER(HAVE_PNG, decode_png), NEEDS("libpng") }
#define JPEG { "JPEG", DECODER(HAVE_JPEG, decode_jpeg), NEEDS("libjpeg") }
#define LOADER(name, function, ...) \
	{ name, DECODER(HAVE_GDK_PIXBUF, function), NEEDS("gdk-pixbuf"), __VA_ARGS__ }

static const struct signature {
	struct format format;
	struct mark { int place; size_t length; const char *text; } marks[2];
	/* Raw pixels could start this way. */
	bool is_weak;
} signatures[] = {
	{ PNG, { AT(0, "\x89PNG") } },
	{ JPEG, { AT(0, "\xff\xd8\xff\xe0\0\x10JF") } },
	{ JPEG, { AT(0, "\xff\xd8\xff"), AT(6, "Exif") } },
	{ JPEG, { AT(0, "\xff\xd8\xff\xfe\0") } },
	{ JPEG, { AT(0, "\xff\xd8\xff\xdb\0") } },
	{ JPEG, { AT(0, "\xff\xd8") }, true },
	{ { "GIF", NULL, NEEDS("giflib"), .is_animation = HAVE_GIF }, { AT(0, "GIF8") } },
	{ LOADER("BMP", decode_bmp, "bmp", PIXBUF), { AT(0, "BM"), AT(15, "\0\0\0") } },
	{ { "ICO", decode_ico, NULL, "ico", PIXBUF }, { AT(0, "\0\0\1\0") }, true },
	{ LOADER("TIFF", decode_with_loader, "tiff", PIXBUF), { AT(0, "II*\0") } },
	{ LOADER("TIFF", decode_with_loader, "tiff", PIXBUF), { AT(0, "MM\0*") } },
	{ LOADER("WebP", decode_webp, "webp", WEBP), { AT(0, "RIFF"), AT(8, "WEBP") } },
	{ LOADER("HEIC", decode_with_loader, "heif/avif", HEIF), { AT(4, "ftyphei") } },
	{ LOADER("AVIF", decode_with_loader, "heif/avif", HEIF), { AT(4, "ftypavif") } },
	{ { "MP4" }, { AT(4, "ftyp") } },
	{ { "Matroska" }, { AT(0, "\x1a\x45\xdf\xa3") } },
	{ { "AVI" }, { AT(0, "RIFF"), AT(8, "AVI ") } },
	{ { "Ogg" }, { AT(0, "OggS") } },
	{ { "FLV" }, { AT(0, "FLV\1") } },
	{ { "MPEG" }, { AT(0, "\0\0\1\xba") } },
	{ { "MPEG" }, { AT(0, "\x47\x40"), AT(3, "\x10\0") } },
	{ { "Y4M" }, { AT(0, "YUV4MPEG2") } },
	{ LOADER("SVG", decode_with_loader, "svg", RSVG), { AT(ANYWHERE, "<svg") }, true },
	{ { "XBM", decode_xbm }, { AT(ANYWHERE, "#define"), AT(ANYWHERE, "height") } },
	{ { "XBM", decode_xbm }, { AT(ANYWHERE, "#define"), AT(ANYWHERE, "HEIGHT") } },
};

static const struct format pnm = { "PNM", decode_pnm };

static bool has_mark(const uint8_t *bytes, size_t size, const struct mark *mark)
{
	if (!mark->length)
		return true;
	if (mark->place == ANYWHERE)
		return memmem(bytes, MIN(size, TEXT_SEARCHED), mark->text, mark->length);

	return size >= mark->place + mark->length &&
	       !memcmp(bytes + mark->place, mark->text, mark->length);
}

static const struct format *find(const uint8_t *bytes, size_t size, bool surely)
{
	if (size > 3 && bytes[0] == 'P' && bytes[1] >= '1' && bytes[1] <= '7' &&
	    (!surely || (bytes[2] == '\n' && bytes[3] >= '#' && bytes[3] <= '9')))
		return &pnm;

	for (const struct signature *s = signatures; s < signatures + ARRAY_SIZE(signatures); s++)
		if (!(surely && s->is_weak) && has_mark(bytes, size, &s->marks[0]) &&
		    has_mark(bytes, size, &s->marks[1]))
			return &s->format;

	return NULL;
}

const struct format *find_format(const uint8_t *bytes, size_t size)
{
	return find(bytes, size, false);
}

const struct format *find_sure_format(const uint8_t *bytes, size_t size)
{
	return find(bytes, size, true);
}
