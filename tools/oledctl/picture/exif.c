// SPDX-License-Identifier: GPL-2.0-only
/* Which way up a picture is, through libexif. */

#include <libexif/exif-data.h>
#include <string.h>

#include "picture.h"

int exif_orientation(const uint8_t *bytes, size_t size)
{
	static const char header[6] = "Exif";
	/* libexif reads no more than a JPEG's marker can hold. */
	size_t length = size < UINT16_MAX ? size : UINT16_MAX;
	uint8_t *block = allocate(sizeof(header) + length);
	ExifEntry *entry = NULL;
	int orientation = 1;
	ExifData *exif;

	memcpy(mempcpy(block, header, sizeof(header)), bytes, length);
	exif = exif_data_new_from_data(block, sizeof(header) + length);
	free(block);
	if (exif)
		entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (entry && entry->size >= 2)
		orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
	exif_data_unref(exif);

	return orientation >= 1 && orientation <= 8 ? orientation : 1;
}
