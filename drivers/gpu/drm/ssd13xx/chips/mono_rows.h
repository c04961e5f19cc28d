/* SPDX-License-Identifier: GPL-2.0-only */
/* The mono family's chips. chip_rows.h explains a row. */

/* Features of the Solomon command set that even the chips with no datasheet are seen to accept. */
#define BASIC_FEATURES (SSD13XX_HAS_MODES | SSD13XX_HAS_SCROLL | SSD13XX_HAS_SCROLL_AREA | \
			SSD13XX_HAS_COM_PINS | SSD13XX_HAS_COM_SWAP)

#define SOLOMON_FEATURES (BASIC_FEATURES | SSD13XX_HAS_WINDOW | SSD13XX_HAS_START_LINE | \
			  SSD13XX_HAS_WRAP | SSD13XX_HAS_NOP | SSD13XX_HAS_INVERSE)

#define SINO_WEALTH_FEATURES (SSD13XX_HAS_START_LINE | SSD13XX_HAS_WRAP | SSD13XX_HAS_NOP | \
			      SSD13XX_HAS_INVERSE | SSD13XX_HAS_MODIFY | SSD13XX_HAS_LOW_CHARGE)

/*
 * Modules sold as SSD1306 often carry an SSD1315, so both get the SSD1315's minimum contrast of 1.
 * Both also get the unlock command, because many obey a command lock that their datasheets omit. A
 * chip with no lock runs the argument, 0x12, as "set the column's high nibble", which is harmless
 * because the next write sets the address again.
 */
#define SSD1306_FEATURES (SOLOMON_FEATURES | SSD13XX_HAS_PUMP | SSD13XX_HAS_LOCK)

SSD13XX_CHIP(ssd1305,
	     (.name = "SSD1305", .columns = 132, .rows = 64, .min_rows = 16,
	      .depth = 1, .vcomh_bits = 0x3c,
	      .max_spi_hz = 4000000),
	     .features = SOLOMON_FEATURES | SSD13XX_HAS_AREA_COLOR | SSD13XX_HAS_MODIFY,
	     .row_clocks = 50, .oscillator_khz = 360)

/*
 * UNSOURCED: its extra commands are from Tiny4kOLED and U8g2; its IREF currents are the SSD1315's.
 */
SSD13XX_CHIP(ssd1306b,
	     (.name = "SSD1306B", .columns = 128, .rows = 64, .min_rows = 16,
	      .depth = 1, .vcomh_bits = 0x70,
	      .max_spi_hz = 10000000),
	     .features = SSD1306_FEATURES | SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS,
	     .min_contrast = 1,
	     .row_clocks = 50, .oscillator_khz = 370,
	     .pumps = SSD13XX_CHOICES({ 6000000, MONO_PUMP_6V }, { 7500000, MONO_PUMP_7V5 },
				      { 8500000, MONO_PUMP_8V5 }, { 9000000, MONO_PUMP_9V }),
	     .irefs = SSD13XX_CHOICES({ 0, MONO_IREF_EXTERNAL }, { 19, MONO_IREF_19UA },
				      { 30, MONO_IREF_30UA }))

SSD13XX_CHIP(ssd1306,
	     (.name = "SSD1306", .columns = 128, .rows = 64, .min_rows = 16,
	      .depth = 1, .vcomh_bits = 0x70,
	      .max_spi_hz = 10000000),
	     .features = SSD1306_FEATURES,
	     .min_contrast = 1,
	     .row_clocks = 50, .oscillator_khz = 370,
	     .pumps = SSD13XX_CHOICES({ 7500000, MONO_PUMP_7V5 }),
	     .revision = &ssd13xx_ssd1306b)

/*
 * UNSOURCED: the commands are those that ssd130x and Eliuslab's driver send to this chip. The
 * timing is the SSD1316's.
 */
SSD13XX_CHIP(ssd1307,
	     (.name = "SSD1307", .columns = 128, .rows = 39, .min_rows = 16,
	      .depth = 1, .vcomh_bits = 0x70,
	      .max_spi_hz = 8000000),
	     .features = BASIC_FEATURES | SSD13XX_HAS_WINDOW | SSD13XX_HAS_CLOCK_PIN,
	     .row_clocks = 50, .oscillator_khz = 425)

SSD13XX_CHIP(ssd1309,
	     (.name = "SSD1309", .columns = 128, .rows = 64, .min_rows = 16,
	      .depth = 1, .vcomh_bits = 0x3c,
	      .max_spi_hz = 10000000),
	     .features = SOLOMON_FEATURES | SSD13XX_HAS_LOCK | SSD13XX_HAS_GPIO,
	     .row_clocks = 65, .oscillator_khz = 450)

/*
 * The SSD1312 has no public datasheet, so it gets only the commands that two independent libraries
 * send. They have two sets of codes for the pump. 7.5 V gets the SSD1306's, as from U8g2 and
 * mt32-pi, and the higher voltages are from the other set. UNSOURCED: the SPI limit is U8g2's, and
 * the other limits, the timing and the IREF current are the SSD1315's.
 */
SSD13XX_CHIP(ssd1312,
	     (.name = "SSD1312", .columns = 128, .rows = 64, .min_rows = 16,
	      .depth = 1, .vcomh_bits = 0x30,
	      .max_spi_hz = 8000000),
	     .configure = configure_ssd1312,
	     .features = SSD13XX_HAS_COM_PINS | SSD13XX_HAS_PUMP | SSD13XX_HAS_IREF |
			 SSD13XX_HAS_INVERSE,
	     .min_contrast = 1,
	     .row_clocks = 99, .oscillator_khz = 688,
	     .night_vcomh = SSD13XX_KEEP_VCOMH,
	     .pumps = SSD13XX_CHOICES({ 7500000, MONO_PUMP_7V5 }, { 8000000, SSD1312_PUMP_8V },
				      { 9000000, SSD1312_PUMP_9V }),
	     .irefs = SSD13XX_CHOICES({ 0, SSD1312_IREF_EXTERNAL }, { 19, SSD1312_IREF_INTERNAL }))

