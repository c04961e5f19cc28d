// SPDX-License-Identifier: GPL-2.0-only
/*
 * Controllers and modules. Values come from the chip's and the module's datasheets.
 * UNSOURCED marks one that no vendor document gives.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "ssd13xx_commands.h"
#include "ssd13xx_tables.h"

#define END_OF_CHOICES { SSD13XX_NO_CHOICE }

static const struct ssd13xx_choice ssd1306_pumps[] = {
	{ 7500000, SSD13XX_PUMP_7V5 }, END_OF_CHOICES
};

static const struct ssd13xx_choice ssd1306b_pumps[] = {
	{ 6000000, SSD13XX_PUMP_6V }, { 7500000, SSD13XX_PUMP_7V5 },
	{ 8500000, SSD13XX_PUMP_8V5 }, { 9000000, SSD13XX_PUMP_9V }, END_OF_CHOICES
};

static const struct ssd13xx_choice ssd1315_pumps[] = {
	{ 7500000, SSD13XX_PUMP_7V5 }, { 8500000, SSD13XX_PUMP_8V5 },
	{ 9000000, SSD13XX_PUMP_9V }, END_OF_CHOICES
};

static const struct ssd13xx_choice sh1106_pumps[] = {
	{ 6400000, SSD13XX_DC_DC_6V4 }, { 7400000, SSD13XX_DC_DC_7V4 },
	{ 8000000, SSD13XX_DC_DC_8V }, { 9000000, SSD13XX_DC_DC_9V }, END_OF_CHOICES
};

static const struct ssd13xx_choice ssd1315_irefs[] = {
	{ 0, SSD13XX_IREF_EXTERNAL }, { 19, SSD13XX_IREF_19UA }, { 30, SSD13XX_IREF_30UA },
	END_OF_CHOICES
};

/* UNSOURCED: the current of its one internal setting */
static const struct ssd13xx_choice st7315_irefs[] = {
	{ 0, SSD13XX_IREF_EXTERNAL }, { 30, SSD13XX_IREF_30UA }, END_OF_CHOICES
};

#define SOLOMON_FEATURES (SSD13XX_HAS_MODES | SSD13XX_HAS_WINDOW | SSD13XX_HAS_WRAP | \
			  SSD13XX_HAS_NOP | SSD13XX_HAS_SCROLL | SSD13XX_HAS_SCROLL_AREA | \
			  SSD13XX_HAS_INVERSE | SSD13XX_HAS_COM_SWAP)

/*
 * Modules sold as SSD1306 often carry an SSD1315, whose contrast starts at 1, and many of either
 * kind obey a lock that their datasheets lack. A chip without it takes the key for half of a
 * column address, which the next write replaces.
 */
#define SSD1306_FEATURES (SOLOMON_FEATURES | SSD13XX_HAS_3WIRE | SSD13XX_HAS_PUMP | \
			  SSD13XX_HAS_LOCK)

static const struct ssd13xx_controller ssd1305 = {
	.name = "SSD1305",
	.features = SOLOMON_FEATURES | SSD13XX_HAS_AREA_COLOR | SSD13XX_HAS_MODIFY,
	.columns = 132, .rows = 64, .min_rows = 16,
	.row_clocks = 50, .oscillator_khz = 360,
	.max_spi_hz = 4000000, .vcomh_bits = 0x3c,
};

/* UNSOURCED: its additions are from Tiny4kOLED and U8g2, and its currents are the SSD1315's. */
static const struct ssd13xx_controller ssd1306b = {
	.name = "SSD1306B",
	.features = SSD1306_FEATURES | SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS,
	.columns = 128, .rows = 64, .min_rows = 16, .min_contrast = 1,
	.row_clocks = 50, .oscillator_khz = 370,
	.max_spi_hz = 10000000, .vcomh_bits = 0x70,
	.pumps = ssd1306b_pumps, .irefs = ssd1315_irefs,
};

