// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>

#include "fit.h"

/* In pixels. Modules of this size scan even if they are uneven. */
#define SAFE_MODULE		3
/* Art that is no lighter than this can hardly be seen, even on glass that has greys. */
#define DIM			64

void fitting_check(const struct fitting *fitting)
{
	if (fitting->threshold && fitting->is_dither_given)
		errx(EXIT_USAGE, "--threshold takes the place of --dither, so give only one");
}

static enum dither usual_dither(const struct picture *picture, bool is_video)
{
	if (picture->image.depth != MONOCHROME)
		return DITHER_NONE;

	/* An ordered dither leaves what stands still unchanged, which costs the bus nothing. */
	return is_video || picture->is_animated ? DITHER_ORDERED : DITHER_DIFFUSION;
}

/* The part that a crop to @box leaves. */
static struct box find_crop(const struct picture *picture, struct box box)
{
	struct box whole = image_box(&picture->image);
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
			       const struct fitting *fitting)
{
	const struct image *image = &picture->image;
	int width = ((int64_t)image->width * canvas->height + image->height / 2) / image->height;
	int height = ((int64_t)image->height * canvas->width + image->width / 2) / image->width;
	struct size size = {};

	if (fitting->fit == FIT_NONE)
		return (struct size) { image->width, image->height };
	if (fitting->fit == FIT_STRETCH)
		return (struct size) { canvas->width, canvas->height };
	if (fitting->fit == FIT_COVER)
		return (struct size) { MAX(width, canvas->width), MAX(height, canvas->height) };
	if (fitting->fit == FIT_AUTO && !fitting->is_video)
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

struct image draw_qr_code(const struct image *modules, const struct image *canvas)
{
	int room = MIN(canvas->width, canvas->height);
	int factor = MAX(room / (modules->width + 2 * LEAST_QUIET_ZONE), 1);
	int side = modules->width * factor, outer = side + 2 * QUIET_ZONE * factor;
	struct image code = scale(modules, (struct size) { side, side }, canvas);
	struct image framed = image_new(MIN(outer, canvas->width), MIN(outer, canvas->height),
					canvas->depth);

	levels_invert(&framed);
	image_paste(&framed, (framed.width - side) / 2, (framed.height - side) / 2, &code,
		    image_box(&code));
	free(code.pixels);

	return framed;
}

/* A picture that is not square may have a caption, which is kept if the code scans anyway. */
static bool is_better_whole(const struct qr_code *code, const struct image *image,
			    const struct image *canvas, struct size size)
{
	int64_t across = (int64_t)code->box.width * size.width;
	int64_t pixel = (int64_t)code->modules.width * image->width;

	if (image->width == canvas->width && image->height == canvas->height)
		return true;

	return image->width != image->height &&
	       (across >= SAFE_MODULE * pixel ||
		(across % pixel == 0 && (int64_t)code->box.left * size.width % image->width == 0 &&
		 (int64_t)code->box.top * size.height % image->height == 0));
}

/* Gives no pixels unless the picture is a QR code that is better redrawn. */
static struct image redraw_qr_code(const struct image *image, int split, const struct image *canvas,
				   struct fitting *fitting)
{
	struct image drawn = {};
	struct qr_code code;

	if (!find_qr_code(image, split, &code))
		return drawn;

	if (code.modules.width > MIN(canvas->width, canvas->height))
		fitting->excess_modules = code.modules.width;
	else if (!is_better_whole(&code, image, canvas, fitting->size))
		drawn = draw_qr_code(&code.modules, canvas);
	free(code.modules.pixels);

	return drawn;
}

/* Returns whether this frame is to be drawn as two-tone art. */
static bool judge_tones(const struct picture *picture, struct fitting *fitting, struct tones *tones)
{
	const struct image *image = &picture->image;
	bool has_two = find_tones(image, MAX(image->width / fitting->size.width, 1), tones);
	int faintest = fitting->is_icon ? MID_GREY : 0;
	struct tones soft = *tones;

	if (!tones->split)
		return false;

	if (!fitting->is_decided) {
		fitting->is_decided = true;
		fitting->ink_is_light = tones->ink_is_light;
		fitting->is_dim = tones->light < DIM;
	}
	/* An icon is faint on purpose, to say that something is off, unless only its edges are. */
	if (!has_two || tones->light < faintest)
		fitting->has_shades |= !find_soft_tones(picture, faintest, &soft);
	if (!has_two)
		*tones = soft;
	tones->ink_is_light = fitting->ink_is_light;

	return !fitting->has_shades;
}

/* It is traced first, so that each of its own pixels is wholly lit or wholly dark. */
static struct image enlarge_art(const struct image *image, struct size size,
				const struct image *canvas, const struct tones *tones)
{
	struct image traced = scale(image, (struct size) { image->width, image->height }, image);
	struct image enlarged;

	levels_stretch(&traced, tones);
	if (!levels_trace(&traced, tones, 1))
		levels_threshold(&traced, MID_GREY);
	enlarged = scale(&traced, size, canvas);
	free(traced.pixels);

	return enlarged;
}

/* At the glass's scale and with its levels. */
static struct image render(const struct picture *picture, const struct image *canvas,
			   struct fitting *fitting)
{
	const struct image *image = &picture->image;
	bool levels_given = fitting->threshold ||
			    (fitting->is_dither_given && fitting->dither != DITHER_NONE);
	struct image scaled = {};
	struct tones tones = {};
	bool is_art = !fitting->is_video && !levels_given && judge_tones(picture, fitting, &tones);

	if (tones.split && fitting->fit == FIT_AUTO)
		scaled = redraw_qr_code(image, tones.split, canvas, fitting);
	if (scaled.pixels)
		return scaled;

	if (is_art && image->depth == MONOCHROME &&
	    image->width <= MIN(fitting->size.width, canvas->width) &&
	    image->height <= MIN(fitting->size.height, canvas->height))
		return enlarge_art(image, fitting->size, canvas, &tones);

	scaled = scale(image, fitting->size, canvas);
	if (is_art && (scaled.depth == MONOCHROME || fitting->is_dim))
		levels_stretch(&scaled, &tones);

	if (fitting->threshold)
		levels_threshold(&scaled, fitting->threshold);
	else if (!is_art || scaled.depth != MONOCHROME ||
		 !levels_trace(&scaled, &tones, (double)fitting->size.width / image->width))
		levels_dither(&scaled, fitting->dither);

	return scaled;
}

void fit_picture(struct image *canvas, struct picture *picture, struct fitting *fitting)
{
	bool is_icon = fitting->is_decided ? fitting->is_icon : has_dark_ink(picture);
	/* An animation draws its next frame over this one. */
	bool is_copy = fitting->crop.width || (is_icon && picture->is_animated);
	struct picture part = is_copy ? picture_cut(picture, find_crop(picture, fitting->crop)) :
					*picture;
	struct image scaled;

	fitting->is_icon = is_icon;
	if (is_icon)
		light_dark_ink(&part);
	if (!fitting->size.width)
		fitting->size = choose_size(&part, canvas, fitting);
	if (!fitting->is_dither_given)
		fitting->dither = usual_dither(picture, fitting->is_video);

	scaled = render(&part, canvas, fitting);
	if (fitting->invert)
		levels_invert(&scaled);
	image_clear(canvas);
	fitting->box = image_place(canvas, fitting->align, scaled.width, scaled.height);
	image_paste(canvas, fitting->box.left, fitting->box.top, &scaled, image_box(&scaled));
	fitting->has_lit = fitting->has_lit || !image_is_dark(canvas);

	free(scaled.pixels);
	if (is_copy)
		picture_free(&part);
}
