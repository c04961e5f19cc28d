/* SPDX-License-Identifier: GPL-2.0-only */
/* The operations that each family of chips implements. Only the families' files know opcodes. */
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

/* What a chip is doing when it is to be configured. */
enum ssd13xx_showing {
	/* Nothing that is worth keeping, so the display is turned off first. */
	SSD13XX_SHOWS_NOTHING,
	/* A boot loader's picture. The display stays on, but any register may be wrong. */
	SSD13XX_SHOWS_LOGO,
	/* Our picture. The display stays on, and must not flicker if the registers are right. */
	SSD13XX_SHOWS_FRAME,
};

/**
 * struct ssd13xx_family - the command set of a family of chips
 * @find_nop: returns a one-byte command that changes nothing
 * @resynchronise: completes any half-received command with no-ops, and unlocks the chip. @cut means
 *                 that a transfer may really have been cut short. Otherwise this is only a
 *                 precaution, and must have no visible effect.
 * @configure: sets every register except the start line and those of enum ssd13xx_register
 * @set: sets one register of enum ssd13xx_register
 * @move: sets the start line
 * @address: points the chip at @area for the data that follows. @previous is the area that was
 *           written just before, or SSD13XX_NO_AREA.
 * @price_address: returns the bus cost of one call of @address
 * @turn_on: turns the display on. Also called when the display is believed to be on already.
 * @turn_off: turns off the display, and any charge pump or supply that the chip switches
 *
 * The operations only queue bytes on the wire. ssd13xx_wire_finish() reports any error.
 */
struct ssd13xx_family {
	u8 (*find_nop)(const struct ssd13xx_panel *panel);
	void (*resynchronise)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			      bool cut);
	void (*configure)(struct ssd13xx_wire *wire, const struct ssd13xx_panel *panel,
			  enum ssd13xx_showing showing);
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
