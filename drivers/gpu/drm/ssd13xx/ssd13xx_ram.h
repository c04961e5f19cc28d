/* SPDX-License-Identifier: GPL-2.0-only */
/* A copy of the chip's RAM, and sending a frame as its difference from that copy. */
#ifndef SSD13XX_RAM_H
#define SSD13XX_RAM_H

#include "ssd13xx_frame.h"
#include "ssd13xx_plan.h"

struct ssd13xx_panel;
struct ssd13xx_wire;

/**
 * struct ssd13xx_ram - what the chip's RAM and address registers are known to hold
 * @panel: the geometry
 * @wire: where writes go
 * @planner: the chip and the bus, for ssd13xx_plan()
 * @held: RAM, from the first column of the glass
 * @known_rows: the rows of @held that are true, always in whole pages
 * @start_line: the RAM row at the top of the glass
 * @cursor: the address registers
 * @changes: scratch
 * @plans: scratch, with the start line as it is and moved
 */
struct ssd13xx_ram {
	const struct ssd13xx_panel *panel;
	struct ssd13xx_wire *wire;
	struct ssd13xx_planner planner;
	struct ssd13xx_frame held;
	u64 known_rows;
	u8 start_line;
	struct ssd13xx_cursor cursor;
	struct ssd13xx_changes changes;
	struct ssd13xx_plan plans[2];
};

void ssd13xx_ram_init(struct ssd13xx_ram *ram, const struct ssd13xx_panel *panel,
		      struct ssd13xx_wire *wire);
void ssd13xx_ram_restart(struct ssd13xx_ram *ram);
bool ssd13xx_ram_update(struct ssd13xx_ram *ram, const struct ssd13xx_frame *frame);

#endif
