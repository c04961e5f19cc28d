// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chips with 16 greys. Values come from the datasheets. What no module's row gives is the
 * reset value, or else what the makers of the chip's usual module send.
 */

#include <linux/bitfield.h>

#include "ssd13xx_window.h"

#define GREY_CONTRAST			0x81
#define GREY_PRECHARGE_LEVEL		0xbc
#define GREY_GPIO_LOW			0x02
#define GREY_BOTH_GPIOS_LOW		0x0a

#define SSD1322_APPLY_TABLE		0x00
#define SSD1322_ONE_COM			0x01
#define SSD1322_DUAL_COM		0x11
#define SSD1322_DUAL_COM_ROWS		64
#define SSD1322_WHOLE_DISPLAY		0xa9
#define SSD1322_ENHANCEMENT_A		0xb4
#define SSD1322_ENHANCEMENT_B		0xd1

#define SSD1325_FULL_CURRENT		0x86
#define SSD1325_MASTER_CONFIG		0xad
#define  SSD1325_EXTERNAL_VCC		0x02
#define SSD1325_COMPENSATION		0xb0
#define  SSD1325_COMPENSATION_ON	0x28
#define SSD1325_ROW_PERIOD		0xb2
#define SSD1325_COMPENSATION_LEVEL	0xb4
#define SSD1325_VSL			0xbf
#define  SSD1325_VSL_CAPACITOR		0x0e
/* The pulse of white, in the table that it is sent. */
#define SSD1325_TOP_PULSE		66

#define SSD1327_NOP			0xbb
#define SSD1327_FUNCTIONS		0xd5
#define  SSD1327_SECOND_PRECHARGE_ON	0x62

#define SSD1362_FADE			0x23
#define SSD1362_SCROLL_AREA		0xa3
#define SSD1362_IREF			0xad
#define SSD1362_LINEAR_TABLE		0xb9
#define SSD1362_VP_CAPACITOR		0xbd

static void configure_ssd1322(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	ssd13xx_send(wire, panel, SSD13XX_CORE_REGULATOR, SSD13XX_CORE_REGULATOR_ON);
	ssd13xx_send(wire, panel, SSD1322_WHOLE_DISPLAY);
	ssd13xx_send(wire, panel, SSD13XX_GPIO, GREY_BOTH_GPIOS_LOW);
	/* External VSL and better dark greys; the second has its reset value. */
	ssd13xx_send(wire, panel, SSD1322_ENHANCEMENT_A, 0xa0, 0xfd);
	ssd13xx_send(wire, panel, SSD1322_ENHANCEMENT_B, 0xa2, 0x20);
	ssd13xx_send(wire, panel, SSD13XX_SECOND_PRECHARGE, panel->second_precharge);
	ssd13xx_send(wire, panel, SSD13XX_PRECHARGE_LEVEL, panel->precharge_level);
	ssd13xx_send(wire, panel, SSD13XX_MASTER_CURRENT, panel->master_current);
	ssd13xx_window_gamma(wire, panel, (struct ssd13xx_curve) { 15, 1, 1, 112 });
	ssd13xx_send(wire, panel, SSD1322_APPLY_TABLE);
	ssd13xx_send(wire, panel, SSD13XX_REMAP, panel->remap,
		     panel->height <= SSD1322_DUAL_COM_ROWS ? SSD1322_DUAL_COM : SSD1322_ONE_COM);
}

static void configure_ssd1325(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	ssd13xx_command(wire,
			SSD13XX_SCROLL_STOP,
			SSD1325_MASTER_CONFIG, SSD1325_EXTERNAL_VCC,
			SSD1325_FULL_CURRENT,
			SSD1325_COMPENSATION_LEVEL, 0x02,
			SSD1325_COMPENSATION, SSD1325_COMPENSATION_ON,
			SSD1325_VSL, SSD1325_VSL_CAPACITOR,
			GREY_PRECHARGE_LEVEL, panel->precharge_level,
			/* Newhaven's curve. Each nibble is a step, less one. */
			SSD13XX_GREY_TABLE, 0x01, 0x11, 0x22, 0x32, 0x43, 0x54, 0x65, 0x76,
			SSD13XX_REMAP, panel->remap);
}

static void configure_ssd1327(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	ssd13xx_command(wire,
			SSD13XX_CORE_REGULATOR, SSD13XX_CORE_REGULATOR_ON,
			SSD13XX_SCROLL_STOP,
			SSD13XX_GPIO, GREY_GPIO_LOW,
			SSD1327_FUNCTIONS, SSD1327_SECOND_PRECHARGE_ON,
			SSD13XX_SECOND_PRECHARGE, panel->second_precharge,
			GREY_PRECHARGE_LEVEL, panel->precharge_level,
			SSD13XX_REMAP, panel->remap);
	/* White must outlast both phases. 31 does so for any; more would slow the scan. */
	ssd13xx_window_gamma(wire, panel, (struct ssd13xx_curve) { 15, 1, 1, 31 });
}

