// SPDX-License-Identifier: GPL-2.0-only
/* Adapters and controllers that cannot send just any message. */

#include "harness.h"

FIXTURE(adapter) {
	struct panel panel;
};

FIXTURE_VARIANT(adapter) {
	enum rig_bus bus;
	unsigned int declared_limit;
	unsigned int hidden_limit;
	/* The driver should use all the room that there is. */
	unsigned int longest;
	enum rig_adapter adapter;
};

FIXTURE_VARIANT_ADD(adapter, smbus_block) { RIG_SMBUS_BLOCK, 0, 0, 32 };
/* Here regmap sets no limit, so the block is a full 32 bytes after the control byte. */
FIXTURE_VARIANT_ADD(adapter, smbus_block_declaring_more) { RIG_SMBUS_BLOCK, 100, 0, 33 };
FIXTURE_VARIANT_ADD(adapter, smbus_block_declaring_less) { RIG_SMBUS_BLOCK, 16, 0, 16 };
FIXTURE_VARIANT_ADD(adapter, smbus_byte) { RIG_SMBUS_BYTE, 0, 0, 2 };
FIXTURE_VARIANT_ADD(adapter, declared_64) { RIG_I2C, 64, 0, 64 };
FIXTURE_VARIANT_ADD(adapter, declared_8) { RIG_I2C, 8, 0, 8 };
FIXTURE_VARIANT_ADD(adapter, declared_2) { RIG_I2C, 2, 0, 2 };
FIXTURE_VARIANT_ADD(adapter, hidden_61) { RIG_I2C, 0, 61, 61 };
FIXTURE_VARIANT_ADD(adapter, hidden_20) { RIG_I2C, 0, 20, 16 };
FIXTURE_VARIANT_ADD(adapter, spi_64) { RIG_SPI, 64, 0, 64 };
FIXTURE_VARIANT_ADD(adapter, spi_4) { RIG_SPI, 4, 0, 4 };
FIXTURE_VARIANT_ADD(adapter, spi_1) { RIG_SPI, 1, 0, 1 };
FIXTURE_VARIANT_ADD(adapter, spi_dma) { RIG_SPI, 256, 0, 256, RIG_DMA };
FIXTURE_VARIANT_ADD(adapter, ft260) { RIG_I2C, 0, 0, 60, RIG_FT260 };
FIXTURE_VARIANT_ADD(adapter, cp2112) { RIG_I2C, 0, 0, 61, RIG_CP2112 };

FIXTURE_SETUP(adapter)
{
	log_mark();
}

FIXTURE_TEARDOWN(adapter)
{
	check_equal(log_count("panel lost"), 0);
}

TEST_F(adapter, draws)
{
	static const struct module *const modules[] = { &m096, &x223 };
	struct panel *panel = &self->panel;
	struct picture picture;
	struct kms kms;

	for_each(module, modules) {
		struct setup setup = { *module, variant->bus, .adapter = variant->adapter };

		setup.declared_limit = variant->declared_limit;
		setup.hidden_limit = variant->hidden_limit;
		panel_plug(panel, &setup);
		kms_start(&kms, panel, &picture);
		for (int i = 0; i < 12; i++) {
			picture_scroll(&picture, i % 3);
			picture_scatter(&picture, random_box(&picture));
			kms_flip(&kms, &picture);
			expect_glass(panel, &picture, 0);
		}
		check_equal(panel->state.traffic.longest, variant->longest);

		panel_set(panel, "contrast", "33");
		check_equal(panel_look(panel)->registers.contrast, 33);
		kms_close(&kms);
		check_equal(panel_unbind(panel), 0);
		expect_off(panel);
		expect_no_breach(panel);
		panel_unplug(panel);
	}
}

/* The limit is set before any long message has been refused, as a udev rule would set it. */
TEST(a_raised_limit_does_not_reach_a_usb_adapter)
{
	static const enum rig_adapter adapters[] = { RIG_FT260, RIG_CP2112 };
	struct picture picture;
	struct panel panel;
	struct kms kms;

	check_equal(write_file(PARAMETERS "fbdev", "N"), 0);
	for_each(adapter, adapters) {
		panel_plug(&panel, &(struct setup) { &m096, RIG_I2C, .adapter = *adapter });
		panel_set(&panel, "max_message_bytes", "256");
		kms_start(&kms, &panel, &picture);
		expect_glass(&panel, &picture, 0);
		kms_finish(&kms, &panel);
	}
	check_equal(write_file(PARAMETERS "fbdev", "Y"), 0);
}

TEST_HARNESS_MAIN
