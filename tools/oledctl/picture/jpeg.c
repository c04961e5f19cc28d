// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, through libjpeg, turned upright as its Exif data says. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>
#include <libexif/exif-data.h>

#include "picture.h"

static _Noreturn void fail(j_common_ptr jpeg)
{
	const struct file *file = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	errx(EXIT_FAILURE, "%s: damaged or truncated JPEG: %s", file->name, message);
}

/* libjpeg only warns about missing data, and makes up the rest of the picture. */
static void check_warning(j_common_ptr jpeg, int level)
{
	if (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER)
		fail(jpeg);
}

/* From 1, which is upright, to 8. */
static int find_orientation(const struct file *file)
{
	ExifData *exif = exif_data_new_from_data(file->bytes, file->size);
	ExifEntry *entry = NULL;
	int orientation = 1;

	if (exif)
		entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->size >= 2)
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);

	return orientation >= 1 && orientation <= 8 ? orientation : 1;
}

static void put(struct image *image, int orientation, int x, int y, const uint8_t *samples,
		bool inks)
{
	int column = orientation > 4 ? y : x, row = orientation > 4 ? x : y;

	if (orientation % 4 >= 2)
		column = image->width - 1 - column;
	if ((orientation - 1) % 4 >= 2)
		row = image->height - 1 - row;

	if (inks)
		image_put(image, column, row, samples, samples[3]);
	else
		memcpy(image_at(image, column, row), samples, image->channels);
}

struct image decode_jpeg(const struct file *file)
{
	struct jpeg_decompress_struct jpeg = { .client_data = (void *)file };
	int orientation = find_orientation(file);
	struct jpeg_error_mgr errors;
	struct image image;
	uint8_t *row;
	bool inks;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = fail;
	errors.emit_message = check_warning;
	jpeg_create_decompress(&jpeg);
	jpeg_mem_src(&jpeg, file->bytes, file->size);
	jpeg_read_header(&jpeg, TRUE);

	image = orientation > 4 ? image_for_file(file, jpeg.image_height, jpeg.image_width) :
				  image_for_file(file, jpeg.image_width, jpeg.image_height);
	/* libjpeg cannot convert CMYK, whose samples are stored with 255 as no ink. */
	inks = jpeg.out_color_space == JCS_CMYK;
	if (!inks)
		jpeg.out_color_space = image.depth == COLOUR ? JCS_RGB : JCS_GRAYSCALE;
	jpeg_start_decompress(&jpeg);

	row = allocate(jpeg.output_width * jpeg.output_components);
	for (unsigned int y = 0; y < jpeg.output_height; y++) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		for (unsigned int x = 0; x < jpeg.output_width; x++)
			put(&image, orientation, x, y, &row[x * jpeg.output_components], inks);
	}
	free(row);
	jpeg_destroy_decompress(&jpeg);

	return image;
}
