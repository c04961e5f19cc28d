/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Opcodes and operations that the grey and colour ("deep") families share. Both write RAM through a
 * window.
 */
#ifndef SSD13XX_GREY_COLOUR_H
#define SSD13XX_GREY_COLOUR_H

#include "chips/family.h"

#define DEEP_SCROLL_STOP		0x2e
#define DEEP_REMAP			0xa0
#define DEEP_NORMAL			0xa4
#define DEEP_INVERSE			0xa7
#define DEEP_MULTIPLEX			0xa8
#define DEEP_CORE_REGULATOR		0xab
#define  DEEP_CORE_REGULATOR_ON		0x01
#define DEEP_GPIO			0xb5
#define  DEEP_GPIO_LOW			0x02
#define  DEEP_GPIO_HIGH			0x03
#define DEEP_SECOND_PRECHARGE		0xb6
#define DEEP_GREY_TABLE			0xb8
#define DEEP_NOP			0xe3
#define DEEP_LOCK			0xfd
/* Opcodes of the chips with SSD13XX_HAS_DATA_ARGS. The SSD1331 has the first one too. */
#define DEEP_PRECHARGE_LEVEL		0xbb
#define DEEP_DATA_ARGS_NORMAL		0xa6
#define DEEP_CONTRASTS			0xc1
#define DEEP_MASTER_CURRENT		0xc7

#define DEEP_FEATURES (SSD13XX_HAS_WINDOW | SSD13XX_HAS_START_LINE | SSD13XX_HAS_WRAP | \
		       SSD13XX_HAS_ALL_RAM | SSD13XX_HAS_INVERSE)
/* What libraries show of the two relatives of the SSD1322 and SSD1351 that have no datasheet. */
#define UNPROVEN_DEEP_FEATURES (SSD13XX_HAS_WINDOW | SSD13XX_HAS_LOCK | SSD13XX_HAS_DATA_ARGS | \
				SSD13XX_HAS_SHIFT_CLOCK)

/**
 * struct ssd13xx_curve - the shape of a chip's grey table, which gives each level's pulse width
 * @entries: number of entries; the last is white
 * @levels: grey levels from one entry to the next
 * @step: the smallest difference allowed between consecutive entries
 * @top: pulse width of white, in clocks
 */
struct ssd13xx_curve {
	u8 entries;
	u8 levels;
	u8 step;
	u8 top;
};

void ssd13xx_deep_put(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		      const u8 *bytes, unsigned int count);

/* Queues one opcode and its arguments, each at the D/C level that the chip expects. */
#define deep_command(wire, panel, ...) ({				\
	const u8 __bytes[] = { __VA_ARGS__ };				\
									\
	ssd13xx_deep_put(wire, panel, __bytes, sizeof(__bytes));	\
})

void ssd13xx_deep_gamma(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			struct ssd13xx_curve curve);

/* Operations of struct ssd13xx_family. ssd13xx_deep_set() leaves the contrast to its caller. */
u8 ssd13xx_deep_nop(const struct ssd13xx_panel *panel);
void ssd13xx_deep_resynchronise(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
				bool cut);
void ssd13xx_deep_configure(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			    enum ssd13xx_showing showing);
void ssd13xx_deep_set(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		      enum ssd13xx_register which, u8 value);
void ssd13xx_deep_move(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		       unsigned int line);
void ssd13xx_deep_address(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			  struct ssd13xx_area previous, struct ssd13xx_area area);
unsigned int ssd13xx_deep_price_address(const struct ssd13xx_cost *cost,
					const struct ssd13xx_panel *panel, bool same_columns);
void ssd13xx_deep_turn_on(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel);
void ssd13xx_deep_turn_off(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel);

#define SSD13XX_DEEP_OPS					\
	.find_nop = ssd13xx_deep_nop,				\
	.configure = ssd13xx_deep_configure,			\
	.move = ssd13xx_deep_move,				\
	.address = ssd13xx_deep_address,			\
	.price_address = ssd13xx_deep_price_address,		\
	.turn_on = ssd13xx_deep_turn_on,			\
	.turn_off = ssd13xx_deep_turn_off

#endif
