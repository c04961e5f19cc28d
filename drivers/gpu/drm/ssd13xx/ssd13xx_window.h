/* SPDX-License-Identifier: GPL-2.0-only */
/* What the grey and the colour family share. Both write RAM through a window. */
#ifndef SSD13XX_WINDOW_H
#define SSD13XX_WINDOW_H

#include "ssd13xx_family.h"

#define SSD13XX_SCROLL_STOP		0x2e
#define SSD13XX_REMAP			0xa0
#define SSD13XX_NORMAL			0xa4
#define SSD13XX_INVERSE			0xa7
#define SSD13XX_MULTIPLEX		0xa8
#define SSD13XX_CORE_REGULATOR		0xab
#define  SSD13XX_CORE_REGULATOR_ON	0x01
#define SSD13XX_GPIO			0xb5
#define SSD13XX_SECOND_PRECHARGE	0xb6
#define SSD13XX_GREY_TABLE		0xb8
#define SSD13XX_NOP			0xe3
#define SSD13XX_LOCK			0xfd
/* Of the chips whose arguments are data. */
#define SSD13XX_PRECHARGE_LEVEL		0xbb
#define SSD13XX_CONTRASTS		0xc1
#define SSD13XX_MASTER_CURRENT		0xc7

#define SSD13XX_WINDOW_FEATURES (SSD13XX_HAS_WINDOW | SSD13XX_HAS_WRAP | SSD13XX_HAS_ALL_RAM | \
				 SSD13XX_HAS_INVERSE)

/**
 * struct ssd13xx_curve - the limits of a chip's table of pulse widths
 * @entries: in the table, whose last is for white
 * @levels: between one entry and the next
 * @step: the least that an entry may add to the one before it
 * @top: the pulse of white, in clocks
 */
struct ssd13xx_curve {
	u8 entries;
	u8 levels;
	u8 step;
	u8 top;
};

void ssd13xx_window_put(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			const u8 *bytes, unsigned int count);

/* One opcode and its arguments, each with the D/C level that the chip wants. */
#define ssd13xx_send(wire, panel, ...) ({				\
	const u8 __bytes[] = { __VA_ARGS__ };				\
									\
	ssd13xx_window_put(wire, panel, __bytes, sizeof(__bytes));	\
})

void ssd13xx_window_gamma(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			  struct ssd13xx_curve curve);

/* Operations of struct ssd13xx_family. That which sets a register leaves out the contrast. */
u8 ssd13xx_window_nop(const struct ssd13xx_panel *panel);
void ssd13xx_window_resynchronise(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
				  bool cut);
void ssd13xx_window_configure(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool lit);
void ssd13xx_window_set(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			enum ssd13xx_register which, u8 value);
void ssd13xx_window_move(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			 unsigned int line);
void ssd13xx_window_address(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			    struct ssd13xx_area previous, struct ssd13xx_area area);
unsigned int ssd13xx_window_price_address(const struct ssd13xx_cost *cost,
					  const struct ssd13xx_panel *panel, bool same_columns);
void ssd13xx_window_turn_on(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel);
void ssd13xx_window_turn_off(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel);

#define SSD13XX_WINDOW_OPS					\
	.find_nop = ssd13xx_window_nop,				\
	.configure = ssd13xx_window_configure,			\
	.move = ssd13xx_window_move,				\
	.address = ssd13xx_window_address,			\
	.price_address = ssd13xx_window_price_address,		\
	.turn_on = ssd13xx_window_turn_on,			\
	.turn_off = ssd13xx_window_turn_off

#endif
