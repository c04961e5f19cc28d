// SPDX-License-Identifier: GPL-2.0-only
/*
 * The colour chips, in RGB565. Values come from the datasheets. What no module's row gives is the
 * reset value, or else what the makers of the chip's usual module send.
 */

#include "ssd13xx_window.h"

#define SSD1331_CONTRAST_A		0x81
#define SSD1331_CONTRAST_B		0x82
#define SSD1331_CONTRAST_C		0x83
#define SSD1331_MASTER_CURRENT		0x87
#define SSD1331_PRECHARGE_SPEED_A	0x8a
#define SSD1331_PRECHARGE_SPEED_B	0x8b
#define SSD1331_PRECHARGE_SPEED_C	0x8c
#define SSD1331_MASTER_CONFIG		0xad
#define  SSD1331_EXTERNAL_VCC		0x8e
#define SSD1331_POWER_SAVE		0xb0
#define  SSD1331_POWER_SAVE_OFF		0x0b

#define SSD1351_SCROLL_STOP		0x9e
#define SSD1351_ENHANCEMENT		0xb2
#define SSD1351_VSL			0xb4
#define SSD1351_GPIOS_OPEN		0x00
#define SSD1351_LOCK_OPEN_ALL		0xb1

static void configure_ssd1331(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	ssd13xx_command(wire,
			SSD13XX_SCROLL_STOP,
			SSD1331_MASTER_CONFIG, SSD1331_EXTERNAL_VCC,
			SSD1331_POWER_SAVE, SSD1331_POWER_SAVE_OFF,
			SSD1331_PRECHARGE_SPEED_A, 0x64,
			SSD1331_PRECHARGE_SPEED_B, 0x78,
			SSD1331_PRECHARGE_SPEED_C, 0x64,
			SSD13XX_PRECHARGE_LEVEL, panel->precharge_level,
			SSD1331_MASTER_CURRENT, panel->master_current,
			SSD13XX_REMAP, panel->remap);
	/* The chip works out the even levels from the odd ones. */
	ssd13xx_window_gamma(wire, panel, (struct ssd13xx_curve) { 32, 2, 2, 125 });
}

static void configure_ssd1351(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	/* Until this, it ignores the offset, the timing, the voltages and the contrast. */
	ssd13xx_send(wire, panel, SSD13XX_LOCK, SSD1351_LOCK_OPEN_ALL);
	ssd13xx_send(wire, panel, SSD13XX_CORE_REGULATOR, SSD13XX_CORE_REGULATOR_ON);
	ssd13xx_send(wire, panel, SSD1351_SCROLL_STOP);
	ssd13xx_send(wire, panel, SSD13XX_GPIO, SSD1351_GPIOS_OPEN);
	ssd13xx_send(wire, panel, SSD1351_ENHANCEMENT, 0, 0, 0);
	ssd13xx_send(wire, panel, SSD1351_VSL, 0xa0, 0xb5, 0x55);
	ssd13xx_send(wire, panel, SSD13XX_SECOND_PRECHARGE, panel->second_precharge);
	ssd13xx_send(wire, panel, SSD13XX_PRECHARGE_LEVEL, panel->precharge_level);
	ssd13xx_send(wire, panel, SSD13XX_MASTER_CURRENT, panel->master_current);
	ssd13xx_send(wire, panel, SSD13XX_REMAP, panel->remap);
	/*
	 * The command table asks for steps of 1, which early fbtft sent to real glass. The text
	 * asks for 2, which leaves no room for a curve but with a longer white, and so a flicker.
	 */
	ssd13xx_window_gamma(wire, panel, (struct ssd13xx_curve) { 63, 1, 1, 124 });
}

/* The strongest colour gets @contrast, and the others their share of it, so white stays white. */
static u8 share(const struct ssd13xx_panel *panel, unsigned int colour, unsigned int contrast)
{
	const u8 *white = panel->white;
	unsigned int strongest = max3(white[0], white[1], white[2]);

	return DIV_ROUND_CLOSEST(white[colour] * contrast, strongest);
}

static void colour_set(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		       enum ssd13xx_register which, u8 value)
{
	if (which != SSD13XX_REG_CONTRAST)
		ssd13xx_window_set(wire, panel, which, value);
	else if (ssd13xx_has(panel, SSD13XX_HAS_DATA_ARGS))
		ssd13xx_send(wire, panel, SSD13XX_CONTRASTS, share(panel, 0, value),
			     share(panel, 1, value), share(panel, 2, value));
	else
		ssd13xx_command(wire, SSD1331_CONTRAST_A, share(panel, 0, value),
				SSD1331_CONTRAST_B, share(panel, 1, value),
				SSD1331_CONTRAST_C, share(panel, 2, value));
}

static const struct ssd13xx_family colour_family = {
	SSD13XX_WINDOW_OPS,
	.depth = 16,
	.resynchronise = ssd13xx_window_resynchronise,
	.set = colour_set,
};

const struct ssd13xx_controller ssd13xx_ssd1331 = {
	.name = "SSD1331", .family = &colour_family, .configure = configure_ssd1331,
	.features = SSD13XX_WINDOW_FEATURES | SSD13XX_HAS_LOCK,
	.columns = 96, .rows = 64, .min_rows = 16, .cell_bytes = 2,
	.row_clocks = 125, .oscillator_khz = 890,
	.max_spi_hz = 6600000, .vcomh_bits = 0x3e, .night_vcomh = 0x10,
	.nop = SSD13XX_NOP, .most_arguments = 32,
};

const struct ssd13xx_controller ssd13xx_ssd1351 = {
	.name = "SSD1351", .family = &colour_family, .configure = configure_ssd1351,
	.features = SSD13XX_WINDOW_FEATURES | SSD13XX_HAS_LOCK | SSD13XX_HAS_DATA_ARGS |
		    SSD13XX_HAS_SHIFT_CLOCK,
	.columns = 128, .rows = 128, .min_rows = 16, .cell_bytes = 2,
	.min_precharge = 0x32, .row_clocks = 137, .oscillator_khz = 2800,
	/* Its datasheet once gave the first, at which boards run, and now gives the second. */
	.max_spi_hz = 20000000, .default_spi_hz = 4500000,
	.startup_ms = 300, .vcomh_bits = 0x07,
	.nop = SSD13XX_NOP,
};
