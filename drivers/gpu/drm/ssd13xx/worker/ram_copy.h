/* SPDX-License-Identifier: GPL-2.0-only */
/* A copy of the chip's RAM, and sending a frame as its difference from that copy. */
#ifndef SSD13XX_RAM_COPY_H
#define SSD13XX_RAM_COPY_H

#include <linux/bitmap.h>

#include "pixels/plan.h"
#include "pixels/ring.h"

struct ssd13xx_panel;
struct ssd13xx_wire;

/**
 * struct ssd13xx_ram - what the chip's RAM and start line are known to hold
 * @panel: the module
 * @wire: where writes go
 * @ring: the shapes of a frame and of @held
 * @held: the copy of RAM, from the first column of the glass
 * @first_column: the chip's address for that column
 * @strip_rows: the rows of cells in one of the planner's strips: 1 or 8
 * @known: the rows of @held that match the chip. The chip's other rows may hold anything.
 * @shows_frame: every row on the glass is known, and holds the frame of the last update
 * @to_refresh: the rows that the refresh in progress has yet to send
 * @refresh_left: the column at which each of those rows starts. They wrap round at the end of RAM.
 * @refresh_done: how many columns of the first of them have been sent
 * @stale_columns: if lines are columns, those that a refresh left out. They may hold anything.
 * @start_line: the line of RAM at the top of the glass
 * @scrolled_by_pages: the latest scroll was by a multiple of 8 lines
 * @digests: for ssd13xx_find_scroll()
 * @digests_are_current: they describe the picture that is on the glass
 * @marks: scratch, for ssd13xx_plan_add(). It is all zero between strips.
 * @plan: scratch
 */
struct ssd13xx_ram {
	const struct ssd13xx_panel *panel;
	struct ssd13xx_wire *wire;
	struct ssd13xx_ring ring;
	u8 *held;
	unsigned int first_column;
	unsigned int strip_rows;
	DECLARE_BITMAP(known, SSD13XX_MAX_LINES);
	bool shows_frame;
	DECLARE_BITMAP(to_refresh, SSD13XX_MAX_LINES);
	unsigned int refresh_left;
	unsigned int refresh_done;
	DECLARE_BITMAP(stale_columns, SSD13XX_MAX_LINES);
	unsigned int start_line;
	bool scrolled_by_pages;
	u32 *digests;
	bool digests_are_current;
	unsigned long *marks;
	struct ssd13xx_plan plan;
};

size_t ssd13xx_ram_size(const struct ssd13xx_panel *panel);
void ssd13xx_ram_init(struct ssd13xx_ram *ram, const struct ssd13xx_panel *panel,
		      struct ssd13xx_wire *wire, void *buffer);
bool ssd13xx_ram_update(struct ssd13xx_ram *ram, const u8 *frame, struct ssd13xx_damage *damage,
			bool may_scroll);
void ssd13xx_ram_begin_refresh(struct ssd13xx_ram *ram);
bool ssd13xx_ram_refresh(struct ssd13xx_ram *ram);

/* Makes the next update send the whole frame, whatever its damage. */
static inline void ssd13xx_ram_forget(struct ssd13xx_ram *ram)
{
	bitmap_zero(ram->known, SSD13XX_MAX_LINES);
	bitmap_zero(ram->stale_columns, SSD13XX_MAX_LINES);
	ram->shows_frame = false;
}

#endif
