// SPDX-License-Identifier: GPL-2.0-only
/* The I2C bus driver. It also works on adapters that have only SMBus transfers. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/regmap.h>

#include "compat/kernel.h"
#include "probe.h"
#include "settings/sysfs.h"

#define SSD13XX_BUS_ID i2c_device_id
#define SSD13XX_BUS_IS_I2C
#include "id_tables.h"

static const struct regmap_config ssd13xx_i2c_regmap_config = {
	.reg_bits = 8,
	.val_bits = 8,
	/*
	 * No lock is needed, as only one thread at a time uses the bus. This also disables regmap's
	 * debugfs files, which could otherwise access the chip.
	 */
	.disable_locking = true,
};

/*
 * Limits the message length on USB bridges that declare no limit, but can garble a longer message
 * without an error. Before Linux 6.2 the FT260's driver splits it into separate messages, and the
 * CP2112's driver takes its length modulo 256.
 */
static void allow_for_bridge(struct ssd13xx_bus *bus, struct i2c_adapter *adapter)
{
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	if (strstarts(adapter->name, "FT260")) {
		bus->max_write = min_not_zero(bus->max_write, 59U);
	} else if (strstarts(adapter->name, "CP2112")) {
		bus->max_write = min_not_zero(bus->max_write, 60U);
		bus->nak = -ETIMEDOUT;
	}
}

static int ssd13xx_i2c_probe(struct i2c_client *client)
{
	const struct i2c_adapter_quirks *quirks = client->adapter->quirks;
	struct device *dev = &client->dev;
	struct ssd13xx_bus bus = {};

	if (quirks && quirks->max_write_len == 1)
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter cannot write two bytes\n");

	bus.regmap = devm_regmap_init_i2c(client, &ssd13xx_i2c_regmap_config);
	if (IS_ERR(bus.regmap))
		return dev_err_probe(dev, PTR_ERR(bus.regmap),
				     "no regmap; it needs I2C, SMBus block or SMBus byte transfers\n");

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C) ||
	    i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_I2C_BLOCK))
		bus.max_write = regmap_get_raw_write_max(bus.regmap);
	else
		bus.max_write = 1;

	/* Apply the SMBus block limit: regmap drops it if the adapter has a short read limit. */
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		bus.max_write = min_not_zero(bus.max_write, (unsigned int)I2C_SMBUS_BLOCK_MAX);
	allow_for_bridge(&bus, client->adapter);

	return ssd13xx_probe(dev, client->name, &bus);
}

static void ssd13xx_i2c_remove(struct i2c_client *client)
{
	ssd13xx_remove(&client->dev);
}

static void ssd13xx_i2c_shutdown(struct i2c_client *client)
{
	ssd13xx_shutdown(&client->dev);
}

MODULE_DEVICE_TABLE(of, ssd13xx_of_aliases);
MODULE_DEVICE_TABLE(i2c, ssd13xx_aliases);

static struct i2c_driver ssd13xx_i2c_driver = {
	.driver = {
		.name = "ssd13xx-i2c",
		.of_match_table = ssd13xx_of_match,
		.dev_groups = ssd13xx_groups,
		.pm = pm_sleep_ptr(&ssd13xx_pm_ops),
	},
	.id_table = ssd13xx_ids,
	.SSD13XX_I2C_PROBE = ssd13xx_i2c_probe,
	.remove = ssd13xx_i2c_remove,
	.shutdown = ssd13xx_i2c_shutdown,
};
module_i2c_driver(ssd13xx_i2c_driver);

MODULE_DESCRIPTION("SSD13xx OLED modules on I2C");
MODULE_LICENSE("GPL");
