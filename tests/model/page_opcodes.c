// SPDX-License-Identifier: GPL-2.0-only
/*
 * The page chips' command table: which chip has which opcode, and the bits of each argument.
 *
 * A chip without a datasheet has only the commands that a public driver sends it. The SSD1312
 * has those that two send or define.
 */

#include "opcodes.h"

#define SSD1305		BIT(MODEL_SSD1305)
#define SSD1306		BIT(MODEL_SSD1306)
#define SSD1306B	BIT(MODEL_SSD1306B)
#define SSD1307		BIT(MODEL_SSD1307)
#define SSD1309		BIT(MODEL_SSD1309)
#define SSD1315		BIT(MODEL_SSD1315)
#define ST7315		BIT(MODEL_ST7315)
#define SH1106		BIT(MODEL_SH1106)
#define SH1107		BIT(MODEL_SH1107)
#define SSD1316		BIT(MODEL_SSD1316)
#define SSD1312		BIT(MODEL_SSD1312)

#define LIKE_1306	(SSD1306 | SSD1306B)
#define LIKE_1315	(SSD1315 | ST7315)
#define SH110X		(SH1106 | SH1107)
#define ALL		(SSD1305 | LIKE_1306 | SSD1307 | SSD1309 | LIKE_1315 | SSD1316 | SH110X)
#define ALL_BUT(chips)	(ALL & ~(chips))

#define PULSE_WIDTH			LOOSE_RANGE(0x3f, 0x1f, 0x3f)
#define LOOSE_3				LOOSE(0x07)
#define STRICT_3			STRICT(0x07)
#define FIVE_PAGES			LOOSE_RANGE(0x07, 0, 4)

