/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The modules, the commoner first. The driver's tables, the overlays and oledctl all follow from
 * these rows: each defines SSD13XX_MODULE() and includes this file.
 *
 *   SSD13XX_MODULE(vendor, name, chip, buses, width, height, column_offset, looks, values...)
 *
 * The size is upright, as clients see it. @looks tells a buyer which one it is. The values are
 * members of struct ssd13xx_panel. UNSOURCED marks those that no vendor document gives; for an
 * unbranded monochrome module that is all of them, which are U8g2's or those of the same glass.
 */

SSD13XX_MODULE("solomon", "ssd1306-128x64", ssd1306, ANY_BUS, 128, 64, 0,
	       "0.96 inch, twice as wide as high; the commonest",
	       .width_mm = 22, .height_mm = 11, .flags = SSD13XX_COM_REVERSED,
	       .clock = 0x80, .contrast = 0xcf, .precharge = 0xf1, .vcomh = 0x30,
	       .pump = 7500000)

SSD13XX_MODULE("solomon", "ssd1306-128x32", ssd1306, ANY_BUS, 128, 32, 0,
	       "0.91 inch, a thin strip",
	       .width_mm = 22, .height_mm = 6,
	       .flags = SSD13XX_COM_REVERSED | SSD13XX_COM_SEQUENTIAL,
	       /* Libraries send a VCOMH of 0x40, a step above the datasheet's highest. */
	       .clock = 0x80, .contrast = 0x8f, .precharge = 0xf1, .vcomh = 0x30,
	       .pump = 7500000)

SSD13XX_MODULE("sinowealth", "sh1106-128x64", sh1106, ANY_BUS, 128, 64, 2,
	       "1.3 inch",
	       .width_mm = 29, .height_mm = 15, .flags = SSD13XX_COM_REVERSED,
	       .clock = 0x50, .contrast = 0xff, .precharge = 0x22, .vcomh = 0x35,
	       .pump = 8000000)

SSD13XX_MODULE("solomon", "ssd1309-128x64", ssd1309, ANY_BUS, 128, 64, 0,
	       "1.54 or 2.42 inch",
	       .width_mm = 35, .height_mm = 18, .flags = SSD13XX_COM_REVERSED,
	       .clock = 0xa0, .contrast = 0x6f, .precharge = 0xd3, .vcomh = 0x20)

SSD13XX_MODULE("solomon", "ssd1305-128x32", ssd1305, NOT_3WIRE, 128, 32, 4,
	       "2.23 inch, a wide strip",
	       .width_mm = 55, .height_mm = 13, .flags = SSD13XX_COM_REVERSED | SSD13XX_LOW_POWER,
	       .clock = 0xf0, .contrast = 0x80, .precharge = 0xc2, .vcomh = 0x08,
	       .lookup_table = SSD1305_RESET_LOOKUP_TABLE)

SSD13XX_MODULE("solomon", "ssd1306-96x16", ssd1306, ANY_BUS, 96, 16, 0,
	       "0.69 inch, a very thin strip",
	       .flags = SSD13XX_COM_REVERSED | SSD13XX_COM_SEQUENTIAL,
	       .clock = 0x80, .contrast = 0xaf, .precharge = 0xf1, .vcomh = 0x20,
	       .pump = 7500000)

SSD13XX_MODULE("solomon", "ssd1306-64x48", ssd1306, ANY_BUS, 64, 48, 32,
	       "0.66 inch, nearly square",
	       .width_mm = 13, .height_mm = 10, .flags = SSD13XX_COM_REVERSED,
	       .clock = 0x80, .contrast = 0xcf, .precharge = 0x22, .vcomh = 0x00,
	       .pump = 7500000)

SSD13XX_MODULE("solomon", "ssd1306-64x32", ssd1306, ANY_BUS, 64, 32, 32,
	       "0.49 inch",
	       .width_mm = 11, .height_mm = 6, .flags = SSD13XX_COM_REVERSED,
	       .clock = 0x80, .contrast = 0xcf, .precharge = 0x22, .vcomh = 0x00,
	       .pump = 7500000)

SSD13XX_MODULE("solomon", "ssd1306-72x40", ssd1306b, ANY_BUS, 72, 40, 28,
	       "0.42 inch",
	       .width_mm = 9, .height_mm = 5, .flags = SSD13XX_COM_REVERSED,
	       .clock = 0x80, .contrast = 0xaf, .precharge = 0x22, .vcomh = 0x20,
	       .pump = 7500000, .iref = 30)

SSD13XX_MODULE("solomon", "ssd1315-128x64", ssd1315, ANY_BUS, 128, 64, 0,
	       "0.96 inch, sold as an SSD1315",
	       .flags = SSD13XX_COM_REVERSED,
	       .clock = 0x90, .contrast = 0x7f, .precharge = 0x22, .vcomh = 0x30,
	       .pump = 7500000, .iref = 19)

SSD13XX_MODULE("zhongjingyuan", "zjy096-7pin", ssd1306, NOT_3WIRE, 128, 64, 0,
	       "0.96 inch, Zhongjingyuan's with 7 pins",
	       .width_mm = 22, .height_mm = 11, .flags = SSD13XX_COM_REVERSED,
	       .clock = 0x80, .contrast = 0xcf, .precharge = 0xf1, .vcomh = 0x30,
	       .pump = 7500000)

SSD13XX_MODULE("surenoo", "sog12864b-p242", ssd1309, NOT_3WIRE, 128, 64, 0,
	       "2.42 inch, by Surenoo",
	       .width_mm = 55, .height_mm = 27,
	       /* UNSOURCED: from U8glib, whose values are all legal for the chip */
	       .flags = SSD13XX_COM_REVERSED,
	       .clock = 0xa0, .contrast = 0xdf, .precharge = 0x82, .vcomh = 0x34)

/* UNSOURCED: the offset and the contrast, from Waveshare's code for the same glass */
SSD13XX_MODULE("wisevision", "x223-2832aswcg02", ssd1305, NOT_3WIRE, 128, 32, 4,
	       "2.23 inch, by Wisevision",
	       .width_mm = 55, .height_mm = 13,
	       .flags = SSD13XX_COM_REVERSED | SSD13XX_LOW_POWER | SSD13XX_FULL_RAM,
	       .clock = 0xf0, .contrast = 0x80, .precharge = 0xc2, .vcomh = 0x08,
	       .lookup_table = SSD1305_RESET_LOOKUP_TABLE)

SSD13XX_MODULE("team-source-display", "tso6432-16", st7315, I2C_ONLY, 64, 32, 32,
	       "0.49 inch, by Team Source Display",
	       .width_mm = 11, .height_mm = 6, .flags = SSD13XX_COM_REVERSED,
	       .clock = 0x80, .contrast = 0x6f, .precharge = 0x22, .vcomh = 0x30,
	       .pump = 8500000)

SSD13XX_MODULE("jinmading", "n042-7240tswpg01", ssd1315, NOT_3WIRE, 72, 40, 28,
	       "0.42 inch, by Jinmading",
	       .width_mm = 9, .height_mm = 5, .flags = SSD13XX_COM_REVERSED | SSD13XX_FULL_RAM,
	       /* The module asks for a 300 ns cycle where the chip allows 100. */
	       .max_spi_hz = 3333333,
	       .clock = 0xf0, .contrast = 0xaf, .precharge = 0x1f, .vcomh = 0x20,
	       .pump = 9000000, .iref = 30)
