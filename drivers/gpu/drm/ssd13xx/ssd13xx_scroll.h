/* SPDX-License-Identifier: GPL-2.0-only */
/* Says whether a picture has scrolled. */
#ifndef SSD13XX_SCROLL_H
#define SSD13XX_SCROLL_H

#include <linux/types.h>

/**
 * struct ssd13xx_step - one picture and the next
 * @old: the columns of the first, each rotated left by @rotation
 * @new: the columns of the second
 * @changed: the rows in which they differ
 * @rotation: see @old
 * @width: of both
 * @height: of both
 */
struct ssd13xx_step {
	const u64 *old;
	const u64 *new;
	u64 changed;
	unsigned int rotation;
	unsigned int width;
	unsigned int height;
};

int ssd13xx_find_scroll(const struct ssd13xx_step *step);

#endif
