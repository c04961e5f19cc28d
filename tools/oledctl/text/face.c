// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <string.h>
#include <sys/param.h>
#include <zlib.h>

#include "face.h"
#include "grid.h"

#include FT_BDF_H

#define MAX_FILE	(64 << 20)
/* Of a line or a glyph. Only a damaged font has more. */
#define MAX_PIXELS	2048
#define SYMBOL_PAGE	0xf000
#define UNREADABLE	"not a font that FreeType can read, nor a PSF font"

/* A glyph in its own pixels. */
struct drawing {
	FT_Bitmap bitmap;
	int left, top;
};

static bool is_bdf(const uint8_t magic[4])
{
	return !memcmp(magic, "STARTFONT", 4);
}

/* Leaves room for a byte more. */
static const char *read_rest(gzFile file, uint8_t **bytes, size_t *size)
{
	int count, error;

	for (size_t room = 1 << 20; room <= MAX_FILE; room *= 2) {
		uint8_t *larger = realloc(*bytes, room);

		if (!larger)
			return "out of memory";
		*bytes = larger;
		count = gzread(file, larger + *size, room - *size);
		gzerror(file, &error);
		if (error)
			return error == Z_ERRNO ? strerror(errno) : "damaged or truncated gzip";
		*size += count;
		if (*size < room)
			return NULL;
	}

	return "over the limit of 64 MiB";
}

/*
 * Reads a PSF, BDF or gzipped font, and leaves others for FreeType to map. Left to itself, it
 * would inflate a gzipped font again for each glyph, and refuse a BDF one with no last newline.
 */
static const char *read_file(const char *path, uint8_t **bytes, size_t *size)
{
	gzFile file = gzopen(path, "re");
	const char *problem = NULL;
	uint8_t magic[4];

	if (!file)
		return strerror(errno);

	if (gzread(file, magic, sizeof(magic)) == sizeof(magic) &&
	    (!gzdirect(file) || is_psf(magic, sizeof(magic)) || is_bdf(magic))) {
		*size = sizeof(magic);
		*bytes = memcpy(allocate(*size), magic, *size);
		problem = read_rest(file, bytes, size);
		if (!problem && is_bdf(magic))
			(*bytes)[(*size)++] = '\n';
	}
	gzclose(file);

	return problem;
}

static const char *open_psf(struct face *face, size_t size)
{
	const char *problem = psf_read(&face->psf, face->bytes, size);

	if (problem)
		return problem;

	/* As the console takes it. */
	if (!face->psf.table)
		face->charset = charset_open("IBM", "437");
	face->height = face->psf.height;
	face->ascent = psf_ascent(&face->psf);

	return NULL;
}

/* FreeType chooses a map only if it is Unicode's or Latin-1's. */
static void choose_charset(struct face *face)
{
	FT_Face freetype = face->freetype;
	const char *registry, *encoding;

	if (freetype->charmap || !freetype->num_charmaps)
		return;

	FT_Set_Charmap(freetype, freetype->charmaps[0]);
	if (!FT_Get_BDF_Charset_ID(freetype, &encoding, &registry) && registry && encoding)
		face->charset = charset_open(registry, encoding);
}

static FT_Error select_size(FT_Face freetype, int height)
{
	const FT_Bitmap_Size *sizes = freetype->available_sizes;
	int best = 0;

	for (int i = 1; i < freetype->num_fixed_sizes; i++)
		if (sizes[best].height > height ? sizes[i].height < sizes[best].height :
		    sizes[i].height > sizes[best].height && sizes[i].height <= height)
			best = i;

	return FT_Select_Size(freetype, best);
}

