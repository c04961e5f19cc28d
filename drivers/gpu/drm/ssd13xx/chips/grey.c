// SPDX-License-Identifier: GPL-2.0-only
/*
 * The grey family: the SSD1322, SSD1325, SSD1327, SSD1362 and SSD1363, which show 16 levels.
 *
 * Opcodes and values come from the datasheets. A register that module_rows.h does not set gets its
 * reset value, or else the value that the makers of the chip's usual module send.
 */

#include <linux/bitfield.h>

#include "chips/controllers.h"
#include "chips/grey_colour.h"

#define GREY_CONTRAST			0x81
#define GREY_LINEAR_TABLE		0xb9
#define GREY_PRECHARGE_LEVEL		0xbc
#define GREY_IREF			0xad
#define GREY_BOTH_GPIOS_LOW		0x0a

#define SSD1322_APPLY_TABLE		0x00
#define SSD1322_REMAP_COM_SPLIT		0x20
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
/* The pulse width of white, in clocks, in the grey table that configure_ssd1325() sends. */
#define SSD1325_TOP_PULSE		66

#define SSD1327_NOP			0xbb
#define SSD1327_FUNCTIONS		0xd5
#define  SSD1327_SECOND_PRECHARGE_ON	0x62

#define SSD1362_FADE			0x23
#define SSD1362_SCROLL_AREA		0xa3
#define SSD1362_VP_CAPACITOR		0xbd

#define SSD1363_ENHANCEMENT		0xb4
#define SSD1363_VP_PIN			0xba
#define  SSD1363_VP_CAPACITOR		0x03

static void configure_ssd1322(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	/* Short glass has two COM pins to a row, unless odd and even rows are split. */
	bool dual_com = panel->height <= SSD1322_DUAL_COM_ROWS &&
			!(panel->remap & SSD1322_REMAP_COM_SPLIT);

	deep_command(wire, panel, DEEP_CORE_REGULATOR, DEEP_CORE_REGULATOR_ON);
	deep_command(wire, panel, SSD1322_WHOLE_DISPLAY);
	deep_command(wire, panel, DEEP_GPIO, GREY_BOTH_GPIOS_LOW);
	/* Enhancement A: external VSL (SEG low voltage) and better dark greys. B: reset value. */
	deep_command(wire, panel, SSD1322_ENHANCEMENT_A, 0xa0, 0xfd);
	deep_command(wire, panel, SSD1322_ENHANCEMENT_B, 0xa2, 0x20);
	deep_command(wire, panel, DEEP_SECOND_PRECHARGE, panel->second_precharge);
	deep_command(wire, panel, DEEP_PRECHARGE_LEVEL, panel->precharge_level);
	deep_command(wire, panel, DEEP_MASTER_CURRENT, panel->master_current);
	ssd13xx_deep_gamma(wire, panel, (struct ssd13xx_curve) { 15, 1, 1, 112 });
	deep_command(wire, panel, SSD1322_APPLY_TABLE);
	deep_command(wire, panel, DEEP_REMAP, panel->remap,
		     dual_com ? SSD1322_DUAL_COM : SSD1322_ONE_COM);
}

static void configure_ssd1325(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	ssd13xx_command(wire,
			DEEP_SCROLL_STOP,
			SSD1325_MASTER_CONFIG, SSD1325_EXTERNAL_VCC,
			SSD1325_FULL_CURRENT,
			SSD1325_COMPENSATION_LEVEL, 0x02,
			SSD1325_COMPENSATION, SSD1325_COMPENSATION_ON,
			SSD1325_VSL, SSD1325_VSL_CAPACITOR,
			GREY_PRECHARGE_LEVEL, panel->precharge_level,
			/* Newhaven's curve. Each nibble is the step to the next level, minus 1. */
			DEEP_GREY_TABLE, 0x01, 0x11, 0x22, 0x32, 0x43, 0x54, 0x65, 0x76,
			DEEP_REMAP, panel->remap);
}

static void configure_ssd1327(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	ssd13xx_command(wire,
			DEEP_CORE_REGULATOR, DEEP_CORE_REGULATOR_ON,
			DEEP_SCROLL_STOP,
			SSD1327_FUNCTIONS, SSD1327_SECOND_PRECHARGE_ON,
			DEEP_SECOND_PRECHARGE, panel->second_precharge,
			GREY_PRECHARGE_LEVEL, panel->precharge_level,
			DEEP_REMAP, panel->remap);
	/*
	 * White's pulse must be longer than both precharge phases together. 31 clocks is enough for
	 * any setting of the phases, and more would slow the scan.
	 */
	ssd13xx_deep_gamma(wire, panel, (struct ssd13xx_curve) { 15, 1, 1, 31 });
}

