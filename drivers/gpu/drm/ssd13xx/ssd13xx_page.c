// SPDX-License-Identifier: GPL-2.0-only
/*
 * The monochrome chips, whose cells are 8 pixels of a column. Values come from the datasheets;
 * UNSOURCED marks one that no vendor document gives.
 */

#include "ssd13xx_family.h"
#include "ssd13xx_page.h"

/* The most that any command takes. */
#define MAX_ARGUMENTS	7
/* An opcode and its two bounds, or a page and the two nibbles of a column. */
#define ADDRESS_BYTES	3

static u8 segment_order(const struct ssd13xx_panel *panel)
{
	return panel->flags & SSD13XX_SEGMENT_NO_REMAP ? SSD13XX_SEGMENT_NORMAL :
							 SSD13XX_SEGMENT_REMAP;
}

static u8 page_nop(const struct ssd13xx_panel *panel)
{
	return ssd13xx_has(panel, SSD13XX_HAS_NOP) ? SSD13XX_NOP : segment_order(panel);
}

static void page_resynchronise(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			       bool cut)
{
	ssd13xx_wire_pad(wire, MAX_ARGUMENTS);
	if (ssd13xx_has(panel, SSD13XX_HAS_LOCK))
		ssd13xx_command(wire, SSD13XX_LOCK, SSD13XX_LOCK_OPEN);
}

/* Restores the reset value of what the driver never uses, but others may have. */
static void clear_unused_features(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
				  bool lit)
{
	unsigned int rows = panel->controller->rows;

	if (ssd13xx_has(panel, SSD13XX_HAS_SCROLL))
		ssd13xx_command(wire, SSD13XX_SCROLL_STOP);
	/* The area may not be set larger than the multiplex ratio, and changing that shows. */
	if (ssd13xx_has(panel, SSD13XX_HAS_SCROLL_AREA) && (!lit || panel->height == rows))
		ssd13xx_command(wire, SSD13XX_MULTIPLEX, rows - 1, SSD13XX_SCROLL_AREA, 0, rows);
	if (ssd13xx_has(panel, SSD13XX_HAS_EFFECTS))
		ssd13xx_command(wire, SSD13XX_FADE, 0, SSD13XX_ZOOM, 0);
	if (ssd13xx_has(panel, SSD13XX_HAS_GPIO))
		ssd13xx_command(wire, SSD13XX_GPIO, SSD13XX_GPIO_LOW);
	if (ssd13xx_has(panel, SSD13XX_HAS_MODIFY))
		ssd13xx_command(wire, SSD13XX_END_MODIFY);
	ssd13xx_command(wire, SSD13XX_SHOW_RAM);
}

static void configure_geometry(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel)
{
	u8 com_pins = SSD13XX_COM_PINS_BASE;

	if (!(panel->flags & SSD13XX_COM_SEQUENTIAL))
		com_pins |= SSD13XX_COM_PINS_ALTERNATE;
	if (panel->flags & SSD13XX_COM_SWAPPED)
		com_pins |= SSD13XX_COM_PINS_SWAP;

	ssd13xx_command(wire, SSD13XX_MULTIPLEX, ssd13xx_panel_lines(panel) - 1,
			SSD13XX_DISPLAY_OFFSET, panel->com_offset);
	if (ssd13xx_has(panel, SSD13XX_HAS_COM_PINS))
		ssd13xx_command(wire, SSD13XX_COM_PINS, com_pins);
	ssd13xx_command(wire, segment_order(panel),
			panel->flags & SSD13XX_COM_REVERSED ? SSD13XX_COM_REVERSE :
							      SSD13XX_COM_NORMAL);
}

