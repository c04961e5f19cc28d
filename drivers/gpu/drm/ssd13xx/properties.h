/* SPDX-License-Identifier: GPL-2.0-only */
/* Applies the firmware node's properties over a module's defaults. */
#ifndef SSD13XX_PROPERTIES_H
#define SSD13XX_PROPERTIES_H

#include "chips/panel_config.h"

struct device;
struct ssd13xx_override;

int ssd13xx_read_properties(struct device *dev, struct ssd13xx_panel *panel,
			    const struct ssd13xx_override *override);

#endif
