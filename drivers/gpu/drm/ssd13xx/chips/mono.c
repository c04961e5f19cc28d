// SPDX-License-Identifier: GPL-2.0-only
/*
 * The mono family: chips of one bit a pixel, whose RAM is divided into pages, and the SH1122, a
 * grey chip with the same commands. Opcodes and values come from the datasheets.
 */

#include "chips/controllers.h"
#include "chips/family.h"
#include "chips/mono_opcodes.h"

/* The most argument bytes that any command takes. */
#define MAX_ARGUMENTS	7
/* Bytes in one addressing step: a range opcode and two bounds, or a page and two column nibbles. */
#define ADDRESS_BYTES	3

static u8 segment_order(const struct ssd13xx_panel *panel)
{
	return panel->flags & SSD13XX_SEGMENT_NO_REMAP ? MONO_SEGMENT_NORMAL :
							 MONO_SEGMENT_REMAP;
}

/* On a chip with no known no-op, repeating the segment remap command changes nothing. */
static u8 mono_nop(const struct ssd13xx_panel *panel)
{
	return ssd13xx_has(panel, SSD13XX_HAS_NOP) ? MONO_NOP : segment_order(panel);
}

static void mono_resynchronise(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			       bool cut)
{
	ssd13xx_wire_pad(wire, MAX_ARGUMENTS);
	if (ssd13xx_has(panel, SSD13XX_HAS_LOCK))
		ssd13xx_command(wire, MONO_LOCK, MONO_LOCK_OPEN);
}

/* Resets the features that this driver never uses, in case a boot loader or a program did. */
static void clear_unused_features(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
				  bool unseen)
{
	unsigned int rows = panel->controller->rows;

	if (ssd13xx_has(panel, SSD13XX_HAS_SCROLL))
		ssd13xx_command(wire, MONO_SCROLL_STOP);
	/*
	 * Reset the scroll area to all rows. It may not exceed the multiplex ratio, so raise that
	 * first. That shows on glass with fewer rows, so skip it there if it must go @unseen.
	 */
	if (ssd13xx_has(panel, SSD13XX_HAS_SCROLL_AREA) && (!unseen || panel->height == rows))
		ssd13xx_command(wire, MONO_MULTIPLEX, rows - 1, MONO_SCROLL_AREA, 0, rows);
	if (ssd13xx_has(panel, SSD13XX_HAS_EFFECTS))
		ssd13xx_command(wire, MONO_FADE, 0, MONO_ZOOM, 0);
	if (ssd13xx_has(panel, SSD13XX_HAS_GPIO))
		ssd13xx_command(wire, MONO_GPIO, MONO_GPIO_LOW);
	if (ssd13xx_has(panel, SSD13XX_HAS_MODIFY))
		ssd13xx_command(wire, MONO_END_MODIFY);
	ssd13xx_command(wire, MONO_SHOW_RAM);
}

static void configure_geometry(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel)
{
	u8 com_pins = MONO_COM_PINS_BASE;

	if (!(panel->flags & SSD13XX_COM_SEQUENTIAL))
		com_pins |= MONO_COM_PINS_ALTERNATE;
	if (panel->flags & SSD13XX_COM_SWAPPED)
		com_pins |= MONO_COM_PINS_SWAP;

	ssd13xx_command(wire, MONO_MULTIPLEX, ssd13xx_panel_lines(panel) - 1,
			MONO_DISPLAY_OFFSET, panel->com_offset);
	if (ssd13xx_has(panel, SSD13XX_HAS_COM_PINS))
		ssd13xx_command(wire, MONO_COM_PINS, com_pins);
	ssd13xx_command(wire, segment_order(panel),
			panel->flags & SSD13XX_COM_REVERSED ? MONO_COM_REVERSE :
							      MONO_COM_NORMAL);
}

/*
 * Selects horizontal addressing if the chip has windows, and page addressing otherwise. The mode
 * never changes while a frame is showing, because some clones garble the picture when it does.
 */
static void configure_mode(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			   bool unseen)
{
	bool windows = ssd13xx_has(panel, SSD13XX_HAS_WINDOW);

	/*
	 * Reset the column range, which can be set only in horizontal mode. A narrower one left by
	 * a boot loader might still apply in page mode.
	 */
	if (!windows && !unseen)
		ssd13xx_command(wire, MONO_ADDRESS_MODE, MONO_MODE_HORIZONTAL,
				MONO_COLUMN_RANGE, 0, panel->controller->columns - 1);
	ssd13xx_command(wire, MONO_ADDRESS_MODE,
			windows ? MONO_MODE_HORIZONTAL : MONO_MODE_PAGE);
}

