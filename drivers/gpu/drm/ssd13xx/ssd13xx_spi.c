// SPDX-License-Identifier: GPL-2.0-only
/* SSD13xx modules on SPI. */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/regmap.h>
#include <linux/spi/spi.h>

#include "ssd13xx_bus.h"

struct ssd13xx_spi {
	struct spi_device *spi;
	struct gpio_desc *dc;
};

static int ssd13xx_spi_gather_write(void *context, const void *control, size_t control_size,
				    const void *bytes, size_t count)
{
	struct ssd13xx_spi *link = context;
	int ret;

	/* Unlike setting the value, this reports an error on every kernel. */
	ret = gpiod_direction_output(link->dc, *(const u8 *)control == SSD13XX_CONTROL_DATA);
	if (ret)
		return ret;

	return spi_write(link->spi, bytes, count);
}

static int ssd13xx_spi_write(void *context, const void *bytes, size_t count)
{
	return ssd13xx_spi_gather_write(context, bytes, 1, bytes + 1, count - 1);
}

/* The chips cannot be read over SPI, but regmap takes a bus as raw only with both. */
static int ssd13xx_spi_read(void *context, const void *control, size_t control_size,
			    void *bytes, size_t count)
{
	return -EOPNOTSUPP;
}

static const struct regmap_bus ssd13xx_spi_regmap_bus = {
	.write = ssd13xx_spi_write,
	.gather_write = ssd13xx_spi_gather_write,
	.read = ssd13xx_spi_read,
};

static const struct regmap_config ssd13xx_spi_regmap_config = {
	.reg_bits = 8,
	.val_bits = 8,
	.disable_locking = true,
};

static int ssd13xx_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct ssd13xx_bus bus = {};
	struct ssd13xx_spi *link;
	int ret;

	ret = ssd13xx_check_spi(dev, spi->modalias, &spi->max_speed_hz);
	if (ret)
		return ret;

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	link->spi = spi;
	link->dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(link->dc))
		return dev_err_probe(dev, PTR_ERR(link->dc), "cannot get dc-gpios\n");

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "the controller refuses this clock or mode\n");

	bus.regmap = devm_regmap_init(dev, &ssd13xx_spi_regmap_bus, link,
				      &ssd13xx_spi_regmap_config);
	if (IS_ERR(bus.regmap))
		return dev_err_probe(dev, PTR_ERR(bus.regmap), "cannot make a regmap\n");

	bus.max_write = min_t(size_t, spi_max_transfer_size(spi), UINT_MAX);
	bus.spi_hz = spi->max_speed_hz;
	bus.dc = link->dc;

	return ssd13xx_probe(dev, spi->modalias, &bus);
}

static void ssd13xx_spi_remove(struct spi_device *spi)
{
	ssd13xx_remove(&spi->dev);
}

static void ssd13xx_spi_shutdown(struct spi_device *spi)
{
	ssd13xx_shutdown(&spi->dev);
}

static const struct of_device_id ssd13xx_spi_of_match[] = {
#define SSD13XX_ID(id, vendor) { .compatible = vendor "," id },
#include "ssd13xx_ids.h"
#undef SSD13XX_ID
	{ }
};
MODULE_DEVICE_TABLE(of, ssd13xx_spi_of_match);

static const struct spi_device_id ssd13xx_spi_ids[] = {
#define SSD13XX_ID(id, ...) { .name = id },
#include "ssd13xx_ids.h"
#undef SSD13XX_ID
	{ }
};
MODULE_DEVICE_TABLE(spi, ssd13xx_spi_ids);

static struct spi_driver ssd13xx_spi_driver = {
	.driver = {
		.name = "ssd13xx-spi",
		.of_match_table = ssd13xx_spi_of_match,
		.dev_groups = ssd13xx_groups,
		.pm = pm_sleep_ptr(&ssd13xx_pm_ops),
	},
	.id_table = ssd13xx_spi_ids,
	.probe = ssd13xx_spi_probe,
	.remove = ssd13xx_spi_remove,
	.shutdown = ssd13xx_spi_shutdown,
};
module_spi_driver(ssd13xx_spi_driver);

MODULE_DESCRIPTION("SSD13xx OLED modules on SPI");
MODULE_LICENSE("GPL");
