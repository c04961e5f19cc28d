/* SPDX-License-Identifier: GPL-2.0-only */
/* The configuration of one panel: its chip, geometry and drive values. Constant after probe. */
#ifndef SSD13XX_PANEL_CONFIG_H
#define SSD13XX_PANEL_CONFIG_H

#include "chips/controller.h"
#include "chips/grid.h"

/* How the glass is bonded and driven. With all of these clear, it is as ssd130x's default. */
#define SSD13XX_SEGMENT_NO_REMAP	BIT(0)
#define SSD13XX_COM_SEQUENTIAL		BIT(1)
#define SSD13XX_COM_SWAPPED		BIT(2)
#define SSD13XX_COM_REVERSED		BIT(3)
#define SSD13XX_AREA_COLOR		BIT(4)
#define SSD13XX_LOW_POWER		BIT(5)
#define SSD13XX_EXTERNAL_VCC		BIT(6)
/* The glass is bonded sideways: the frame is the upright picture turned 90 degrees clockwise. */
#define SSD13XX_SIDEWAYS		BIT(7)
/* The default column offset centres the glass in RAM, whatever width the node gives. */
#define SSD13XX_CENTRED			BIT(8)
/* A mainline driver (ssd130x, ssd1307fb or fbtft) matches this compatible too. */
#define SSD13XX_MAINLINE		BIT(9)
/*
 * The glass has fewer rows than the chip, but the RAM for the other rows is known to exist, because
 * the module's maker names the chip. Some clones lack that RAM, and cannot scroll.
 */
#define SSD13XX_FULL_RAM		BIT(10)
/* The compatible is ssd1307fb's, so programs expect a /dev/fbN of one bit a pixel. */
#define SSD13XX_SSD1307FB		BIT(11)
/* Mirror the picture in software, along the module's upright axes, however it is mounted. */
#define SSD13XX_FLIP_HORIZONTAL		BIT(12)
#define SSD13XX_FLIP_VERTICAL		BIT(13)
/* The boot loader is said to have left a picture, which is to stay until the first frame. */
#define SSD13XX_BOOT_ON			BIT(14)

/* The buses that a module's pins allow, one bit each. */
#define SSD13XX_BUS_I2C			BIT(0)
#define SSD13XX_BUS_SPI_4WIRE		BIT(1)
#define SSD13XX_BUS_SPI_3WIRE		BIT(2)

/**
 * struct ssd13xx_panel - a module's table row, or a copy with the node's properties applied
 * @name: the compatible, without its vendor
 * @controller: the chip
 * @buses: SSD13XX_BUS_ bits
 * @flags: SSD13XX_SEGMENT_NO_REMAP and the flags that follow it
 * @max_spi_hz: the module's own limit, or 0 for the chip's
 * @width: in pixels, upright
 * @height: in pixels, upright
 * @width_mm: of the active area, or 0 if unknown
 * @height_mm: of the active area, or 0 if unknown
 * @rotation: degrees anticlockwise by which the module is turned as mounted
 * @column_offset: the RAM column, in pixels, of the frame's left edge
 * @page_offset: the RAM page of the top row
 * @com_offset: the display offset
 * @blind_lines: COM lines that are scanned before the glass's first row, and drive no pixels
 * @clock: argument of the clock command: oscillator frequency and divider
 * @contrast: initial contrast, which user space can change
 * @precharge: initial lengths of the two precharge phases, a nibble each
 * @vcomh: initial argument of the VCOMH command
 * @pump: charge pump voltage in microvolts, one of the chip's @pumps
 * @iref: reference current in microamps, one of the chip's @irefs
 * @lookup_table: SSD1305 only: the pulse widths of its colour banks
 * @remap: deep only: the remap argument, which orders columns, nibbles, colours and COM lines
 * @second_precharge: deep only: length of the second precharge, in clocks
 * @precharge_level: deep only: argument of the precharge voltage command
 * @master_current: deep only: scales the SEG current by (value + 1) / 16. Colour chips lower it
 *                  at a low contrast.
 * @white: colour only: the contrasts of channels A, B and C that make white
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

static inline bool ssd13xx_is_mono(const struct ssd13xx_panel *panel)
{
	return panel->controller->depth == 1;
}

/*
 * Any mix of flips and rotation comes to at most two steps from a client's picture to the frame:
 * exchanging its top and bottom, and then rotating it. Returns whether the first is needed.
 */
static inline bool ssd13xx_frame_is_reflected(const struct ssd13xx_panel *panel)
{
	return !(panel->flags & SSD13XX_FLIP_HORIZONTAL) != !(panel->flags & SSD13XX_FLIP_VERTICAL);
}

/*
 * Returns the second step, in degrees clockwise. A mirror reverses the sense of a rotation, and a
 * horizontal flip is a vertical one plus half a turn.
 */
static inline unsigned int ssd13xx_frame_rotation(const struct ssd13xx_panel *panel)
{
	return ((ssd13xx_frame_is_reflected(panel) ? 360 - panel->rotation : panel->rotation) +
		(panel->flags & SSD13XX_FLIP_HORIZONTAL ? 180 : 0) +
		(panel->flags & SSD13XX_SIDEWAYS ? 90 : 0)) % 360;
}

const struct ssd13xx_choice *ssd13xx_find_choice(const struct ssd13xx_choice *choices, u32 value);
struct ssd13xx_grid ssd13xx_panel_grid(const struct ssd13xx_panel *panel);
unsigned int ssd13xx_panel_lines(const struct ssd13xx_panel *panel);
unsigned int ssd13xx_spare_columns(const struct ssd13xx_panel *panel);
unsigned int ssd13xx_shortest_phase(const struct ssd13xx_panel *panel, unsigned int phase);
unsigned int ssd13xx_clock_divider(const struct ssd13xx_panel *panel);
unsigned int ssd13xx_nominal_rate(const struct ssd13xx_panel *panel);

#endif
