// SPDX-License-Identifier: GPL-2.0-only
/*
 * PNG, through libpng. What is transparent comes out dark. The simplified API would be
 * shorter, but Debian 12's gets 16-bit interlaced pictures wrong.
 */

#include <png.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"

static void fail(png_structp png, const char *message)
{
	const struct file *file = png_get_error_ptr(png);

	errx(EXIT_FAILURE, "%s: damaged or truncated PNG: %s", file->name, message);
}

/* Warnings concern colour profiles and the like, which are not applied. */
static void ignore(png_structp png, const char *message)
{
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
	struct file *rest = png_get_io_ptr(png);

	if (count > rest->size)
		png_error(png, "it ends too soon");
	memcpy(bytes, rest->bytes, count);
	rest->bytes += count;
	rest->size -= count;
}

struct image decode_png(const struct file *file)
{
	struct file rest = *file;
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &rest, fail, ignore);
	png_infop info = png_create_info_struct(png);
	struct image image;
	uint8_t *rgba;
	size_t pitch;
	int passes;

	if (!info)
		errx(EXIT_FAILURE, "out of memory");
	png_set_read_fn(png, &rest, read_bytes);
	png_read_info(png, info);
	image = image_for_file(file, png_get_image_width(png, info),
			       png_get_image_height(png, info));

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);

	/* Only an interlaced picture needs more than a row at a time. */
	pitch = passes > 1 ? 4 * image.width : 0;
	rgba = allocate(4 * image.width + pitch * image.height);
	while (passes--) {
		for (int y = 0; y < image.height; y++) {
			uint8_t *row = rgba + y * pitch;

			png_read_row(png, row, NULL);
			for (int x = 0; x < image.width && !passes; x++)
				image_put(&image, x, y, &row[4 * x], row[4 * x + 3]);
		}
	}
	free(rgba);
	png_destroy_read_struct(&png, &info, NULL);

	return image;
}