static const struct ssd13xx_controller ssd1306 = {
	.name = "SSD1306",
	.features = SSD1306_FEATURES,
	.columns = 128, .rows = 64, .min_rows = 16, .min_contrast = 1,
	.row_clocks = 50, .oscillator_khz = 370,
	.max_spi_hz = 10000000, .vcomh_bits = 0x70,
	.pumps = ssd1306_pumps, .revision = &ssd1306b,
};

/* UNSOURCED: it gets what ssd130x and Eliuslab's driver send, with the SSD1316's timing. */
static const struct ssd13xx_controller ssd1307 = {
	.name = "SSD1307",
	.features = SSD13XX_HAS_MODES | SSD13XX_HAS_WINDOW | SSD13XX_HAS_SCROLL |
		    SSD13XX_HAS_SCROLL_AREA | SSD13XX_HAS_COM_SWAP | SSD13XX_HAS_CLOCK_PIN,
	.columns = 128, .rows = 39, .min_rows = 16,
	.row_clocks = 50, .oscillator_khz = 425,
	.max_spi_hz = 8000000, .vcomh_bits = 0x70,
};

static const struct ssd13xx_controller ssd1309 = {
	.name = "SSD1309",
	.features = SOLOMON_FEATURES | SSD13XX_HAS_3WIRE | SSD13XX_HAS_LOCK | SSD13XX_HAS_GPIO,
	.columns = 128, .rows = 64, .min_rows = 16,
	.row_clocks = 65, .oscillator_khz = 450,
	.max_spi_hz = 10000000, .vcomh_bits = 0x3c,
};

static const struct ssd13xx_controller ssd1315 = {
	.name = "SSD1315",
	.features = SSD1306_FEATURES | SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS,
	.columns = 128, .rows = 64, .min_rows = 16, .min_contrast = 1,
	.row_clocks = 99, .oscillator_khz = 688,
	.max_spi_hz = 10000000, .vcomh_bits = 0x30,
	.pumps = ssd1315_pumps, .irefs = ssd1315_irefs,
};

/*
 * No datasheet is public, so it gets only opcodes that public code is seen to send it.
 * UNSOURCED: that 20 takes 02 for page mode, which undoes a boot loader's 00.
 */
static const struct ssd13xx_controller st7315 = {
	.name = "ST7315",
	.features = SSD13XX_HAS_MODES | SSD13XX_HAS_SCROLL | SSD13XX_HAS_SCROLL_AREA |
		    SSD13XX_HAS_INVERSE | SSD13XX_HAS_COM_SWAP | SSD13XX_HAS_PUMP |
		    SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS,
	.columns = 128, .rows = 64,
	.pumps = ssd1306b_pumps, .irefs = st7315_irefs,
	/* UNSOURCED: as SSD1315 */
	.min_rows = 16, .min_contrast = 1, .vcomh_bits = 0x30,
	.row_clocks = 99, .oscillator_khz = 688,
};

static const struct ssd13xx_controller sh1106 = {
	.name = "SH1106",
	.features = SSD13XX_HAS_WRAP | SSD13XX_HAS_NOP | SSD13XX_HAS_INVERSE |
		    SSD13XX_HAS_3WIRE | SSD13XX_HAS_DC_DC | SSD13XX_HAS_MODIFY,
	.columns = 132, .rows = 64, .min_rows = 1,
	.row_clocks = 50, .oscillator_khz = 360,
	.max_spi_hz = 4000000, .vcomh_bits = 0xff,
	.pumps = sh1106_pumps,
};

#define SSD1305_RESET_LOOKUP_TABLE { 0x31, 0x3f, 0x3f, 0x3f }

/* What ssd130x gives a node that names only the chip. */
#define MAINLINE_DEFAULTS .page_offset = 1, .contrast = 0x7f, .precharge = 0x22

