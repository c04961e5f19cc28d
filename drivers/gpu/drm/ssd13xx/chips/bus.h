/* SPDX-License-Identifier: GPL-2.0-only */
/* The bus to one chip, as the I2C or the SPI module describes it to the core. */
#ifndef SSD13XX_BUS_H
#define SSD13XX_BUS_H

#include <linux/types.h>

struct gpio_desc;
struct regmap;

/*
 * The regmap's "register" address is the I2C control byte, which says whether commands or data
 * follow. The SPI driver turns it into the D/C signal.
 */
#define SSD13XX_CONTROL_COMMAND	0x00
#define SSD13XX_CONTROL_DATA	0x40

/* Size in bytes of the SPI transmit buffer. It holds 1,024 9-bit words, each in a u16. */
#define SSD13XX_SPI_BUFFER	2048

/**
 * struct ssd13xx_bus - how to reach the chip
 * @regmap: supports regmap_noinc_write(), unless @max_write is 1
 * @max_write: the most bytes that may follow the control byte, or 0 for any number
 * @granule: if not 0, the bus driver holds bytes back until it has a multiple of this many
 * @nak: an extra error code by which this I2C adapter reports a NAK, or 0
 * @spi_hz: the SPI clock, or 0 on I2C
 * @dc: the D/C GPIO, or NULL. It must be driven low before VDD is cut.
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
