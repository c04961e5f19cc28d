/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps fbcon off a panel unless the user has asked for a console there. */
#ifndef SSD13XX_CONSOLE_H
#define SSD13XX_CONSOLE_H

#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "compat/safe_ops.h"

struct ssd13xx_kms;

/**
 * struct ssd13xx_console - state for undoing fbcon's takeover. Guarded by the console lock.
 * @kms: the panel's device
 * @driver: the console driver from before the panel was registered, or NULL if fbcon is allowed to
 *          take the panel
 * @info: the panel's framebuffer
 * @notifier: VT notifier that detects the start of a deferred takeover
 * @work: undoes a deferred takeover
 */
struct ssd13xx_console {
	struct ssd13xx_kms *kms;
	const struct consw *driver;
	struct fb_info *info;
	struct notifier_block notifier;
	struct work_struct work;
};

void ssd13xx_console_init(struct ssd13xx_console *guard, struct ssd13xx_kms *kms);
bool ssd13xx_console_guard(struct ssd13xx_console *guard, struct fb_info *info);
void ssd13xx_console_fini(struct ssd13xx_console *guard, const struct ssd13xx_safe_ops *ops);

#endif
