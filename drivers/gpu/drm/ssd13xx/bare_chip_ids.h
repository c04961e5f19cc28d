/* SPDX-License-Identifier: GPL-2.0-only */
/* The compatibles of bare chips, whose node describes the glass. */
#ifndef SSD13XX_BARE_CHIP_IDS_H
#define SSD13XX_BARE_CHIP_IDS_H

#define SSD13XX_CHIP_IDS(entry) \
	entry("ssd1315", "solomon")

/* ssd130x and fbtft claim these too. They are matched, but must not cause a module to load. */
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

/* Likewise ssd1307fb's, on I2C only. Its compatibles have the @suffix "-i2c", and its ids none. */
#define SSD13XX_SSD1307FB_IDS(entry, suffix) \
	entry("ssd1305fb" suffix, "solomon"), \
	entry("ssd1306fb" suffix, "solomon"), \
	entry("ssd1307fb" suffix, "solomon"), \
	entry("ssd1309fb" suffix, "solomon")

#endif
