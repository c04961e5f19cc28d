// SPDX-License-Identifier: GPL-2.0-only
/* Framing and clock limits. */

#include <errno.h>

#include "harness.h"

static void i2c_transfer(const u8 *bytes, unsigned int count)
{
	EXPECT(model_i2c_start(&model, ADDRESS, I2C_HZ));
	while (count--)
		model_i2c_byte(&model, *bytes++);
	model_i2c_stop(&model);
}

static void test_i2c(void)
{
	static const u8 mixed[] = { 0x80, 0x81, 0x80, 0x33, 0xc0, 0xff, 0x40, 0x80, 0x80 };

	begin_test("I2C answers at its own address, up to 400 kHz");
	plug("m096", 0);
	EXPECT(!model_i2c_start(&model, ADDRESS + 1, I2C_HZ));
	model_i2c_byte(&model, 0xff);
	EXPECT(model_i2c_start(&model, ADDRESS, I2C_HZ) && !breach_count());
	EXPECT(model_i2c_start(&model, ADDRESS, I2C_HZ + 1));
	EXPECT(only_breach_is(MODEL_BREACH_CLOCK));

	begin_test("Co=1 mixes commands and data in one transfer");
	plug("m096", 0);
	i2c_transfer(mixed, sizeof(mixed));
	EXPECT(look()->registers.contrast == 0x33 && look()->ram_writes == 3 && !breach_count());

	begin_test("Co=1 is undefined on the chips without a datasheet");
	plug("tso", 0);
	i2c_transfer(mixed, sizeof(mixed));
	EXPECT(only_breach_is(MODEL_BREACH_UNDEFINED));
	plug("ssd1307-128x39", 0);
	i2c_transfer(mixed, sizeof(mixed));
	EXPECT(only_breach_is(MODEL_BREACH_UNDEFINED));

	begin_test("mixing is unproven on a clone, but a lone command with Co=1 is not");
	plug("sh1106-128x64", CLONE);
	i2c_transfer(mixed, 4);
	EXPECT(!breach_count());
	i2c_transfer(mixed, sizeof(mixed));
	EXPECT(only_breach_is(MODEL_BREACH_UNPROVEN));

	begin_test("bit 6 of the status byte is set while the display is off");
	plug("m096", 0);
	EXPECT(model_i2c_read(&model) & 0x40);
	play("AF");
	EXPECT(!(model_i2c_read(&model) & 0x40));
	model_brown_out(&model);
	EXPECT(model_i2c_read(&model) & 0x40 && !breach_count());
	play("=00");
	model_i2c_read(&model);
	EXPECT(only_breach_is(MODEL_BREACH_UNDEFINED));

	begin_test("the SH1106 reads RAM back on I2C, after one dummy byte");
	plug("sh1106-128x64", 0);
	play("B3 05 10 =5A =C3 05 10");
	i2c_transfer((u8[]){ 0xc0 }, 1);
	EXPECT(model_i2c_read(&model) != 0x5a);
	EXPECT(model_i2c_read(&model) == 0x5a);
	EXPECT(model_i2c_read(&model) == 0xc3 && !breach_count());

	begin_test("a control byte has six zero bits");
	plug("m096", 0);
	i2c_transfer((u8[]){ 0x41, 0x00 }, 2);
	EXPECT(only_breach_is(MODEL_BREACH_FRAMING));
}

static void test_spi_clock(const char *module, unsigned int wiring, u32 max_hz)
{
	unsigned int bits = wiring == SPI3 ? 9 : 8;

	begin_test("%s takes %u-bit SPI up to %u Hz", module, bits, max_hz);
	plug(module, wiring);
	model_spi_select(&model, true);
	model_spi_word(&model, 0xae, bits, max_hz);
	EXPECT(!breach_count());
	model_spi_word(&model, 0xae, bits, max_hz + 1);
	model_spi_word(&model, 0xae, bits, max_hz + 1);
	EXPECT(only_breach_is(MODEL_BREACH_CLOCK));
}

static void test_spi_framing(void)
{
	/* The commands 81 and 33, the data byte FF, then five E3. */
	static const u8 packed[] = { 0x40, 0x8c, 0xff, 0xee, 0x37, 0x1b, 0x8d, 0xc6, 0xe3 };
	unsigned int i;

	begin_test("3-wire words may be packed into bytes");
	plug("ssd1306-128x64", SPI3);
	model_spi_select(&model, true);
	for (i = 0; i < sizeof(packed); i++)
		model_spi_word(&model, packed[i], 8, SPI_HZ);
	model_spi_select(&model, false);
	EXPECT(look()->registers.contrast == 0x33 && look()->ram_writes == 1 && !breach_count());

	begin_test("a partial word is a breach, and is dropped");
	model_spi_select(&model, true);
	model_spi_word(&model, 0xff, 8, SPI_HZ);
	model_spi_select(&model, false);
	play("81 44");
	EXPECT(only_breach_is(MODEL_BREACH_FRAMING) && look()->registers.contrast == 0x44);

	begin_test("SPI is ignored without chip select");
	plug("m096", SPI4);
	model_spi_word(&model, 0xaf, 8, SPI_HZ);
	EXPECT(!look()->display_on && !breach_count());
}

void test_buses(void)
{
	begin_test("unknown modules and absent buses are refused");
	EXPECT(plug("ssd1306", 0) == -EINVAL);
	EXPECT(plug("tso", SPI4) == -EINVAL);
	EXPECT(plug("m096", SPI3) == -EINVAL);
	EXPECT(plug("ssd1305-128x32", SPI3) == -EINVAL);
	EXPECT(plug("ssd1331-96x64", SPI3) == -EINVAL);
	EXPECT(plug("ssd1322-256x64", 0) == -EINVAL);

	test_i2c();
	test_spi_clock("n042", SPI4, 3333333);
	test_spi_clock("x223", SPI4, 4000000);
	test_spi_clock("sog", SPI4, 10000000);
	test_spi_clock("sh1106-128x64", SPI4, 4000000);
	test_spi_clock("sh1107-128x64", SPI3, 4000000);
	test_spi_clock("ssd1325-128x64", SPI4, 4000000);
	test_spi_clock("ssd1327-96x96", SPI4, 6250000);
	test_spi_clock("ssd1327-96x96", SPI3, 10000000);
	test_spi_clock("ssd1331-96x64", SPI4, 6666666);
	test_spi_clock("ssd1351-128x96", SPI3, 4545454);
	test_spi_framing();
}
