/* SPDX-License-Identifier: GPL-2.0-only */
/* The bus to one chip, as the I2C or the SPI module describes it to the core. */
#ifndef SSD13XX_BUS_H
#define SSD13XX_BUS_H

#include <linux/types.h>

struct gpio_desc;
struct regmap;

/* On every bus, the regmap's "register" is the I2C control byte. */
#define SSD13XX_CONTROL_COMMAND	0x00
#define SSD13XX_CONTROL_DATA	0x40

/* In bytes. It holds 1,024 words of 9 bits. */
#define SSD13XX_SPI_BUFFER	2048

/**
 * struct ssd13xx_bus - how to reach the chip
 * @regmap: takes regmap_noinc_write(), unless @max_write is 1
 * @max_write: the most bytes that may follow the control byte, or 0 for any number
 * @granule: if not 0, bytes wait in the bus module until they make a multiple of this many
 * @nak: an error that is a NAK on this adapter, beside the usual ones, or 0
 * @spi_hz: the SPI clock, or 0 on I2C
 * @dc: the D/C line, if there is one, which must not stay high when VDD goes
 */
struct ssd13xx_bus {
	struct regmap *regmap;
	unsigned int max_write;
	unsigned int granule;
	int nak;
	u32 spi_hz;
	struct gpio_desc *dc;
};

#endif