/* A lit chip keeps one mode, since some clones garble a change. */
static void configure_mode(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel, bool lit)
{
	bool windows = ssd13xx_has(panel, SSD13XX_HAS_WINDOW);

	/* A boot loader's column range might bind page mode, which has no way to set it. */
	if (!windows && !lit)
		ssd13xx_command(wire, SSD13XX_ADDRESS_MODE, SSD13XX_MODE_HORIZONTAL,
				SSD13XX_COLUMN_RANGE, 0, panel->controller->columns - 1);
	ssd13xx_command(wire, SSD13XX_ADDRESS_MODE,
			windows ? SSD13XX_MODE_HORIZONTAL : SSD13XX_MODE_PAGE);
}

static void configure_area_color(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel)
{
	const u8 *table = panel->lookup_table;
	u8 mode = 0;

	if (panel->flags & SSD13XX_AREA_COLOR)
		mode |= SSD13XX_AREA_MODE_COLOR;
	if (panel->flags & SSD13XX_LOW_POWER)
		mode |= SSD13XX_AREA_MODE_LOW_POWER;

	ssd13xx_command(wire,
			SSD13XX_AREA_MODE, mode,
			SSD13XX_LOOKUP_TABLE, table[0], table[1], table[2], table[3],
			/* These four get their reset values. */
			SSD13XX_MASTER_CONFIG, SSD13XX_MASTER_EXTERNAL_VCC,
			SSD13XX_AREA_BRIGHTNESS, 0x80,
			SSD13XX_BANK_COLORS_LOW, 0, 0, 0, 0,
			SSD13XX_BANK_COLORS_HIGH, 0, 0, 0, 0);
}

static void set_pump(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel, bool on,
		     bool lit)
{
	const struct ssd13xx_choice *level = ssd13xx_find_choice(panel->controller->pumps,
								 panel->pump);

	if (ssd13xx_has(panel, SSD13XX_HAS_PUMP))
		ssd13xx_command(wire, SSD13XX_PUMP, on ? level->code : SSD13XX_PUMP_OFF);
	if (!ssd13xx_has(panel, SSD13XX_HAS_DC_DC))
		return;

	if (on)
		ssd13xx_command(wire, level->code);
	/* This switch may be thrown only with the display off. */
	if (!lit)
		ssd13xx_command(wire, SSD13XX_DC_DC, on ? SSD13XX_DC_DC_ON : SSD13XX_DC_DC_OFF);
}

static void page_configure(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel, bool lit)
{
	if (!lit)
		ssd13xx_command(wire, SSD13XX_DISPLAY_OFF);

	clear_unused_features(wire, panel, lit);
	configure_geometry(wire, panel);
	ssd13xx_command(wire, SSD13XX_CLOCK, panel->clock);
	if (ssd13xx_has(panel, SSD13XX_HAS_AREA_COLOR))
		configure_area_color(wire, panel);
	if (ssd13xx_has(panel, SSD13XX_HAS_IREF))
		ssd13xx_command(wire, SSD13XX_IREF,
				ssd13xx_find_choice(panel->controller->irefs, panel->iref)->code);
	/* The pump does not run until the display is on. */
	set_pump(wire, panel, !(panel->flags & SSD13XX_EXTERNAL_VCC), lit);
	if (ssd13xx_has(panel, SSD13XX_HAS_MODES))
		configure_mode(wire, panel, lit);
	if (!ssd13xx_has(panel, SSD13XX_HAS_COM_COLUMNS))
		return;

	ssd13xx_command(wire, SH1107_PAGE_MODE);
	/* No module uses the SH1107's converter. U8g2 leaves it on, so it is not worth a blink. */
	if (!lit)
		ssd13xx_command(wire, SSD13XX_DC_DC, SSD13XX_DC_DC_OFF);
}

static void page_set(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		     enum ssd13xx_register which, u8 value)
{
	if (which == SSD13XX_REG_CONTRAST)
		ssd13xx_command(wire, SSD13XX_CONTRAST, value);
	else if (which == SSD13XX_REG_PRECHARGE)
		ssd13xx_command(wire, SSD13XX_PRECHARGE, value);
	else if (which == SSD13XX_REG_VCOMH)
		ssd13xx_command(wire, SSD13XX_VCOMH, value);
	else
		ssd13xx_command(wire, value ? SSD13XX_INVERSE : SSD13XX_NORMAL);
}

