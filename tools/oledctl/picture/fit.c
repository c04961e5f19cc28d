// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>

#include "fit.h"

/* In modules. The standard asks for the first, but readers manage with the second. */
#define QUIET_ZONE		4
#define LEAST_QUIET_ZONE	1
/* Art that is no lighter than this can hardly be seen, even on glass that has greys. */
#define DIM			64

struct fitting fitting_new(enum dither dither, enum depth depth)
{
	if (options.threshold && options.dither)
		errx(EXIT_USAGE, "--threshold takes the place of --dither, so give only one");

	return (struct fitting) { chosen_dither(dither, depth) };
}

/* The part that --crop leaves. */
static struct box find_crop(const struct picture *picture)
{
	struct box whole = image_box(&picture->image), box = options.crop;
	int shrink = picture->shrink;

	if (!box.width)
		return whole;

	box.width = MIN(howmany(box.width, shrink), whole.width);
	box.height = MIN(howmany(box.height, shrink), whole.height);
	box.left = box.left < 0 ? (whole.width - box.width) / 2 : box.left / shrink;
	box.top = box.top < 0 ? (whole.height - box.height) / 2 : box.top / shrink;
	if (box.left >= whole.width || box.top >= whole.height)
		errx(EXIT_FAILURE, "--crop starts outside the picture, which is %dx%d",
		     whole.width * shrink, whole.height * shrink);
	box.width = MIN(box.width, whole.width - box.left);
	box.height = MIN(box.height, whole.height - box.top);

	return box;
}

/* A size at which each of the art's own pixels is a whole number of the glass's, or none. */
static struct size whole_size(const struct picture *picture, const struct image *canvas)
{
	const struct image *image = &picture->image;
	bool fits = image->width <= canvas->width && image->height <= canvas->height;
	int cell = find_cell(image), columns, rows, factor;

	/* Its first frame says little about an animation's others. */
	if (fits)
		cell = picture->is_animated || (cell && (picture->clearness || is_flat(image)));
	if (!cell)
		return (struct size) {};

	columns = image->width / cell;
	rows = image->height / cell;
	factor = MIN(canvas->width / columns, canvas->height / rows);

	return (struct size) { columns * factor, rows * factor };
}

static struct size choose_size(const struct picture *picture, const struct image *canvas,
			       bool is_video)
{
	const struct image *image = &picture->image;
	int width = ((int64_t)image->width * canvas->height + image->height / 2) / image->height;
	int height = ((int64_t)image->height * canvas->width + image->width / 2) / image->width;
	struct size size = {};

	if (options.fit == FIT_NONE)
		return (struct size) { image->width, image->height };
	if (options.fit == FIT_STRETCH)
		return (struct size) { canvas->width, canvas->height };
	if (options.fit == FIT_COVER)
		return (struct size) { MAX(width, canvas->width), MAX(height, canvas->height) };
	if (options.fit == FIT_AUTO && !is_video)
		size = whole_size(picture, canvas);

	return size.width ? size : (struct size) { MIN(MAX(width, 1), canvas->width),
						   MIN(MAX(height, 1), canvas->height) };
}

/*
 * Gives the middle of @from at @size, or as much as @canvas has room for. Each pixel is the mean
 * of those that it covers, or a copy of one, so enlarging stays crisp.
 */
static struct image scale(const struct image *from, struct size size, const struct image *canvas)
{
	struct image to = image_new(MIN(size.width, canvas->width),
				    MIN(size.height, canvas->height), canvas->depth);
	uint8_t *out = to.pixels;

	for (int64_t y = (size.height - to.height) / 2; out < to.pixels + image_size(&to); y++) {
		int top = y * from->height / size.height;
		int bottom = MAX(top + 1, (y + 1) * from->height / size.height);

		for (int i = 0; i < to.width * to.channels; i++) {
			int64_t x = (size.width - to.width) / 2 + i / to.channels;
			int left = x * from->width / size.width, channel = i % to.channels;
			int right = MAX(left + 1, (x + 1) * from->width / size.width);
			uint64_t sum = 0, count = (bottom - top) * (right - left);

			for (int row = top; row < bottom; row++)
				for (int column = left; column < right; column++)
					sum += image_at(from, column, row)[channel];
			*out++ = (sum + count / 2) / count;
		}
	}

	return to;
}

static void put_in_middle(struct image *to, const struct image *from)
{
	int left = (to->width - from->width) / 2, top = (to->height - from->height) / 2;

	for (int y = 0; y < from->height; y++)
		memcpy(image_at(to, left, top + y), image_at(from, 0, y),
		       from->width * to->channels);
}

/* Dark on light, with whole modules that are as large as can be. Gives no pixels if it cannot. */
static struct image redraw_qr_code(const struct image *image, int split, const struct image *canvas,
				   struct fitting *fitting)
{
	int room = MIN(canvas->width, canvas->height), factor, side;
	struct image modules, code, framed = {};

	if (!find_qr_code(image, split, &modules))
		return framed;

	if (modules.width > room) {
		fitting->excess_modules = modules.width;
	} else {
		factor = MAX(room / (modules.width + 2 * LEAST_QUIET_ZONE), 1);
		side = modules.width * factor;
		code = scale(&modules, (struct size) { side, side }, canvas);
		side += 2 * QUIET_ZONE * factor;
		framed = image_new(MIN(side, canvas->width), MIN(side, canvas->height), code.depth);
		levels_invert(&framed);
		put_in_middle(&framed, &code);
		free(code.pixels);
	}
	free(modules.pixels);

	return framed;
}

/* At the glass's scale and with its levels. */
static struct image render(const struct image *image, const struct image *canvas,
			   struct fitting *fitting)
{
	double factor = (double)fitting->size.width / image->width;
	bool levels_given = options.threshold || (options.dither && fitting->dither != DITHER_NONE);
	bool made_to_measure = image->width == canvas->width && image->height == canvas->height;
	struct image scaled = {};
	struct tones tones = {};
	bool is_two_tone = !fitting->is_video && !levels_given &&
			   find_tones(image, MAX(1 / factor, 1), &tones);

	if (tones.split && options.fit == FIT_AUTO && !made_to_measure)
		scaled = redraw_qr_code(image, tones.split, canvas, fitting);
	if (scaled.pixels)
		return scaled;

	scaled = scale(image, fitting->size, canvas);
	if (is_two_tone && (scaled.depth == MONOCHROME || tones.light < DIM))
		levels_stretch(&scaled, &tones);

	if (options.threshold)
		levels_threshold(&scaled, options.threshold);
	else if (!is_two_tone || scaled.depth != MONOCHROME ||
		 !levels_trace(&scaled, &tones, factor))
		levels_dither(&scaled, fitting->dither);

	return scaled;
}

void fit_picture(struct image *canvas, struct picture *picture, struct fitting *fitting)
{
	bool is_icon = is_dark_icon(picture);
	/* An animation draws its next frame over this one. */
	bool is_copy = options.crop.width || (is_icon && picture->is_animated);
	struct picture part = is_copy ? picture_cut(picture, find_crop(picture)) : *picture;
	struct image scaled;

	if (is_icon)
		lighten_icon(&part);
	if (!fitting->size.width)
		fitting->size = choose_size(&part, canvas, fitting->is_video);

	scaled = render(&part.image, canvas, fitting);
	if (options.invert)
		levels_invert(&scaled);
	image_clear(canvas);
	put_in_middle(canvas, &scaled);
	fitting->has_lit = fitting->has_lit || !image_is_dark(canvas);

	free(scaled.pixels);
	if (is_copy)
		picture_free(&part);
}