static FT_Error set_size(struct face *face, const struct face_request *request)
{
	FT_Size_RequestRec size = { FT_SIZE_REQUEST_TYPE_REAL_DIM, 0, request->height * 64 };
	double pitch;

	if (!FT_IS_SCALABLE(face->freetype)) {
		face->load_flags = FT_LOAD_COLOR;
		return select_size(face->freetype, request->height);
	}

	pitch = grid_pitch(face->freetype);
	face->is_outline = !pitch;
	face->load_flags = request->depth == MONOCHROME ? FT_LOAD_TARGET_MONO : 0;
	if (pitch) {
		face->load_flags = FT_LOAD_TARGET_MONO | FT_LOAD_NO_HINTING;
		size.type = FT_SIZE_REQUEST_TYPE_SCALES;
		size.height = (64 << 16) / pitch + 0.5;
	} else if (request->em) {
		size.type = FT_SIZE_REQUEST_TYPE_NOMINAL;
		size.height = request->em * 64;
	}

	return FT_Request_Size(face->freetype, &size);
}

static const char *open_freetype(struct face *face, const struct face_request *request, size_t size)
{
	static FT_Library library;
	const FT_Size_Metrics *metrics;
	FT_Error error = library ? 0 : FT_Init_FreeType(&library);

	if (!error && size)
		error = FT_New_Memory_Face(library, face->bytes, size, request->number,
					   &face->freetype);
	else if (!error)
		error = FT_New_Face(library, request->path, request->number, &face->freetype);
	if (error)
		return error == FT_Err_Out_Of_Memory ? "out of memory" : UNREADABLE;

	choose_charset(face);
	if (set_size(face, request))
		return UNREADABLE;

	metrics = &face->freetype->size->metrics;
	if (metrics->height < 64 || MAX(metrics->height, labs(metrics->ascender)) > MAX_PIXELS * 64)
		return "the font's height is damaged";
	face->height = metrics->height / 64;
	face->ascent = metrics->ascender / 64;

	return NULL;
}

static int scaled(const struct face *face, int pixels)
{
	return pixels * face->enlargement / face->reduction;
}

struct face *face_open(const struct face_request *request, const char **problem)
{
	struct face *face = allocate(sizeof(*face));
	size_t size = 0;

	*problem = read_file(request->path, &face->bytes, &size);
	if (!*problem && is_psf(face->bytes, size))
		*problem = open_psf(face, size);
	else if (!*problem)
		*problem = open_freetype(face, request, size);
	if (*problem) {
		face_close(face);
		return NULL;
	}

	face->enlargement = 1;
	face->reduction = 1;
	if (!face->is_outline && request->may_enlarge)
		face->enlargement = MAX(request->height / face->height, 1);
	if (!face->is_outline && face->freetype && FT_HAS_COLOR(face->freetype))
		face->reduction = howmany(face->height, MAX(request->height, request->em));
	face->height = MAX(scaled(face, face->height), 1);
	face->ascent = scaled(face, face->ascent);

	return face;
}

void face_close(struct face *face)
{
	if (!face)
		return;

	FT_Done_Face(face->freetype);
	charset_close(&face->charset);
	free(face->psf.table);
	free(face->bytes);
	free(face);
}

unsigned int face_index(const struct face *face, wchar_t character)
{
	uint32_t code = charset_code(&face->charset, character);
	FT_Face freetype = face->freetype;
	unsigned int index;

	if (!code)
		return 0;
	if (!freetype)
		return psf_index(&face->psf, code);

	index = FT_Get_Char_Index(freetype, code);
	if (!index && code <= UINT8_MAX && freetype->charmap &&
	    freetype->charmap->encoding == FT_ENCODING_MS_SYMBOL)
		return FT_Get_Char_Index(freetype, SYMBOL_PAGE | code);

	return index;
}

static bool is_sane(FT_Pos measure)
{
	return measure >= -MAX_PIXELS * 64 && measure <= MAX_PIXELS * 64;
}

static FT_GlyphSlot load(const struct face *face, unsigned int index)
{
	FT_GlyphSlot slot = face->freetype->glyph;
	const FT_Glyph_Metrics *box = &slot->metrics;

	if (FT_Load_Glyph(face->freetype, index, face->load_flags) || !is_sane(slot->advance.x) ||
	    !is_sane(box->width) || !is_sane(box->height) ||
	    !is_sane(box->horiBearingX) || !is_sane(box->horiBearingY))
		return NULL;

	return slot;
}

