/* SPDX-License-Identifier: GPL-2.0-only */
/* A copy of the chip's RAM, and sending a frame as its difference from that copy. */
#ifndef SSD13XX_RAM_H
#define SSD13XX_RAM_H

#include "ssd13xx_frame.h"
#include "ssd13xx_plan.h"

struct ssd13xx_panel;
struct ssd13xx_wire;

/**
 * struct ssd13xx_ram - what the chip's RAM and start line are known to hold
 * @panel: the geometry
 * @wire: where writes go
 * @planner: the chip and the bus, for ssd13xx_plan()
 * @held: RAM, from the first column of the glass
 * @known_rows: the rows of @held that are true, always in whole pages
 * @stale_rows: those that a refresh has yet to send, also in whole pages
 * @stale_column: where it goes on, in the first of those pages
 * @start_line: the RAM row at the top of the glass
 * @scrolled_by_pages: the latest scroll was by a multiple of 8 rows
 * @changes: scratch
 * @plan: scratch
 */
struct ssd13xx_ram {
	const struct ssd13xx_panel *panel;
	struct ssd13xx_wire *wire;
	struct ssd13xx_planner planner;
	struct ssd13xx_frame held;
	u64 known_rows;
	u64 stale_rows;
	u8 stale_column;
	u8 start_line;
	bool scrolled_by_pages;
	struct ssd13xx_changes changes;
	struct ssd13xx_plan plan;
};

void ssd13xx_ram_init(struct ssd13xx_ram *ram, const struct ssd13xx_panel *panel,
		      struct ssd13xx_wire *wire);
bool ssd13xx_ram_update(struct ssd13xx_ram *ram, const struct ssd13xx_frame *frame,
			bool may_scroll);
void ssd13xx_ram_begin_refresh(struct ssd13xx_ram *ram);
bool ssd13xx_ram_refresh(struct ssd13xx_ram *ram);

static inline void ssd13xx_ram_forget(struct ssd13xx_ram *ram)
{
	ram->known_rows = 0;
}

#endif
