/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver knows about each controller and each module. Constant after probe. */
#ifndef SSD13XX_PANEL_H
#define SSD13XX_PANEL_H

#include <linux/limits.h>

#include "ssd13xx_grid.h"

struct ssd13xx_family;
struct ssd13xx_panel;
struct ssd13xx_wire;

/* What a controller has beyond what all of its family share. The numbers are page opcodes. */
#define SSD13XX_HAS_MODES	BIT(0)	/* 20, with an argument */
#define SSD13XX_HAS_WINDOW	BIT(1)	/* a write may cover several rows */
#define SSD13XX_HAS_WRAP	BIT(2)	/* a start line that is known to wrap at the end of RAM */
#define SSD13XX_HAS_NOP		BIT(3)	/* E3 */
#define SSD13XX_HAS_SCROLL	BIT(4)	/* 2E */
#define SSD13XX_HAS_SCROLL_AREA	BIT(5)	/* A3 */
#define SSD13XX_HAS_EFFECTS	BIT(6)	/* 23 and D6 */
#define SSD13XX_HAS_PUMP	BIT(7)	/* 8D */
#define SSD13XX_HAS_IREF	BIT(8)	/* AD */
#define SSD13XX_HAS_LOCK	BIT(9)	/* FD */
#define SSD13XX_HAS_GPIO	BIT(10)	/* DC */
#define SSD13XX_HAS_AREA_COLOR	BIT(11)	/* 82, 91-93, D8, and AD as master configuration */
#define SSD13XX_HAS_MODIFY	BIT(12)	/* EE */
#define SSD13XX_HAS_INVERSE	BIT(13)	/* A7 */
#define SSD13XX_HAS_COM_SWAP	BIT(14)	/* bit 5 of DA */
#define SSD13XX_HAS_DC_DC	BIT(15)	/* 30-33, and AD as the pump's switch */
#define SSD13XX_HAS_COM_PINS	BIT(16)	/* DA */
#define SSD13XX_HAS_CLOCK_PIN	BIT(17)	/* which a PWM must drive */
#define SSD13XX_HAS_PAGES	BIT(18)	/* and with them the properties of mainline's SSD130x */
#define SSD13XX_HAS_ALL_RAM	BIT(19)	/* no clone is known that lacks the RAM off the glass */
#define SSD13XX_HAS_FIXED_START	BIT(20)	/* nothing is known of moving its start line */
#define SSD13XX_HAS_COM_COLUMNS	BIT(21)	/* columns are COM lines, so they are what scrolls */
#define SSD13XX_HAS_DATA_ARGS	BIT(22)	/* arguments go with D/C high */
#define SSD13XX_HAS_SHIFT_CLOCK	BIT(23)	/* the clock divider is a power of two */
#define SSD13XX_HAS_ROW_PERIOD	BIT(24)	/* which must be set to fit the phases */
#define SSD13XX_HAS_LOW_CHARGE	BIT(25)	/* the low nibble of D9 is the precharge */

/* A value of a property, and the byte that selects it. */
struct ssd13xx_choice {
	u32 value;
	u8 code;
};

/* The value that ends a list of choices. */
#define SSD13XX_NO_CHOICE U32_MAX

/**
 * struct ssd13xx_controller - a chip. Each is a row in its family's file.
 * @name: for messages
 * @family: how to talk to it
 * @features: SSD13XX_HAS_ bits
 * @columns: RAM width, in pixels
 * @rows: RAM height, in pixels
 * @min_rows: the smallest multiplex ratio
 * @cell_bytes: what one column address takes, or 0 for 1
 * @min_contrast: the smallest contrast that every chip sold under its name takes
 * @contrast_shift: the low bits of the contrast that it has no room for
 * @min_precharge: the shortest phases, or 0 for 1 and 1
 * @row_clocks: clocks that a row takes beyond the two precharge phases
 * @oscillator_khz: typical, and stated only for the reset setting
 * @max_spi_hz: the fastest SPI clock
 * @default_spi_hz: the clock for a node that names none, or 0 for a little below that
 * @startup_ms: from VDD to the first command, if more than a reset takes
 * @discharge_ms: from stopping the supply of its glass to cutting the next, if longer than usual
 * @vcomh_bits: the bits that the argument of its VCOMH command may have
 * @night_vcomh: the least that stays above its modules' precharge voltage
 * @pumps: in microvolts, or NULL
 * @irefs: in microamps, where 0 is the external resistor, or NULL
 * @revision: a later chip that is sold under the same name, or NULL
 * @nop: grey and colour: a command that does nothing, or if it has none the normal display mode
 * @most_arguments: grey and colour: that any command can be waiting for with D/C low
 * @configure: grey and colour: sends the registers that no other chip has alike
 */
struct ssd13xx_controller {
	const char *name;
	const struct ssd13xx_family *family;
	u32 features;
	u16 columns;
	u16 rows;
	u8 min_rows;
	u8 cell_bytes;
	u8 min_contrast;
	u8 contrast_shift;
	u8 min_precharge;
	u8 row_clocks;
	u16 oscillator_khz;
	u32 max_spi_hz;
	u32 default_spi_hz;
	u16 startup_ms;
	u16 discharge_ms;
	u8 vcomh_bits;
	u8 night_vcomh;
	const struct ssd13xx_choice *pumps;
	const struct ssd13xx_choice *irefs;
	const struct ssd13xx_controller *revision;
	u8 nop;
	u8 most_arguments;
	void (*configure)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel, bool lit);
};

