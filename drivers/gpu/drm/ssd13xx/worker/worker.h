/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver holds what the panel should show, and what the chip is known to hold. The layers above
 * change only the first, in struct ssd13xx_shared. One worker, the only user of the bus, sends the
 * difference. After an error or a power cut it forgets what it knew, and so sends everything.
 */
#ifndef SSD13XX_WORKER_H
#define SSD13XX_WORKER_H

#include <linux/mutex.h>

#include "pixels/damage.h"
#include "worker/wanted.h"

struct device;
struct ssd13xx_bus;
struct ssd13xx_panel;
struct ssd13xx_worker;

struct ssd13xx_counters {
	u64 frames;
	u64 bytes;
	u64 errors;
	u64 recoveries;
	u64 refreshes;
};

/**
 * struct ssd13xx_shared - all that the worker shares with the layers above it
 * @worker: its private state. While @stopped, that belongs to whoever stopped it.
 * @buffer_bytes: the size of all the panel's buffers
 * @sent: set by the KMS layer. The worker calls it, with @lock held, once the given version has
 *        been sent or is no longer worth waiting for.
 * @lock: guards all below it. Never held while using the bus or waiting for the worker.
 *        Nests inside the modeset locks and the backlight's.
 * @frame: the picture that is wanted
 * @damage: what has been written to @frame since the worker last copied it. Whoever writes to
 *          @frame must add to this.
 * @wanted: the rest of what is wanted
 * @version: counts the kicks, so that a flip can tell when its own change has been sent
 * @counters: for debugfs
 * @lost: the last pass failed, and a retry is scheduled
 * @stopped: the worker must not run
 */
struct ssd13xx_shared {
	struct ssd13xx_worker *worker;
	size_t buffer_bytes;
	void (*sent)(struct ssd13xx_shared *shared, u64 version);
	struct mutex lock; /* see above */
	u8 *frame;
	struct ssd13xx_damage damage;
	struct ssd13xx_wanted wanted;
	u64 version;
	struct ssd13xx_counters counters;
	bool lost;
	bool stopped;
};

int ssd13xx_worker_init(struct ssd13xx_shared *shared, struct device *dev,
			const struct ssd13xx_panel *panel, const struct ssd13xx_bus *bus);
void ssd13xx_worker_adopt(struct ssd13xx_shared *shared);
void ssd13xx_worker_fini(struct ssd13xx_shared *shared);
bool ssd13xx_worker_kick(struct ssd13xx_shared *shared);
void ssd13xx_worker_unlock_and_wait(struct ssd13xx_shared *shared);
void ssd13xx_worker_stop(struct ssd13xx_shared *shared);
void ssd13xx_worker_stop_lit(struct ssd13xx_shared *shared);
void ssd13xx_worker_start(struct ssd13xx_shared *shared);

#endif
