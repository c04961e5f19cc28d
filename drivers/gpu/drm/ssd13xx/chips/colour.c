// SPDX-License-Identifier: GPL-2.0-only
/*
 * The colour family: the SSD1331, SSD1351 and SSD1357, driven in RGB565.
 *
 * Opcodes and values come from the datasheets. A register that module_rows.h does not set gets its
 * reset value, or else the value that the makers of the chip's usual module send.
 */

#include "chips/controllers.h"
#include "chips/grey_colour.h"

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
#define SSD1351_LOCK_OPEN_ALL		0xb1

/* From this contrast up, rounding moves no module's balance of white by more than 5%. */
#define FINE_CONTRAST			32

static void configure_ssd1331(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	ssd13xx_command(wire,
			DEEP_SCROLL_STOP,
			SSD1331_MASTER_CONFIG, SSD1331_EXTERNAL_VCC,
			SSD1331_POWER_SAVE, SSD1331_POWER_SAVE_OFF,
			SSD1331_PRECHARGE_SPEED_A, 0x64,
			SSD1331_PRECHARGE_SPEED_B, 0x78,
			SSD1331_PRECHARGE_SPEED_C, 0x64,
			DEEP_PRECHARGE_LEVEL, panel->precharge_level,
			DEEP_REMAP, panel->remap);
	/* The table has only the odd levels; the chip interpolates the even ones. */
	ssd13xx_deep_gamma(wire, panel, (struct ssd13xx_curve) { 32, 2, 2, 125 });
}

static void configure_ssd1351(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	/* Unlock the offset, timing, voltage and contrast commands, which start out locked. */
	deep_command(wire, panel, DEEP_LOCK, SSD1351_LOCK_OPEN_ALL);
	deep_command(wire, panel, DEEP_CORE_REGULATOR, DEEP_CORE_REGULATOR_ON);
	deep_command(wire, panel, SSD1351_SCROLL_STOP);
	deep_command(wire, panel, SSD1351_ENHANCEMENT, 0, 0, 0);
	deep_command(wire, panel, SSD1351_VSL, 0xa0, 0xb5, 0x55);
	deep_command(wire, panel, DEEP_SECOND_PRECHARGE, panel->second_precharge);
	deep_command(wire, panel, DEEP_PRECHARGE_LEVEL, panel->precharge_level);
	deep_command(wire, panel, DEEP_REMAP, panel->remap);
	/*
	 * Let table entries differ by as little as 1, as the datasheet's command table allows and
	 * as early fbtft sent to real glass. The datasheet's prose asks for 2, but a curve would
	 * then need a longer pulse for white, which slows the scan until it flickers.
	 */
	ssd13xx_deep_gamma(wire, panel, (struct ssd13xx_curve) { 63, 1, 1, 124 });
}

static void configure_ssd1357(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	deep_command(wire, panel, DEEP_REMAP, panel->remap, 0);
	deep_command(wire, panel, DEEP_SECOND_PRECHARGE, panel->second_precharge);
	deep_command(wire, panel, DEEP_PRECHARGE_LEVEL, panel->precharge_level);
}

/* Sets the master current to @sixteenths of the most. */
static void set_master_current(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			       unsigned int sixteenths)
{
	deep_command(wire, panel,
		     ssd13xx_has(panel, SSD13XX_HAS_DATA_ARGS) ? DEEP_MASTER_CURRENT :
								 SSD1331_MASTER_CURRENT,
		     sixteenths - 1);
}

/* The strongest colour gets @contrast, and the others their share of it, so that white is white. */
static void set_channels(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			 unsigned int contrast)
{
	const u8 *white = panel->white;
	unsigned int strongest = max3(white[0], white[1], white[2]);
	u8 a = DIV_ROUND_CLOSEST(white[0] * contrast, strongest);
	u8 b = DIV_ROUND_CLOSEST(white[1] * contrast, strongest);
	u8 c = DIV_ROUND_CLOSEST(white[2] * contrast, strongest);

	if (ssd13xx_has(panel, SSD13XX_HAS_DATA_ARGS))
		deep_command(wire, panel, DEEP_CONTRASTS, a, b, c);
	else
		ssd13xx_command(wire, SSD1331_CONTRAST_A, a, SSD1331_CONTRAST_B, b,
				SSD1331_CONTRAST_C, c);
}

/*
 * A colour's current is its contrast times the master current. Small contrasts cannot keep their
 * proportions once they are rounded, which tints white. So below FINE_CONTRAST, get the same
 * current from a lower master current and larger contrasts. The order of the two commands keeps a
 * low master current's large contrasts from ever meeting the module's own master current.
 */
static void set_contrast(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			 unsigned int contrast)
{
	unsigned int master = panel->master_current + 1, current_wanted = contrast * master;

	if (contrast >= FINE_CONTRAST) {
		set_channels(wire, panel, contrast);
		set_master_current(wire, panel, master);
		return;
	}

	master = current_wanted / (U8_MAX + 1) + 1;
	set_master_current(wire, panel, master);
	set_channels(wire, panel, current_wanted / master);
}

static void colour_set(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		       enum ssd13xx_register which, u8 value)
{
	if (which == SSD13XX_REG_CONTRAST)
		set_contrast(wire, panel, value);
	else
		ssd13xx_deep_set(wire, panel, which, value);
}

static const struct ssd13xx_family colour_family = {
	SSD13XX_DEEP_OPS,
	.resynchronise = ssd13xx_deep_resynchronise,
	.set = colour_set,
};

#define SSD13XX_CHIP(...) SSD13XX_DEFINE_CONTROLLER(colour_family, __VA_ARGS__)
#include "chips/colour_rows.h"