static void configure_area_color(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel)
{
	const u8 *table = panel->lookup_table;
	u8 mode = 0;

	if (panel->flags & SSD13XX_AREA_COLOR)
		mode |= MONO_AREA_MODE_COLOR;
	if (panel->flags & SSD13XX_LOW_POWER)
		mode |= MONO_AREA_MODE_LOW_POWER;

	ssd13xx_command(wire,
			MONO_AREA_MODE, mode,
			MONO_LOOKUP_TABLE, table[0], table[1], table[2], table[3],
			/* These four get their reset values. */
			MONO_MASTER_CONFIG, MONO_MASTER_EXTERNAL_VCC,
			MONO_AREA_BRIGHTNESS, 0x80,
			MONO_BANK_COLORS_LOW, 0, 0, 0, 0,
			MONO_BANK_COLORS_HIGH, 0, 0, 0, 0);
}

/* Switches the charge pump and sets its voltage, if the chip has one. */
static void set_pump(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel, bool on,
		     bool lit)
{
	const struct ssd13xx_choice *level = ssd13xx_find_choice(panel->controller->pumps,
								 panel->pump);

	if (ssd13xx_has(panel, SSD13XX_HAS_PUMP))
		ssd13xx_command(wire, MONO_PUMP, on ? level->code : MONO_PUMP_OFF);
	if (!ssd13xx_has(panel, SSD13XX_HAS_DC_DC))
		return;

	if (on)
		ssd13xx_command(wire, level->code);
	/* The DC-DC converter may be switched only while the display is off. */
	if (!lit)
		ssd13xx_command(wire, MONO_DC_DC, on ? MONO_DC_DC_ON : MONO_DC_DC_OFF);
}

static void mono_configure(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			   enum ssd13xx_showing showing)
{
	bool lit = showing != SSD13XX_SHOWS_NOTHING, unseen = showing == SSD13XX_SHOWS_FRAME;

	if (!lit)
		ssd13xx_command(wire, MONO_DISPLAY_OFF);

	clear_unused_features(wire, panel, unseen);
	configure_geometry(wire, panel);
	ssd13xx_command(wire, MONO_CLOCK, panel->clock);
	if (ssd13xx_has(panel, SSD13XX_HAS_AREA_COLOR))
		configure_area_color(wire, panel);
	if (ssd13xx_has(panel, SSD13XX_HAS_IREF))
		ssd13xx_command(wire, MONO_IREF,
				ssd13xx_find_choice(panel->controller->irefs, panel->iref)->code);
	/* The pump does not run until the display is on. */
	set_pump(wire, panel, !(panel->flags & SSD13XX_EXTERNAL_VCC), lit);
	if (ssd13xx_has(panel, SSD13XX_HAS_MODES))
		configure_mode(wire, panel, unseen);
	if (panel->controller->configure)
		panel->controller->configure(wire, panel, lit);
}

static void configure_sh1107(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			     bool lit)
{
	ssd13xx_command(wire, SH1107_PAGE_MODE);
	/*
	 * Turn off the DC-DC converter, which no module uses. That needs the display off, so skip
	 * it when lit: leaving the converter on is harmless, and U8g2 does so.
	 */
	if (!lit)
		ssd13xx_command(wire, MONO_DC_DC, MONO_DC_DC_OFF);
}

static void configure_sh1122(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			     bool lit)
{
	ssd13xx_command(wire, SH1122_PRECHARGE_LEVEL, panel->precharge_level,
			SH1122_DISCHARGE_LEVEL);
	/* The DC-DC converter gets its reset value, as in libraries. That needs the display off. */
	if (!lit)
		ssd13xx_command(wire, MONO_DC_DC, SH1122_DC_DC_ON);
}

/* Libraries disagree on the SSD1312's other addressing modes. */
static void configure_ssd1312(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit)
{
	ssd13xx_command(wire, MONO_ADDRESS_MODE, MONO_MODE_PAGE);
}

