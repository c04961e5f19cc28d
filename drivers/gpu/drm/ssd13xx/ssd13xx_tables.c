// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controllers and modules. Values come from the chip's and the module's datasheets.
 * UNSOURCED marks one that no vendor document gives.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "ssd13xx_commands.h"
#include "ssd13xx_tables.h"

#define SOLOMON_FEATURES (SSD13XX_HAS_MODES | SSD13XX_HAS_WINDOW | SSD13XX_HAS_MIXING | \
			  SSD13XX_HAS_NOP | SSD13XX_HAS_SCROLL | SSD13XX_HAS_SCROLL_AREA)

static const struct ssd13xx_controller ssd1305 = {
	.name = "SSD1305",
	.features = SOLOMON_FEATURES | SSD13XX_HAS_AREA_COLOR | SSD13XX_HAS_MODIFY,
	.columns = 132, .rows = 64, .min_rows = 16,
	.row_clocks = 50, .oscillator_khz = 360,
	.max_spi_hz = 4000000,
};

static const struct ssd13xx_controller ssd1306 = {
	.name = "SSD1306",
	.features = SOLOMON_FEATURES | SSD13XX_HAS_PUMP,
	.columns = 128, .rows = 64, .min_rows = 16,
	.row_clocks = 50, .oscillator_khz = 370,
	.max_spi_hz = 10000000,
};

static const struct ssd13xx_controller ssd1309 = {
	.name = "SSD1309",
	.features = SOLOMON_FEATURES | SSD13XX_HAS_LOCK | SSD13XX_HAS_GPIO,
	.columns = 128, .rows = 64, .min_rows = 16,
	.row_clocks = 65, .oscillator_khz = 450,
	.max_spi_hz = 10000000,
};

static const struct ssd13xx_controller ssd1315 = {
	.name = "SSD1315",
	.features = SOLOMON_FEATURES | SSD13XX_HAS_PUMP | SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS,
	.columns = 128, .rows = 64, .min_rows = 16, .min_contrast = 1,
	.row_clocks = 99, .oscillator_khz = 688,
	.max_spi_hz = 10000000,
};

/* No datasheet is public, so it gets only what its vendors' own code is seen to send. */
static const struct ssd13xx_controller st7315 = {
	.name = "ST7315",
	.features = SSD13XX_HAS_MODES | SSD13XX_HAS_SCROLL | SSD13XX_HAS_SCROLL_AREA |
		    SSD13XX_HAS_PUMP | SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS,
	.columns = 128, .rows = 64,
	/* UNSOURCED: as SSD1315 */
	.min_rows = 16, .min_contrast = 1,
	.row_clocks = 99, .oscillator_khz = 688,
};

#define SSD1305_RESET_LOOKUP_TABLE { 0x31, 0x3f, 0x3f, 0x3f }

static const struct ssd13xx_panel ssd13xx_panels[] = {
	{
		.name = "n042-7240tswpg01", .controller = &ssd1315,
		.flags = SSD13XX_COM_REVERSED,
		/* The module asks for a 300 ns cycle where the chip allows 100. */
		.max_spi_hz = 3333333,
		.width = 72, .height = 40, .width_mm = 9, .height_mm = 5, .column_offset = 28,
		.clock = 0xf0, .contrast = 0xaf, .precharge = 0x1f, .vcomh = 0x20,
		.pump = SSD13XX_PUMP_9V, .iref = SSD13XX_IREF_30UA,
	}, {
		.name = "x223-2832aswcg02", .controller = &ssd1305,
		.flags = SSD13XX_COM_REVERSED | SSD13XX_LOW_POWER,
		.width = 128, .height = 32, .width_mm = 55, .height_mm = 13,
		.clock = 0xf0, .precharge = 0xc2, .vcomh = 0x08,
		.lookup_table = SSD1305_RESET_LOOKUP_TABLE,
		/* UNSOURCED: from Waveshare's code for the same glass */
		.column_offset = 4, .contrast = 0x80,
	}, {
		.name = "sog12864b-p242", .controller = &ssd1309,
		.width = 128, .height = 64, .width_mm = 55, .height_mm = 27,
		/* UNSOURCED: from U8glib, whose values are all legal for the chip */
		.flags = SSD13XX_COM_REVERSED,
		.clock = 0xa0, .contrast = 0xdf, .precharge = 0x82, .vcomh = 0x34,
	}, {
		.name = "zjy096-7pin", .controller = &ssd1306,
		.flags = SSD13XX_COM_REVERSED,
		.width = 128, .height = 64, .width_mm = 22, .height_mm = 11,
		.clock = 0x80, .contrast = 0xcf, .precharge = 0xf1, .vcomh = 0x30,
		.pump = SSD13XX_PUMP_7V5,
	}, {
		.name = "tso6432-16", .controller = &st7315,
		.flags = SSD13XX_COM_REVERSED | SSD13XX_I2C_ONLY,
		.width = 64, .height = 32, .width_mm = 11, .height_mm = 6, .column_offset = 32,
		.clock = 0x80, .contrast = 0x6f, .precharge = 0x22, .vcomh = 0x30,
		.pump = SSD13XX_PUMP_8V5, .iref = SSD13XX_IREF_EXTERNAL,
	},
};

const struct ssd13xx_panel *ssd13xx_find_panel(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ssd13xx_panels); i++)
		if (!strcmp(ssd13xx_panels[i].name, name))
			return &ssd13xx_panels[i];

	return NULL;
}
