// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <string.h>
#include <sys/param.h>

#include "base/library.h"
#include "builtin.h"

#define MAX_FILE (64 << 20)

static bool is_bdf(const uint8_t magic[4])
{
	return !memcmp(magic, "STARTFONT", 4);
}

/* Leaves room for a byte more. */
static const char *read_rest(FILE *file, uint8_t **bytes, size_t *size)
{
	for (size_t room = 1 << 20; room <= MAX_FILE; room *= 2) {
		uint8_t *larger = realloc(*bytes, room);

		if (!larger)
			return "out of memory";
		*bytes = larger;
		*size += fread(larger + *size, 1, room - *size, file);
		if (ferror(file))
			return errno == EBADMSG ? "damaged or truncated gzip" : strerror(errno);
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
	bool is_gzipped = false;
	FILE *file = HAVE_ZLIB ? gzip_open(path, &is_gzipped) : fopen(path, "re");
	const char *problem = NULL;
	uint8_t magic[4] = {};
	size_t count;

	if (!file)
		return strerror(errno);

	count = fread(magic, 1, sizeof(magic), file);
	if (is_gzipped || is_psf(magic, count) || is_bdf(magic)) {
		*size = count;
		*bytes = memcpy(allocate(sizeof(magic)), magic, count);
		problem = read_rest(file, bytes, size);
		if (!problem && is_bdf(magic))
			(*bytes)[(*size)++] = '\n';
	} else if (!HAVE_ZLIB && !memcmp(magic, "\x1f\x8b", 2)) {
		problem = "a gzipped font" NEEDS("zlib");
	}
	fclose(file);

	return problem;
}

static const char *open_file(struct face *face, const struct face_request *request)
{
	size_t size = 0;
	const char *problem = read_file(request->path, &face->bytes, &size);

	if (problem)
		return problem;
	if (is_psf(face->bytes, size))
		return psf_open(face, size);

	return HAVE_FREETYPE ? freetype_open(face, request, size) :
			       "a font that is not PSF" NEEDS("FreeType");
}

static int scaled(const struct face *face, int pixels)
{
	return pixels * face->enlargement / face->reduction;
}

struct face *face_open(const struct face_request *request, const char **problem)
{
	struct face *face = allocate(sizeof(*face));

	*problem = request->path ? open_file(face, request) : NULL;
	if (*problem) {
		face_close(face);
		return NULL;
	}
	if (!request->path)
		builtin_open(face);

	face->enlargement = 1;
	face->reduction = 1;
	if (!face->is_outline && request->may_enlarge)
		face->enlargement = MAX(request->height / face->height, 1);
	if (!face->is_outline && face->has_colour)
		face->reduction = howmany(face->height, MAX(request->height, request->em));
	face->height = MAX(scaled(face, face->height), 1);
	face->ascent = scaled(face, face->ascent);

	return face;
}

void face_close(struct face *face)
{
	if (!face)
		return;

	if (HAVE_FREETYPE)
		freetype_close(face);
	charset_close(&face->charset);
	free(face->psf.table);
	free(face->bytes);
	free(face);
}

unsigned int face_index(const struct face *face, wchar_t character)
{
	uint32_t code = charset_code(&face->charset, character);

	return code ? face->find(face, code) : 0;
}

int face_advance(const struct face *face, unsigned int index)
{
	return scaled(face, face->load(face, index, false).advance);
}

static int grey_at(const struct drawing *drawing, int x, int y)
{
	int bits = drawing->bits, top;
	const uint8_t *row;

	if (x >= drawing->width || y >= drawing->height)
		return 0;

	row = drawing->pixels + y * drawing->pitch;
	/* By its strongest colour, so that a red heart is lit. */
	if (bits == 32)
		return MAX(MAX(row[4 * x], row[4 * x + 1]), row[4 * x + 2]);

	top = (1 << bits) - 1;

	return (row[x * bits / 8] >> (8 - bits - x * bits % 8) & top) * LIT / top;
}

struct reach face_ink(const struct face *face, unsigned int index)
{
	struct drawing drawing = face->load(face, index, true);
	struct reach ink = {};

	for (int y = 0; y < drawing.height; y++) {
		for (int x = 0; x < drawing.width; x++) {
			if (grey_at(&drawing, x, y)) {
				ink.above = MAX(ink.above, drawing.top - y);
				ink.below = MAX(ink.below, y + 1 - drawing.top);
			}
		}
	}

	return (struct reach) { scaled(face, ink.above), scaled(face, ink.below) };
}

static int mean_grey(const struct drawing *drawing, int left, int top, int side)
{
	int sum = 0;

	for (int y = top; y < top + side; y++)
		for (int x = left; x < left + side; x++)
			sum += grey_at(drawing, x, y);

	return sum / (side * side);
}

void face_draw(const struct face *face, unsigned int index, struct image *canvas, int x,
	       int baseline)
{
	struct drawing drawing = face->load(face, index, true);
	int left = x + scaled(face, drawing.left), top = baseline - scaled(face, drawing.top);
	int right = MIN(left + scaled(face, drawing.width), canvas->width);
	int bottom = MIN(top + scaled(face, drawing.height), canvas->height);
	int side = face->reduction;
	bool is_scaled = side != 1 || face->enlargement != 1;

	for (int y = MAX(top, 0); y < bottom; y++) {
		for (x = MAX(left, 0); x < right; x++) {
			int grey = is_scaled ?
				   mean_grey(&drawing, (x - left) * side / face->enlargement,
					     (y - top) * side / face->enlargement, side) :
				   grey_at(&drawing, x - left, y - top);

			if (canvas->depth == MONOCHROME)
				grey = grey >= MID_GREY ? LIT : 0;
			if (grey)
				image_light(canvas, x, y, grey);
		}
	}
}
