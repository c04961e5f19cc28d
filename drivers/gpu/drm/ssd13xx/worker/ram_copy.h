/* SPDX-License-Identifier: GPL-2.0-only */
/* A copy of the chip's RAM, and sending a frame as its difference from that copy. */
#ifndef SSD13XX_RAM_COPY_H
#define SSD13XX_RAM_COPY_H

#include <linux/bitmap.h>

#include "pixels/plan.h"

struct ssd13xx_panel;
struct ssd13xx_wire;

/**
 * struct ssd13xx_ram - what the chip's RAM and start line are known to hold
 * @panel: the module
 * @wire: where writes go
 * @frames: the shape of a frame
 * @grid: the shape of @held: a frame's, but with every COM line of RAM
 * @by_columns: those lines are its columns
 * @held: RAM, from the first column of the glass
 * @known: the rows of @held that are true
 * @stale: those that a refresh has yet to send
 * @stale_column: where it goes on, in the first of those rows
 * @start_line: the RAM line at the top of the glass
 * @scrolled_by_pages: the latest scroll was by a multiple of 8 lines
 * @digests: for ssd13xx_find_scroll()
 * @digested: it has seen the picture that is on the glass
 * @row: scratch: a row of a frame, as it lies in RAM
 * @marks: scratch, for ssd13xx_plan_add()
 * @plan: scratch
 */
struct ssd13xx_ram {
	const struct ssd13xx_panel *panel;
	struct ssd13xx_wire *wire;
	struct ssd13xx_grid frames;
	struct ssd13xx_grid grid;
	bool by_columns;
	u8 *held;
	DECLARE_BITMAP(known, SSD13XX_MAX_LINES);
	DECLARE_BITMAP(stale, SSD13XX_MAX_LINES);
	unsigned int stale_column;
	unsigned int start_line;
	bool scrolled_by_pages;
	u32 *digests;
	bool digested;
	unsigned long *row;
	unsigned long *marks;
	struct ssd13xx_plan plan;
};

size_t ssd13xx_ram_size(const struct ssd13xx_panel *panel);
void ssd13xx_ram_init(struct ssd13xx_ram *ram, const struct ssd13xx_panel *panel,
		      struct ssd13xx_wire *wire, void *buffer);
bool ssd13xx_ram_update(struct ssd13xx_ram *ram, const u8 *frame, bool may_scroll);
void ssd13xx_ram_begin_refresh(struct ssd13xx_ram *ram);
bool ssd13xx_ram_refresh(struct ssd13xx_ram *ram);

static inline void ssd13xx_ram_forget(struct ssd13xx_ram *ram)
{
	bitmap_zero(ram->known, SSD13XX_MAX_LINES);
}

#endif
