// SPDX-License-Identifier: GPL-2.0-only

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "image.h"

struct image image_new(int width, int height, enum depth depth)
{
	struct image image = { width, height, depth, depth == COLOUR ? 3 : 1 };

	image.pixels = allocate(image_size(&image));

	return image;
}

void image_clear(struct image *image)
{
	memset(image->pixels, 0, image_size(image));
}

void image_light(struct image *image, int x, int y, uint8_t grey)
{
	if (x < 0 || x >= image->width || y < 0 || y >= image->height)
		return;

	for (int i = 0; i < image->channels; i++)
		image_at(image, x, y)[i] = MAX(image_at(image, x, y)[i], grey);
}

void image_fill(struct image *image, int left, int top, int width, int height)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			image_light(image, x, y, LIT);
}

void image_paint(struct image *image, struct box box, uint32_t colour)
{
	const uint8_t rgb[] = { colour >> 16, colour >> 8, colour };
	size_t length = box.width * image->channels;
	uint8_t *first = image_at(image, box.left, box.top);

	if (box.width < 1 || box.height < 1)
		return;

	image_put(image, box.left, box.top, rgb, LIT);
	for (size_t done = image->channels; done < length; done *= 2)
		memcpy(first + done, first, MIN(done, length - done));
	for (int y = box.top + 1; y < box.top + box.height; y++)
		memcpy(image_at(image, box.left, y), first, length);
}

void image_paste(struct image *to, int x, int y, const struct image *from, struct box part)
{
	for (int row = 0; row < part.height; row++)
		memcpy(image_at(to, x, y + row), image_at(from, part.left, part.top + row),
		       part.width * to->channels);
}

bool image_update_row(struct image *to, const struct image *from, int y)
{
	size_t length = to->width * to->channels;
	bool differs = memcmp(image_at(to, 0, y), image_at(from, 0, y), length);

	if (differs)
		memcpy(image_at(to, 0, y), image_at(from, 0, y), length);

	return differs;
}

struct box image_place(const struct image *canvas, struct alignment align, int width, int height)
{
	return (struct box) {
		aligned(align.across, width, canvas->width),
		aligned(align.down, height, canvas->height), width, height,
	};
}

void image_put(struct image *image, int x, int y, const uint8_t *rgb, uint8_t alpha)
{
	uint8_t grey = grey_of(rgb[0], rgb[1], rgb[2]);

	for (int i = 0; i < image->channels; i++)
		image_at(image, x, y)[i] = (image->depth == COLOUR ? rgb[i] : grey) * alpha / LIT;
}

int image_top_level(const struct image *image, int channel)
{
	return image->depth == COLOUR ? (channel == 1 ? 63 : 31) : (1 << image->depth) - 1;
}

/* The driver keeps the top bits. */
uint8_t image_shown(const struct image *image, size_t index)
{
	int top = image_top_level(image, index % image->channels);

	return image->pixels[index] * (top + 1) / (LIT + 1) * LIT / top;
}

bool image_is_dark(const struct image *image)
{
	for (size_t i = 0; i < image_size(image); i++)
		if (image_shown(image, i))
			return false;

	return true;
}

/* In PBM, a set bit is black. */
static void write_bits(const struct image *image, FILE *stream)
{
	fprintf(stream, "P4\n%d %d\n", image->width, image->height);
	for (int y = 0; y < image->height; y++) {
		for (int left = 0; left < image->width; left += 8) {
			int byte = 0;

			for (int x = left; x < left + 8 && x < image->width; x++)
				byte |= (*image_at(image, x, y) < MID_GREY) << (7 - x % 8);
			putc(byte, stream);
		}
	}
}

static void write_levels(const struct image *image, FILE *stream)
{
	fprintf(stream, "P%d\n%d %d\n%d\n", image->depth == COLOUR ? 6 : 5, image->width,
		image->height, LIT);
	for (size_t i = 0; i < image_size(image); i++)
		putc(image_shown(image, i), stream);
}

void image_write(const struct image *image, FILE *stream)
{
	if (image->depth == MONOCHROME)
		write_bits(image, stream);
	else
		write_levels(image, stream);
}