static void page_move(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		      unsigned int line)
{
	if (ssd13xx_has(panel, SSD13XX_HAS_COM_COLUMNS))
		ssd13xx_command(wire, SH1107_START_LINE, line);
	else
		ssd13xx_command(wire, SSD13XX_START_LINE | line);
}

/*
 * Clones garble shortcuts that the datasheets allow, so these are only the sequences that
 * popular libraries send. Like ssd130x, it leaves out columns that the chip holds: writing
 * a window whole wraps the pointers to where they began.
 *
 * The pages always come first, as Adafruit's do. If the I2C core sends a message again after it
 * was cut inside a command, its second and third bytes can run as opcodes. A page number is
 * harmless as one, but a column might move the start line.
 */
static void page_address(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			 struct ssd13xx_area previous, struct ssd13xx_area area)
{
	if (!ssd13xx_has(panel, SSD13XX_HAS_WINDOW))
		ssd13xx_command(wire, SSD13XX_PAGE | area.top,
				SSD13XX_COLUMN_LOW | (area.left & 0x0f),
				SSD13XX_COLUMN_HIGH | area.left >> 4);
	else if (ssd13xx_same_columns(previous, area))
		ssd13xx_command(wire, SSD13XX_PAGE_RANGE, area.top, area.bottom);
	else
		ssd13xx_command(wire, SSD13XX_PAGE_RANGE, area.top, area.bottom,
				SSD13XX_COLUMN_RANGE, area.left, area.right);
}

static unsigned int page_price_address(const struct ssd13xx_cost *cost,
				       const struct ssd13xx_panel *panel, bool same_columns)
{
	unsigned int parts = ssd13xx_has(panel, SSD13XX_HAS_WINDOW) && !same_columns ? 2 : 1;

	return ssd13xx_burst_cost(cost, parts * ADDRESS_BYTES);
}

static void page_turn_on(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel)
{
	/* A brown-out enables this pump, which must not run against the board's supply. */
	if (ssd13xx_has(panel, SSD13XX_HAS_DC_DC) && panel->flags & SSD13XX_EXTERNAL_VCC)
		ssd13xx_command(wire, SSD13XX_DISPLAY_OFF, SSD13XX_DC_DC, SSD13XX_DC_DC_OFF);
	ssd13xx_command(wire, SSD13XX_DISPLAY_ON);
}

static void page_turn_off(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel)
{
	ssd13xx_command(wire, SSD13XX_DISPLAY_OFF);
	set_pump(wire, panel, false, false);
}

static const struct ssd13xx_family page_family = {
	.depth = 1,
	.find_nop = page_nop,
	.resynchronise = page_resynchronise,
	.configure = page_configure,
	.set = page_set,
	.move = page_move,
	.address = page_address,
	.price_address = page_price_address,
	.turn_on = page_turn_on,
	.turn_off = page_turn_off,
};

#define END_OF_CHOICES { SSD13XX_NO_CHOICE }

static const struct ssd13xx_choice ssd1306_pumps[] = {
	{ 7500000, SSD13XX_PUMP_7V5 }, END_OF_CHOICES
};

static const struct ssd13xx_choice ssd1306b_pumps[] = {
	{ 6000000, SSD13XX_PUMP_6V }, { 7500000, SSD13XX_PUMP_7V5 },
	{ 8500000, SSD13XX_PUMP_8V5 }, { 9000000, SSD13XX_PUMP_9V }, END_OF_CHOICES
};

static const struct ssd13xx_choice ssd1315_pumps[] = {
	{ 7500000, SSD13XX_PUMP_7V5 }, { 8500000, SSD13XX_PUMP_8V5 },
	{ 9000000, SSD13XX_PUMP_9V }, END_OF_CHOICES
};

static const struct ssd13xx_choice ssd1316_pumps[] = {
	{ 7500000, SSD1316_PUMP_7V5 }, { 9000000, SSD1316_PUMP_9V }, END_OF_CHOICES
};

