// SPDX-License-Identifier: GPL-2.0-only
/* JPEG, through libjpeg. */

#include <stdio.h>
#include <string.h>

#include <jpeglib.h>
#include <jerror.h>

#include "file.h"

#define MAX_BASELINE_MEGAPIXELS		250
/* libjpeg holds all of such a picture's coefficients, however small it is to come out. */
#define MAX_PROGRESSIVE_MEGAPIXELS	65
#define EXIF_HEADER			6

static _Noreturn void fail(j_common_ptr jpeg)
{
	const struct file *file = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY)
		errx(EXIT_FAILURE, "%s: out of memory", file->name);
	jpeg->err->format_message(jpeg, message);
	file_damaged(file, message);
}

/* libjpeg only warns about missing data, and makes up the rest of the picture. */
static void check_warning(j_common_ptr jpeg, int level)
{
	if (jpeg->err->msg_code == JWRN_JPEG_EOF || jpeg->err->msg_code == JWRN_HIT_MARKER)
		fail(jpeg);
}

static int find_orientation(jpeg_saved_marker_ptr marker)
{
	for (; marker; marker = marker->next)
		if (marker->data_length > EXIF_HEADER && !memcmp(marker->data, "Exif", 5))
			return exif_orientation(marker->data + EXIF_HEADER,
						marker->data_length - EXIF_HEADER);

	return 1;
}

struct picture decode_jpeg(const struct file *file)
{
	struct jpeg_decompress_struct jpeg = { .client_data = (void *)file };
	struct jpeg_error_mgr errors;
	struct picture picture;
	uint8_t *row;
	bool inks;

	jpeg.err = jpeg_std_error(&errors);
	errors.error_exit = fail;
	errors.emit_message = check_warning;
	jpeg_create_decompress(&jpeg);
	jpeg_mem_src(&jpeg, file->bytes, file->size);
	jpeg_save_markers(&jpeg, JPEG_APP0 + 1, UINT16_MAX);
	jpeg_read_header(&jpeg, TRUE);

	check_size(file->name, jpeg.image_width, jpeg.image_height,
		   jpeg_has_multiple_scans(&jpeg) ? MAX_PROGRESSIVE_MEGAPIXELS :
						    MAX_BASELINE_MEGAPIXELS);
	if (jpeg.image_width * jpeg.image_height > MAX_MEGAPIXELS * 1000000)
		jpeg.scale_denom = DCTSIZE;
	/* libjpeg cannot convert CMYK, whose samples are stored with 255 as no ink. */
	inks = jpeg.out_color_space == JCS_CMYK;
	if (!inks)
		jpeg.out_color_space = file->depth == COLOUR ? JCS_RGB : JCS_GRAYSCALE;
	jpeg_start_decompress(&jpeg);

	picture = picture_new(file->name, jpeg.output_width, jpeg.output_height, file->depth,
			      find_orientation(jpeg.marker_list));
	picture.shrink = jpeg.scale_denom;
	row = allocate(jpeg.output_width * jpeg.output_components);
	for (unsigned int y = 0; y < jpeg.output_height; y++) {
		jpeg_read_scanlines(&jpeg, &row, 1);
		for (unsigned int x = 0; x < jpeg.output_width; x++) {
			const uint8_t *in = &row[x * jpeg.output_components];
			uint8_t rgb[3];

			for (int i = 0; i < 3; i++)
				rgb[i] = inks ? in[i] * in[3] / LIT :
						in[file->depth == COLOUR ? i : 0];
			picture_put(&picture, x, y, rgb, LIT);
		}
	}
	free(row);
	jpeg_destroy_decompress(&jpeg);

	return picture;
}
