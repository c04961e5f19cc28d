/* SPDX-License-Identifier: GPL-2.0-only */
/* What the driver knows about each controller and each module. */
#ifndef SSD13XX_TABLES_H
#define SSD13XX_TABLES_H

#include <linux/bits.h>
#include <linux/limits.h>
#include <linux/types.h>

/* What a controller has beyond the commands that all of them share. */
#define SSD13XX_HAS_MODES	BIT(0)	/* 20 */
#define SSD13XX_HAS_WINDOW	BIT(1)	/* 21 and 22, at any size */
#define SSD13XX_HAS_WRAP	BIT(2)	/* a start line that is known to wrap at row 64 */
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
#define SSD13XX_HAS_3WIRE	BIT(16)	/* 9-bit SPI */
#define SSD13XX_HAS_CLOCK_PIN	BIT(17)	/* which a PWM must drive */

/* A value of a property, and the byte that selects it. */
struct ssd13xx_choice {
	u32 value;
	u8 code;
};

/* The value that ends a list of choices. */
#define SSD13XX_NO_CHOICE U32_MAX

/**
 * struct ssd13xx_controller - a chip
 * @name: for messages
 * @features: SSD13XX_HAS_ bits
 * @columns: RAM width
 * @rows: RAM height
 * @min_rows: the smallest multiplex ratio
 * @min_contrast: the smallest contrast that every chip sold under its name takes
 * @row_clocks: clocks that a row takes beyond the two precharge phases
 * @oscillator_khz: typical, and stated only for the reset setting
 * @max_spi_hz: the fastest SPI clock
 * @vcomh_bits: the bits that the argument of DB may have
 * @pumps: in microvolts, or NULL
 * @irefs: in microamps, where 0 is the external resistor, or NULL
 * @revision: a later chip that is sold under the same name, or NULL
 */
struct ssd13xx_controller {
	const char *name;
	u32 features;
	u8 columns;
	u8 rows;
	u8 min_rows;
	u8 min_contrast;
	u8 row_clocks;
	u16 oscillator_khz;
	u32 max_spi_hz;
	u8 vcomh_bits;
	const struct ssd13xx_choice *pumps;
	const struct ssd13xx_choice *irefs;
	const struct ssd13xx_controller *revision;
};

/* How the glass is bonded and driven. All clear is mainline's default. */
#define SSD13XX_SEGMENT_NO_REMAP	BIT(0)
#define SSD13XX_COM_SEQUENTIAL		BIT(1)
#define SSD13XX_COM_SWAPPED		BIT(2)
#define SSD13XX_COM_REVERSED		BIT(3)
#define SSD13XX_AREA_COLOR		BIT(4)
#define SSD13XX_LOW_POWER		BIT(5)
#define SSD13XX_EXTERNAL_VCC		BIT(6)
/* What the module's pins allow. */
#define SSD13XX_I2C_ONLY		BIT(7)
#define SSD13XX_NEEDS_DC		BIT(8)
/* Drivers in the kernel have this compatible too. */
#define SSD13XX_MAINLINE		BIT(9)
/* The glass is short, but its maker names a chip that has RAM below it. Some clones do not. */
#define SSD13XX_FULL_RAM		BIT(10)

/**
 * struct ssd13xx_panel - a module: a table row, or a row with the firmware's overrides
 * @name: the compatible, without its vendor
 * @controller: the chip
 * @flags: the bits above
 * @max_spi_hz: the module's own limit, or 0 for the chip's
 * @width: in pixels
 * @height: in pixels
 * @width_mm: of the active area, or 0 if unknown
 * @height_mm: likewise
 * @rotation: degrees anticlockwise by which the module is turned as mounted
 * @column_offset: the RAM column of the leftmost pixel
 * @page_offset: the RAM page of the top row
 * @com_offset: argument of D3
 * @clock: argument of D5
 * @contrast: argument of 81 until user space sets another
 * @precharge: argument of D9 until user space sets another
 * @vcomh: argument of DB until user space sets another
 * @pump: argument of 8D, or one of the opcodes 30-33
 * @iref: argument of AD
 * @lookup_table: arguments of 91
 */
struct ssd13xx_panel {
	const char *name;
	const struct ssd13xx_controller *controller;
	u32 flags;
	u32 max_spi_hz;
	u8 width;
	u8 height;
	u8 width_mm;
	u8 height_mm;
	u16 rotation;
	u8 column_offset;
	u8 page_offset;
	u8 com_offset;
	u8 clock;
	u8 contrast;
	u8 precharge;
	u8 vcomh;
	u8 pump;
	u8 iref;
	u8 lookup_table[4];
};

/* The two fields of D5 and of D9. */
#define SSD13XX_CLOCK_DIVIDER		GENMASK(3, 0)
#define SSD13XX_CLOCK_FREQUENCY		GENMASK(7, 4)
#define SSD13XX_PRECHARGE_PHASE1	GENMASK(3, 0)
#define SSD13XX_PRECHARGE_PHASE2	GENMASK(7, 4)

static inline bool ssd13xx_has(const struct ssd13xx_panel *panel, u32 feature)
{
	return panel->controller->features & feature;
}

const struct ssd13xx_panel *ssd13xx_find_panel(const char *name);

#endif