static const struct ssd13xx_choice sh1106_pumps[] = {
	{ 6400000, SSD13XX_DC_DC_6V4 }, { 7400000, SSD13XX_DC_DC_7V4 },
	{ 8000000, SSD13XX_DC_DC_8V }, { 9000000, SSD13XX_DC_DC_9V }, END_OF_CHOICES
};

static const struct ssd13xx_choice ssd1315_irefs[] = {
	{ 0, SSD13XX_IREF_EXTERNAL }, { 19, SSD13XX_IREF_19UA }, { 30, SSD13XX_IREF_30UA },
	END_OF_CHOICES
};

/* Its datasheet gives no current for the internal source. */
static const struct ssd13xx_choice ssd1316_irefs[] = {
	{ 0, SSD13XX_IREF_EXTERNAL }, END_OF_CHOICES
};

/* UNSOURCED: the current of its one internal setting */
static const struct ssd13xx_choice st7315_irefs[] = {
	{ 0, SSD13XX_IREF_EXTERNAL }, { 30, SSD13XX_IREF_30UA }, END_OF_CHOICES
};

/* What even the chips with no datasheet are seen to take. */
#define BASIC_FEATURES (SSD13XX_HAS_PAGES | SSD13XX_HAS_MODES | SSD13XX_HAS_SCROLL | \
			SSD13XX_HAS_SCROLL_AREA | SSD13XX_HAS_COM_PINS | SSD13XX_HAS_COM_SWAP)

#define SOLOMON_FEATURES (BASIC_FEATURES | SSD13XX_HAS_WINDOW | SSD13XX_HAS_WRAP | \
			  SSD13XX_HAS_NOP | SSD13XX_HAS_INVERSE)

#define SINO_WEALTH_FEATURES (SSD13XX_HAS_PAGES | SSD13XX_HAS_WRAP | SSD13XX_HAS_NOP | \
			      SSD13XX_HAS_INVERSE | SSD13XX_HAS_MODIFY | SSD13XX_HAS_LOW_CHARGE)

/*
 * Modules sold as SSD1306 often carry an SSD1315, whose contrast starts at 1, and many of either
 * kind obey a lock that their datasheets lack. A chip without it takes the key for half of a
 * column address, which the next write replaces.
 */
#define SSD1306_FEATURES (SOLOMON_FEATURES | SSD13XX_HAS_PUMP | SSD13XX_HAS_LOCK)

const struct ssd13xx_controller ssd13xx_ssd1305 = {
	.name = "SSD1305", .family = &page_family,
	.features = SOLOMON_FEATURES | SSD13XX_HAS_AREA_COLOR | SSD13XX_HAS_MODIFY,
	.columns = 132, .rows = 64, .min_rows = 16,
	.row_clocks = 50, .oscillator_khz = 360,
	.max_spi_hz = 4000000, .vcomh_bits = 0x3c,
};

/* UNSOURCED: its additions are from Tiny4kOLED and U8g2, and its currents are the SSD1315's. */
const struct ssd13xx_controller ssd13xx_ssd1306b = {
	.name = "SSD1306B", .family = &page_family,
	.features = SSD1306_FEATURES | SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS,
	.columns = 128, .rows = 64, .min_rows = 16, .min_contrast = 1,
	.row_clocks = 50, .oscillator_khz = 370,
	.max_spi_hz = 10000000, .vcomh_bits = 0x70,
	.pumps = ssd1306b_pumps, .irefs = ssd1315_irefs,
};

const struct ssd13xx_controller ssd13xx_ssd1306 = {
	.name = "SSD1306", .family = &page_family,
	.features = SSD1306_FEATURES,
	.columns = 128, .rows = 64, .min_rows = 16, .min_contrast = 1,
	.row_clocks = 50, .oscillator_khz = 370,
	.max_spi_hz = 10000000, .vcomh_bits = 0x70,
	.pumps = ssd1306_pumps, .revision = &ssd13xx_ssd1306b,
};

