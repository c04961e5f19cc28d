// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "picture.h"

#define MAX_SIDE 65535

void check_size(const char *name, uint64_t width, uint64_t height, int megapixels)
{
	if (!width || !height)
		errx(EXIT_FAILURE, "%s: the picture has no pixels", name);
	if (width > MAX_SIDE || height > MAX_SIDE || width * height > megapixels * 1000000ULL)
		errx(EXIT_FAILURE,
		     "%s: %jux%ju is over the limit of %d million pixels, or %d a side",
		     name, (uintmax_t)width, (uintmax_t)height, megapixels, MAX_SIDE);
}

struct picture picture_new(const char *name, uint64_t width, uint64_t height, enum depth depth,
			   int orientation)
{
	struct picture picture = { .orientation = orientation, .shrink = 1 };

	check_size(name, width, height, MAX_MEGAPIXELS);
	picture.image = orientation > 4 ? image_new(height, width, depth) :
					  image_new(width, height, depth);

	return picture;
}

void picture_free(struct picture *picture)
{
	free(picture->image.pixels);
	free(picture->clearness);
}

static void set_alpha(struct picture *picture, int x, int y, uint8_t alpha)
{
	if (alpha != LIT && !picture->clearness)
		picture->clearness = allocate(picture->image.width * picture->image.height);
	if (picture->clearness)
		picture->clearness[y * picture->image.width + x] = LIT - alpha;
}

void picture_put(struct picture *picture, int x, int y, const uint8_t *rgb, uint8_t alpha)
{
	int orientation = picture->orientation;
	int column = orientation > 4 ? y : x, row = orientation > 4 ? x : y;

	if (orientation % 4 >= 2)
		column = picture->image.width - 1 - column;
	if ((orientation - 1) % 4 >= 2)
		row = picture->image.height - 1 - row;

	image_put(&picture->image, column, row, rgb, alpha);
	set_alpha(picture, column, row, alpha);
}

static void copy(struct picture *to, int left, int top, const struct picture *from, struct box box)
{
	for (int y = 0; y < box.height; y++) {
		memcpy(image_at(&to->image, left, top + y),
		       image_at(&from->image, box.left, box.top + y),
		       box.width * to->image.channels);
		for (int x = 0; x < box.width; x++)
			set_alpha(to, left + x, top + y,
				  picture_alpha(from, box.left + x, box.top + y));
	}
}

struct picture picture_cut(const struct picture *picture, struct box box)
{
	struct picture part = *picture;

	part.image = image_new(box.width, box.height, picture->image.depth);
	part.clearness = NULL;
	copy(&part, 0, 0, picture, box);

	return part;
}

void picture_paste(struct picture *picture, const struct picture *part, int left, int top)
{
	copy(picture, left, top, part, image_box(&part->image));
}
