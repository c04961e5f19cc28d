/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface between the bus modules and the core. */
#ifndef SSD13XX_BUS_H
#define SSD13XX_BUS_H

#include <linux/pm.h>
#include <linux/types.h>

struct attribute_group;
struct device;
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

int ssd13xx_check_spi(struct device *dev, const char *name, bool three_wire, u32 *hz);
int ssd13xx_probe(struct device *dev, const char *name, const struct ssd13xx_bus *bus);
void ssd13xx_remove(struct device *dev);
void ssd13xx_shutdown(struct device *dev);

extern const struct attribute_group *ssd13xx_groups[];
extern const struct dev_pm_ops ssd13xx_pm_ops;

#endif