/* UNSOURCED: it gets what ssd130x and Eliuslab's driver send, with the SSD1316's timing. */
const struct ssd13xx_controller ssd13xx_ssd1307 = {
	.name = "SSD1307", .family = &page_family,
	.features = BASIC_FEATURES | SSD13XX_HAS_WINDOW | SSD13XX_HAS_CLOCK_PIN |
		    SSD13XX_HAS_FIXED_START,
	.columns = 128, .rows = 39, .min_rows = 16,
	.row_clocks = 50, .oscillator_khz = 425,
	.max_spi_hz = 8000000, .vcomh_bits = 0x70,
};

const struct ssd13xx_controller ssd13xx_ssd1309 = {
	.name = "SSD1309", .family = &page_family,
	.features = SOLOMON_FEATURES | SSD13XX_HAS_LOCK | SSD13XX_HAS_GPIO,
	.columns = 128, .rows = 64, .min_rows = 16,
	.row_clocks = 65, .oscillator_khz = 450,
	.max_spi_hz = 10000000, .vcomh_bits = 0x3c,
};

const struct ssd13xx_controller ssd13xx_ssd1315 = {
	.name = "SSD1315", .family = &page_family,
	.features = SSD1306_FEATURES | SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS,
	.columns = 128, .rows = 64, .min_rows = 16, .min_contrast = 1,
	.row_clocks = 99, .oscillator_khz = 688,
	.max_spi_hz = 10000000, .vcomh_bits = 0x30,
	.pumps = ssd1315_pumps, .irefs = ssd1315_irefs,
};

/* Its DA orders the SEG pins, with the bits that order COM pins on the others. */
const struct ssd13xx_controller ssd13xx_ssd1316 = {
	.name = "SSD1316", .family = &page_family,
	.features = SOLOMON_FEATURES | SSD13XX_HAS_PUMP | SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS,
	.columns = 128, .rows = 39, .min_rows = 16, .min_contrast = 1,
	.row_clocks = 50, .oscillator_khz = 425,
	.max_spi_hz = 10000000, .discharge_ms = 500, .vcomh_bits = 0x70,
	.pumps = ssd1316_pumps, .irefs = ssd1316_irefs,
};

/*
 * No datasheet is public, so it gets only opcodes that public code is seen to send it.
 * UNSOURCED: that 20 takes 02 for page mode, which undoes a boot loader's 00.
 */
const struct ssd13xx_controller ssd13xx_st7315 = {
	.name = "ST7315", .family = &page_family,
	.features = BASIC_FEATURES | SSD13XX_HAS_INVERSE | SSD13XX_HAS_PUMP | SSD13XX_HAS_IREF |
		    SSD13XX_HAS_EFFECTS,
	.columns = 128, .rows = 64,
	.pumps = ssd1306b_pumps, .irefs = st7315_irefs,
	/* UNSOURCED: as SSD1315 */
	.min_rows = 16, .min_contrast = 1, .vcomh_bits = 0x30,
	.row_clocks = 99, .oscillator_khz = 688,
};

const struct ssd13xx_controller ssd13xx_sh1106 = {
	.name = "SH1106", .family = &page_family,
	.features = SINO_WEALTH_FEATURES | SSD13XX_HAS_COM_PINS | SSD13XX_HAS_DC_DC,
	.columns = 132, .rows = 64, .min_rows = 1,
	.row_clocks = 50, .oscillator_khz = 360,
	.max_spi_hz = 4000000, .vcomh_bits = 0xff,
	.pumps = sh1106_pumps,
};

const struct ssd13xx_controller ssd13xx_sh1107 = {
	.name = "SH1107", .family = &page_family,
	.features = SINO_WEALTH_FEATURES | SSD13XX_HAS_COM_COLUMNS | SSD13XX_HAS_ALL_RAM,
	.columns = 128, .rows = 128, .min_rows = 1,
	.row_clocks = 50, .oscillator_khz = 720,
	.max_spi_hz = 4000000, .vcomh_bits = 0xff,
};
