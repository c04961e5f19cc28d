// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command tables: which chip has which opcode, and the bits of each argument.
 *
 * A chip without a datasheet has only the commands that a public driver sends it.
 */

#include "model_internal.h"

#define SSD1305		BIT(MODEL_SSD1305)
#define SSD1306		BIT(MODEL_SSD1306)
#define SSD1306B	BIT(MODEL_SSD1306B)
#define SSD1307		BIT(MODEL_SSD1307)
#define SSD1309		BIT(MODEL_SSD1309)
#define SSD1315		BIT(MODEL_SSD1315)
#define ST7315		BIT(MODEL_ST7315)
#define SH1106		BIT(MODEL_SH1106)

#define LIKE_1306	(SSD1306 | SSD1306B)
#define LIKE_1315	(SSD1315 | ST7315)
#define ALL		(SSD1305 | LIKE_1306 | SSD1307 | SSD1309 | LIKE_1315 | SH1106)
#define ALL_BUT(chips)	(ALL & ~(chips))

/* The datasheets print an unused bit as 0 or 1, which binds, or as *, which is loose. */
#define ARGUMENT(bits, loose, others, low, high) \
	{ .field = (bits), .ignored = (loose), .fixed = (others), .min = (low), .max = (high) }
#define FIELD(bits, others)		ARGUMENT(bits, 0, others, 0, 0xff)
#define LOOSE_RANGE(bits, low, high)	ARGUMENT(bits, 0xff, 0, low, high)
#define LOOSE(bits)			LOOSE_RANGE(bits, 0, 0xff)
#define RANGE(low, high)		LOOSE_RANGE(0xff, low, high)
#define EXACTLY(value)			FIELD(0, value)
#define STRICT(bits)			FIELD(bits, 0)
#define ANY				STRICT(0xff)
#define PULSE_WIDTH			LOOSE_RANGE(0x3f, 0x1f, 0x3f)
#define LOOSE_3				LOOSE(0x07)
#define STRICT_3			STRICT(0x07)

#define PLAIN(first, last, on) \
	{ .first_opcode = (first), .last_opcode = (last), .chips = (on) }
#define TAKES(first, last, on, n, ...) \
	{ .first_opcode = (first), .last_opcode = (last), .chips = (on), .count = (n), \
	  .arguments = { __VA_ARGS__ } }

