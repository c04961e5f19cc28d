/* SPDX-License-Identifier: GPL-2.0-only */
/* The grey chips. chip_rows.h explains a row. */

#define SSD1322_LIMITS									\
	.name = "SSD1322", .rows = 128, .min_rows = 16, .depth = 4, .vcomh_bits = 0x07,	\
	.min_precharge = 0x32, .remap_bits = 0x36, .max_spi_hz = 10000000
/* The SSD1322 has no no-op. "Exit partial display" stands in, as that mode is never used. */
#define SSD1322_VALUES									\
	.configure = configure_ssd1322, .row_clocks = 125, .oscillator_khz = 1940,	\
	.startup_ms = 300, .nop = SSD1322_WHOLE_DISPLAY
#define SSD1322_FEATURES (DEEP_FEATURES | SSD13XX_HAS_LOCK | SSD13XX_HAS_DATA_ARGS | \
			  SSD13XX_HAS_SHIFT_CLOCK)

SSD13XX_CHIP(ssd1322,
	     (SSD1322_LIMITS, .columns = 480, .cell_bytes = 2),
	     SSD1322_VALUES, .features = SSD1322_FEATURES)

/* The same chip with two SEG lines bonded to each pixel. A column address then has two pixels. */
SSD13XX_CHIP(ssd1322_paired,
	     (SSD1322_LIMITS, .columns = 240),
	     SSD1322_VALUES, .features = SSD1322_FEATURES | SSD13XX_HAS_PAIRED_SEGS,
	     .put_cells = put_doubled)

SSD13XX_CHIP(ssd1325,
	     (.name = "SSD1325", .columns = 128, .rows = 80, .min_rows = 16,
	      .depth = 4, .vcomh_bits = 0x1f,
	      .remap_bits = 0x53, .max_spi_hz = 4000000),
	     .configure = configure_ssd1325,
	     .features = DEEP_FEATURES | SSD13XX_HAS_ROW_PERIOD,
	     .contrast_shift = 1,
	     .row_clocks = SSD1325_TOP_PULSE, .oscillator_khz = 630,
	     .night_vcomh = 0x11,
	     .nop = DEEP_NOP, .most_arguments = 8)

/*
 * The SSD1327 has several no-ops. A half-received command may take one as its argument, and only
 * this one then neither locks the chip nor turns off its core regulator.
 */
SSD13XX_CHIP(ssd1327,
	     (.name = "SSD1327", .columns = 128, .rows = 128, .min_rows = 16,
	      .depth = 4, .vcomh_bits = 0x07,
	      .remap_bits = 0x53,
	      /* This limit needs an I/O supply above 2.1 V, which every board with a header has. */
	      .max_spi_hz = 6250000),
	     .configure = configure_ssd1327,
	     .features = DEEP_FEATURES | SSD13XX_HAS_LOCK | SSD13XX_HAS_SUPPLY_PIN,
	     .row_clocks = 33, .oscillator_khz = 595,
	     .startup_ms = 300,
	     .nop = SSD1327_NOP, .most_arguments = 15)

SSD13XX_CHIP(ssd1362,
	     (.name = "SSD1362", .columns = 256, .rows = 64, .min_rows = 4,
	      .depth = 4, .vcomh_bits = 0x07,
	      .remap_bits = 0xd3, .max_spi_hz = 10000000),
	     .configure = configure_ssd1362,
	     .features = DEEP_FEATURES | SSD13XX_HAS_LOCK | SSD13XX_HAS_SHIFT_CLOCK,
	     .min_contrast = 1,
	     .row_clocks = 199, .oscillator_khz = 1400,
	     /* 9 uA is derived: internal IREF gives a SEG current of 140 uA at half contrast. */
	     .irefs = SSD13XX_CHOICES({ 0, 0x8e }, { 9, 0x9e }),
	     .nop = DEEP_NORMAL, .most_arguments = 15)

/*
 * The SSD1363 has no public datasheet, so it gets only the commands that two of U8g2, Zephyr and
 * luma.oled send. That leaves out inverse display, any start line but 0, and the last 32 of its 160
 * rows. UNSOURCED: the SPI limit is luma.oled's, the other limits and the timing are the SSD1322's,
 * and the IREF current is the SSD1362's.
 */
SSD13XX_CHIP(ssd1363,
	     (.name = "SSD1363", .columns = 320, .rows = 128, .min_rows = 16,
	      .depth = 4, .cell_bytes = 2, .vcomh_bits = 0x07, .min_precharge = 0x32,
	      .remap_bits = 0x36, .max_spi_hz = 8000000),
	     .configure = configure_ssd1363, .put_cells = put_reversed,
	     .features = UNPROVEN_DEEP_FEATURES,
	     .min_contrast = 1,
	     .row_clocks = 125, .oscillator_khz = 1940,
	     .startup_ms = 300, .night_vcomh = SSD13XX_KEEP_VCOMH,
	     .irefs = SSD13XX_CHOICES({ 0, 0x80 }, { 9, 0x90 }),
	     .nop = DEEP_DATA_ARGS_NORMAL)
