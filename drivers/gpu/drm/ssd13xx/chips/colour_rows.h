/* SPDX-License-Identifier: GPL-2.0-only */
/* The colour chips. chip_rows.h explains a row. */

SSD13XX_CHIP(ssd1331,
	     (.name = "SSD1331", .columns = 96, .rows = 64, .min_rows = 16,
	      .depth = 16, .cell_bytes = 2, .vcomh_bits = 0x3e,
	      .remap_bits = 0x3e, .max_spi_hz = 6600000),
	     .configure = configure_ssd1331,
	     .features = DEEP_FEATURES | SSD13XX_HAS_LOCK,
	     .row_clocks = 125, .oscillator_khz = 890,
	     .night_vcomh = 0x10,
	     .nop = DEEP_NOP, .most_arguments = 32)

SSD13XX_CHIP(ssd1351,
	     (.name = "SSD1351", .columns = 128, .rows = 128, .min_rows = 16,
	      .depth = 16, .cell_bytes = 2, .vcomh_bits = 0x07, .min_precharge = 0x32,
	      .remap_bits = 0x76,
	      /* Early datasheets give 20 MHz, and boards run at it; later ones give 4.5. */
	      .max_spi_hz = 20000000, .default_spi_hz = 4500000),
	     .configure = configure_ssd1351,
	     .features = DEEP_FEATURES | SSD13XX_HAS_LOCK | SSD13XX_HAS_DATA_ARGS |
			 SSD13XX_HAS_SHIFT_CLOCK | SSD13XX_HAS_SUPPLY_PIN,
	     .row_clocks = 137, .oscillator_khz = 2800,
	     .startup_ms = 300,
	     .nop = DEEP_NOP)

/*
 * The SSD1357 has no public datasheet, so it gets only the commands that two of Waveshare's,
 * SparkFun's and Zephyr's drivers send. That leaves out a grey table, and any start line but 0.
 * UNSOURCED: the SPI limit is SparkFun's, and the other limits and the timing are the SSD1351's.
 */
SSD13XX_CHIP(ssd1357,
	     (.name = "SSD1357", .columns = 128, .rows = 128, .min_rows = 16,
	      .depth = 16, .cell_bytes = 2, .vcomh_bits = 0x07, .min_precharge = 0x32,
	      .remap_bits = 0x36, .max_spi_hz = 10000000),
	     .configure = configure_ssd1357,
	     .features = UNPROVEN_DEEP_FEATURES | SSD13XX_HAS_INVERSE,
	     .row_clocks = 137, .oscillator_khz = 2800,
	     .startup_ms = 300, .night_vcomh = SSD13XX_KEEP_VCOMH,
	     .nop = DEEP_DATA_ARGS_NORMAL)
