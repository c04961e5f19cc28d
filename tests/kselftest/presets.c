// SPDX-License-Identifier: GPL-2.0-only
/* The unbranded modules, each from its compatible alone, on every bus. */

#include "harness.h"

/* A bit for each bus that a chip lacks. */
#define NO_I2C		(1 << RIG_I2C | 1 << RIG_SMBUS_BLOCK | 1 << RIG_SMBUS_BYTE)
#define NO_3WIRE	(1 << RIG_SPI_3WIRE | 1 << RIG_SPI_3WIRE_8BIT)

/* Copied from the libraries that these values come from, not from the driver. */
static const struct preset {
	const struct module *module;
	int width_mm, height_mm;
	uint8_t clock, contrast, precharge, vcomh, pump, ad;
	unsigned int lacks;
	unsigned int spi_khz;	/* the limit on 4 wires, if it is to be checked */
} presets[] = {
	{ SOLOMON("ssd1306-128x64"), 22, 11, 0x80, 0xcf, 0xf1, 0x30, 0x14 },
	{ SOLOMON("ssd1306-128x32"), 22, 6, 0x80, 0x8f, 0xf1, 0x30, 0x14 },
	{ SOLOMON("ssd1306-96x16"), 0, 0, 0x80, 0xaf, 0xf1, 0x20, 0x14 },
	{ SOLOMON("ssd1306-64x48"), 13, 10, 0x80, 0xcf, 0x22, 0x00, 0x14 },
	{ SOLOMON("ssd1306-64x32"), 11, 6, 0x80, 0xcf, 0x22, 0x00, 0x14 },
	{ SOLOMON("ssd1306-72x40"), 9, 5, 0x80, 0xaf, 0x22, 0x20, 0x14, 0x30 },
	{ SOLOMON("ssd1315-128x64"), 0, 0, 0x90, 0x7f, 0x22, 0x30, 0x14, 0x10 },
	{ SOLOMON("ssd1309-128x64"), 35, 18, 0xa0, 0x6f, 0xd3, 0x20 },
	{ SOLOMON("ssd1305-128x32"), 55, 13, 0xf0, 0x80, 0xc2, 0x08, 0, 0x8e, NO_3WIRE },
	{ SH1106, 29, 15, 0x50, 0xff, 0x22, 0x35, 0x32, 0x8b },
	{ SH1107, 29, 15, 0x51, 0x4f, 0x22, 0x35, 0, 0x8a, 0, 4000 },
	{ SH1107_SQUARE, 0, 0, 0x50, 0x4f, 0x22, 0x35, 0, 0x8a, 0, 4000 },
	{ SSD1316, 0, 0, 0x80, 0x45, 0x22, 0x20, 0x15 },
	{ SSD1322, 77, 19, 0x91, 0x80, 0xe2, 0x07, 0, 0, NO_I2C, 10000 },
	{ SSD1325, 61, 31, 0x91, 0x70, 0x55, 0x1c, 0, 0x02, NO_I2C | NO_3WIRE, 4000 },
	{ SOLOMON("ssd1327-128x128"), 27, 27, 0x00, 0x80, 0xf1, 0x07, 0, 0, 0, 6250 },
	{ SOLOMON("ssd1327-128x96"), 27, 20, 0xb1, 0x77, 0x31, 0x07, 0, 0, 0, 6250 },
	{ SSD1327, 20, 20, 0x01, 0x53, 0x51, 0x07, 0, 0, 0, 6250 },
	{ SSD1362, 0, 0, 0xa0, 0x9f, 0x22, 0x07, 0, 0x8e, 0, 10000 },
	{ SSD1331, 20, 13, 0xf0, 0, 0x31, 0x3e, 0, 0x8e, NO_I2C | NO_3WIRE, 6600 },
	{ SOLOMON("ssd1351-128x128"), 27, 27, 0xf1, 0, 0x32, 0x05, 0, 0, NO_I2C, 4500 },
	{ SSD1351, 26, 19, 0xf1, 0, 0x32, 0x05, 0, 0, NO_I2C, 4500 },
	{ SINO("sh1106-72x40"), 9, 5, 0x80, 0x80, 0x22, 0x28, 0x33, 0x8b },
	{ SINO("sh1106-64x32"), 11, 6, 0x80, 0x80, 0x22, 0x28, 0x33, 0x8b },
	{ SOLOMON("ssd1305-128x64"), 55, 27, 0xf0, 0x32, 0xf1, 0x34, 0, 0x8e, NO_3WIRE },
	{ SSD1312, 22, 11, 0x80, 0x7f, 0x22, 0x20, 0x14, 0x40, NO_3WIRE },
	{ SSD1322_PAIRED, 61, 31, 0x91, 0x7f, 0xf2, 0x04, 0, 0, NO_I2C, 10000 },
	{ SOLOMON("ssd1322-240x128"), 0, 0, 0x90, 0x9f, 0xe2, 0x07, 0, 0, NO_I2C, 10000 },
	{ SH1122, 0, 0, 0x50, 0x80, 0x22, 0x35, 0, 0x81, 0, 4000 },
	{ SSD1363, 61, 31, 0x61, 0xa0, 0x74, 0x04, 0, 0x90, NO_3WIRE },
	{ SOLOMON("ssd1357-64x128"), 0, 0, 0x20, 0, 0x84, 0x07, 0, 0, NO_I2C | NO_3WIRE },
	{ SSD1357, 0, 0, 0xb0, 0, 0x32, 0x05, 0, 0, NO_I2C | NO_3WIRE },
};

