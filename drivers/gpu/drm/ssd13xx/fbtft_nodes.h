/* SPDX-License-Identifier: GPL-2.0-only */
/* Recognises device tree nodes that were written for fbtft. */
#ifndef SSD13XX_FBTFT_NODES_H
#define SSD13XX_FBTFT_NODES_H

#include "chips/panel_config.h"

struct device;

bool ssd13xx_leave_to_fbtft(struct device *dev, const struct ssd13xx_panel *panel);

#endif
