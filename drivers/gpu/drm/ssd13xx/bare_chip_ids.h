/* SPDX-License-Identifier: GPL-2.0-only */
/* The compatibles that name only a chip, not a module. The node's properties describe the glass. */
#ifndef SSD13XX_BARE_CHIP_IDS_H
#define SSD13XX_BARE_CHIP_IDS_H

#define SSD13XX_CHIP_IDS(entry) \
	entry("ssd1315", "solomon")

/*
 * Compatibles that ssd130x or fbtft match too. They are in our match tables but not in our module
 * aliases, so that they do not autoload this driver.
 */
#define SSD13XX_MAINLINE_IDS(entry) \
	entry("ssd1305", "solomon"), \
	entry("ssd1306", "solomon"), \
	entry("ssd1307", "solomon"), \
	entry("ssd1309", "solomon"), \
	entry("ssd1322", "solomon"), \
	entry("ssd1325", "solomon"), \
	entry("ssd1327", "solomon"), \
	entry("ssd1331", "solomon"), \
	entry("sh1106", "sinowealth")

/*
 * ssd1307fb's names, on I2C only, which also must not autoload this driver. @suffix is "-i2c" for
 * its compatibles, and empty for its I2C ids.
 */
#define SSD13XX_SSD1307FB_IDS(entry, suffix) \
	entry("ssd1305fb" suffix, "solomon"), \
	entry("ssd1306fb" suffix, "solomon"), \
	entry("ssd1307fb" suffix, "solomon"), \
	entry("ssd1309fb" suffix, "solomon")

#endif
