/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver knows about a controller chip. chip_rows.h has the values for each. */
#ifndef SSD13XX_CONTROLLER_H
#define SSD13XX_CONTROLLER_H

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/types.h>

struct ssd13xx_family;
struct ssd13xx_panel;
struct ssd13xx_wire;

/* Commands and abilities that only some chips have. The numbers are monochrome opcodes. */
#define SSD13XX_HAS_MODES	BIT(0)	/* addressing modes: 20, with an argument */
#define SSD13XX_HAS_WINDOW	BIT(1)	/* one write may cover several rows */
#define SSD13XX_HAS_START_LINE	BIT(2)	/* a start line that may be moved from 0 */
#define SSD13XX_HAS_WRAP	BIT(3)	/* the scan is known to wrap at the end of RAM */
#define SSD13XX_HAS_LONG_START	BIT(4)	/* the start line is set by DC, with an argument */
#define SSD13XX_HAS_NOP		BIT(5)	/* no operation: E3 */
#define SSD13XX_HAS_SCROLL	BIT(6)	/* continuous scrolling, which 2E stops */
#define SSD13XX_HAS_SCROLL_AREA	BIT(7)	/* vertical scroll area: A3 */
#define SSD13XX_HAS_EFFECTS	BIT(8)	/* fade and zoom: 23 and D6 */
#define SSD13XX_HAS_PUMP	BIT(9)	/* Solomon's charge pump: 8D */
#define SSD13XX_HAS_DC_DC	BIT(10)	/* Sino Wealth's: 30-33 set its voltage, AD switches it */
#define SSD13XX_HAS_IREF	BIT(11)	/* internal reference current: AD */
#define SSD13XX_HAS_LOCK	BIT(12)	/* command lock: FD */
#define SSD13XX_HAS_GPIO	BIT(13)	/* a GPIO pin: DC */
#define SSD13XX_HAS_AREA_COLOR	BIT(14)	/* 82, 91-93, D8, and AD as master configuration */
#define SSD13XX_HAS_MODIFY	BIT(15)	/* read-modify-write mode, which EE ends */
#define SSD13XX_HAS_INVERSE	BIT(16)	/* inverse display: A7 */
#define SSD13XX_HAS_COM_PINS	BIT(17)	/* COM pin configuration: DA */
#define SSD13XX_HAS_COM_SWAP	BIT(18)	/* its left-right swap, in bit 5 */
#define SSD13XX_HAS_CLOCK_PIN	BIT(19)	/* an external clock, which a PWM must drive */
#define SSD13XX_HAS_ALL_RAM	BIT(20)	/* no known clone lacks the RAM beyond the glass */
#define SSD13XX_HAS_DATA_ARGS	BIT(21)	/* a command's arguments go with D/C high */
#define SSD13XX_HAS_SHIFT_CLOCK	BIT(22)	/* the clock divider is a power of two */
#define SSD13XX_HAS_ROW_PERIOD	BIT(23)	/* a row period, to be set to fit the phases */
#define SSD13XX_HAS_LOW_CHARGE	BIT(24)	/* the low nibble of D9 is the precharge */

/* One value that a device tree property may have, and the byte that selects it on the chip. */
struct ssd13xx_choice {
	u32 value;
	u8 code;
};

#define SSD13XX_NO_CHOICE U32_MAX

/* A list of { value, code } pairs, which ends at SSD13XX_NO_CHOICE. */
#define SSD13XX_CHOICES(...) \
	((const struct ssd13xx_choice[]) { __VA_ARGS__, { SSD13XX_NO_CHOICE } })

/**
 * struct ssd13xx_controller - a chip
 * @name: for messages
 * @depth: bits in a pixel: 1, 4 or 16
 * @columns: RAM width, in pixels
 * @rows: RAM height, in pixels
 * @min_rows: the smallest multiplex ratio
 * @cell_bytes: the bytes at one column address, or 0 for 1
 * @com_is_column: each COM line drives a column of RAM, not a row, so columns are what scrolls
 * @vcomh_bits: the bits that the argument of its VCOMH command may have
 * @min_precharge: the shortest phases, one in each nibble, or 0 for 1 and 1
 * @family: how to talk to it
 * @features: SSD13XX_HAS_ bits
 * @min_contrast: the smallest contrast that every chip sold under its name takes
 * @contrast_shift: the low bits of the contrast that it has no room for
 * @row_clocks: clocks that a row takes beyond the two precharge phases
 * @oscillator_khz: typical, and stated only for the reset setting
 * @max_spi_hz: the fastest SPI clock
 * @default_spi_hz: the clock for a node that names none, or 0 for a little below the fastest
 * @startup_ms: from VDD to the first command, if more than a reset takes
 * @discharge_ms: from stopping the supply of its glass to cutting the next, if longer than usual
 * @night_vcomh: the lowest VCOMH that stays above its modules' precharge voltage
 * @pumps: the charge pump's voltages in microvolts, or NULL
 * @irefs: the reference currents in microamps, where 0 is the external resistor, or NULL
 * @revision: a later chip that is sold under the same name, or NULL
 * @nop: grey and colour: a command that does nothing, or if it has none the normal display mode
 * @most_arguments: grey and colour: the most that a command can be waiting for with D/C low
 * @configure: sends the registers that are this chip's own. A monochrome chip may have none.
 */
struct ssd13xx_controller {
	const char *name;
	u8 depth;
	u16 columns;
	u16 rows;
	u8 min_rows;
	u8 cell_bytes;
	bool com_is_column;
	u8 vcomh_bits;
	u8 min_precharge;

	const struct ssd13xx_family *family;
	u32 features;
	u8 min_contrast;
	u8 contrast_shift;
	u8 row_clocks;
	u16 oscillator_khz;
	u32 max_spi_hz;
	u32 default_spi_hz;
	u16 startup_ms;
	u16 discharge_ms;
	u8 night_vcomh;
	const struct ssd13xx_choice *pumps;
	const struct ssd13xx_choice *irefs;
	const struct ssd13xx_controller *revision;
	u8 nop;
	u8 most_arguments;
	void (*configure)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel, bool lit);
};

#endif