const struct model_command model_page_commands[] = {
	/* Addressing */
	PLAIN(0x00, 0x17, ALL),
	PLAIN(0x18, 0x1f, ALL_BUT(SSD1307 | LIKE_1315 | SSD1316 | SH1107)),
	PLAIN(0x20, 0x21, SH1107),
	TAKES(0x20, 0x20, ALL_BUT(LIKE_1315 | SH110X), 1, LOOSE_RANGE(0x03, 0, 2)),
	TAKES(0x20, 0x20, LIKE_1315, 1, ARGUMENT(0x03, 0, 0, 0, 2)),
	TAKES(0x21, 0x21, SSD1305, 2, RANGE(0, 131), RANGE(0, 131)),
	TAKES(0x21, 0x21, SSD1307 | SSD1309, 2, RANGE(0, 127), RANGE(0, 127)),
	TAKES(0x21, 0x21, LIKE_1306 | LIKE_1315 | SSD1316, 2, LOOSE(0x7f), LOOSE(0x7f)),
	TAKES(0x22, 0x22, SSD1305 | LIKE_1306 | SSD1309, 2, LOOSE_3, LOOSE_3),
	TAKES(0x22, 0x22, SSD1307, 2, ARGUMENT(0x07, 0, 0, 0, 4), ARGUMENT(0x07, 0, 0, 0, 4)),
	TAKES(0x22, 0x22, LIKE_1315, 2, STRICT_3, STRICT_3),
	TAKES(0x22, 0x22, SSD1316, 2, FIVE_PAGES, FIVE_PAGES),
	PLAIN(0xb0, 0xb4, ALL),
	PLAIN(0xb5, 0xb7, ALL_BUT(SSD1307 | SSD1316)),
	PLAIN(0xb8, 0xbf, SH1107),
	PLAIN(0xe0, 0xe0, SSD1305 | SH110X),
	PLAIN(0xee, 0xee, SSD1305 | SH110X),

	/* Scrolling: step, first page, interval, last page, then rows and columns by chip */
	TAKES(0x26, 0x27, SSD1305, 4, LOOSE_RANGE(0x07, 0, 4), LOOSE_3, LOOSE_3, LOOSE_3),
	TAKES(0x26, 0x27, LIKE_1306, 6, EXACTLY(0), LOOSE_3, LOOSE_3, LOOSE_3, EXACTLY(0),
	      EXACTLY(0xff)),
	TAKES(0x26, 0x27, SSD1307, 6, EXACTLY(0), RANGE(0, 4), STRICT_3, RANGE(0, 4),
	      EXACTLY(0), EXACTLY(0xff)),
	TAKES(0x26, 0x27, SSD1309, 7, EXACTLY(0), LOOSE_3, LOOSE_3, LOOSE_3, EXACTLY(0),
	      RANGE(0, 127), RANGE(0, 127)),
	TAKES(0x26, 0x27, LIKE_1315, 6, EXACTLY(0), STRICT_3, STRICT_3, STRICT_3, STRICT(0x7f),
	      STRICT(0x7f)),
	TAKES(0x26, 0x27, SSD1316, 7, EXACTLY(0), FIVE_PAGES, LOOSE_3, FIVE_PAGES, EXACTLY(0),
	      LOOSE(0x7f), LOOSE(0x7f)),
	TAKES(0x29, 0x2a, SSD1305, 5, LOOSE_RANGE(0x07, 0, 4), LOOSE_3, LOOSE_3, LOOSE_3,
	      LOOSE(0x3f)),
	TAKES(0x29, 0x2a, LIKE_1306, 5, EXACTLY(0), LOOSE_3, LOOSE_3, LOOSE_3, LOOSE(0x3f)),
	TAKES(0x29, 0x29, SSD1307, 5, EXACTLY(0), RANGE(0, 4), STRICT_3, RANGE(0, 4), RANGE(0, 38)),
	TAKES(0x29, 0x2a, SSD1309, 7, LOOSE(0x01), LOOSE_3, LOOSE_3, LOOSE_3, LOOSE(0x3f),
	      RANGE(0, 127), RANGE(0, 127)),
	TAKES(0x29, 0x2a, LIKE_1315, 7, STRICT(0x01), STRICT_3, STRICT_3, STRICT_3,
	      STRICT(0x3f), STRICT(0x7f), STRICT(0x7f)),
	TAKES(0x29, 0x2a, SSD1316, 7, LOOSE(0x01), FIVE_PAGES, LOOSE_3, FIVE_PAGES,
	      LOOSE_RANGE(0x3f, 0, 38), LOOSE(0x7f), LOOSE(0x7f)),
	TAKES(0x2c, 0x2d, SSD1309, 7, EXACTLY(0), LOOSE_3, EXACTLY(1), LOOSE_3, EXACTLY(0),
	      RANGE(0, 127), RANGE(0, 127)),
	TAKES(0x2c, 0x2d, SSD1306B | SSD1315, 6, EXACTLY(0), STRICT_3, EXACTLY(1), STRICT_3,
	      STRICT(0x7f), STRICT(0x7f)),
	TAKES(0x2c, 0x2d, SSD1316, 7, EXACTLY(0), FIVE_PAGES, LOOSE_RANGE(0x07, 1, 1), FIVE_PAGES,
	      EXACTLY(0), RANGE(0, 127), RANGE(0, 127)),
	PLAIN(0x2e, 0x2f, ALL_BUT(SH110X)),
	SETS(0xa3, ALL_BUT(LIKE_1315 | SSD1316 | SH110X), scroll_area, 2, LOOSE(0x3f),
	     LOOSE(0x7f)),
	SETS(0xa3, SSD1316, scroll_area, 2, LOOSE(0x3f), LOOSE(0x3f)),
	SETS(0xa3, LIKE_1315, scroll_area, 2, STRICT(0x3f), STRICT(0x7f)),

	/* From RAM to pins */
	PLAIN(0x40, 0x66, ALL_BUT(SH1107)),
	PLAIN(0x67, 0x7f, ALL_BUT(SSD1307 | SSD1316 | SH1107)),
	TAKES(0xdc, 0xdc, SH1107, 1, LOOSE(0x7f)),
	PLAIN(0xa0, 0xa1, ALL),
	PLAIN(0xa4, 0xa4, ALL),
	PLAIN(0xa5, 0xa5, ALL_BUT(SSD1307)),
	PLAIN(0xa6, 0xa6, ALL),
	PLAIN(0xa7, 0xa7, ALL_BUT(SSD1307)),
	SETS(0xa8, ALL_BUT(SSD1307 | SSD1316 | SH110X), multiplex, 1,
	     LOOSE_RANGE(0x3f, 0x0f, 0x3f)),
	SETS(0xa8, SSD1307, multiplex, 1, RANGE(0x0f, 0x26)),
	SETS(0xa8, SSD1316, multiplex, 1, LOOSE_RANGE(0x3f, 0x08, 0x26)),
	SETS(0xa8, SH1106, multiplex, 1, LOOSE(0x3f)),
	SETS(0xa8, SH1107, multiplex, 1, LOOSE(0x7f)),
	PLAIN(0xc0, 0xc0, ALL_BUT(SH110X)),
	PLAIN(0xc8, 0xc8, ALL_BUT(SH110X)),
	PLAIN(0xc0, 0xcf, SH110X),
	SETS(0xd3, ALL_BUT(SSD1307 | SSD1316 | SH1107), offset, 1, LOOSE(0x3f)),
	SETS(0xd3, SSD1316, offset, 1, LOOSE_RANGE(0x3f, 0, 0x26)),
	SETS(0xd3, SH1107, offset, 1, LOOSE(0x7f)),
	SETS(0xd3, SSD1307, offset, 1, RANGE(0, 0x26)),
	SETS(0xda, ALL_BUT(SH110X), com_pins, 1, FIELD(0x30, 0x02)),
	SETS(0xda, SH1106, com_pins, 1, FIELD(0x10, 0x02)),
	SETS(0x23, SSD1306B | LIKE_1315 | SSD1316, fade, 1, LOOSE(0x3f)),
	SETS(0xd6, SSD1306B | LIKE_1315, zoom, 1, LOOSE(0x01)),
	SETS(0xd6, SSD1316, zoom, 1, STRICT(0x01)),

	/* Drive */
	SETS(0x81, ALL_BUT(LIKE_1315 | SSD1316), contrast, 1, ANY),
	SETS(0x81, LIKE_1315 | SSD1316, contrast, 1, RANGE(1, 0xff)),
	SETS(0xd5, ALL, clock, 1, ANY),
	SETS(0xd9, ALL, precharge, 1, ANY),
	SETS(0xdb, SSD1305 | SSD1309, vcomh, 1, STRICT(0x3c)),
	SETS(0xdb, LIKE_1306 | SSD1307 | SSD1316, vcomh, 1, STRICT(0x70)),
	SETS(0xdb, LIKE_1315, vcomh, 1, STRICT(0x30)),
	SETS(0xdb, SH110X, vcomh, 1, ANY),

	/* Power */
	PLAIN(0x30, 0x33, SH1106),
	SETS(0x8d, SSD1306, pump, 1, ARGUMENT(0x04, 0xc0, 0x10, 0, 0xff)),
	SETS(0x8d, SSD1307, pump, 1, EXACTLY(0x10)),
	SETS(0x8d, SSD1306B | LIKE_1315, pump, 1, FIELD(0x85, 0x10)),
	SETS(0x8d, SSD1316, pump, 1, ARGUMENT(0x05, 0xc0, 0x10, 0, 0xff)),
	SETS(0xad, SSD1305, ad, 1, EXACTLY(0x8e)),
	SETS(0xad, SSD1306B | LIKE_1315, ad, 1, STRICT(0x30)),
	SETS(0xad, SH1106, ad, 1, FIELD(0x01, 0x8a)),
	SETS(0xad, SH1107, ad, 1, FIELD(0x0f, 0x80)),
	SETS(0xad, SSD1316, ad, 1, STRICT(0x12)),
	PLAIN(0xae, 0xaf, ALL),

	/* Area colour and dimming */
	SETS(0x82, SSD1305, brightness, 1, ANY),
	SETS(0x91, SSD1305, lookup, 4, PULSE_WIDTH, PULSE_WIDTH, PULSE_WIDTH, PULSE_WIDTH),
	TAKES(0x92, 0x93, SSD1305, 4, ANY, ANY, ANY, ANY),
	TAKES(0xab, 0xab, SSD1305, 3, LOOSE_RANGE(0x0f, 0, 0), ANY, ANY),
	PLAIN(0xac, 0xac, SSD1305),
	SETS(0xd8, SSD1305, area_color, 1, STRICT(0x35)),

	/* Clear RAM, GPIO, no-op, and a lock that more modules obey than datasheets list */
	TAKES(0x94, 0x94, ST7315, 4, EXACTLY(0x5a), EXACTLY(0x80), EXACTLY(0x94), EXACTLY(0xa5)),
	TAKES(0xdc, 0xdc, SSD1309, 1, STRICT(0x03)),
	PLAIN(0xe3, 0xe3, ALL_BUT(SSD1307 | ST7315)),
	TAKES(0xfd, 0xfd, LIKE_1306 | SSD1309 | SSD1315, 1, FIELD(0x04, 0x12)),

	/* The SSD1312. Its libraries agree on no mode but page mode, so it has no 21 or 22 here. */
	PLAIN(0x00, 0x17, SSD1312),
	TAKES(0x20, 0x20, SSD1312, 1, EXACTLY(0x02)),
	PLAIN(0x2e, 0x2e, SSD1312),
	PLAIN(0x40, 0x7f, SSD1312),
	SETS(0x81, SSD1312, contrast, 1, RANGE(1, 0xff)),
	SETS(0x8d, SSD1312, pump, 1, ANY),
	PLAIN(0xa0, 0xa1, SSD1312),
	PLAIN(0xa4, 0xa7, SSD1312),
	SETS(0xa8, SSD1312, multiplex, 1, RANGE(0x0f, 0x3f)),
	SETS(0xad, SSD1312, ad, 1, FIELD(0x10, 0x40)),
	PLAIN(0xae, 0xb7, SSD1312),
	PLAIN(0xc0, 0xc0, SSD1312),
	PLAIN(0xc8, 0xc8, SSD1312),
	SETS(0xd3, SSD1312, offset, 1, STRICT(0x3f)),
	SETS(0xd5, SSD1312, clock, 1, ANY),
	SETS(0xd9, SSD1312, precharge, 1, ANY),
	SETS(0xda, SSD1312, com_pins, 1, FIELD(0x30, 0x02)),
	SETS(0xdb, SSD1312, vcomh, 1, STRICT(0x30)),
	PLAIN(0xe3, 0xe3, SSD1312),
	TAKES(0xfd, 0xfd, SSD1312, 1, EXACTLY(0x12)),
	{}
};