static void mono_set(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		     enum ssd13xx_register which, u8 value)
{
	if (which == SSD13XX_REG_CONTRAST)
		ssd13xx_command(wire, MONO_CONTRAST, value);
	else if (which == SSD13XX_REG_PRECHARGE)
		ssd13xx_command(wire, MONO_PRECHARGE, value);
	else if (which == SSD13XX_REG_VCOMH)
		ssd13xx_command(wire, MONO_VCOMH, value);
	else
		ssd13xx_command(wire, value ? MONO_INVERSE : MONO_NORMAL);
}

static void mono_move(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		      unsigned int line)
{
	if (ssd13xx_has(panel, SSD13XX_HAS_LONG_START))
		ssd13xx_command(wire, SH1107_START_LINE, line);
	else
		ssd13xx_command(wire, MONO_START_LINE | line);
}

/*
 * Sets the RAM address for a write. Only the sequences that popular libraries send are used,
 * because clones garble shortcuts that the datasheets allow. Like ssd130x, omit the column range if
 * it has not changed: filling a window wraps the address pointers back to its start.
 *
 * The page range always comes first, as in Adafruit's library. If the I2C core retries a message
 * that was cut inside a command, the second and third bytes of the retry can run as opcodes. A page
 * number is a harmless opcode, but a column number might move the start line. For the same reason
 * an SH1122's row comes last, as in Zephyr's driver.
 */
static void mono_address(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			 struct ssd13xx_area previous, struct ssd13xx_area area)
{
	bool windows = ssd13xx_has(panel, SSD13XX_HAS_WINDOW);

	if (windows && ssd13xx_same_columns(previous, area))
		ssd13xx_command(wire, MONO_PAGE_RANGE, area.top, area.bottom);
	else if (windows)
		ssd13xx_command(wire, MONO_PAGE_RANGE, area.top, area.bottom,
				MONO_COLUMN_RANGE, area.left, area.right);
	else if (ssd13xx_has(panel, SSD13XX_HAS_ROW_ADDRESS))
		ssd13xx_command(wire, MONO_COLUMN_HIGH | area.left >> 4,
				MONO_COLUMN_LOW | (area.left & 0x0f), SH1122_ROW, area.top);
	else
		ssd13xx_command(wire, MONO_PAGE | area.top,
				MONO_COLUMN_LOW | (area.left & 0x0f),
				MONO_COLUMN_HIGH | area.left >> 4);
}

static unsigned int mono_price_address(const struct ssd13xx_cost *cost,
				       const struct ssd13xx_panel *panel, bool same_columns)
{
	unsigned int parts = ssd13xx_has(panel, SSD13XX_HAS_WINDOW) && !same_columns ? 2 : 1;

	return ssd13xx_burst_cost(cost, parts * ADDRESS_BYTES +
				  ssd13xx_has(panel, SSD13XX_HAS_ROW_ADDRESS));
}

static void mono_turn_on(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel)
{
	/*
	 * With external VCC, turn the DC-DC converter off again first. A brown-out resets it to on,
	 * and it must not run against the board's supply.
	 */
	if (ssd13xx_has(panel, SSD13XX_HAS_DC_DC) && panel->flags & SSD13XX_EXTERNAL_VCC)
		ssd13xx_command(wire, MONO_DISPLAY_OFF, MONO_DC_DC, MONO_DC_DC_OFF);
	ssd13xx_command(wire, MONO_DISPLAY_ON);
}

static void mono_turn_off(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel)
{
	ssd13xx_command(wire, MONO_DISPLAY_OFF);
	/*
	 * Leave a DC-DC converter enabled if the next probe will take the display to be on, since
	 * it could not be enabled then. It stops with the display in any case.
	 */
	if (!(panel->flags & SSD13XX_BOOT_ON && ssd13xx_has(panel, SSD13XX_HAS_DC_DC)))
		set_pump(wire, panel, false, false);
}

static const struct ssd13xx_family mono_family = {
	.find_nop = mono_nop,
	.resynchronise = mono_resynchronise,
	.configure = mono_configure,
	.set = mono_set,
	.move = mono_move,
	.address = mono_address,
	.price_address = mono_price_address,
	.turn_on = mono_turn_on,
	.turn_off = mono_turn_off,
};

#define SSD13XX_CHIP(...) SSD13XX_DEFINE_CONTROLLER(mono_family, __VA_ARGS__)
#include "chips/mono_rows.h"
