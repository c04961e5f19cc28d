/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The compatibles, one for each row of ssd13xx_panels[]. A bus file defines SSD13XX_ID()
 * and includes this list once for each of its match tables.
 */

SSD13XX_ID("n042-7240tswpg01", "jinmading")
SSD13XX_ID("x223-2832aswcg02", "wisevision")
SSD13XX_ID("sog12864b-p242", "surenoo")
SSD13XX_ID("zjy096-7pin", "zhongjingyuan")
SSD13XX_ID("tso6432-16", "team-source-display")
SSD13XX_ID("ssd1306-128x64", "solomon")
SSD13XX_ID("ssd1306-128x32", "solomon")
SSD13XX_ID("ssd1306-96x16", "solomon")
SSD13XX_ID("ssd1306-64x48", "solomon")
SSD13XX_ID("ssd1306-64x32", "solomon")
SSD13XX_ID("ssd1306-72x40", "solomon")
SSD13XX_ID("ssd1315-128x64", "solomon")
SSD13XX_ID("ssd1309-128x64", "solomon")
SSD13XX_ID("ssd1305-128x32", "solomon")
SSD13XX_ID("sh1106-128x64", "sinowealth")
SSD13XX_ID("ssd1315", "solomon")
SSD13XX_ID("ssd1305", "solomon")
SSD13XX_ID("ssd1306", "solomon")
SSD13XX_ID("ssd1307", "solomon")
SSD13XX_ID("ssd1309", "solomon")
SSD13XX_ID("sh1106", "sinowealth")
