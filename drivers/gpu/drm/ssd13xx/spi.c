// SPDX-License-Identifier: GPL-2.0-only
/*
 * The SPI bus driver: 4-wire, with a D/C GPIO, or 3-wire, with D/C as the first bit of 9-bit words.
 */

#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/regmap.h>
#include <linux/spi/spi.h>

#include "probe.h"
#include "settings/sysfs.h"

#define SSD13XX_BUS_ID spi_device_id
#include "id_tables.h"

#define WORD_BITS	9
#define WORD_IS_DATA	BIT(8)

struct ssd13xx_spi {
	struct spi_device *spi;
	struct gpio_desc *dc;
	void *words;	/* transmit buffer; allocated separately, so aligned for any DMA engine */
	int (*send)(struct ssd13xx_spi *link, bool data, const u8 *bytes, size_t count);
	/*
	 * What send_packed_words() holds back until it has a group of eight words: @waiting bytes
	 * at the start of @words, followed by the low @spare_bits bits of @bits.
	 */
	unsigned int waiting;
	unsigned int spare_bits;
	unsigned int bits;
	/* The device's settings before probe, for restore_device(). */
	u32 original_hz;
	u8 original_word_bits;
};

/* 4-wire SPI. */
static int send_with_dc(struct ssd13xx_spi *link, bool data, const u8 *bytes, size_t count)
{
	/* Copy to the aligned buffer: regmap passes a single byte at an odd address. */
	memcpy(link->words, bytes, count);

	/* Set D/C by its direction: gpiod_set_value() reports no error on older kernels. */
	return gpiod_direction_output(link->dc, data) ?: spi_write(link->spi, link->words, count);
}

/* 3-wire SPI on a controller that supports 9-bit words. */
static int send_words(struct ssd13xx_spi *link, bool data, const u8 *bytes, size_t count)
{
	u16 *words = link->words;
	size_t i;

	for (i = 0; i < count; i++)
		words[i] = bytes[i] | (data ? WORD_IS_DATA : 0);

	return spi_write(link->spi, words, count * sizeof(*words));
}

/*
 * 3-wire SPI on a controller without 9-bit words: packs eight words into nine bytes.
 *
 * Only whole groups of eight are sent, because the chip must not receive part of a word. The rest
 * wait for the next message. They cannot be padded out with no-ops here, since a no-op must not
 * come between a command and its arguments or pixels.
 */
static int send_packed_words(struct ssd13xx_spi *link, bool data, const u8 *bytes, size_t count)
{
	unsigned int bits = link->bits, spare = link->spare_bits;
	size_t i, whole, length = link->waiting;
	u8 *packed = link->words;
	int ret;

	for (i = 0; i < count; i++) {
		bits = bits << WORD_BITS | bytes[i] | (data ? WORD_IS_DATA : 0);
		for (spare += WORD_BITS; spare >= BITS_PER_BYTE; spare -= BITS_PER_BYTE)
			packed[length++] = bits >> (spare - BITS_PER_BYTE);
	}

	whole = rounddown(length, WORD_BITS);
	ret = whole ? spi_write(link->spi, packed, whole) : 0;
	link->waiting = ret ? 0 : length - whole;
	link->spare_bits = ret ? 0 : spare;
	link->bits = bits;
	memmove(packed, packed + whole, link->waiting);

	return ret;
}

static int ssd13xx_spi_gather_write(void *context, const void *control, size_t control_size,
				    const void *bytes, size_t count)
{
	struct ssd13xx_spi *link = context;

	return link->send(link, *(const u8 *)control == SSD13XX_CONTROL_DATA, bytes, count);
}

static int ssd13xx_spi_write(void *context, const void *bytes, size_t count)
{
	return ssd13xx_spi_gather_write(context, bytes, 1, bytes + 1, count - 1);
}

/* The chips cannot be read over SPI, but regmap does raw writes only on a bus with a read hook. */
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

