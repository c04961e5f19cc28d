// SPDX-License-Identifier: GPL-2.0-only
/* PNM, XBM and ICO alone, which get few of the runs when every format competes for them. */

#include <string.h>

#include "harness.h"
#include "picture/file.h"

void try_input(const uint8_t *bytes, size_t size)
{
	struct file file = {
		"input", find_format(bytes, size), NULL, size, MONOCHROME, { 128, 64 },
	};
	struct picture picture;

	if (!file.format || (file.format->decode != decode_pnm &&
			     file.format->decode != decode_xbm &&
			     file.format->decode != decode_ico))
		return;

	file.bytes = memcpy(allocate(size + 1), bytes, size);
	file.bytes[size] = '\n';
	picture = file.format->decode(&file);
	picture_free(&picture);
	free(file.bytes);
}
