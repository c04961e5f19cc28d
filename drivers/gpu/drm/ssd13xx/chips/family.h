/* SPDX-License-Identifier: GPL-2.0-only */
/* The families of chips. Their files are the only ones that know an opcode. */
#ifndef SSD13XX_FAMILY_H
#define SSD13XX_FAMILY_H

#include "chips/panel_config.h"
#include "chips/wire.h"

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

#endif
