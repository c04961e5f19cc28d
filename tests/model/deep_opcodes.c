// SPDX-License-Identifier: GPL-2.0-only
/*
 * The grey and colour chips' command table: who has which opcode, and its arguments' bits.
 *
 * The SSD1357 and SSD1363 have no datasheet, and get only what two libraries send or define.
 */

#include "opcodes.h"

#define SSD1322		BIT(MODEL_SSD1322)
#define SSD1325		BIT(MODEL_SSD1325)
#define SSD1327		BIT(MODEL_SSD1327)
#define SSD1362		BIT(MODEL_SSD1362)
#define SSD1331		BIT(MODEL_SSD1331)
#define SSD1351		BIT(MODEL_SSD1351)
#define SSD1357		BIT(MODEL_SSD1357)
#define SSD1363		BIT(MODEL_SSD1363)

#define DOCUMENTED	(SSD1322 | SSD1325 | SSD1327 | SSD1362 | SSD1331 | SSD1351)

#define BELOW_64	LOOSE(0x3f)
#define BELOW_80	LOOSE_RANGE(0x7f, 0, 79)
#define BELOW_96	LOOSE_RANGE(0x7f, 0, 95)
#define BELOW_120	LOOSE_RANGE(0x7f, 0, 119)
#define BELOW_128	LOOSE(0x7f)
#define BELOW_160	RANGE(0, 159)
#define RED_OR_BLUE	LOOSE(0x3e)
#define TWO_STEPS	LOOSE(0x77)

