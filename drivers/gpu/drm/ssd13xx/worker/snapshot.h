/* SPDX-License-Identifier: GPL-2.0-only */
/* The worker's own copy of what is wanted, which lets it use the bus without the lock. */
#ifndef SSD13XX_SNAPSHOT_H
#define SSD13XX_SNAPSHOT_H

#include <linux/jiffies.h>
#include <linux/limits.h>

#include "chips/panel_config.h"
#include "pixels/damage.h"
#include "worker/wanted.h"

/**
 * struct ssd13xx_snapshot - what to send
 * @panel: the module
 * @grid: the shape of @frame
 * @frame: the wanted picture, shifted, and inverted if the chip cannot do that
 * @wanted: the rest of what is wanted
 * @damage: what has been written to @frame since the copy of RAM last took it
 * @changed_at: when the picture or a setting last changed, in jiffies
 * @shifted_at: when @corner last moved on, in jiffies
 * @corner: where the pixel shift has the picture, from 0 to 3 round a square
 * @dark: the panel should be off
 */
struct ssd13xx_snapshot {
	const struct ssd13xx_panel *panel;
	struct ssd13xx_grid grid;
	u8 *frame;
	struct ssd13xx_wanted wanted;
	struct ssd13xx_damage damage;
	u64 changed_at;
	u64 shifted_at;
	u8 corner;
	bool dark;
};

#define SSD13XX_NEVER U64_MAX

/* The time @interval_ms after @since, in 64-bit jiffies, which do not wrap. 0 ms means never. */
static inline u64 ssd13xx_deadline(u64 since, unsigned int interval_ms)
{
	return interval_ms ? since + msecs_to_jiffies(interval_ms) : SSD13XX_NEVER;
}

/* Compares directly, since time_after64() would take SSD13XX_NEVER to be in the past. */
static inline bool ssd13xx_is_due(u64 deadline)
{
	u64 now = get_jiffies_64();

	return now >= deadline;
}

void ssd13xx_snapshot_take(struct ssd13xx_snapshot *snapshot, const struct ssd13xx_wanted *wanted,
			   const u8 *frame, struct ssd13xx_damage *damage);
u64 ssd13xx_snapshot_next_event(const struct ssd13xx_snapshot *snapshot);

#endif
