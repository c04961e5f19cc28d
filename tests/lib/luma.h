/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs luma.oled, in a process of its own, on a panel that has no kernel driver. */
#ifndef LUMA_H
#define LUMA_H

#include <sys/types.h>

#include "panel.h"

struct luma {
	pid_t pid;
	FILE *frames;
	int answers;
};

/* Plugs the panel and returns once luma has set it up. @device is one of its class names. */
void luma_start(struct luma *luma, struct panel *panel, const char *model, enum rig_bus bus,
		const char *device);
/* The same for another program of this folder, which takes no frames. */
void luma_run(struct luma *luma, const char *program, struct panel *panel, const char *model,
	      enum rig_bus bus, const char *device);
/* The same client with our Python package's device, on a panel that our driver has. */
void luma_start_ours(struct luma *luma, struct panel *panel);
/* Hands over a frame of the glass's depth. Only luma_display() is worth timing. */
void luma_load(struct luma *luma, const struct picture *picture);
void luma_display(struct luma *luma);
void luma_stop(struct luma *luma);

#endif