const struct model_command model_deep_commands[] = {
	/* Addressing */
	TAKES(0x15, 0x15, SSD1325 | SSD1327, 2, BELOW_64, BELOW_64),
	TAKES(0x15, 0x15, SSD1331, 2, BELOW_96, BELOW_96),
	TAKES(0x15, 0x15, SSD1322, 2, BELOW_120, BELOW_120),
	TAKES(0x15, 0x15, SSD1362 | SSD1351, 2, BELOW_128, BELOW_128),
	TAKES(0x75, 0x75, SSD1362 | SSD1331, 2, BELOW_64, BELOW_64),
	TAKES(0x75, 0x75, SSD1325, 2, BELOW_80, BELOW_80),
	TAKES(0x75, 0x75, SSD1322 | SSD1327 | SSD1351, 2, BELOW_128, BELOW_128),
	PLAIN(0x5c, 0x5d, SSD1322 | SSD1351),

	/* From RAM to pins */
	SETS(0xa0, SSD1322, remap, 2, STRICT(0x37), ARGUMENT(0x10, 0xc0, 0x01, 0, 0xff)),
	SETS(0xa0, SSD1325, remap, 1, ARGUMENT(0x57, 0x80, 0, 0, 0xff)),
	SETS(0xa0, SSD1327, remap, 1, STRICT(0x57)),
	SETS(0xa0, SSD1362, remap, 1, STRICT(0xd7)),
	SETS(0xa0, SSD1331, remap, 1, RANGE(0, 0xbf)),
	SETS(0xa0, SSD1351, remap, 1, ARGUMENT(0xf7, 0, 0, 0, 0xbf)),
	TAKES(0xa1, 0xa1, SSD1331, 1, STRICT(0x3f)),
	TAKES(0xa1, 0xa1, SSD1362, 1, BELOW_64),
	TAKES(0xa1, 0xa1, SSD1325, 1, BELOW_80),
	TAKES(0xa1, 0xa1, SSD1322 | SSD1327 | SSD1351, 1, BELOW_128),
	SETS(0xa2, SSD1331, offset, 1, STRICT(0x3f)),
	SETS(0xa2, SSD1362, offset, 1, BELOW_64),
	SETS(0xa2, SSD1325, offset, 1, BELOW_80),
	SETS(0xa2, SSD1322 | SSD1327 | SSD1351, offset, 1, BELOW_128),
	SETS(0xa3, SSD1362, scroll_area, 2, BELOW_64, BELOW_128),
	PLAIN(0xa4, 0xa7, DOCUMENTED),
	SETS(0xa8, SSD1325, multiplex, 1, LOOSE_RANGE(0x7f, 15, 79)),
	SETS(0xa8, SSD1327, multiplex, 1, LOOSE_RANGE(0x7f, 15, 127)),
	SETS(0xa8, SSD1362, multiplex, 1, LOOSE_RANGE(0x3f, 3, 63)),
	SETS(0xa8, SSD1331, multiplex, 1, RANGE(15, 63)),
	SETS(0xca, SSD1322, multiplex, 1, LOOSE_RANGE(0x7f, 15, 127)),
	SETS(0xca, SSD1351, multiplex, 1, RANGE(15, 127)),
	TAKES(0xa8, 0xa8, SSD1322, 2, STRICT(0x7f), STRICT(0x7f)),
	PLAIN(0xa9, 0xa9, SSD1322),
	SETS(0x23, SSD1362, fade, 1, LOOSE(0x3f)),

	/* Current. The SSD1325 ignores bit 7, which no host can have meant. */
	SETS(0x81, SSD1325, contrast, 1, STRICT(0x7f)),
	SETS(0x81, SSD1327, contrast, 1, ANY),
	SETS(0x81, SSD1362, contrast, 1, RANGE(1, 0xff)),
	SETS(0xc1, SSD1322, contrast, 1, ANY),
	SETS(0x81, SSD1331, contrasts[0], 1, ANY),
	SETS(0x82, SSD1331, contrasts[1], 1, ANY),
	SETS(0x83, SSD1331, contrasts[2], 1, ANY),
	SETS(0xc1, SSD1351, contrasts, 3, ANY, ANY, ANY),
	PLAIN(0x84, 0x86, SSD1325),
	SETS(0x87, SSD1331, master_current, 1, STRICT(0x0f)),
	SETS(0xc7, SSD1322 | SSD1351, master_current, 1, LOOSE(0x0f)),
	TAKES(0xab, 0xab, SSD1331, 5, EXACTLY(0), ANY, ANY, ANY, STRICT(0x1f)),

	/* Timing */
	SETS(0xb1, DOCUMENTED, precharge, 1, ANY),
	SETS(0xb2, SSD1325, row_period, 1, RANGE(2, 158)),
	SETS(0xb3, SSD1325 | SSD1327 | SSD1331, clock, 1, ANY),
	SETS(0xb3, SSD1322 | SSD1351, clock, 1, LOOSE_RANGE(0x0f, 0, 10)),
	SETS(0xb3, SSD1362, clock, 1, LOOSE_RANGE(0x0f, 0, 8)),
	SETS(0xb6, SSD1322, second_precharge, 1, LOOSE(0x0f)),
	SETS(0xb6, SSD1327 | SSD1362 | SSD1351, second_precharge, 1, LOOSE_RANGE(0x0f, 1, 15)),
	TAKES(0x8a, 0x8c, SSD1331, 1, ANY),

	/* Grey tables */
	TAKES(0xb8, 0xb8, SSD1322, 15, RANGE(0, 180)),
	TAKES(0xb8, 0xb8, SSD1325, 8, LOOSE(0x07), TWO_STEPS, TWO_STEPS, TWO_STEPS, TWO_STEPS,
	      TWO_STEPS, TWO_STEPS, TWO_STEPS),
	TAKES(0xb8, 0xb8, SSD1327, 15, LOOSE(0x3f)),
	TAKES(0xb8, 0xb8, SSD1362, 15, ANY),
	TAKES(0xb8, 0xb8, SSD1331, 32, LOOSE_RANGE(0x7f, 0, 125)),
	TAKES(0xb8, 0xb8, SSD1351, 63, RANGE(0, 180)),
	PLAIN(0xb9, 0xb9, DOCUMENTED & ~SSD1325),
	PLAIN(0x00, 0x00, SSD1322),

	/* Voltages */
	SETS(0xbb, SSD1322, precharge_voltage, 1, LOOSE(0x1f)),
	SETS(0xbb, SSD1331, precharge_voltage, 1, STRICT(0x3e)),
	SETS(0xbb, SSD1351, precharge_voltage, 1, STRICT(0x1f)),
	SETS(0xbc, SSD1325, precharge_voltage, 1, ANY),
	SETS(0xbc, SSD1327, precharge_voltage, 1, STRICT(0x0f)),
	SETS(0xbc, SSD1362, precharge_voltage, 1, STRICT(0x1f)),
	SETS(0xbd, SSD1362, precharge_pin, 1, STRICT(0x01)),
	SETS(0xbe, SSD1322, vcomh, 1, LOOSE_RANGE(0x0f, 0, 7)),
	SETS(0xbe, SSD1325, vcomh, 1, LOOSE_RANGE(0x3f, 0, 31)),
	SETS(0xbe, SSD1327 | SSD1362 | SSD1351, vcomh, 1, STRICT(0x07)),
	SETS(0xbe, SSD1331, vcomh, 1, STRICT(0x3e)),
	SETS(0xbf, SSD1325, vsl, 1, LOOSE(0x0f)),
	SETS(0xb0, SSD1325, b0, 1, ARGUMENT(0x20, 0xc0, 0x08, 0, 0xff)),
	SETS(0xb4, SSD1325, b4, 1, LOOSE(0x07)),
	SETS(0xb4, SSD1322, b4, 2, FIELD(0x02, 0xa0), FIELD(0x48, 0xb5)),
	SETS(0xb4, SSD1351, b4, 3, EXACTLY(0xa0), EXACTLY(0xb5), EXACTLY(0x55)),
	SETS(0xd1, SSD1322, enhancement, 2, FIELD(0x20, 0x82), EXACTLY(0x20)),
	SETS(0xb2, SSD1351, enhancement, 3, STRICT(0xa4), EXACTLY(0), EXACTLY(0)),
	SETS(0xd5, SSD1327, function, 1, FIELD(0x03, 0x60)),

	/* Power. On the SSD1351, the top bits of AB would choose a parallel bus. */
	SETS(0xab, SSD1322 | SSD1327 | SSD1362 | SSD1351, regulator, 1, STRICT(0x01)),
	SETS(0xad, SSD1325, ad, 1, ARGUMENT(0, 0xfc, 0x02, 0, 0)),
	SETS(0xad, SSD1331, ad, 1, EXACTLY(0x8e)),
	SETS(0xad, SSD1362, ad, 1, FIELD(0x10, 0x8e)),
	SETS(0xb0, SSD1331, b0, 1, ANY),
	PLAIN(0xac, 0xac, SSD1331),
	PLAIN(0xae, 0xaf, DOCUMENTED),

	/* Drawing */
	TAKES(0x23, 0x23, SSD1325, 1, LOOSE(0x13)),
	TAKES(0x24, 0x24, SSD1325, 5, BELOW_64, BELOW_80, BELOW_64, BELOW_80, ANY),
	TAKES(0x25, 0x25, SSD1325, 6, BELOW_64, BELOW_80, BELOW_64, BELOW_80, BELOW_64, BELOW_80),
	TAKES(0x21, 0x21, SSD1331, 7, BELOW_96, BELOW_64, BELOW_96, BELOW_64,
	      RED_OR_BLUE, BELOW_64, RED_OR_BLUE),
	TAKES(0x22, 0x22, SSD1331, 10, BELOW_96, BELOW_64, BELOW_96, BELOW_64,
	      RED_OR_BLUE, BELOW_64, RED_OR_BLUE,
	      RED_OR_BLUE, BELOW_64, RED_OR_BLUE),
	TAKES(0x23, 0x23, SSD1331, 6, BELOW_96, BELOW_64, BELOW_96, BELOW_64, BELOW_96, BELOW_64),
	TAKES(0x24, 0x25, SSD1331, 4, BELOW_96, BELOW_64, BELOW_96, BELOW_64),
	TAKES(0x26, 0x26, SSD1331, 1, ARGUMENT(0x11, 0xe0, 0, 0, 0xff)),

	/* Scrolling */
	TAKES(0x26, 0x26, SSD1325, 3, BELOW_64, LOOSE_RANGE(0x7f, 2, 80), LOOSE(0x03)),
	TAKES(0x26, 0x27, SSD1327, 7, EXACTLY(0), BELOW_128, LOOSE_RANGE(0x1f, 0, 7), BELOW_128,
	      BELOW_64, BELOW_64, EXACTLY(0)),
	TAKES(0x27, 0x27, SSD1331, 5, BELOW_96, BELOW_64, LOOSE_RANGE(0x7f, 0, 64), BELOW_64,
	      LOOSE(0x03)),
	PLAIN(0x2e, 0x2f, SSD1325 | SSD1327 | SSD1331),
	TAKES(0x96, 0x96, SSD1351, 5, ANY, STRICT(0x7f), RANGE(0, 128), STRICT(0x7f), STRICT(0x03)),
	PLAIN(0x9e, 0x9f, SSD1351),

	/* GPIO and the lock */
	SETS(0xb5, SSD1322 | SSD1351, gpio, 1, LOOSE(0x0f)),
	SETS(0xb5, SSD1327, gpio, 1, STRICT(0x03)),
	SETS(0xb5, SSD1362, gpio, 1, STRICT(0x0f)),
	TAKES(0xfd, 0xfd, SSD1322 | SSD1327 | SSD1362 | SSD1331, 1, FIELD(0x04, 0x12)),
	TAKES(0xfd, 0xfd, SSD1351, 1, ANY),

	/* No-ops */
	PLAIN(0x84, 0x86, SSD1327),
	PLAIN(0xb2, 0xb2, SSD1327),
	PLAIN(0xbb, 0xbb, SSD1327),
	PLAIN(0xbc, 0xbd, SSD1331),
	PLAIN(0xad, 0xad, SSD1351),
	PLAIN(0xb0, 0xb0, SSD1351),
	PLAIN(0xd1, 0xd1, SSD1351),
	PLAIN(0xe3, 0xe3, SSD1325 | SSD1331 | SSD1351),

	/* Known from libraries alone */
	PLAIN(0x5c, 0x5c, SSD1357 | SSD1363),
	PLAIN(0xae, 0xaf, SSD1357 | SSD1363),
	PLAIN(0xb9, 0xb9, SSD1357 | SSD1363),
	SETS(0xb1, SSD1357 | SSD1363, precharge, 1, ANY),
	SETS(0xb3, SSD1357 | SSD1363, clock, 1, ANY),
	SETS(0xbb, SSD1357 | SSD1363, precharge_voltage, 1, STRICT(0x1f)),
	SETS(0xbe, SSD1357 | SSD1363, vcomh, 1, STRICT(0x07)),

	/* The SSD1357: Waveshare's, SparkFun's and Zephyr's */
	TAKES(0x15, 0x15, SSD1357, 2, STRICT(0x7f), STRICT(0x7f)),
	TAKES(0x75, 0x75, SSD1357, 2, STRICT(0x7f), STRICT(0x7f)),
	PLAIN(0x9e, 0x9e, SSD1357),
	SETS(0xa0, SSD1357, remap, 2, FIELD(0x36, 0x40), EXACTLY(0)),
	TAKES(0xa1, 0xa1, SSD1357, 1, STRICT(0x7f)),
	SETS(0xa2, SSD1357, offset, 1, STRICT(0x7f)),
	PLAIN(0xa6, 0xa7, SSD1357),
	SETS(0xb6, SSD1357, second_precharge, 1, STRICT(0x0f)),
	SETS(0xc1, SSD1357, contrasts, 3, ANY, ANY, ANY),
	SETS(0xc7, SSD1357, master_current, 1, STRICT(0x0f)),
	SETS(0xca, SSD1357, multiplex, 1, RANGE(15, 127)),
	TAKES(0xfd, 0xfd, SSD1357, 1, FIELD(0x04, 0x12)),

	/* The SSD1363: U8g2's, luma.oled's and Zephyr's */
	TAKES(0x15, 0x15, SSD1363, 2, RANGE(0, 79), RANGE(0, 79)),
	TAKES(0x75, 0x75, SSD1363, 2, BELOW_160, BELOW_160),
	SETS(0xa0, SSD1363, remap, 2, STRICT(0x32), EXACTLY(0)),
	TAKES(0xa1, 0xa1, SSD1363, 1, BELOW_160),
	SETS(0xa2, SSD1363, offset, 1, BELOW_160),
	PLAIN(0xa5, 0xa7, SSD1363),
	SETS(0xad, SSD1363, ad, 1, FIELD(0x10, 0x80)),
	SETS(0xb4, SSD1363, b4, 2, EXACTLY(0x32), EXACTLY(0x0c)),
	SETS(0xb6, SSD1363, second_precharge, 1, FIELD(0x0f, 0xc0)),
	SETS(0xba, SSD1363, precharge_pin, 1, STRICT(0x03)),
	SETS(0xc1, SSD1363, contrast, 1, ANY),
	SETS(0xca, SSD1363, multiplex, 1, RANGE(3, 159)),
	TAKES(0xfd, 0xfd, SSD1363, 1, ARGUMENT(0x04, 0, 0x12, 0, 0)),
	{}
};