int face_advance(const struct face *face, unsigned int index)
{
	FT_GlyphSlot slot;

	if (!face->freetype)
		return scaled(face, face->psf.width);

	slot = load(face, index);

	return slot ? scaled(face, (slot->advance.x + 32) / 64) : 0;
}

/* Good until the face's next use. It is empty if the glyph is damaged. */
static struct drawing render(const struct face *face, unsigned int index)
{
	const struct psf *psf = &face->psf;
	FT_GlyphSlot slot;

	if (!face->freetype && index)
		return (struct drawing) {
			{ psf->height, psf->width, psf->pitch, (uint8_t *)psf_glyph(psf, index),
			  .pixel_mode = FT_PIXEL_MODE_MONO }, 0, face->ascent / face->enlargement
		};

	slot = face->freetype ? load(face, index) : NULL;
	/* FreeType lets a BDF glyph have a size and no pixels. */
	if (!slot || FT_Render_Glyph(slot, FT_LOAD_TARGET_MODE(face->load_flags)) ||
	    !slot->bitmap.buffer)
		return (struct drawing) {};

	return (struct drawing) { slot->bitmap, slot->bitmap_left, slot->bitmap_top };
}

static int grey_at(const FT_Bitmap *bitmap, unsigned int x, unsigned int y)
{
	int mode = bitmap->pixel_mode, bits, top;
	const uint8_t *row;

	if (x >= bitmap->width || y >= bitmap->rows)
		return 0;

	row = bitmap->buffer + (int)y * bitmap->pitch;
	/* By its strongest colour, so that a red heart is lit. */
	if (mode == FT_PIXEL_MODE_BGRA)
		return MAX(MAX(row[4 * x], row[4 * x + 1]), row[4 * x + 2]);

	bits = mode == FT_PIXEL_MODE_GRAY ? 8 : mode == FT_PIXEL_MODE_GRAY4 ? 4 :
	       mode == FT_PIXEL_MODE_GRAY2 ? 2 : 1;
	top = (1 << bits) - 1;

	return (row[x * bits / 8] >> (8 - bits - x * bits % 8) & top) * LIT / top;
}

struct reach face_ink(const struct face *face, unsigned int index)
{
	struct drawing drawing = render(face, index);
	struct reach ink = {};

	for (int y = 0; y < (int)drawing.bitmap.rows; y++) {
		for (int x = 0; x < (int)drawing.bitmap.width; x++) {
			if (grey_at(&drawing.bitmap, x, y)) {
				ink.above = MAX(ink.above, drawing.top - y);
				ink.below = MAX(ink.below, y + 1 - drawing.top);
			}
		}
	}

	return (struct reach) { scaled(face, ink.above), scaled(face, ink.below) };
}

static int mean_grey(const FT_Bitmap *bitmap, int left, int top, int side)
{
	int sum = 0;

	for (int y = top; y < top + side; y++)
		for (int x = left; x < left + side; x++)
			sum += grey_at(bitmap, x, y);

	return sum / (side * side);
}

void face_draw(const struct face *face, unsigned int index, struct image *canvas, int x,
	       int baseline)
{
	struct drawing drawing = render(face, index);
	int left = x + scaled(face, drawing.left), top = baseline - scaled(face, drawing.top);
	int right = MIN(left + scaled(face, drawing.bitmap.width), canvas->width);
	int bottom = MIN(top + scaled(face, drawing.bitmap.rows), canvas->height);
	int side = face->reduction;
	bool is_scaled = side != 1 || face->enlargement != 1;

	for (int y = MAX(top, 0); y < bottom; y++) {
		for (x = MAX(left, 0); x < right; x++) {
			int grey = is_scaled ?
				   mean_grey(&drawing.bitmap, (x - left) * side / face->enlargement,
					     (y - top) * side / face->enlargement, side) :
				   grey_at(&drawing.bitmap, x - left, y - top);

			if (canvas->depth == MONOCHROME)
				grey = grey >= MID_GREY ? LIT : 0;
			if (grey)
				image_light(canvas, x, y, grey);
		}
	}
}
