// SPDX-License-Identifier: GPL-2.0-only
/*
 * PNG, through libpng. The simplified API would be shorter, but Debian 12's gets 16-bit
 * interlaced pictures wrong.
 */

#include <png.h>
#include <string.h>

#include "file.h"

static void fail(png_structp png, const char *message)
{
	file_damaged(png_get_error_ptr(png), message);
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

struct picture decode_png(const struct file *file)
{
	struct file rest = *file;
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &rest, fail, ignore);
	png_infop info = png_create_info_struct(png);
	uint32_t width, height;
	struct picture picture;
	uint8_t *rgba;
	size_t pitch;
	int passes;

	if (!info)
		errx(EXIT_FAILURE, "out of memory");
	png_set_read_fn(png, &rest, read_bytes);
	png_read_info(png, info);
	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	/* The chunk may come after the pixels, where libpng would find it too late. */
	picture = picture_new(file->name, width, height, file->depth,
			      file_orientation(file, "eXIf", 4));

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
	passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);

	/* Only an interlaced picture needs more than a row at a time. */
	pitch = passes > 1 ? 4 * width : 0;
	rgba = allocate(4 * width + pitch * height);
	while (passes--) {
		for (uint32_t y = 0; y < height; y++) {
			uint8_t *row = rgba + y * pitch;

			png_read_row(png, row, NULL);
			for (uint32_t x = 0; x < width && !passes; x++)
				picture_put(&picture, x, y, &row[4 * x], row[4 * x + 3]);
		}
	}
	free(rgba);
	png_destroy_read_struct(&png, &info, NULL);

	return picture;
}