static struct panel panel;
static struct picture picture;
static struct kms kms;

static void draw(void)
{
	for (int i = 0; i < (picture.depth > 1 ? 2 : 10); i++) {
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

static void expect_unseen_refresh(void)
{
	unsigned int frame = picture.width * picture.height * picture.depth / 8;

	panel_clear_history(&panel);
	sleep_ms(30);
	panel_set(&panel, "refresh_interval_ms", "20");
	check(eventually(panel_traffic(&panel).bytes > frame &&
			 panel_look(&panel)->ram_writes > frame, 2000), "no whole refresh");
	check_equal(panel.state.model.disturbances + panel.state.model.light_ups, 0);
}

static void try_presets(enum rig_bus bus, unsigned int flags)
{
	const struct model_registers *registers = &panel.state.model.registers;

	for_each(preset, presets) {
		struct setup setup = { preset->module, bus, flags, .adapter = RIG_DMA };

		if (preset->lacks & 1 << bus)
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
		check_equal(atoi(panel_get(&panel, "depth")), picture.depth);
		/* The model objects to a clock that is too fast. */
		check(bus != RIG_SPI || panel.state.traffic.spi_hz >= preset->spi_khz * 500,
		      "the default clock is only %u Hz", panel.state.traffic.spi_hz);
		if (picture.depth == 1 || bus == RIG_SPI)
			expect_unseen_refresh();
		check(picture.depth == 1 || !panel.state.traffic.reads, "it has no status to read");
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

TEST(on_smbus)
{
	const struct module *const modules[] = {
		SSD1327, SSD1362, SH1107, SSD1316, SH1122, SSD1363,
	};

	for_each(module, modules) {
		for (enum rig_bus bus = RIG_SMBUS_BLOCK; bus <= RIG_SMBUS_BYTE; bus++) {
			set_context("%s on bus %d", (*module)->model, bus);
			panel_plug(&panel, &(struct setup) { *module, bus });
			kms_start(&kms, &panel, &picture);
			draw();
			stop();
		}
	}
}

TEST(a_bus_that_the_chip_lacks_is_refused)
{
	for_each(preset, presets) {
		/* The model has no such bus either, so this is other glass. */
		const struct module module = { preset->module->compatible, "ssd1306-128x64" };

		for (enum rig_bus bus = RIG_I2C; bus <= RIG_SPI_3WIRE_8BIT; bus++) {
			if (!(preset->lacks & 1 << bus))
				continue;
			set_context("%s on bus %d", module.compatible, bus);
			log_mark();
			check(!panel_try_plug(&panel, &(struct setup) { &module, bus }),
			      "it bound");
			check_equal(log_count(bus < RIG_SPI ? "has no I2C" : "has no 3-wire"), 1);
			check_equal(panel.state.traffic.transfers, 0);
			panel_unplug(&panel);
		}
	}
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

TEST(nothing_is_left_of_a_boot_loaders_settings)
{
	const struct setup setups[] = { DEEP_CHIPS, ODD_CHIPS };
	struct model_registers fresh;

	for_each(setup, setups) {
		set_context("%s", setup->module->model);
		panel_plug(&panel, setup);
		fresh = panel.state.model.registers;
		panel_unplug(&panel);

		panel_plug(&panel, &(struct setup) { setup->module, setup->bus, RIG_BOOT_LOADER });
		kms_start(&kms, &panel, &picture);
		/* The manual says that its grey table stays. */
		if (panel_is(&panel, SSD1357))
			memcpy(fresh.greys, panel_look(&panel)->registers.greys,
			       sizeof(fresh.greys));
		expect_state(&panel, &picture, &fresh, 0);
		stop();
	}
}

/* Some of these have no command that does nothing, and a pixel may span two transfers. */
TEST(short_transfers_do_not_upset_grey_or_colour)
{
	const struct setup setups[] = {
		{ SSD1322, RIG_SPI_3WIRE_8BIT }, { SSD1327, RIG_SPI_3WIRE_8BIT },
		{ SSD1362, RIG_SPI_3WIRE_8BIT }, { SSD1351, RIG_SPI_3WIRE_8BIT },
		{ SSD1322, RIG_SPI }, { SSD1331, RIG_SPI }, { SSD1327, RIG_I2C },
		{ SSD1322_PAIRED, RIG_SPI_3WIRE_8BIT }, { SH1122, RIG_SPI_3WIRE_8BIT },
		{ SSD1363, RIG_I2C }, { SSD1357, RIG_SPI },
	};

	for_each(chip, setups) {
		for (unsigned int limit = 9; limit < 40; limit += 22) {
			struct setup setup = { chip->module, chip->bus, 0, SMALL(20) };

			set_context("%s on bus %d, limit %u", chip->module->model, chip->bus,
				    limit);
			setup.declared_limit = limit;
			check(panel_try_plug(&panel, &setup), "it did not bind");
			panel_set(&panel, "max_message_bytes", text("%u", limit - 6));
			panel_set(&panel, "reset", "1");
			kms_start(&kms, &panel, &picture);
			panel_narrow_view(&panel, &picture);
			draw();
			expect_breaches_only(&panel, 1 << MODEL_BREACH_LEFTOVER);
			kms_close(&kms);
			panel_unplug(&panel);
		}
	}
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
		{ SSD1312, "solomon,pump-microvolt=8000000", REGISTER(pump), 0x52 },
		{ SSD1312, "solomon,iref-microamp=19", REGISTER(ad), 0x50 },
		{ SSD1316, "solomon,pump-microvolt=9000000", REGISTER(pump), 0x14 },
		{ SH1107, "solomon,com-offset=127", REGISTER(offset), 127 },
		{ SSD1322, "solomon,dclk-div=8 solomon,dclk-frq=5", REGISTER(clock), 0x53 },
		{ SSD1322, "solomon,prechargep1=2 solomon,prechargep2=3",
		  REGISTER(precharge), 0x32 },
		{ SSD1325, "solomon,contrast=255", REGISTER(contrast), 127 },
		{ SSD1325, "solomon,vcomh=31", REGISTER(vcomh), 31 },
		{ SSD1327, "solomon,dclk-div=3 solomon,dclk-frq=5", REGISTER(clock), 0x52 },
		{ SSD1327, "solomon,iref-microamp=0 solomon,vcomh=2", REGISTER(vcomh), 2 },
		{ SSD1362, "solomon,iref-microamp=9", REGISTER(ad), 0x9e },
		{ SSD1362, "solomon,dclk-div=16", REGISTER(clock), 0xa4 },
		{ SSD1363, "solomon,dclk-div=4", REGISTER(clock), 0x62 },
		{ SSD1322, "solomon,remap=0x06", REGISTER(remap[0]), 0x06 },
		{ SSD1322, "solomon,remap=0x34", REGISTER(remap[1]), 0x01 },
		{ SSD1351, "solomon,remap=0x70", REGISTER(remap[0]), 0x70 },
		{ SSD1331, "solomon,contrast=58", REGISTER(contrasts[1]), 32 },
		{ SSD1331, "solomon,com-offset=63", REGISTER(offset), 63 },
		{ SSD1351, "solomon,dclk-div=4", REGISTER(clock), 0xf2 },
	};

	for_each(override, cases) {
		struct setup setup = { override->module, RIG_SPI, 0, override->properties };

		set_context("%s with %s", override->module->model, override->properties);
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
