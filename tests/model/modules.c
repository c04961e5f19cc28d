// SPDX-License-Identifier: GPL-2.0-only
/*
 * The modules: which pins of which chip each piece of glass is bonded to.
 *
 * The bonding is derived from init sequences known to give an upright picture.
 */

#include "model_internal.h"

#define SIZE(w, h)		.width = (w), .height = (h)
/* The pins of the first two columns or rows, and the step to the next pair. */
#define SEGS(x0, x1, step)	.segs = { { (x0), (x1) }, (step) }
#define COMS(y0, y1, step)	.coms = { { (y0), (y1) }, (step) }
#define FALLING(x0, x1)		SEGS(x0, x1, -2)
#define RISING(x0, x1)		SEGS(x0, x1, 2)
/* Rows take turns between the chip's two banks of COM pins, or run along one. */
#define INTERLEAVED(y0, y1)	COMS(y0, y1, -1)
#define SEQUENTIAL(y0, y1)	COMS(y0, y1, -2)

#define I2C_AND_4WIRE		(BIT(MODEL_I2C) | BIT(MODEL_SPI_4WIRE))

static const struct model_module modules[] = {
	{
		.name = "n042", .chip = MODEL_SSD1315,
		SIZE(72, 40), FALLING(99, 98), INTERLEAVED(51, 19),
		.interfaces = I2C_AND_4WIRE,
		.max_spi_hz = 1000000000 / 300,
		.lacks_iref_resistor = true,
	}, {
		.name = "x223", .chip = MODEL_SSD1305,
		SIZE(128, 32), FALLING(127, 126), INTERLEAVED(47, 15),
		.interfaces = I2C_AND_4WIRE,
	}, {
		.name = "sog", .chip = MODEL_SSD1309,
		SIZE(128, 64), FALLING(127, 126), INTERLEAVED(63, 31),
		.interfaces = I2C_AND_4WIRE,
	}, {
		.name = "m096", .chip = MODEL_SSD1306,
		SIZE(128, 64), FALLING(127, 126), INTERLEAVED(63, 31),
		.interfaces = I2C_AND_4WIRE,
	}, {
		.name = "tso", .chip = MODEL_ST7315,
		SIZE(64, 32), FALLING(95, 94), INTERLEAVED(47, 15),
		.interfaces = BIT(MODEL_I2C),
	}, {
		.name = "ssd1306-128x64", .chip = MODEL_SSD1306,
		SIZE(128, 64), FALLING(127, 126), INTERLEAVED(63, 31),
	}, {
		/* A lot that is mirrored from left to right. */
		.name = "ssd1306-mirrored", .chip = MODEL_SSD1306,
		SIZE(128, 64), RISING(0, 1), INTERLEAVED(63, 31),
	}, {
		.name = "ssd1306-128x32", .chip = MODEL_SSD1306,
		SIZE(128, 32), FALLING(127, 126), SEQUENTIAL(31, 30),
	}, {
		/* Some 0.91" modules are said to be like this. */
		.name = "half-ram-128x32", .chip = MODEL_SSD1306,
		SIZE(128, 32), FALLING(127, 126), SEQUENTIAL(31, 30),
		.missing_pages = 4,
	}, {
		.name = "ssd1306-96x16", .chip = MODEL_SSD1306,
		SIZE(96, 16), FALLING(127, 126), SEQUENTIAL(15, 14),
	}, {
		.name = "ssd1306-64x48", .chip = MODEL_SSD1306,
		SIZE(64, 48), FALLING(95, 94), INTERLEAVED(55, 23),
	}, {
		.name = "ssd1306-64x32", .chip = MODEL_SSD1306,
		SIZE(64, 32), FALLING(95, 94), INTERLEAVED(47, 15),
	}, {
		.name = "ssd1306-72x40", .chip = MODEL_SSD1306B,
		SIZE(72, 40), FALLING(99, 98), INTERLEAVED(51, 19),
		.lacks_iref_resistor = true,
	}, {
		.name = "ssd1315-128x64", .chip = MODEL_SSD1315,
		SIZE(128, 64), FALLING(127, 126), INTERLEAVED(63, 31),
	}, {
		.name = "ssd1309-128x64", .chip = MODEL_SSD1309,
		SIZE(128, 64), FALLING(127, 126), INTERLEAVED(63, 31),
	}, {
		.name = "ssd1305-128x32", .chip = MODEL_SSD1305,
		SIZE(128, 32), FALLING(127, 126), INTERLEAVED(47, 15),
	}, {
		/* As Adafruit's Arduino library and luma.oled have it. Others start at 2 or 4. */
		.name = "ssd1305-128x64", .chip = MODEL_SSD1305,
		SIZE(128, 64), FALLING(131, 130), INTERLEAVED(63, 31),
	}, {
		.name = "ssd1305-132x64", .chip = MODEL_SSD1305,
		SIZE(132, 64), FALLING(131, 130), INTERLEAVED(63, 31),
	}, {
		.name = "sh1106-128x64", .chip = MODEL_SH1106,
		SIZE(128, 64), FALLING(129, 128), INTERLEAVED(63, 31),
	}, {
		/* The same glass, bonded at one end of the chip. */
		.name = "sh1106-column-0", .chip = MODEL_SH1106,
		SIZE(128, 64), FALLING(131, 130), INTERLEAVED(63, 31),
	}, {
		.name = "sh1106-72x40", .chip = MODEL_SH1106,
		SIZE(72, 40), FALLING(101, 100), INTERLEAVED(57, 25),
	}, {
		.name = "sh1106-64x32", .chip = MODEL_SH1106,
		SIZE(64, 32), FALLING(99, 98), INTERLEAVED(47, 15),
	}, {
		/* Upright with C0, so its pins count up. */
		.name = "ssd1307-128x39", .chip = MODEL_SSD1307,
		SIZE(128, 39), FALLING(127, 126), COMS(0, 20, 1),
	}, {
		.name = "ssd1316-128x32", .chip = MODEL_SSD1316,
		SIZE(128, 32), SEGS(127, 63, -1), COMS(0, 1, 2),
	}, {
		.name = "ssd1312-128x64", .chip = MODEL_SSD1312,
		SIZE(128, 64), SEGS(127, 63, -1), COMS(0, 1, 2),
	}, {
		.name = "sh1107-128x128", .chip = MODEL_SH1107,
		SIZE(128, 128), RISING(0, 1), COMS(0, 1, 2),
		.transposed = true,
		.makes_vcc = true,
	}, {
		/* A lot that needs a display offset of 96. Its pins wrap round after the last. */
		.name = "sh1107-shifted", .chip = MODEL_SH1107,
		SIZE(128, 128), RISING(0, 1), COMS(32, 33, 2),
		.transposed = true,
		.makes_vcc = true,
	}, {
		.name = "sh1107-128x64", .chip = MODEL_SH1107,
		SIZE(128, 64), RISING(0, 1), SEQUENTIAL(95, 94),
		.makes_vcc = true,
	}, {
		.name = "sh1122-256x64", .chip = MODEL_SH1122,
		SIZE(256, 64), RISING(0, 1), COMS(0, 1, 2),
	}, {
		.name = "ssd1322-256x64", .chip = MODEL_SSD1322,
		SIZE(256, 64), RISING(112, 113), SEQUENTIAL(63, 62),
		.dual_com = true,
	}, {
		/* Zhongjingyuan's 2.7" lot: mirrored, and 16 pins further along. */
		.name = "ssd1322-zjy", .chip = MODEL_SSD1322,
		SIZE(256, 64), FALLING(383, 382), SEQUENTIAL(63, 62),
		.dual_com = true,
	}, {
		.name = "ssd1322-128x64", .chip = MODEL_SSD1322,
		SIZE(128, 64), SEGS(367, 365, -4), SEQUENTIAL(63, 62),
		.dual_com = true,
		.dual_seg = true,
	}, {
		.name = "ssd1322-240x128", .chip = MODEL_SSD1322,
		SIZE(240, 128), FALLING(383, 382), INTERLEAVED(127, 63),
	}, {
		.name = "ssd1325-128x64", .chip = MODEL_SSD1325,
		SIZE(128, 64), RISING(0, 1), INTERLEAVED(77, 37),
	}, {
		/* No known module: the glass that mainline's ssd130x takes this chip to have. */
		.name = "ssd1325-128x80", .chip = MODEL_SSD1325,
		SIZE(128, 80), FALLING(127, 126), INTERLEAVED(79, 39),
	}, {
		.name = "ssd1327-128x128", .chip = MODEL_SSD1327,
		SIZE(128, 128), FALLING(127, 126), INTERLEAVED(127, 63),
	}, {
		/* Zhongjingyuan's 1.5" module */
		.name = "ssd1327-zjy", .chip = MODEL_SSD1327,
		SIZE(128, 128), FALLING(127, 126), INTERLEAVED(127, 63),
		.has_boost = true,
	}, {
		.name = "ssd1327-128x96", .chip = MODEL_SSD1327,
		SIZE(128, 96), FALLING(127, 126), INTERLEAVED(127, 63),
	}, {
		.name = "ssd1327-96x96", .chip = MODEL_SSD1327,
		SIZE(96, 96), RISING(16, 17), COMS(16, 80, 1),
	}, {
		.name = "ssd1362-256x64", .chip = MODEL_SSD1362,
		SIZE(256, 64), SEGS(255, 127, -1), COMS(0, 1, 2),
	}, {
		/* The OEL1M0033: each pair of columns is exchanged. */
		.name = "ssd1362-truly", .chip = MODEL_SSD1362,
		SIZE(256, 64), SEGS(127, 255, -1), COMS(0, 1, 2),
		.lacks_iref_resistor = true,
	}, {
		/* The ELW2106AA by its datasheet. luma.oled scans its rows the other way. */
		.name = "ssd1362-futaba", .chip = MODEL_SSD1362,
		SIZE(256, 64), SEGS(255, 127, -1), SEQUENTIAL(63, 62),
		.lacks_iref_resistor = true,
	}, {
		.name = "ssd1363-256x128", .chip = MODEL_SSD1363,
		SIZE(256, 128), FALLING(287, 286), INTERLEAVED(159, 79),
		.lacks_iref_resistor = true,
	}, {
		.name = "ssd1331-96x64", .chip = MODEL_SSD1331,
		SIZE(96, 64), FALLING(95, 94), INTERLEAVED(63, 31),
	}, {
		.name = "ssd1351-128x128", .chip = MODEL_SSD1351,
		SIZE(128, 128), RISING(0, 1), INTERLEAVED(127, 63),
		.red_on_sa = true,
	}, {
		.name = "ssd1351-freetronics", .chip = MODEL_SSD1351,
		SIZE(128, 128), RISING(0, 1), INTERLEAVED(127, 63),
		.red_on_sa = true,
		.has_boost = true,
	}, {
		.name = "ssd1351-128x96", .chip = MODEL_SSD1351,
		SIZE(128, 96), RISING(0, 1), INTERLEAVED(111, 47),
		.red_on_sa = true,
	}, {
		/* Waveshare's */
		.name = "ssd1357-64x128", .chip = MODEL_SSD1357,
		SIZE(64, 128), RISING(32, 33), COMS(0, 64, 1),
	}, {
		/* SparkFun's */
		.name = "ssd1357-64x64", .chip = MODEL_SSD1357,
		SIZE(64, 64), FALLING(95, 94), INTERLEAVED(127, 63),
		.red_on_sa = true,
	},
};

const struct model_module *model_find_module(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(modules); i++)
		if (!strcmp(modules[i].name, name))
			return &modules[i];
	return NULL;
}
