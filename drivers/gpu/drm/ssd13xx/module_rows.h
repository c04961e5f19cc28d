/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The table of OLED modules, the commonest first. The driver's tables, the overlays and oledctl are
 * all generated from these rows: each defines SSD13XX_MODULE() and includes this file.
 *
 *   SSD13XX_MODULE(vendor, name, chip, buses, width, height, column_offset, looks, values...)
 *
 * The size is upright, as clients see it. @looks describes the module so that a buyer can recognise
 * it. The values initialise members of struct ssd13xx_panel.
 *
 * UNSOURCED marks values that no vendor document gives. Unbranded mono modules are not marked,
 * though all their values are unsourced: they are U8g2's, or those of a module with the same glass.
 */

/* A row whose SPI limit is below its chip's. oledctl defines this too, to read that limit. */
#ifndef SSD13XX_SLOW_MODULE
#define SSD13XX_SLOW_MODULE(hz, ...) SSD13XX_MODULE(__VA_ARGS__, .max_spi_hz = hz)
#endif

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

/* The module's datasheet asks for a 300 ns SPI cycle; the chip's allows 100 ns. */
SSD13XX_SLOW_MODULE(3333333, "jinmading", "n042-7240tswpg01", ssd1315, NOT_3WIRE, 72, 40, 28,
		    "0.42 inch, by Jinmading",
		    .width_mm = 9, .height_mm = 5, .flags = SSD13XX_COM_REVERSED | SSD13XX_FULL_RAM,
		    .clock = 0xf0, .contrast = 0xaf, .precharge = 0x1f, .vcomh = 0x20,
		    .pump = 9000000, .iref = 30)

/* Adafruit's values. The glass's long side runs along the SEG lines, across all 16 pages. */
SSD13XX_MODULE("sinowealth", "sh1107-128x64", sh1107, ANY_BUS, 128, 64, 0,
	       "1.3 inch, sold as an SH1107",
	       .width_mm = 29, .height_mm = 15, .com_offset = 0x60,
	       .flags = SSD13XX_SEGMENT_NO_REMAP | SSD13XX_SIDEWAYS,
	       .clock = 0x51, .contrast = 0x4f, .precharge = 0x22, .vcomh = 0x35)

/* Adafruit's values, but U8g2's clock. Adafruit's divider of 2 makes 128 lines flicker. */
SSD13XX_MODULE("sinowealth", "sh1107-128x128", sh1107, ANY_BUS, 128, 128, 0,
	       "1.12 or 1.5 inch, square",
	       .flags = SSD13XX_SEGMENT_NO_REMAP,
	       .clock = 0x50, .contrast = 0x4f, .precharge = 0x22, .vcomh = 0x35)

SSD13XX_MODULE("solomon", "ssd1316-128x32", ssd1316, ANY_BUS, 128, 32, 0,
	       "0.87 inch, a thin strip sold as an SSD1316",
	       .clock = 0x80, .contrast = 0x45, .precharge = 0x22, .vcomh = 0x20,
	       .pump = 7500000)

SSD13XX_MODULE("sinowealth", "sh1106-72x40", sh1106, ANY_BUS, 72, 40, 30,
	       "0.42 inch, with an SH1106",
	       .width_mm = 9, .height_mm = 5, .flags = SSD13XX_COM_REVERSED, .com_offset = 12,
	       .clock = 0x80, .contrast = 0x80, .precharge = 0x22, .vcomh = 0x28,
	       .pump = 9000000)

SSD13XX_MODULE("sinowealth", "sh1106-64x32", sh1106, ANY_BUS, 64, 32, 32,
	       "0.49 inch, with an SH1106",
	       .width_mm = 11, .height_mm = 6, .flags = SSD13XX_COM_REVERSED,
	       .clock = 0x80, .contrast = 0x80, .precharge = 0x22, .vcomh = 0x28,
	       .pump = 9000000)

/* The values of Adafruit's Arduino library. Other libraries start at column 2 or 4. */
SSD13XX_MODULE("solomon", "ssd1305-128x64", ssd1305, NOT_3WIRE, 128, 64, 0,
	       "2.42 inch, by Adafruit",
	       .width_mm = 55, .height_mm = 27, .flags = SSD13XX_COM_REVERSED | SSD13XX_LOW_POWER,
	       .clock = 0xf0, .contrast = 0x32, .precharge = 0xf1, .vcomh = 0x34,
	       .lookup_table = { 0x3f, 0x3f, 0x3f, 0x3f })

