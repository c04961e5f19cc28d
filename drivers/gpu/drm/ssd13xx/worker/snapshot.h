/* SPDX-License-Identifier: GPL-2.0-only */
/* The worker's copy of what is wanted, and what time does to it. */
#ifndef SSD13XX_SNAPSHOT_H
#define SSD13XX_SNAPSHOT_H

#include <linux/jiffies.h>
#include <linux/limits.h>

#include "chips/panel_config.h"
#include "worker/wanted.h"

/**
 * struct ssd13xx_snapshot - what to send, which lets the bus be used without the lock
 * @panel: the module
 * @grid: the shape of @frame
 * @frame: the wanted picture, shifted, and inverted if the chip cannot do that
 * @target: the rest of what is wanted
 * @changed_at: when the picture or a setting last changed, in jiffies
 * @shifted_at: when @shift last moved on, in jiffies
 * @shift: the corner of a two-by-two square that the picture is at
 * @dark: the panel should be off
 */
struct ssd13xx_snapshot {
	const struct ssd13xx_panel *panel;
	struct ssd13xx_grid grid;
	u8 *frame;
	struct ssd13xx_wanted target;
	u64 changed_at;
	u64 shifted_at;
	u8 shift;
	bool dark;
};

#define SSD13XX_NEVER U64_MAX

/* In 64-bit jiffies, which do not wrap. An interval of 0 is off. */
static inline u64 ssd13xx_deadline(u64 since, unsigned int interval_ms)
{
	return interval_ms ? since + msecs_to_jiffies(interval_ms) : SSD13XX_NEVER;
}

/* Not time_after64(), to which SSD13XX_NEVER is in the past. */
static inline bool ssd13xx_is_due(u64 deadline)
{
	u64 now = get_jiffies_64();

	return now >= deadline;
}

void ssd13xx_snapshot_take(struct ssd13xx_snapshot *screen, const struct ssd13xx_wanted *wanted,
			 const u8 *frame);
u64 ssd13xx_snapshot_next_event(const struct ssd13xx_snapshot *screen);

#endif