/* How the glass is bonded and driven. All clear is mainline's default. */
#define SSD13XX_SEGMENT_NO_REMAP	BIT(0)
#define SSD13XX_COM_SEQUENTIAL		BIT(1)
#define SSD13XX_COM_SWAPPED		BIT(2)
#define SSD13XX_COM_REVERSED		BIT(3)
#define SSD13XX_AREA_COLOR		BIT(4)
#define SSD13XX_LOW_POWER		BIT(5)
#define SSD13XX_EXTERNAL_VCC		BIT(6)
/* The frame is the upright picture, turned clockwise by 90 degrees. */
#define SSD13XX_SIDEWAYS		BIT(7)
/* Glass of any width is in the middle of the columns. */
#define SSD13XX_CENTRED			BIT(8)
/* Drivers in the kernel have this compatible too. */
#define SSD13XX_MAINLINE		BIT(9)
/* The glass is short, but its maker names a chip that has RAM below it. Some clones do not. */
#define SSD13XX_FULL_RAM		BIT(10)
/* The compatible is ssd1307fb's, so its programs expect one bit a pixel. */
#define SSD13XX_SSD1307FB		BIT(11)

/* What a module's pins allow. */
#define SSD13XX_I2C_ONLY		BIT(0)
#define SSD13XX_SPI_4WIRE_ONLY		BIT(1)
#define SSD13XX_SPI_3WIRE_ONLY		BIT(2)
#define SSD13XX_SPI_ONLY		(SSD13XX_SPI_4WIRE_ONLY | SSD13XX_SPI_3WIRE_ONLY)
#define SSD13XX_NOT_3WIRE		(SSD13XX_I2C_ONLY | SSD13XX_SPI_4WIRE_ONLY)
#define SSD13XX_ANY_BUS			(SSD13XX_I2C_ONLY | SSD13XX_SPI_ONLY)

/**
 * struct ssd13xx_panel - a module: a row, or a row with the firmware's overrides
 * @name: the compatible, without its vendor
 * @controller: the chip
 * @buses: as above
 * @flags: as above
 * @max_spi_hz: the module's own limit, or 0 for the chip's
 * @width: in pixels, upright
 * @height: likewise
 * @width_mm: of the active area, or 0 if unknown
 * @height_mm: likewise
 * @rotation: degrees anticlockwise by which the module is turned as mounted
 * @column_offset: the pixels of RAM that are left of the frame
 * @page_offset: the RAM page of the top row
 * @com_offset: the display offset
 * @blind_lines: COM lines that are scanned before the glass's first, and have none
 * @clock: the oscillator's setting and the divider
 * @contrast: until user space sets another
 * @precharge: both phases, likewise
 * @vcomh: likewise
 * @pump: one of the chip's @pumps
 * @iref: one of the chip's @irefs
 * @lookup_table: SSD1305: the pulse widths of its banks
 * @remap: grey and colour: the order of columns, nibbles, colours and COM lines
 * @second_precharge: grey and colour: in clocks
 * @precharge_level: grey and colour: its voltage
 * @master_current: grey and colour: in sixteenths, less one
 * @white: colour: the contrasts of colours A, B and C that make white
 */
struct ssd13xx_panel {
	const char *name;
	const struct ssd13xx_controller *controller;
	u32 buses;
	u32 flags;
	u32 max_spi_hz;
	u16 width;
	u16 height;
	u16 width_mm;
	u16 height_mm;
	u16 rotation;
	u16 column_offset;
	u16 page_offset;
	u16 com_offset;
	u16 blind_lines;
	u16 clock;
	u16 contrast;
	u16 precharge;
	u16 vcomh;
	u32 pump;
	u32 iref;
	u8 lookup_table[4];
	u8 remap;
	u8 second_precharge;
	u8 precharge_level;
	u8 master_current;
	u8 white[3];
};

/* The two fields of @clock and of @precharge. */
#define SSD13XX_CLOCK_DIVIDER		GENMASK(3, 0)
#define SSD13XX_CLOCK_FREQUENCY		GENMASK(7, 4)
#define SSD13XX_PRECHARGE_PHASE1	GENMASK(3, 0)
#define SSD13XX_PRECHARGE_PHASE2	GENMASK(7, 4)

static inline bool ssd13xx_has(const struct ssd13xx_panel *panel, u32 feature)
{
	return panel->controller->features & feature;
}

/* Clockwise, from a client's picture to the frame. */
static inline unsigned int ssd13xx_frame_rotation(const struct ssd13xx_panel *panel)
{
	return (panel->rotation + (panel->flags & SSD13XX_SIDEWAYS ? 90 : 0)) % 360;
}

const struct ssd13xx_panel *ssd13xx_find_panel(const char *name);
const struct ssd13xx_choice *ssd13xx_find_choice(const struct ssd13xx_choice *choices, u32 value);
struct ssd13xx_grid ssd13xx_panel_grid(const struct ssd13xx_panel *panel);
unsigned int ssd13xx_panel_lines(const struct ssd13xx_panel *panel);
unsigned int ssd13xx_spare_columns(const struct ssd13xx_panel *panel);
unsigned int ssd13xx_shortest_phase(const struct ssd13xx_panel *panel, unsigned int phase);
unsigned int ssd13xx_clock_divider(const struct ssd13xx_panel *panel);
unsigned int ssd13xx_nominal_rate(const struct ssd13xx_panel *panel);

#endif
