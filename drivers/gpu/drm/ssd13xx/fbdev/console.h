/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps the text console off a panel that it was not asked onto. */
#ifndef SSD13XX_CONSOLE_H
#define SSD13XX_CONSOLE_H

#include <linux/notifier.h>
#include <linux/workqueue.h>

#include "compat/safe_ops.h"

struct ssd13xx_kms;

/**
 * struct ssd13xx_console - the state of that guard. The console lock guards it.
 * @kms: the panel's device
 * @driver: had the consoles before the panel came, or NULL if fbcon may have them
 * @info: the panel's framebuffer
 * @notifier: sees a deferred takeover begin
 * @work: undoes it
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
