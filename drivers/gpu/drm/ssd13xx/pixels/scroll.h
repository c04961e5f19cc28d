/* SPDX-License-Identifier: GPL-2.0-only */
/* The scroll search: says whether a picture has scrolled, and how far. */
#ifndef SSD13XX_SCROLL_H
#define SSD13XX_SCROLL_H

#include "pixels/damage.h"

/**
 * struct ssd13xx_picture - cells, seen as the lines that the start line moves
 * @grid: their shape
 * @cells: a frame, or a copy of RAM
 * @first: the line of the grid that is the picture's first. The rest follow, and wrap round.
 */
struct ssd13xx_picture {
	const struct ssd13xx_grid *grid;
	const u8 *cells;
	unsigned int first;
};

/**
 * struct ssd13xx_step - one picture and the next
 * @old: the first
 * @new: the second, which fills its grid
 * @by_columns: a line is a column of pixels rather than a row
 * @digests: ssd13xx_digests_size() bytes, which are kept from one step to the next
 * @follows: @old is the picture that was @new in the last step, so @digests describe it already
 * @changed: the part of @old's grid that may differ from @new. Its rows are all in the picture.
 */
struct ssd13xx_step {
	struct ssd13xx_picture old;
	struct ssd13xx_picture new;
	bool by_columns;
	u32 *digests;
	bool follows;
	const struct ssd13xx_damage *changed;
};

static inline size_t ssd13xx_digests_size(unsigned int lines)
{
	return 2 * lines * sizeof(u32);
}

int ssd13xx_find_scroll(const struct ssd13xx_step *step);

#endif
