/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Describes a controller chip. chip_rows.h has the values for each.
 *
 * Terms used throughout the driver (grid.h explains frames and cells):
 *
 * glass            The OLED matrix. It may be smaller than the chip's RAM.
 * module, panel    A chip bonded to a glass, as sold.
 * family           Chips that share a command set: mono (1 bit a pixel), grey (4) or colour (16).
 *                  The SH1122 is grey, but has the mono family's commands.
 * deep             Grey or colour, that is, more than 1 bit a pixel.
 * COM line         A common electrode: one row of the glass. The chip scans them one at a time.
 * SEG line         A segment electrode: one column of the glass, driven by a current source.
 * page             On mono chips, 8 rows of RAM. Each byte holds one column of a page.
 * window           A rectangle of RAM that the following data bytes fill, row by row.
 * multiplex ratio  The number of COM lines that are scanned.
 * start line       The RAM row shown at the top. Changing it scrolls the picture.
 * display offset   Shifts the scan along the COM lines, to match how the glass is bonded.
 * contrast         Sets the SEG current, in proportion to a reference current, IREF.
 * precharge        Two phases before each row is driven: discharging, then charging its pixels.
 * VCOMH            The voltage on the COM lines that are not selected.
 * VDD, VCC, VBAT   The supplies of the logic, of the glass, and of a charge pump that makes VCC.
 * D/C              Data/command select: a pin or a ninth bit on SPI, a control byte bit on I2C.
 * lit              The display is on.
 */
#ifndef SSD13XX_CONTROLLER_H
#define SSD13XX_CONTROLLER_H

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/types.h>

struct ssd13xx_family;
struct ssd13xx_panel;
struct ssd13xx_wire;

/* Commands and abilities that only some chips have. Hex numbers are the mono family's opcodes. */
#define SSD13XX_HAS_MODES	BIT(0)	/* addressing modes: 20, with an argument */
#define SSD13XX_HAS_WINDOW	BIT(1)	/* one write may cover several rows */
#define SSD13XX_HAS_START_LINE	BIT(2)	/* a start line that may be moved from 0 */
#define SSD13XX_HAS_WRAP	BIT(3)	/* the scan is known to wrap at the end of RAM */
#define SSD13XX_HAS_LONG_START	BIT(4)	/* start line: opcode DC, with an argument */
#define SSD13XX_HAS_NOP		BIT(5)	/* no operation: E3 */
#define SSD13XX_HAS_SCROLL	BIT(6)	/* continuous scrolling, which 2E stops */
#define SSD13XX_HAS_SCROLL_AREA	BIT(7)	/* vertical scroll area: A3 */
#define SSD13XX_HAS_EFFECTS	BIT(8)	/* fade and zoom: 23 and D6 */
#define SSD13XX_HAS_PUMP	BIT(9)	/* Solomon's charge pump: 8D */
#define SSD13XX_HAS_DC_DC	BIT(10)	/* Sino Wealth's pump: 30-33 voltage, AD on/off */
#define SSD13XX_HAS_IREF	BIT(11)	/* internal reference current: AD */
#define SSD13XX_HAS_LOCK	BIT(12)	/* command lock: FD */
#define SSD13XX_HAS_GPIO	BIT(13)	/* a GPIO pin: DC */
#define SSD13XX_HAS_AREA_COLOR	BIT(14)	/* 82, 91-93, D8, and AD as master configuration */
#define SSD13XX_HAS_MODIFY	BIT(15)	/* read-modify-write mode, which EE ends */
#define SSD13XX_HAS_INVERSE	BIT(16)	/* inverse display: A7 */
#define SSD13XX_HAS_COM_PINS	BIT(17)	/* COM pin configuration: DA */
#define SSD13XX_HAS_COM_SWAP	BIT(18)	/* COM left/right remap: bit 5 of DA's argument */
#define SSD13XX_HAS_CLOCK_PIN	BIT(19)	/* an external clock, which a PWM must drive */
#define SSD13XX_HAS_ALL_RAM	BIT(20)	/* no known clone lacks the RAM beyond the glass */
#define SSD13XX_HAS_DATA_ARGS	BIT(21)	/* a command's arguments go with D/C high */
#define SSD13XX_HAS_SHIFT_CLOCK	BIT(22)	/* the clock divider is a power of two */
#define SSD13XX_HAS_ROW_PERIOD	BIT(23)	/* the row period must be set to fit the phases */
#define SSD13XX_HAS_LOW_CHARGE	BIT(24)	/* D9 has the charging phase in its low nibble */
#define SSD13XX_HAS_ROW_ADDRESS	BIT(25)	/* B0 takes a row as its argument; there are no pages */
#define SSD13XX_HAS_SUPPLY_PIN	BIT(26)	/* some modules switch VCC with the chip's first GPIO */
#define SSD13XX_HAS_PAIRED_SEGS	BIT(27)	/* two SEG lines to a pixel, so each is sent twice */

