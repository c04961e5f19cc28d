/* SPDX-License-Identifier: GPL-2.0-only */
/* The entry points that the core exports to the I2C and SPI drivers. */
#ifndef SSD13XX_PROBE_H
#define SSD13XX_PROBE_H

#include <linux/pm.h>

#include "chips/bus.h"

struct device;

int ssd13xx_check_spi(struct device *dev, const char *name, bool three_wire, u32 *hz);
int ssd13xx_probe(struct device *dev, const char *name, const struct ssd13xx_bus *bus);
void ssd13xx_remove(struct device *dev);
void ssd13xx_shutdown(struct device *dev);

extern const struct dev_pm_ops ssd13xx_pm_ops;

#endif