/* U8g2's way up, and the drive values that mt32-pi and others agree on */
SSD13XX_MODULE("solomon", "ssd1312-128x64", ssd1312, NOT_3WIRE, 128, 64, 0,
	       "0.96 inch, sold as an SSD1312",
	       .width_mm = 22, .height_mm = 11,
	       .clock = 0x80, .contrast = 0x7f, .precharge = 0x22, .vcomh = 0x20,
	       .pump = 7500000)

/* Waveshare's values, except VCOMH: theirs, 0x0f, does not fit the chip's 3-bit field. */
SSD13XX_MODULE("solomon", "ssd1327-128x128", ssd1327, ANY_BUS, 128, 128, 0,
	       "1.5 inch, square",
	       .width_mm = 27, .height_mm = 27, .remap = 0x51,
	       .clock = 0x00, .contrast = 0x80, .precharge = 0xf1, .vcomh = 0x07,
	       .second_precharge = 0x0f, .precharge_level = 0x08)

/* Waveshare's values */
SSD13XX_MODULE("solomon", "ssd1327-128x96", ssd1327, ANY_BUS, 128, 96, 0,
	       "1.32 inch",
	       .width_mm = 27, .height_mm = 20, .remap = 0x51, .com_offset = 0x20,
	       .clock = 0xb1, .contrast = 0x77, .precharge = 0x31, .vcomh = 0x07,
	       .second_precharge = 0x0d, .precharge_level = 0x07)

/* Seeed's values */
SSD13XX_MODULE("solomon", "ssd1327-96x96", ssd1327, ANY_BUS, 96, 96, 16,
	       "1.12 inch, square; Seeed's first Grove display",
	       .width_mm = 20, .height_mm = 20, .remap = 0x42, .com_offset = 0x60,
	       .clock = 0x01, .contrast = 0x53, .precharge = 0x51, .vcomh = 0x07,
	       .second_precharge = 0x01, .precharge_level = 0x08)

/* EastRising's values */
SSD13XX_MODULE("solomon", "ssd1322-256x64", ssd1322, SPI_ONLY, 256, 64, 112,
	       "2.8, 3.12 or 5.5 inch, a wide strip",
	       .width_mm = 77, .height_mm = 19, .remap = 0x14,
	       .clock = 0x91, .contrast = 0x80, .precharge = 0xe2, .vcomh = 0x07,
	       .second_precharge = 0x08, .precharge_level = 0x1f, .master_current = 0x0f)

/* UNSOURCED: from U8g2, for Newhaven's glass */
SSD13XX_MODULE("solomon", "ssd1325-128x64", ssd1325, SPI_4WIRE_ONLY, 128, 64, 0,
	       "2.7 inch",
	       .width_mm = 61, .height_mm = 31, .remap = 0x52, .com_offset = 0x4c,
	       .clock = 0x91, .contrast = 0xe0, .precharge = 0x55, .vcomh = 0x1c,
	       .precharge_level = 0x10)

/* UNSOURCED: from U8g2 */
SSD13XX_MODULE("solomon", "ssd1362-256x64", ssd1362, ANY_BUS, 256, 64, 0,
	       "about 2 inch, a thin strip",
	       .remap = 0xc3,
	       .clock = 0xa0, .contrast = 0x9f, .precharge = 0x22, .vcomh = 0x07,
	       .second_precharge = 0x04, .precharge_level = 0x1f)

/* Newhaven's values, as in monome's norns */
SSD13XX_MODULE("solomon", "ssd1322-128x64", ssd1322_paired, SPI_ONLY, 128, 64, 56,
	       "2.7 inch, sold as an SSD1322; Newhaven's",
	       .width_mm = 61, .height_mm = 31, .remap = 0x16,
	       .clock = 0x91, .contrast = 0x7f, .precharge = 0xf2, .vcomh = 0x04,
	       .second_precharge = 0x08, .precharge_level = 0x1f, .master_current = 0x0f)

/*
 * UNSOURCED: from U8g2's code for Topwin's glass, except the clock. U8g2 keeps the divider of 2
 * that suits 64 lines, at which 128 would be scanned slowly enough to flicker.
 */