static void configure_ssd1362(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	const struct ssd13xx_controller *chip = panel->controller;

	ssd13xx_command(wire,
			SSD13XX_CORE_REGULATOR, SSD13XX_CORE_REGULATOR_ON,
			SSD1362_FADE, 0,
			SSD13XX_GPIO, GREY_BOTH_GPIOS_LOW,
			SSD1362_IREF, ssd13xx_find_choice(chip->irefs, panel->iref)->code,
			/* Boards that leave the IREF pin open leave VP open too. */
			SSD1362_VP_CAPACITOR, !panel->iref,
			SSD13XX_SECOND_PRECHARGE, panel->second_precharge,
			GREY_PRECHARGE_LEVEL, panel->precharge_level,
			SSD13XX_REMAP, panel->remap);
	/* The area may not be set larger than the multiplex ratio, and changing that shows. */
	if (!lit || panel->height == chip->rows)
		ssd13xx_command(wire, SSD13XX_MULTIPLEX, chip->rows - 1,
				SSD1362_SCROLL_AREA, 0, chip->rows);
	ssd13xx_window_gamma(wire, panel, (struct ssd13xx_curve) { 15, 1, 1, 180 });
}

static bool pads_with_mode(const struct ssd13xx_panel *panel)
{
	return panel->controller->nop == SSD13XX_NORMAL;
}

/*
 * The SSD1362 has no no-op, so its display mode serves. As the argument of a cut command, that
 * could stop the core's regulator; the linear table cannot, and is replaced in a moment.
 */
static void grey_resynchronise(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			       bool cut)
{
	if (cut && pads_with_mode(panel))
		ssd13xx_command(wire, SSD1362_LINEAR_TABLE);
	ssd13xx_window_resynchronise(wire, panel, cut);
}

static void grey_set(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		     enum ssd13xx_register which, u8 value)
{
	if (which != SSD13XX_REG_CONTRAST)
		ssd13xx_window_set(wire, panel, which, value);
	else if (ssd13xx_has(panel, SSD13XX_HAS_DATA_ARGS))
		ssd13xx_send(wire, panel, SSD13XX_CONTRASTS, value);
	else
		ssd13xx_command(wire, GREY_CONTRAST, value);

	if (which == SSD13XX_REG_PRECHARGE && ssd13xx_has(panel, SSD13XX_HAS_ROW_PERIOD))
		ssd13xx_command(wire, SSD1325_ROW_PERIOD,
				FIELD_GET(SSD13XX_PRECHARGE_PHASE1, value) +
				FIELD_GET(SSD13XX_PRECHARGE_PHASE2, value) + SSD1325_TOP_PULSE);
	if (which == SSD13XX_REG_INVERT && pads_with_mode(panel))
		wire->nop = value ? SSD13XX_INVERSE : SSD13XX_NORMAL;
}

static const struct ssd13xx_family grey_family = {
	SSD13XX_WINDOW_OPS,
	.depth = 4,
	.resynchronise = grey_resynchronise,
	.set = grey_set,
};

/* Leaving partial display serves for the no-op that it lacks. */
const struct ssd13xx_controller ssd13xx_ssd1322 = {
	.name = "SSD1322", .family = &grey_family, .configure = configure_ssd1322,
	.features = SSD13XX_WINDOW_FEATURES | SSD13XX_HAS_LOCK | SSD13XX_HAS_DATA_ARGS |
		    SSD13XX_HAS_SHIFT_CLOCK,
	.columns = 480, .rows = 128, .min_rows = 16, .cell_bytes = 2,
	.min_precharge = 0x32, .row_clocks = 125, .oscillator_khz = 1940,
	.max_spi_hz = 10000000, .startup_ms = 300, .vcomh_bits = 0x07,
	.nop = SSD1322_WHOLE_DISPLAY,
};

const struct ssd13xx_controller ssd13xx_ssd1325 = {
	.name = "SSD1325", .family = &grey_family, .configure = configure_ssd1325,
	.features = SSD13XX_WINDOW_FEATURES | SSD13XX_HAS_ROW_PERIOD,
	.columns = 128, .rows = 80, .min_rows = 16, .contrast_shift = 1,
	.row_clocks = SSD1325_TOP_PULSE, .oscillator_khz = 630,
	.max_spi_hz = 4000000, .vcomh_bits = 0x1f, .night_vcomh = 0x11,
	.nop = SSD13XX_NOP, .most_arguments = 8,
};

/* Of its no-ops, only this one is harmless as the argument of both the lock and the regulator. */
const struct ssd13xx_controller ssd13xx_ssd1327 = {
	.name = "SSD1327", .family = &grey_family, .configure = configure_ssd1327,
	.features = SSD13XX_WINDOW_FEATURES | SSD13XX_HAS_LOCK,
	.columns = 128, .rows = 128, .min_rows = 16,
	.row_clocks = 33, .oscillator_khz = 595,
	/* It takes 6.25 MHz with its I/O above 2.1 V, as on every board with a header. */
	.max_spi_hz = 6250000, .startup_ms = 300, .vcomh_bits = 0x07,
	.nop = SSD1327_NOP, .most_arguments = 15,
};

/* The internal source gives 140 uA at half contrast, which takes about 9. */
static const struct ssd13xx_choice ssd1362_irefs[] = {
	{ 0, 0x8e }, { 9, 0x9e }, { SSD13XX_NO_CHOICE }
};

const struct ssd13xx_controller ssd13xx_ssd1362 = {
	.name = "SSD1362", .family = &grey_family, .configure = configure_ssd1362,
	.features = SSD13XX_WINDOW_FEATURES | SSD13XX_HAS_LOCK | SSD13XX_HAS_SHIFT_CLOCK,
	.columns = 256, .rows = 64, .min_rows = 4, .min_contrast = 1,
	.row_clocks = 199, .oscillator_khz = 1400,
	.max_spi_hz = 10000000, .startup_ms = 50, .vcomh_bits = 0x07,
	.irefs = ssd1362_irefs, .nop = SSD13XX_NORMAL, .most_arguments = 15,
};
