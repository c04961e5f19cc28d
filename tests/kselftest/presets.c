// SPDX-License-Identifier: GPL-2.0-only
/* The unbranded modules, each from its compatible alone, on every bus. */

#include "harness.h"

/* Copied from the libraries that these values come from, not from the driver. */
static const struct preset {
	const struct module *module;
	int width_mm, height_mm;
	uint8_t clock, contrast, precharge, vcomh, pump, ad;
	bool lacks_3wire;
} presets[] = {
	{ SOLOMON("ssd1306-128x64"), 22, 11, 0x80, 0xcf, 0xf1, 0x30, 0x14 },
	{ SOLOMON("ssd1306-128x32"), 22, 6, 0x80, 0x8f, 0xf1, 0x30, 0x14 },
	{ SOLOMON("ssd1306-96x16"), 0, 0, 0x80, 0xaf, 0xf1, 0x20, 0x14 },
	{ SOLOMON("ssd1306-64x48"), 13, 10, 0x80, 0xcf, 0x22, 0x00, 0x14 },
	{ SOLOMON("ssd1306-64x32"), 11, 6, 0x80, 0xcf, 0x22, 0x00, 0x14 },
	{ SOLOMON("ssd1306-72x40"), 9, 5, 0x80, 0xaf, 0x22, 0x20, 0x14, 0x30 },
	{ SOLOMON("ssd1315-128x64"), 0, 0, 0x90, 0x7f, 0x22, 0x30, 0x14, 0x10 },
	{ SOLOMON("ssd1309-128x64"), 35, 18, 0xa0, 0x6f, 0xd3, 0x20 },
	{ SOLOMON("ssd1305-128x32"), 55, 13, 0xf0, 0x80, 0xc2, 0x08, 0, 0x8e, true },
	{ SH1106, 29, 15, 0x50, 0xff, 0x22, 0x35, 0x32, 0x8b },
};

static struct panel panel;
static struct picture picture;
static struct kms kms;

static void draw(void)
{
	for (int i = 0; i < 10; i++) {
		picture_scroll(&picture, i % 4 ? 0 : random_in(-5, 5));
		picture_scatter(&picture, random_box(&picture));
		kms_flip(&kms, &picture);
		expect_glass(&panel, &picture, 0);
	}
}

static void stop(void)
{
	kms_close(&kms);
	check_equal(panel_unbind(&panel), 0);
	expect_off(&panel);
	expect_no_breach(&panel);
	panel_unplug(&panel);
}

static void try_presets(enum rig_bus bus, unsigned int flags)
{
	const struct model_registers *registers = &panel.state.model.registers;

	for_each(preset, presets) {
		struct setup setup = { preset->module, bus, flags, .adapter = RIG_DMA };

		if (bus > RIG_SPI && preset->lacks_3wire)
			continue;
		set_context("%s", preset->module->compatible);
		panel_plug(&panel, &setup);
		kms_start(&kms, &panel, &picture);
		draw();
		check_equal(kms.width_mm, preset->width_mm);
		check_equal(kms.height_mm, preset->height_mm);
		check_equal(registers->clock, preset->clock);
		check_equal(registers->contrast, preset->contrast);
		check_equal(registers->precharge, preset->precharge);
		check_equal(registers->vcomh, preset->vcomh);
		check_equal(registers->pump, preset->pump);
		check_equal(registers->ad, preset->ad);

		panel_clear_history(&panel);
		sleep_ms(30);
		panel_set(&panel, "refresh_interval_ms", "20");
		check(eventually((int)panel_look(&panel)->ram_writes >
				 picture.width * picture.height / 8, 2000), "no whole refresh");
		check_equal(panel.state.model.disturbances + panel.state.model.light_ups, 0);
		stop();
	}
}

TEST(on_i2c)
{
	try_presets(RIG_I2C, RIG_WIRE_ALL);
}

TEST(on_spi)
{
	try_presets(RIG_SPI, RIG_WIRE_RESET);
}

TEST(on_3wire_spi)
{
	try_presets(RIG_SPI_3WIRE, RIG_WIRE_ALL);
}

TEST(on_3wire_spi_with_8_bit_words)
{
	try_presets(RIG_SPI_3WIRE_8BIT, 0);
}