SSD13XX_MODULE("solomon", "ssd1322-240x128", ssd1322, SPI_ONLY, 240, 128, 96,
	       "nearly twice as wide as high, sold as 240x128",
	       .remap = 0x36,
	       .clock = 0x90, .contrast = 0x9f, .precharge = 0xe2, .vcomh = 0x07,
	       .second_precharge = 0x08, .precharge_level = 0x1f, .master_current = 0x0f)

/* The chip's reset values, as U8g2 sends them */
SSD13XX_MODULE("sinowealth", "sh1122-256x64", sh1122, ANY_BUS, 256, 64, 0,
	       "2.08 inch, a thin strip",
	       .flags = SSD13XX_SEGMENT_NO_REMAP,
	       .clock = 0x50, .contrast = 0x80, .precharge = 0x22, .vcomh = 0x35,
	       .precharge_level = 0x35)

/* The values that luma.oled and the vendor's code share, and U8g2's precharge and VCOMH */
SSD13XX_MODULE("solomon", "ssd1363-256x128", ssd1363, NOT_3WIRE, 256, 128, 32,
	       "2.7 inch, sold as 256x128",
	       .width_mm = 61, .height_mm = 31, .remap = 0x32, .com_offset = 0x20,
	       .clock = 0x61, .contrast = 0xa0, .precharge = 0x74, .vcomh = 0x04, .iref = 9,
	       .second_precharge = 0xc8, .precharge_level = 0x0c)

/* Adafruit's values */
SSD13XX_MODULE("solomon", "ssd1351-128x128", ssd1351, SPI_ONLY, 128, 128, 0,
	       "1.5 inch, square",
	       .width_mm = 27, .height_mm = 27, .remap = 0x74, .white = { 0xc8, 0x80, 0xc8 },
	       .clock = 0xf1, .contrast = 0xc8, .precharge = 0x32, .vcomh = 0x05,
	       .second_precharge = 0x01, .precharge_level = 0x17, .master_current = 0x0f)

/* Adafruit's values. All 128 COM lines are scanned, and the glass is on the last 96. */
SSD13XX_MODULE("solomon", "ssd1351-128x96", ssd1351, SPI_ONLY, 128, 96, 0,
	       "1.27 inch",
	       .width_mm = 26, .height_mm = 19, .remap = 0x74, .white = { 0xc8, 0x80, 0xc8 },
	       .blind_lines = 32,
	       .clock = 0xf1, .contrast = 0xc8, .precharge = 0x32, .vcomh = 0x05,
	       .second_precharge = 0x01, .precharge_level = 0x17, .master_current = 0x0f)

/* Adafruit's values */
SSD13XX_MODULE("solomon", "ssd1331-96x64", ssd1331, SPI_4WIRE_ONLY, 96, 64, 0,
	       "0.95 or 0.96 inch",
	       .width_mm = 20, .height_mm = 13, .remap = 0x72, .white = { 0x91, 0x50, 0x7d },
	       .clock = 0xf0, .contrast = 0x91, .precharge = 0x31, .vcomh = 0x3e,
	       .precharge_level = 0x3a, .master_current = 0x06)

/* Waveshare's values */
SSD13XX_MODULE("solomon", "ssd1357-64x128", ssd1357, SPI_4WIRE_ONLY, 64, 128, 32,
	       "0.96 inch, twice as high as wide",
	       .remap = 0x60, .white = { 0x32, 0x29, 0x53 },
	       .clock = 0x20, .contrast = 0x53, .precharge = 0x84, .vcomh = 0x07,
	       .second_precharge = 0x01, .precharge_level = 0x00, .master_current = 0x0f)

/* SparkFun's values, and Waveshare's second precharge, which SparkFun leaves alone */
SSD13XX_MODULE("solomon", "ssd1357-64x64", ssd1357, SPI_4WIRE_ONLY, 64, 64, 32,
	       "0.6 inch, square",
	       .remap = 0x76, .white = { 0x88, 0x32, 0x88 }, .com_offset = 0x40,
	       .clock = 0xb0, .contrast = 0x88, .precharge = 0x32, .vcomh = 0x05,
	       .second_precharge = 0x01, .precharge_level = 0x17, .master_current = 0x0f)