static const struct ssd13xx_panel ssd13xx_panels[] = {
	/* Modules with a datasheet */
	{
		.name = "n042-7240tswpg01", .controller = &ssd1315,
		.flags = SSD13XX_COM_REVERSED | SSD13XX_NEEDS_DC | SSD13XX_FULL_RAM,
		/* The module asks for a 300 ns cycle where the chip allows 100. */
		.max_spi_hz = 3333333,
		.width = 72, .height = 40, .width_mm = 9, .height_mm = 5, .column_offset = 28,
		.clock = 0xf0, .contrast = 0xaf, .precharge = 0x1f, .vcomh = 0x20,
		.pump = SSD13XX_PUMP_9V, .iref = SSD13XX_IREF_30UA,
	}, {
		.name = "x223-2832aswcg02", .controller = &ssd1305,
		.flags = SSD13XX_COM_REVERSED | SSD13XX_LOW_POWER | SSD13XX_FULL_RAM,
		.width = 128, .height = 32, .width_mm = 55, .height_mm = 13,
		.clock = 0xf0, .precharge = 0xc2, .vcomh = 0x08,
		.lookup_table = SSD1305_RESET_LOOKUP_TABLE,
		/* UNSOURCED: from Waveshare's code for the same glass */
		.column_offset = 4, .contrast = 0x80,
	}, {
		.name = "sog12864b-p242", .controller = &ssd1309,
		.width = 128, .height = 64, .width_mm = 55, .height_mm = 27,
		/* UNSOURCED: from U8glib, whose values are all legal for the chip */
		.flags = SSD13XX_COM_REVERSED | SSD13XX_NEEDS_DC,
		.clock = 0xa0, .contrast = 0xdf, .precharge = 0x82, .vcomh = 0x34,
	}, {
		.name = "zjy096-7pin", .controller = &ssd1306,
		.flags = SSD13XX_COM_REVERSED | SSD13XX_NEEDS_DC,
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

	/* Unbranded modules. UNSOURCED: from U8g2, or as the same glass above. */
	{
		.name = "ssd1306-128x64", .controller = &ssd1306,
		.flags = SSD13XX_COM_REVERSED,
		.width = 128, .height = 64, .width_mm = 22, .height_mm = 11,
		.clock = 0x80, .contrast = 0xcf, .precharge = 0xf1, .vcomh = 0x30,
		.pump = SSD13XX_PUMP_7V5,
	}, {
		.name = "ssd1306-128x32", .controller = &ssd1306,
		.flags = SSD13XX_COM_REVERSED | SSD13XX_COM_SEQUENTIAL,
		.width = 128, .height = 32, .width_mm = 22, .height_mm = 6,
		/* Libraries send a VCOMH of 0x40, a step above the datasheet's highest. */
		.clock = 0x80, .contrast = 0x8f, .precharge = 0xf1, .vcomh = 0x30,
		.pump = SSD13XX_PUMP_7V5,
	}, {
		.name = "ssd1306-96x16", .controller = &ssd1306,
		.flags = SSD13XX_COM_REVERSED | SSD13XX_COM_SEQUENTIAL,
		.width = 96, .height = 16,
		.clock = 0x80, .contrast = 0xaf, .precharge = 0xf1, .vcomh = 0x20,
		.pump = SSD13XX_PUMP_7V5,
	}, {
		.name = "ssd1306-64x48", .controller = &ssd1306,
		.flags = SSD13XX_COM_REVERSED,
		.width = 64, .height = 48, .width_mm = 13, .height_mm = 10, .column_offset = 32,
		.clock = 0x80, .contrast = 0xcf, .precharge = 0x22, .vcomh = 0x00,
		.pump = SSD13XX_PUMP_7V5,
	}, {
		.name = "ssd1306-64x32", .controller = &ssd1306,
		.flags = SSD13XX_COM_REVERSED,
		.width = 64, .height = 32, .width_mm = 11, .height_mm = 6, .column_offset = 32,
		.clock = 0x80, .contrast = 0xcf, .precharge = 0x22, .vcomh = 0x00,
		.pump = SSD13XX_PUMP_7V5,
	}, {
		.name = "ssd1306-72x40", .controller = &ssd1306b,
		.flags = SSD13XX_COM_REVERSED,
		.width = 72, .height = 40, .width_mm = 9, .height_mm = 5, .column_offset = 28,
		.clock = 0x80, .contrast = 0xaf, .precharge = 0x22, .vcomh = 0x20,
		.pump = SSD13XX_PUMP_7V5, .iref = SSD13XX_IREF_30UA,
	}, {
		.name = "ssd1315-128x64", .controller = &ssd1315,
		.flags = SSD13XX_COM_REVERSED,
		.width = 128, .height = 64,
		.clock = 0x90, .contrast = 0x7f, .precharge = 0x22, .vcomh = 0x30,
		.pump = SSD13XX_PUMP_7V5, .iref = SSD13XX_IREF_19UA,
	}, {
		.name = "ssd1309-128x64", .controller = &ssd1309,
		.flags = SSD13XX_COM_REVERSED,
		.width = 128, .height = 64, .width_mm = 35, .height_mm = 18,
		.clock = 0xa0, .contrast = 0x6f, .precharge = 0xd3, .vcomh = 0x20,
	}, {
		.name = "ssd1305-128x32", .controller = &ssd1305,
		.flags = SSD13XX_COM_REVERSED | SSD13XX_LOW_POWER,
		.width = 128, .height = 32, .width_mm = 55, .height_mm = 13, .column_offset = 4,
		.clock = 0xf0, .contrast = 0x80, .precharge = 0xc2, .vcomh = 0x08,
		.lookup_table = SSD1305_RESET_LOOKUP_TABLE,
	}, {
		.name = "sh1106-128x64", .controller = &sh1106,
		.flags = SSD13XX_COM_REVERSED,
		.width = 128, .height = 64, .width_mm = 29, .height_mm = 15, .column_offset = 2,
		.clock = 0x50, .contrast = 0xff, .precharge = 0x22, .vcomh = 0x35,
		.pump = SSD13XX_DC_DC_8V,
	},

	/* Bare chips, whose node describes the glass */
	{
		.name = "ssd1305", .controller = &ssd1305, MAINLINE_DEFAULTS,
		.flags = SSD13XX_MAINLINE,
		.width = 132, .height = 64, .clock = 0x70, .vcomh = 0x34,
		.lookup_table = SSD1305_RESET_LOOKUP_TABLE,
	}, {
		.name = "ssd1306", .controller = &ssd1306, MAINLINE_DEFAULTS,
		.flags = SSD13XX_MAINLINE,
		.width = 128, .height = 64, .clock = 0x80, .vcomh = 0x20,
		.pump = SSD13XX_PUMP_7V5,
	}, {
		.name = "ssd1307", .controller = &ssd1307, MAINLINE_DEFAULTS,
		.flags = SSD13XX_MAINLINE,
		.width = 128, .height = 39, .clock = 0xc1, .vcomh = 0x20,
	}, {
		.name = "ssd1309", .controller = &ssd1309, MAINLINE_DEFAULTS,
		.flags = SSD13XX_MAINLINE,
		.width = 128, .height = 64, .clock = 0xa0, .vcomh = 0x34,
	}, {
		.name = "ssd1315", .controller = &ssd1315,
		.width = 128, .height = 64,
		.clock = 0x80, .contrast = 0x7f, .precharge = 0x22, .vcomh = 0x20,
		.pump = SSD13XX_PUMP_7V5, .iref = SSD13XX_IREF_EXTERNAL,
	}, {
		.name = "sh1106", .controller = &sh1106, MAINLINE_DEFAULTS,
		.flags = SSD13XX_MAINLINE,
		.width = 132, .height = 64, .clock = 0x50, .vcomh = 0x40,
		.pump = SSD13XX_DC_DC_8V,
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