SSD13XX_CHIP(ssd1315,
	     (.name = "SSD1315", .columns = 128, .rows = 64, .min_rows = 16,
	      .depth = 1, .vcomh_bits = 0x30,
	      .max_spi_hz = 10000000),
	     .features = SSD1306_FEATURES | SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS,
	     .min_contrast = 1,
	     .row_clocks = 99, .oscillator_khz = 688,
	     .pumps = SSD13XX_CHOICES({ 7500000, MONO_PUMP_7V5 }, { 8500000, MONO_PUMP_8V5 },
				      { 9000000, MONO_PUMP_9V }),
	     .irefs = SSD13XX_CHOICES({ 0, MONO_IREF_EXTERNAL }, { 19, MONO_IREF_19UA },
				      { 30, MONO_IREF_30UA }))

/* On the SSD1316, opcode DA orders the SEG pins, using the bits that order COM pins elsewhere. */
SSD13XX_CHIP(ssd1316,
	     (.name = "SSD1316", .columns = 128, .rows = 39, .min_rows = 16,
	      .depth = 1, .vcomh_bits = 0x70,
	      .max_spi_hz = 10000000),
	     .features = SOLOMON_FEATURES | SSD13XX_HAS_PUMP | SSD13XX_HAS_IREF |
			 SSD13XX_HAS_EFFECTS,
	     .min_contrast = 1,
	     .row_clocks = 50, .oscillator_khz = 425,
	     .discharge_ms = 500,
	     .pumps = SSD13XX_CHOICES({ 7500000, SSD1316_PUMP_7V5 }, { 9000000, SSD1316_PUMP_9V }),
	     /* Its datasheet gives no current for the internal source. */
	     .irefs = SSD13XX_CHOICES({ 0, MONO_IREF_EXTERNAL }))

/*
 * The ST7315 has no public datasheet, so it gets only the opcodes that public code sends to it.
 * UNSOURCED: that opcode 20 with argument 02 selects page mode. It is sent in case a boot loader
 * has selected horizontal mode (00).
 */
SSD13XX_CHIP(st7315,
	     (.name = "ST7315", .columns = 128, .rows = 64, .min_rows = 16,
	      .depth = 1, .vcomh_bits = 0x30),
	     .features = BASIC_FEATURES | SSD13XX_HAS_INVERSE | SSD13XX_HAS_PUMP |
			 SSD13XX_HAS_IREF | SSD13XX_HAS_EFFECTS | SSD13XX_HAS_START_LINE,
	     .pumps = SSD13XX_CHOICES({ 6000000, MONO_PUMP_6V }, { 7500000, MONO_PUMP_7V5 },
				      { 8500000, MONO_PUMP_8V5 }, { 9000000, MONO_PUMP_9V }),
	     /* UNSOURCED: the current of its only internal IREF setting */
	     .irefs = SSD13XX_CHOICES({ 0, MONO_IREF_EXTERNAL }, { 30, MONO_IREF_30UA }),
	     /* UNSOURCED: these, and @min_rows and @vcomh_bits above, are the SSD1315's */
	     .min_contrast = 1,
	     .row_clocks = 99, .oscillator_khz = 688)

/* Users of U8g2 report that a low VCOMH blacks out some of Sino Wealth's chips. */
SSD13XX_CHIP(sh1106,
	     (.name = "SH1106", .columns = 132, .rows = 64, .min_rows = 1,
	      .depth = 1, .vcomh_bits = 0xff,
	      .max_spi_hz = 4000000),
	     .features = SINO_WEALTH_FEATURES | SSD13XX_HAS_COM_PINS | SSD13XX_HAS_DC_DC,
	     .row_clocks = 50, .oscillator_khz = 360,
	     .night_vcomh = SSD13XX_KEEP_VCOMH,
	     .pumps = SSD13XX_CHOICES({ 6400000, MONO_DC_DC_6V4 }, { 7400000, MONO_DC_DC_7V4 },
				      { 8000000, MONO_DC_DC_8V }, { 9000000, MONO_DC_DC_9V }))

SSD13XX_CHIP(sh1107,
	     (.name = "SH1107", .columns = 128, .rows = 128, .min_rows = 1,
	      .depth = 1, .com_is_column = true, .vcomh_bits = 0xff,
	      .max_spi_hz = 4000000),
	     .features = SINO_WEALTH_FEATURES | SSD13XX_HAS_LONG_START | SSD13XX_HAS_ALL_RAM,
	     .configure = configure_sh1107,
	     .row_clocks = 50, .oscillator_khz = 720,
	     .night_vcomh = SSD13XX_KEEP_VCOMH)

SSD13XX_CHIP(sh1122,
	     (.name = "SH1122", .columns = 256, .rows = 64, .min_rows = 1,
	      .depth = 4, .vcomh_bits = 0xff,
	      .max_spi_hz = 4000000),
	     .features = SINO_WEALTH_FEATURES | SSD13XX_HAS_ROW_ADDRESS | SSD13XX_HAS_ALL_RAM,
	     .configure = configure_sh1122,
	     .row_clocks = 60, .oscillator_khz = 512,
	     .night_vcomh = SSD13XX_KEEP_VCOMH)
