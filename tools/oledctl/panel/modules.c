// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "modules.h"

#define SSD13XX_CHIP(id, ...) id,

enum {
#include "../../../drivers/gpu/drm/ssd13xx/chips/chip_rows.h"
};

#undef SSD13XX_CHIP

/* An SSD1306B is reported as an SSD1306, since it is sold as one. */
#define SOLD_AS(id)	((id) == ssd1306b ? ssd1306 : (id))
#define FAMILY_OF(id) \
	((id) == sh1106 ? FAMILY_SH1106 : (id) == sh1107 ? FAMILY_SH1107 : FAMILY_SOLOMON)

#define LIMITS(...)	__VA_ARGS__
#define SSD13XX_CHIP(id, limits, ...) { LIMITS limits, .family = FAMILY_OF(id) },

static const struct chip chips[] = {
#include "../../../drivers/gpu/drm/ssd13xx/chips/chip_rows.h"
};

#define SSD13XX_SLOW_MODULE(hz, vendor, name, chip, buses, width, height, offset, looks, ...) \
	{ name, vendor "," name, &chips[SOLD_AS(chip)], buses, width, height, offset, looks, hz },
#define SSD13XX_MODULE(...) SSD13XX_SLOW_MODULE(0, __VA_ARGS__)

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

const char **module_names(void)
{
	const char **names = NULL;

	for (const struct module *module = modules; module->name; module++)
		names = append_word(names, module->name);

	return names;
}

const struct chip *find_chip(const char *name)
{
	if (find_module(name))
		return find_module(name)->chip;

	/* By part of the name, which also catches the nodes of ssd1307fb. */
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (strcasestr(name, chips[i].name))
			return &chips[SOLD_AS(i)];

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

int max_spi_hz(const struct module *module)
{
	return module->own_spi_hz ?: module->chip->max_spi_hz;
}

int default_spi_hz(const struct module *module)
{
	return module->chip->default_spi_hz ?: SSD13XX_SAFE_SPI_HZ(max_spi_hz(module));
}

/* The pixels at one column address. A monochrome byte is one pixel wide, as it stands upright. */
static int column_step(const struct chip *chip)
{
	return chip->depth == MONOCHROME ? 1 : (chip->cell_bytes ?: 1) * 8 / chip->depth;
}

static const char *stepped_range(int most, int step)
{
	return format(step > 1 ? "0 to %d in steps of %d" : "0 to %d", most, step);
}

bool is_offset(const struct chip *chip, int width, int offset)
{
	return !offset || (offset > 0 && offset <= chip->columns - width && !chip->com_is_column &&
			   offset % column_step(chip) == 0);
}

const char *offset_range(const struct chip *chip, int width)
{
	int step = column_step(chip);

	if (chip->com_is_column || chip->columns - width < step)
		return "only 0";

	return stepped_range((chip->columns - width) / step * step, step);
}

const char *vcomh_range(const struct chip *chip)
{
	return stepped_range(chip->vcomh_bits, 1 << (ffs(chip->vcomh_bits) - 1));
}
