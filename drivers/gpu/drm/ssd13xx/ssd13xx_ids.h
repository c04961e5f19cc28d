/* SPDX-License-Identifier: GPL-2.0-only */
/* The compatibles of bare chips, whose node describes the glass. */
#ifndef SSD13XX_IDS_H
#define SSD13XX_IDS_H

#define SSD13XX_CHIP_IDS(entry) \
	entry("ssd1315", "solomon")

#define SSD13XX_IDS(entry) \
	entry("n042-7240tswpg01", "jinmading"), \
	entry("x223-2832aswcg02", "wisevision"), \
	entry("sog12864b-p242", "surenoo"), \
	entry("zjy096-7pin", "zhongjingyuan"), \
	entry("tso6432-16", "team-source-display"), \
	entry("ssd1306-128x64", "solomon"), \
	entry("ssd1306-128x32", "solomon"), \
	entry("ssd1306-96x16", "solomon"), \
	entry("ssd1306-64x48", "solomon"), \
	entry("ssd1306-64x32", "solomon"), \
	entry("ssd1306-72x40", "solomon"), \
	entry("ssd1315-128x64", "solomon"), \
	entry("ssd1309-128x64", "solomon"), \
	entry("ssd1305-128x32", "solomon"), \
	entry("sh1106-128x64", "sinowealth"), \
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

#endif
