// SPDX-License-Identifier: GPL-2.0-only
/* The default configuration of every module and bare chip, and its lookup by name. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "chips/controllers.h"
#include "compat/kunit.h"
#include "modules.h"

#define SSD1305_RESET_LOOKUP_TABLE { 0x31, 0x3f, 0x3f, 0x3f }

/* The sets of buses that a row can name. */
#define I2C_ONLY	SSD13XX_BUS_I2C
#define SPI_4WIRE_ONLY	SSD13XX_BUS_SPI_4WIRE
#define SPI_ONLY	(SSD13XX_BUS_SPI_4WIRE | SSD13XX_BUS_SPI_3WIRE)
#define NOT_3WIRE	(SSD13XX_BUS_I2C | SSD13XX_BUS_SPI_4WIRE)
#define ANY_BUS		(SSD13XX_BUS_I2C | SPI_ONLY)

#define PANEL(id, chip, pins, columns, rows, ...) {					\
	.name = id, .controller = &ssd13xx_##chip, .buses = pins,			\
	.width = columns, .height = rows, __VA_ARGS__					\
}

#define SSD13XX_MODULE(vendor, id, chip, pins, columns, rows, offset, looks, ...) \
	PANEL(id, chip, pins, columns, rows, .column_offset = offset, __VA_ARGS__),

/* ssd130x's defaults for a node that names only the chip. MAINLINE_PAGES is for mono chips. */
#define MAINLINE	.flags = SSD13XX_MAINLINE, .contrast = 0x7f
#define MAINLINE_PAGES	.contrast = 0x7f, .page_offset = 1, .precharge = 0x22

/*
 * Makes two rows for a chip: one for ssd130x's compatible, and one for ssd1307fb's. The two drivers
 * have the same defaults, except for the size.
 */
#define SSD130X(chip, pins, columns, rows, ...)							\
	PANEL(#chip, chip, pins, columns, rows, .flags = SSD13XX_MAINLINE, MAINLINE_PAGES,	\
	      __VA_ARGS__),									\
	PANEL(#chip "fb", chip, I2C_ONLY, 96, 16, .flags = SSD13XX_MAINLINE | SSD13XX_SSD1307FB,\
	      MAINLINE_PAGES, __VA_ARGS__)

static const struct ssd13xx_panel ssd13xx_panels[] = {
#include "module_rows.h"

	/* Bare chips, whose node describes the glass */
	SSD130X(ssd1305, NOT_3WIRE, 132, 64, .clock = 0x70, .vcomh = 0x34,
		.lookup_table = SSD1305_RESET_LOOKUP_TABLE),
	SSD130X(ssd1306, ANY_BUS, 128, 64, .clock = 0x80, .vcomh = 0x20, .pump = 7500000),
	SSD130X(ssd1307, NOT_3WIRE, 128, 39, .clock = 0xc1, .vcomh = 0x20),
	SSD130X(ssd1309, ANY_BUS, 128, 64, .clock = 0xa0, .vcomh = 0x34),
	PANEL("ssd1315", ssd1315, ANY_BUS, 128, 64,
	      .clock = 0x80, .contrast = 0x7f, .precharge = 0x22, .vcomh = 0x20, .pump = 7500000),
	PANEL("sh1106", sh1106, ANY_BUS, 132, 64, .flags = SSD13XX_MAINLINE, MAINLINE_PAGES,
	      .clock = 0x50, .vcomh = 0x40, .pump = 8000000),

	/* Deep chips: ssd130x's orientation, with the drive values of the commonest module. */
	PANEL("ssd1325", ssd1325, SPI_4WIRE_ONLY, 128, 80, MAINLINE, .remap = 0x51,
	      .clock = 0x91, .precharge = 0x55, .vcomh = 0x1c, .precharge_level = 0x10),
	PANEL("ssd1327", ssd1327, ANY_BUS, 128, 128, MAINLINE, .remap = 0x51,
	      .clock = 0x00, .precharge = 0xf1, .vcomh = 0x07,
	      .second_precharge = 0x0f, .precharge_level = 0x08),
	PANEL("ssd1331", ssd1331, SPI_4WIRE_ONLY, 96, 64, MAINLINE, .remap = 0x60,
	      .white = { 0x91, 0x50, 0x7d }, .clock = 0xf0, .precharge = 0x31, .vcomh = 0x3e,
	      .precharge_level = 0x3a, .master_current = 0x06),
	/* ssd130x cannot draw on the SSD1322, so the orientation is that module's too. */
	PANEL("ssd1322", ssd1322, SPI_ONLY, 480, 128, .flags = SSD13XX_MAINLINE | SSD13XX_CENTRED,
	      .remap = 0x14, .clock = 0x91, .contrast = 0x7f, .precharge = 0xe2, .vcomh = 0x07,
	      .second_precharge = 0x08, .precharge_level = 0x1f, .master_current = 0x0f),
};

/*
 * Returns the row for a bus id or a compatible without its vendor, or NULL. ssd1307fb's names also
 * match with the suffix "-i2c".
 */
const struct ssd13xx_panel *ssd13xx_find_panel(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(ssd13xx_panels); i++) {
		const struct ssd13xx_panel *panel = &ssd13xx_panels[i];
		const char *rest = name + str_has_prefix(name, panel->name);

		if (rest != name &&
		    (!*rest || (panel->flags & SSD13XX_SSD1307FB && !strcmp(rest, "-i2c"))))
			return panel;
	}

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(ssd13xx_find_panel);