static int set_up_3wire(struct ssd13xx_spi *link, struct ssd13xx_bus *bus)
{
	struct spi_device *spi = link->spi;
	struct device *dev = &spi->dev;

	if (spi_is_bpw_supported(spi, WORD_BITS)) {
		link->send = send_words;
		spi->bits_per_word = WORD_BITS;
		bus->max_write /= sizeof(u16);
	} else {
		link->send = send_packed_words;
		bus->granule = BITS_PER_BYTE;
		bus->max_write = bus->max_write / WORD_BITS * BITS_PER_BYTE;
	}
	if (!bus->max_write)
		return dev_err_probe(dev, -EOPNOTSUPP, "transfers are too short for 3-wire SPI\n");

	/* Log this: a 4-wire module whose node lacks dc-gpios would stay dark with no error. */
	dev_info(dev, "no dc-gpios, so using 3-wire SPI\n");

	return 0;
}

/*
 * Restores the SPI device's clock and word size at unbind. The device may be bound again, as a
 * different OLED module or by another driver.
 */
static void restore_device(void *data)
{
	struct ssd13xx_spi *link = data;

	link->spi->max_speed_hz = link->original_hz;
	link->spi->bits_per_word = link->original_word_bits;
	spi_setup(link->spi);
}

static int ssd13xx_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct ssd13xx_bus bus = {};
	u32 hz = spi->max_speed_hz;
	struct ssd13xx_spi *link;
	int ret;

	/* Check first: a device that is left to another driver must not be touched. */
	ret = ssd13xx_check_spi(dev, spi->modalias, gpiod_count(dev, "dc") <= 0, &hz);
	if (ret)
		return ret;

	bus.dc = devm_gpiod_get_optional(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(bus.dc))
		return dev_err_probe(dev, PTR_ERR(bus.dc), "cannot get dc-gpios\n");

	link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);
	if (!link)
		return -ENOMEM;

	*link = (struct ssd13xx_spi) {
		.spi = spi, .dc = bus.dc, .send = send_with_dc,
		.original_hz = spi->max_speed_hz, .original_word_bits = spi->bits_per_word,
	};
	link->words = devm_kzalloc(dev, SSD13XX_SPI_BUFFER, GFP_KERNEL);
	if (!link->words)
		return -ENOMEM;

	ret = devm_add_action(dev, restore_device, link);
	if (ret)
		return ret;

	bus.max_write = min_t(size_t, spi_max_transfer_size(spi), SSD13XX_SPI_BUFFER);
	spi->max_speed_hz = hz;
	spi->bits_per_word = BITS_PER_BYTE;
	if (!bus.dc) {
		ret = set_up_3wire(link, &bus);
		if (ret)
			return ret;
	}

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(dev, ret, "the controller refuses this clock or mode\n");

	bus.regmap = devm_regmap_init(dev, &ssd13xx_spi_regmap_bus, link,
				      &ssd13xx_spi_regmap_config);
	if (IS_ERR(bus.regmap))
		return dev_err_probe(dev, PTR_ERR(bus.regmap), "cannot make a regmap\n");

	bus.spi_hz = spi->max_speed_hz;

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

MODULE_DEVICE_TABLE(of, ssd13xx_of_aliases);
MODULE_DEVICE_TABLE(spi, ssd13xx_aliases);

static struct spi_driver ssd13xx_spi_driver = {
	.driver = {
		.name = "ssd13xx-spi",
		.of_match_table = ssd13xx_of_match,
		.dev_groups = ssd13xx_groups,
		.pm = pm_sleep_ptr(&ssd13xx_pm_ops),
	},
	.id_table = ssd13xx_ids,
	.probe = ssd13xx_spi_probe,
	.remove = ssd13xx_spi_remove,
	.shutdown = ssd13xx_spi_shutdown,
};
module_spi_driver(ssd13xx_spi_driver);

MODULE_DESCRIPTION("SSD13xx OLED modules on SPI");
MODULE_LICENSE("GPL");