static const struct model_command commands[] = {
	/* Addressing */
	PLAIN(0x00, 0x17, ALL),
	PLAIN(0x18, 0x1f, ALL_BUT(SSD1307 | LIKE_1315)),
	TAKES(0x20, 0x20, ALL_BUT(LIKE_1315 | SH1106), 1, LOOSE_RANGE(0x03, 0, 2)),
	TAKES(0x20, 0x20, LIKE_1315, 1, ARGUMENT(0x03, 0, 0, 0, 2)),
	TAKES(0x21, 0x21, SSD1305, 2, RANGE(0, 131), RANGE(0, 131)),
	TAKES(0x21, 0x21, SSD1307 | SSD1309, 2, RANGE(0, 127), RANGE(0, 127)),
	TAKES(0x21, 0x21, LIKE_1306 | LIKE_1315, 2, LOOSE(0x7f), LOOSE(0x7f)),
	TAKES(0x22, 0x22, SSD1305 | LIKE_1306 | SSD1309, 2, LOOSE_3, LOOSE_3),
	TAKES(0x22, 0x22, SSD1307, 2, ARGUMENT(0x07, 0, 0, 0, 4), ARGUMENT(0x07, 0, 0, 0, 4)),
	TAKES(0x22, 0x22, LIKE_1315, 2, STRICT_3, STRICT_3),
	PLAIN(0xb0, 0xb4, ALL),
	PLAIN(0xb5, 0xb7, ALL_BUT(SSD1307)),
	PLAIN(0xe0, 0xe0, SSD1305 | SH1106),
	PLAIN(0xee, 0xee, SSD1305 | SH1106),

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
	TAKES(0x29, 0x2a, SSD1305, 5, LOOSE_RANGE(0x07, 0, 4), LOOSE_3, LOOSE_3, LOOSE_3,
	      LOOSE(0x3f)),
	TAKES(0x29, 0x2a, LIKE_1306, 5, EXACTLY(0), LOOSE_3, LOOSE_3, LOOSE_3, LOOSE(0x3f)),
	TAKES(0x29, 0x29, SSD1307, 5, EXACTLY(0), RANGE(0, 4), STRICT_3, RANGE(0, 4), RANGE(0, 38)),
	TAKES(0x29, 0x2a, SSD1309, 7, LOOSE(0x01), LOOSE_3, LOOSE_3, LOOSE_3, LOOSE(0x3f),
	      RANGE(0, 127), RANGE(0, 127)),
	TAKES(0x29, 0x2a, LIKE_1315, 7, STRICT(0x01), STRICT_3, STRICT_3, STRICT_3,
	      STRICT(0x3f), STRICT(0x7f), STRICT(0x7f)),
	TAKES(0x2c, 0x2d, SSD1309, 7, EXACTLY(0), LOOSE_3, EXACTLY(1), LOOSE_3, EXACTLY(0),
	      RANGE(0, 127), RANGE(0, 127)),
	TAKES(0x2c, 0x2d, SSD1306B | SSD1315, 6, EXACTLY(0), STRICT_3, EXACTLY(1), STRICT_3,
	      STRICT(0x7f), STRICT(0x7f)),
	PLAIN(0x2e, 0x2f, ALL_BUT(SH1106)),
	TAKES(0xa3, 0xa3, ALL_BUT(LIKE_1315 | SH1106), 2, LOOSE(0x3f), LOOSE(0x7f)),
	TAKES(0xa3, 0xa3, LIKE_1315, 2, STRICT(0x3f), STRICT(0x7f)),

	/* From RAM to pins */
	PLAIN(0x40, 0x66, ALL),
	PLAIN(0x67, 0x7f, ALL_BUT(SSD1307)),
	PLAIN(0xa0, 0xa1, ALL),
	PLAIN(0xa4, 0xa4, ALL),
	PLAIN(0xa5, 0xa5, ALL_BUT(SSD1307)),
	PLAIN(0xa6, 0xa6, ALL),
	PLAIN(0xa7, 0xa7, ALL_BUT(SSD1307)),
	TAKES(0xa8, 0xa8, ALL_BUT(SSD1307 | SH1106), 1, LOOSE_RANGE(0x3f, 0x0f, 0x3f)),
	TAKES(0xa8, 0xa8, SSD1307, 1, RANGE(0x0f, 0x26)),
	TAKES(0xa8, 0xa8, SH1106, 1, LOOSE(0x3f)),
	PLAIN(0xc0, 0xc0, ALL_BUT(SH1106)),
	PLAIN(0xc8, 0xc8, ALL_BUT(SH1106)),
	PLAIN(0xc0, 0xcf, SH1106),
	TAKES(0xd3, 0xd3, ALL_BUT(SSD1307), 1, LOOSE(0x3f)),
	TAKES(0xd3, 0xd3, SSD1307, 1, RANGE(0, 0x26)),
	TAKES(0xda, 0xda, ALL_BUT(SH1106), 1, FIELD(0x30, 0x02)),
	TAKES(0xda, 0xda, SH1106, 1, FIELD(0x10, 0x02)),
	TAKES(0x23, 0x23, SSD1306B | LIKE_1315, 1, LOOSE(0x3f)),
	TAKES(0xd6, 0xd6, SSD1306B | LIKE_1315, 1, LOOSE(0x01)),

	/* Drive */
	TAKES(0x81, 0x81, ALL_BUT(LIKE_1315), 1, ANY),
	TAKES(0x81, 0x81, LIKE_1315, 1, RANGE(1, 0xff)),
	TAKES(0xd5, 0xd5, ALL, 1, ANY),
	TAKES(0xd9, 0xd9, ALL, 1, ANY),
	TAKES(0xdb, 0xdb, SSD1305 | SSD1309, 1, STRICT(0x3c)),
	TAKES(0xdb, 0xdb, LIKE_1306 | SSD1307, 1, STRICT(0x70)),
	TAKES(0xdb, 0xdb, LIKE_1315, 1, STRICT(0x30)),
	TAKES(0xdb, 0xdb, SH1106, 1, ANY),

	/* Power */
	PLAIN(0x30, 0x33, SH1106),
	TAKES(0x8d, 0x8d, SSD1306, 1, ARGUMENT(0x04, 0xc0, 0x10, 0, 0xff)),
	TAKES(0x8d, 0x8d, SSD1307, 1, EXACTLY(0x10)),
	TAKES(0x8d, 0x8d, SSD1306B | LIKE_1315, 1, FIELD(0x85, 0x10)),
	TAKES(0xad, 0xad, SSD1305, 1, EXACTLY(0x8e)),
	TAKES(0xad, 0xad, SSD1306B | LIKE_1315, 1, STRICT(0x30)),
	TAKES(0xad, 0xad, SH1106, 1, FIELD(0x01, 0x8a)),
	PLAIN(0xae, 0xaf, ALL),

	/* Area colour and dimming */
	TAKES(0x82, 0x82, SSD1305, 1, ANY),
	TAKES(0x91, 0x91, SSD1305, 4, PULSE_WIDTH, PULSE_WIDTH, PULSE_WIDTH, PULSE_WIDTH),
	TAKES(0x92, 0x93, SSD1305, 4, ANY, ANY, ANY, ANY),
	TAKES(0xab, 0xab, SSD1305, 3, LOOSE_RANGE(0x0f, 0, 0), ANY, ANY),
	PLAIN(0xac, 0xac, SSD1305),
	TAKES(0xd8, 0xd8, SSD1305, 1, STRICT(0x35)),

	/* Clear RAM, GPIO, no-op, and a lock that more modules obey than datasheets list */
	TAKES(0x94, 0x94, ST7315, 4, EXACTLY(0x5a), EXACTLY(0x80), EXACTLY(0x94), EXACTLY(0xa5)),
	TAKES(0xdc, 0xdc, SSD1309, 1, STRICT(0x03)),
	PLAIN(0xe3, 0xe3, ALL_BUT(SSD1307 | ST7315)),
	TAKES(0xfd, 0xfd, LIKE_1306 | SSD1309 | SSD1315, 1, FIELD(0x04, 0x12)),
};

void model_index_commands(struct model *m)
{
	const struct model_command *command;
	unsigned int opcode;

	for (command = commands; command < commands + ARRAY_SIZE(commands); command++) {
		if (!(command->chips & BIT(m->module->chip)))
			continue;
		for (opcode = command->first_opcode; opcode <= command->last_opcode; opcode++)
			m->commands[opcode] = command;
	}
}
