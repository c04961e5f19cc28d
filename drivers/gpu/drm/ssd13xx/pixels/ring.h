/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a frame lies in the chip's RAM, for a given start line. */
#ifndef SSD13XX_RING_H
#define SSD13XX_RING_H

#include "pixels/damage.h"

/**
 * struct ssd13xx_ring - the shapes of a frame and of the RAM that it goes into
 * @frame: the shape of a frame
 * @ram: that of the copy of RAM: all the chip's COM lines, but only the SEG lines of the glass
 * @by_columns: a line is a column of pixels, as on the SH1107, rather than a row
 * @dark_lines: the lines between the start line and the frame, which a page offset leaves dark
 * @scratch: room for one row of @ram
 */
struct ssd13xx_ring {
	struct ssd13xx_grid frame;
	struct ssd13xx_grid ram;
	bool by_columns;
	unsigned int dark_lines;
	unsigned long *scratch;
};

static inline unsigned int ssd13xx_ring_lines(const struct ssd13xx_ring *ring)
{
	return ring->by_columns ? ring->ram.width : ring->ram.height;
}

static inline unsigned int ssd13xx_frame_lines(const struct ssd13xx_ring *ring)
{
	return ring->by_columns ? ring->frame.width : ring->frame.height;
}

/*
 * Whether each row of cells in a frame is, as it stands, one row of RAM. That is always so in
 * grey and colour. In monochrome, the frame must be whole pages that line up with those of RAM.
 */
static inline bool ssd13xx_ring_is_aligned(const struct ssd13xx_ring *ring, unsigned int start_line)
{
	return ring->ram.depth != 1 ||
	       (!ring->by_columns && !ring->dark_lines &&
		!((start_line | ring->ram.height | ring->frame.height) % SSD13XX_PAGE_LINES));
}

void ssd13xx_ring_visible(const struct ssd13xx_ring *ring, unsigned int start_line,
			  struct ssd13xx_damage *in_ram);
void ssd13xx_ring_damage(const struct ssd13xx_ring *ring, unsigned int start_line,
			 const struct ssd13xx_damage *in_frame, struct ssd13xx_damage *in_ram);
const unsigned long *ssd13xx_ring_build_row(const struct ssd13xx_ring *ring, const u8 *frame,
					    unsigned int start_line, unsigned int row,
					    struct ssd13xx_span span, const unsigned long *held,
					    bool known);

#endif
