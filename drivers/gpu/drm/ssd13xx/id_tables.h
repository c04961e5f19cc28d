/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Builds a bus driver's device id tables from module_rows.h and bare_chip_ids.h.
 *
 * Before including this, define SSD13XX_BUS_ID as the bus's id struct, and on I2C also define
 * SSD13XX_BUS_IS_I2C. ssd13xx_of_match and ssd13xx_ids list all that the driver can bind to. The
 * "aliases" tables, for MODULE_DEVICE_TABLE(), list only what should autoload it.
 */
#ifndef SSD13XX_ID_TABLES_H
#define SSD13XX_ID_TABLES_H

#include <linux/of.h>

#include "bare_chip_ids.h"

#define SSD13XX_COMPATIBLE(id, vendor)	{ .compatible = vendor "," id }
#define SSD13XX_MODULE(vendor, id, ...)	SSD13XX_COMPATIBLE(id, vendor),

static const struct of_device_id ssd13xx_of_match[] = {
#include "module_rows.h"
	SSD13XX_CHIP_IDS(SSD13XX_COMPATIBLE),
	SSD13XX_MAINLINE_IDS(SSD13XX_COMPATIBLE),
#ifdef SSD13XX_BUS_IS_I2C
	SSD13XX_SSD1307FB_IDS(SSD13XX_COMPATIBLE, "-i2c"),
#endif
	{ }
};

static const struct of_device_id ssd13xx_of_aliases[] __maybe_unused = {
#include "module_rows.h"
	SSD13XX_CHIP_IDS(SSD13XX_COMPATIBLE),
	{ }
};

#undef SSD13XX_MODULE
#define SSD13XX_NAME(id, ...)		{ .name = id }
#define SSD13XX_MODULE(vendor, id, ...)	SSD13XX_NAME(id),

static const struct SSD13XX_BUS_ID ssd13xx_ids[] = {
#include "module_rows.h"
	SSD13XX_CHIP_IDS(SSD13XX_NAME),
	SSD13XX_MAINLINE_IDS(SSD13XX_NAME),
#ifdef SSD13XX_BUS_IS_I2C
	SSD13XX_SSD1307FB_IDS(SSD13XX_NAME, ""),
#endif
	{ }
};

static const struct SSD13XX_BUS_ID ssd13xx_aliases[] __maybe_unused = {
#include "module_rows.h"
	SSD13XX_CHIP_IDS(SSD13XX_NAME),
	{ }
};

#endif
