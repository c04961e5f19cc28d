// SPDX-License-Identifier: GPL-2.0-only
/* XBM and ICO alone, which get few of the runs when every format competes for them. */

#include "harness.h"
#include "picture/file.h"

void try_input(const uint8_t *bytes, size_t size)
{
	struct file file = {
		"input", find_format(bytes, size), (uint8_t *)bytes, size, MONOCHROME, { 128, 64 },
	};
	struct picture picture;

	if (!file.format ||
	    (file.format->decode != decode_xbm && file.format->decode != decode_ico))
		return;

	picture = file.format->decode(&file);
	picture_free(&picture);
}