static void configure_ssd1362(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	const struct ssd13xx_controller *chip = panel->controller;

	ssd13xx_command(wire,
			DEEP_CORE_REGULATOR, DEEP_CORE_REGULATOR_ON,
			SSD1362_FADE, 0,
			DEEP_GPIO, GREY_BOTH_GPIOS_LOW,
			GREY_IREF, ssd13xx_find_choice(chip->irefs, panel->iref)->code,
			/* Boards with the IREF pin open have no capacitor on VP either. */
			SSD1362_VP_CAPACITOR, !panel->iref,
			DEEP_SECOND_PRECHARGE, panel->second_precharge,
			GREY_PRECHARGE_LEVEL, panel->precharge_level,
			DEEP_REMAP, panel->remap);
	/*
	 * Reset the scroll area to all rows. It may not exceed the multiplex ratio, so raise that
	 * first. Skip this on lit glass with fewer rows, where the change would be visible.
	 */
	if (!lit || panel->height == chip->rows)
		ssd13xx_command(wire, DEEP_MULTIPLEX, chip->rows - 1,
				SSD1362_SCROLL_AREA, 0, chip->rows);
	ssd13xx_deep_gamma(wire, panel, (struct ssd13xx_curve) { 15, 1, 1, 180 });
}

/* U8g2's values. Libraries leave the SSD1363's grey levels linear. */
static void configure_ssd1363(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	deep_command(wire, panel, DEEP_REMAP, panel->remap, 0);
	deep_command(wire, panel, GREY_IREF,
		     ssd13xx_find_choice(panel->controller->irefs, panel->iref)->code);
	deep_command(wire, panel, GREY_LINEAR_TABLE);
	deep_command(wire, panel, SSD1363_ENHANCEMENT, 0x32, 0x0c);
	deep_command(wire, panel, SSD1363_VP_PIN, SSD1363_VP_CAPACITOR);
	deep_command(wire, panel, DEEP_SECOND_PRECHARGE, panel->second_precharge);
	deep_command(wire, panel, DEEP_PRECHARGE_LEVEL, panel->precharge_level);
}

/* Sends each pixel's level twice, once for each of its SEG lines: 12 34 becomes 11 22 33 44. */
static void put_doubled(struct ssd13xx_wire *wire, const u8 *cells, unsigned int count)
{
	u8 row[SSD13XX_MAX_PITCH];
	unsigned int i;

	for (i = 0; i < count; i++) {
		row[2 * i] = (cells[i] >> 4) * 0x11;
		row[2 * i + 1] = (cells[i] & 0x0f) * 0x11;
	}
	ssd13xx_wire_put(wire, SSD13XX_CONTROL_DATA, row, 2 * count);
}

/* Sends each cell's four pixels from right to left: 12 34 becomes 43 21. */
static void put_reversed(struct ssd13xx_wire *wire, const u8 *cells, unsigned int count)
{
	u8 row[SSD13XX_MAX_PITCH];
	unsigned int i;

	for (i = 0; i < count; i++)
		row[i ^ 1] = cells[i] << 4 | cells[i] >> 4;
	ssd13xx_wire_put(wire, SSD13XX_CONTROL_DATA, row, count);
}

/*
 * The SSD1362 has no no-op, so it is padded with its display mode command. If a half-received
 * command took that byte as its argument, it could turn off the core regulator. So after a cut,
 * first send "linear grey table", which is harmless as an argument. The next configuration restores
 * the real table.
 */
static void grey_resynchronise(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			       bool cut)
{
	if (cut && panel->controller->nop == DEEP_NORMAL)
		ssd13xx_command(wire, GREY_LINEAR_TABLE);
	ssd13xx_deep_resynchronise(wire, panel, cut);
}

static void grey_set(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		     enum ssd13xx_register which, u8 value)
{
	if (which != SSD13XX_REG_CONTRAST)
		ssd13xx_deep_set(wire, panel, which, value);
	else if (ssd13xx_has(panel, SSD13XX_HAS_DATA_ARGS))
		deep_command(wire, panel, DEEP_CONTRASTS, value);
	else
		ssd13xx_command(wire, GREY_CONTRAST, value);

	/* The row period must equal both precharge phases plus the longest pulse. */
	if (which == SSD13XX_REG_PRECHARGE && ssd13xx_has(panel, SSD13XX_HAS_ROW_PERIOD))
		ssd13xx_command(wire, SSD1325_ROW_PERIOD,
				FIELD_GET(SSD13XX_PRECHARGE_PHASE1, value) +
				FIELD_GET(SSD13XX_PRECHARGE_PHASE2, value) + SSD1325_TOP_PULSE);
}

static const struct ssd13xx_family grey_family = {
	SSD13XX_DEEP_OPS,
	.resynchronise = grey_resynchronise,
	.set = grey_set,
};

#define SSD13XX_CHIP(...) SSD13XX_DEFINE_CONTROLLER(grey_family, __VA_ARGS__)
#include "chips/grey_rows.h"
