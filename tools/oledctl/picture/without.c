// SPDX-License-Identifier: GPL-2.0-only
/* Stand-ins for exif.c and gif.c. */

#include "base/library.h"
#include "file.h"

__weak int exif_orientation(const uint8_t *bytes, size_t size)
{
	warn_once("turning a picture as its Exif data says" NEEDS("libexif"));

	return 1;
}

/* Without giflib no format is an animation, so these are only for the linker. */
__weak struct animation animation_open(const struct file *file)
{
	abort();
}

__weak void animation_advance(struct animation *animation)
{
}

__weak void animation_close(struct animation *animation)
{
}
