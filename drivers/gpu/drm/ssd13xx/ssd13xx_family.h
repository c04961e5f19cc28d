/* SPDX-License-Identifier: GPL-2.0-only */
/* The families of chips. Their files are the only ones that know an opcode. */
#ifndef SSD13XX_FAMILY_H
#define SSD13XX_FAMILY_H

#include "ssd13xx_panel.h"
#include "ssd13xx_wire.h"

/* The registers that user space sets. */
enum ssd13xx_register {
	SSD13XX_REG_CONTRAST,
	SSD13XX_REG_PRECHARGE,
	SSD13XX_REG_VCOMH,
	SSD13XX_REG_INVERT,
	SSD13XX_REGISTERS,
};

/**
 * struct ssd13xx_family - how to talk to a family. Each operation only queues bytes on the wire.
 * @depth: bits in a pixel
 * @find_nop: gives a command of one byte that changes nothing
 * @resynchronise: ends any command that is half received, and unlocks the chip. @cut says that
 *                 there may really be one; without it nothing may show.
 * @configure: sets every register but the start line and the user's. If @lit, the display stays
 *             on, and nothing shows on a chip that holds them already.
 * @set: sets one of the user's
 * @move: sets the start line
 * @address: readies the chip for the cells of @area, just after a write of @previous
 * @price_address: gives what that costs
 * @turn_on: turns the display on, also if it is thought to be so
 * @turn_off: turns the display off, and any pump
 */
struct ssd13xx_family {
	unsigned int depth;
	u8 (*find_nop)(const struct ssd13xx_panel *panel);
	void (*resynchronise)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool cut);
	void (*configure)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel, bool lit);
	void (*set)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		    enum ssd13xx_register which, u8 value);
	void (*move)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
		     unsigned int line);
	void (*address)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			struct ssd13xx_area previous, struct ssd13xx_area area);
	unsigned int (*price_address)(const struct ssd13xx_cost *cost,
				      const struct ssd13xx_panel *panel, bool same_columns);
	void (*turn_on)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel);
	void (*turn_off)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel);
};

/* ssd13xx_page.c */
extern const struct ssd13xx_controller ssd13xx_ssd1305, ssd13xx_ssd1306, ssd13xx_ssd1306b,
	ssd13xx_ssd1307, ssd13xx_ssd1309, ssd13xx_ssd1315, ssd13xx_ssd1316, ssd13xx_st7315,
	ssd13xx_sh1106, ssd13xx_sh1107;

/* ssd13xx_grey.c */
extern const struct ssd13xx_controller ssd13xx_ssd1322, ssd13xx_ssd1325, ssd13xx_ssd1327,
	ssd13xx_ssd1362;

/* ssd13xx_colour.c */
extern const struct ssd13xx_controller ssd13xx_ssd1331, ssd13xx_ssd1351;

#endif
