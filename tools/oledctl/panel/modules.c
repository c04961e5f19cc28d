// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "modules.h"

#define BY_4		"0 to 60 in steps of 4"
#define BY_16(most)	"0 to " #most " in steps of 16"

/* As the driver's rows name them. */
enum {
	ssd1305, ssd1306, ssd1307, ssd1309, ssd1315, ssd1316, st7315, sh1106, sh1107,
	ssd1322, ssd1325, ssd1327, ssd1362, ssd1331, ssd1351,
	ssd1306b = ssd1306,
};

static const struct chip chips[] = {
	[ssd1305] = { "SSD1305", MONOCHROME, 132, 64, 16, 1, BY_4, FAMILY_SOLOMON },
	[ssd1306] = { "SSD1306", MONOCHROME, 128, 64, 16, 1, BY_16(112), FAMILY_SOLOMON },
	[ssd1307] = { "SSD1307", MONOCHROME, 128, 39, 16, 1, BY_16(112), FAMILY_SOLOMON },
	[ssd1309] = { "SSD1309", MONOCHROME, 128, 64, 16, 1, BY_4, FAMILY_SOLOMON },
	[ssd1315] = { "SSD1315", MONOCHROME, 128, 64, 16, 1, BY_16(48), FAMILY_SOLOMON },
	[ssd1316] = { "SSD1316", MONOCHROME, 128, 39, 16, 1, BY_16(112), FAMILY_SOLOMON },
	[st7315] = { "ST7315", MONOCHROME, 128, 64, 16, 1, BY_16(48), FAMILY_SOLOMON },
	[sh1106] = { "SH1106", MONOCHROME, 132, 64, 1, 1, "0 to 255", FAMILY_SH1106 },
	[sh1107] = { "SH1107", MONOCHROME, 128, 128, 1, 0, "0 to 255", FAMILY_SH1107 },
	[ssd1322] = { "SSD1322", GREY, 480, 128, 16, 4, "0 to 7", FAMILY_SOLOMON, true },
	[ssd1325] = { "SSD1325", GREY, 128, 80, 16, 2, "0 to 31", FAMILY_SOLOMON },
	[ssd1327] = { "SSD1327", GREY, 128, 128, 16, 2, "0 to 7", FAMILY_SOLOMON },
	[ssd1362] = { "SSD1362", GREY, 256, 64, 4, 2, "0 to 7", FAMILY_SOLOMON },
	[ssd1331] = { "SSD1331", COLOUR, 96, 64, 16, 1, "0 to 62 in steps of 2", FAMILY_SOLOMON },
	[ssd1351] = { "SSD1351", COLOUR, 128, 128, 16, 1, "0 to 7", FAMILY_SOLOMON, true },
};

#define SSD13XX_MODULE(vendor, name, chip, buses, width, height, offset, looks, ...) \
	{ name, vendor "," name, &chips[chip], buses, width, height, offset, looks },

const struct module modules[] = {
#include "../../../drivers/gpu/drm/ssd13xx/module_rows.h"
	{}
};

const struct module *find_module(const char *name)
{
	for (const struct module *module = modules; module->name; module++)
		if (!strcasecmp(name, module->name) || !strcasecmp(name, module->compatible))
			return module;

	return NULL;
}

const char *nearest_modules(const char *name)
{
	const char *names[ARRAY_SIZE(modules)];
	int distance;

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		names[i] = modules[i].name;

	return nearest(name, names, &distance);
}

const struct chip *find_chip(const char *name)
{
	if (find_module(name))
		return find_module(name)->chip;

	/* By part of the name, which also catches the nodes of ssd1307fb. */
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (strcasestr(name, chips[i].name))
			return &chips[i];

	return NULL;
}

const char *check_bus(const struct module *module, bool spi, bool has_dc)
{
	enum buses buses = module->buses;

	if (spi ? buses == I2C_ONLY : buses == SPI_ONLY || buses == SPI_4WIRE_ONLY)
		return format("%s has no %s interface", module->name, spi ? "SPI" : "I2C");
	if (spi && !has_dc && (buses == NOT_3WIRE || buses == SPI_4WIRE_ONLY))
		return format("%s has no 3-wire mode, so it needs a DC pin", module->name);

	return NULL;
}

bool is_offset(const struct chip *chip, int width, int offset)
{
	return !offset || (offset > 0 && offset <= chip->columns - width && chip->column_step &&
			   offset % chip->column_step == 0);
}

const char *offset_range(const struct chip *chip, int width)
{
	int step = chip->column_step;

	if (!step || chip->columns - width < step)
		return "only 0";

	return format(step > 1 ? "0 to %d in steps of %d" : "0 to %d",
		      (chip->columns - width) / step * step, step);
}
