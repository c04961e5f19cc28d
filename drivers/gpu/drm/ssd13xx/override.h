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
 * @com_offset: as the "solomon,com-offset" property, or -1 for the module's default
 * @flips: SSD13XX_FLIP_ flags
 * @spi_hz: as the "spi-max-frequency" property, or 0 to keep the node's
 */
struct ssd13xx_override {
	char device[32];
	const struct ssd13xx_panel *panel;
	unsigned int rotation;
	int column_offset;
	int com_offset;
	u32 flips;
	u32 spi_hz;
};

bool ssd13xx_get_override(struct device *dev, struct ssd13xx_override *override);

#endif