/* A night VCOMH that leaves the module's own value alone. */
#define SSD13XX_KEEP_VCOMH	U8_MAX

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
 * struct ssd13xx_controller - the limits, features and operations of one type of chip
 * @name: for messages
 * @depth: bits in a pixel: 1, 4 or 16
 * @columns: RAM width, in pixels
 * @rows: RAM height, in pixels
 * @min_rows: the smallest multiplex ratio
 * @cell_bytes: bytes at one column address; 0 means 1
 * @com_is_column: each COM line drives a column of RAM, not a row, so columns are what scrolls
 * @vcomh_bits: mask of the valid bits in the argument of the VCOMH command
 * @min_precharge: the shortest precharge phases, phase 1 in the low nibble; 0 means 0x11
 * @remap_bits: mask of the remap bits that only say how the glass is bonded. The others select the
 *              order and format of writes, which the driver relies on. 0 if there is no remap byte.
 * @max_spi_hz: the fastest SPI clock
 * @default_spi_hz: SPI clock if the node has no spi-max-frequency; 0 means 80% of the limit
 * @family: the operations that send its commands
 * @features: SSD13XX_HAS_ bits
 * @min_contrast: the smallest contrast that every chip sold under its name takes
 * @contrast_shift: right shift that fits a contrast of 0-255 into a narrower register
 * @row_clocks: display clocks that a row takes in addition to the two precharge phases
 * @oscillator_khz: typical oscillator frequency; datasheets state it only for the reset setting
 * @startup_ms: wait from VDD on to the first command, if longer than a reset takes
 * @discharge_ms: wait from stopping the glass's supply to cutting the next supply; 0 means the
 *                default in worker/power.c
 * @night_vcomh: VCOMH at brightness 0: the lowest that stays above its modules' precharge
 *               voltage, or SSD13XX_KEEP_VCOMH where no lower one is known to light the glass
 * @pumps: the charge pump's voltages in microvolts, or NULL
 * @irefs: the reference currents in microamps, where 0 is the external resistor, or NULL
 * @revision: a later chip that is sold under the same name, or NULL
 * @nop: deep only: an opcode that does nothing, or "normal display" if the chip has none
 * @most_arguments: deep only: the most argument bytes that any command takes with D/C low, and so
 *                  the number of no-ops that is sure to complete a half-received command
 * @configure: sets the registers that only this chip has. Optional on mono chips.
 * @put_cells: queues @count bytes of one row of a frame, if RAM does not take them as they are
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
	u8 remap_bits;
	u32 max_spi_hz;
	u32 default_spi_hz;

	const struct ssd13xx_family *family;
	u32 features;
	u8 min_contrast;
	u8 contrast_shift;
	u8 row_clocks;
	u16 oscillator_khz;
	u16 startup_ms;
	u16 discharge_ms;
	u8 night_vcomh;
	const struct ssd13xx_choice *pumps;
	const struct ssd13xx_choice *irefs;
	const struct ssd13xx_controller *revision;
	u8 nop;
	u8 most_arguments;
	void (*configure)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel, bool lit);
	void (*put_cells)(struct ssd13xx_wire *wire, const u8 *cells, unsigned int count);
};

#endif