TEST(after_a_boot_loader)
{
	try_presets(RIG_I2C, RIG_BOOT_LOADER);
}

TEST(padding_never_lands_inside_a_command)
{
	for (unsigned int limit = 9; limit < 40; limit += 5) {
		struct setup setup = { SOLOMON("ssd1309-128x64"), RIG_SPI_3WIRE_8BIT };

		set_context("limit %u", limit);
		setup.declared_limit = limit;
		panel_plug(&panel, &setup);
		panel_set(&panel, "max_message_bytes", text("%u", limit - 6));
		panel_set(&panel, "reset", "1");
		kms_start(&kms, &panel, &picture);
		draw();
		stop();
	}
}

TEST(the_sh1106_never_pumps_against_an_external_supply)
{
	panel_plug(&panel, &(struct setup) { SH1106, RIG_I2C, RIG_WIRE_ALL | RIG_EXTERNAL_VCC });
	kms_start(&kms, &panel, &picture);
	panel_mishap(&panel, (struct rig_mishap) { RIG_BROWN_OUT });
	panel_set(&panel, "refresh_interval_ms", "50");
	expect_glass(&panel, &picture, 1000);
	check_equal(panel.state.model.registers.ad, 0x8a);
	stop();
}

TEST(any_value_can_be_overridden)
{
#define REGISTER(name) offsetof(struct model_registers, name)
	const struct module as_1306b = { "solomon,ssd1306-128x64", "ssd1306-72x40" };
	const struct {
		const struct module *module;
		const char *properties;
		size_t offset;
		uint8_t value;
	} cases[] = {
		{ SOLOMON("ssd1306-128x64"), "solomon,contrast=3", REGISTER(contrast), 3 },
		{ SH1106, "solomon,contrast=0", REGISTER(contrast), 0 },
		{ SOLOMON("ssd1306-128x64"), "solomon,vcomh=0", REGISTER(vcomh), 0 },
		{ SOLOMON("ssd1306-128x64"), "solomon,iref-microamp=0", REGISTER(ad), 0 },
		{ SOLOMON("ssd1306-128x64"), "solomon,no-com-invdir", REGISTER(com_reverse), 0 },
		{ SOLOMON("ssd1306-128x32"), "solomon,no-com-seq", REGISTER(com_pins), 0x12 },
		{ SOLOMON("ssd1305-128x32"), "solomon,no-low-power", REGISTER(area_color), 0 },
		{ SOLOMON("ssd1309-128x64"), "solomon,vcomh=0x3c", REGISTER(vcomh), 0x3c },
		{ SOLOMON("ssd1315-128x64"), "solomon,iref-microamp=0", REGISTER(ad), 0 },
		{ SOLOMON("ssd1315-128x64"), "solomon,iref-microamp=30", REGISTER(ad), 0x30 },
		{ &n042, "solomon,pump-microvolt=8500000", REGISTER(pump), 0x94 },
		{ SH1106, "solomon,pump-microvolt=6400000", REGISTER(pump), 0x30 },
		{ &as_1306b, "solomon,iref-microamp=19", REGISTER(ad), 0x10 },
		{ &as_1306b, "solomon,pump-microvolt=6000000", REGISTER(pump), 0x15 },
	};

	for_each(override, cases) {
		struct setup setup = { override->module, RIG_I2C, 0, override->properties };

		set_context("%s", override->properties);
		panel_plug(&panel, &setup);
		check_equal(((uint8_t *)&panel.state.model.registers)[override->offset],
			    override->value);
		panel_unplug(&panel);
	}
}

TEST(an_offset_of_0_and_a_size_in_mm_can_be_given)
{
	const struct module module = { "solomon,ssd1306-64x32", "ssd1306-128x32" };
	const char *geometry = "solomon,col-offset=0 solomon,width=128 solomon,com-seq";

	panel_plug(&panel, &(struct setup) { &module, RIG_I2C, 0,
		   text("%s width-mm=40 height-mm=0", geometry) });
	kms_start(&kms, &panel, &picture);
	draw();
	check_equal(kms.width_mm, 40);
	check_equal(kms.height_mm, 0);
	stop();
}

TEST_HARNESS_MAIN
