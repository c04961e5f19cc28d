/* SPDX-License-Identifier: GPL-2.0-only */
/* What the chip is known to hold, and taking it from there to what is wanted. */
#ifndef SSD13XX_CHIP_STATE_H
#define SSD13XX_CHIP_STATE_H

#include "chips/family.h"
#include "chips/status_byte.h"
#include "worker/power.h"
#include "worker/ram_copy.h"
#include "worker/wanted.h"

/**
 * struct ssd13xx_chip - the chip, and all that reaches it
 * @panel: the module
 * @family: that of its chip
 * @wire: the bus
 * @power: the other pins
 * @status: whether it can be asked
 * @ram: the picture
 * @registers: as last sent, if @configured
 * @started: it has power and has been reset, and has not been turned off since
 * @configured: no error has cast doubt on its registers
 * @lit: it was turned on, so turning it off to configure it would flicker
 */
struct ssd13xx_chip {
	const struct ssd13xx_panel *panel;
	const struct ssd13xx_family *family;
	struct ssd13xx_wire wire;
	struct ssd13xx_power power;
	struct ssd13xx_status status;
	struct ssd13xx_ram ram;
	u8 registers[SSD13XX_REGISTERS];
	bool started;
	bool configured;
	bool lit;
};

int ssd13xx_chip_init(struct ssd13xx_chip *chip, struct device *dev,
		      const struct ssd13xx_panel *panel, const struct ssd13xx_bus *bus,
		      void *buffer);
int ssd13xx_chip_show(struct ssd13xx_chip *chip, const u8 *frame,
		      const struct ssd13xx_settings *settings);
int ssd13xx_chip_check(struct ssd13xx_chip *chip);
int ssd13xx_chip_refresh(struct ssd13xx_chip *chip, bool first);
int ssd13xx_chip_turn_off(struct ssd13xx_chip *chip, bool force);
void ssd13xx_chip_hold_reset(struct ssd13xx_chip *chip);

#endif
