/* SPDX-License-Identifier: GPL-2.0-only */
/* The override parameter, which binds one device as another module. */
#ifndef SSD13XX_OVERRIDE_H
#define SSD13XX_OVERRIDE_H

#include "chips/panel_config.h"

struct device;

/**
 * struct ssd13xx_override - what to use in place of a node's compatible and geometry
 * @device: dev_name() of the device that it applies to
 * @panel: the module
 * @rotation: in degrees, as the "rotation" property
 * @column_offset: as the "solomon,col-offset" property, or -1 for the module's default
 */
struct ssd13xx_override {
	char device[32];
	const struct ssd13xx_panel *panel;
	unsigned int rotation;
	int column_offset;
};

bool ssd13xx_get_override(struct device *dev, struct ssd13xx_override *override);

#endif
