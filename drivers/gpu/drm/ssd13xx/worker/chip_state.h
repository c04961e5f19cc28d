/* SPDX-License-Identifier: GPL-2.0-only */
/* What the chip is known to hold, and taking it from there to what is wanted. */
#ifndef SSD13XX_CHIP_STATE_H
#define SSD13XX_CHIP_STATE_H

#include "chips/family.h"
#include "chips/status_byte.h"
#include "worker/power.h"
#include "worker/ram_copy.h"
#include "worker/snapshot.h"

/**
 * struct ssd13xx_chip - what is known of the chip, and the means to reach it
 * @dev: for messages
 * @panel: the module
 * @family: how to talk to its chip
 * @wire: the bus
 * @power: its supplies, reset line and clock pin
 * @status: its I2C status byte
 * @ram: the copy of its RAM
 * @registers: as last sent, if @configured
 * @started: it has power and has been reset, and has not been turned off since
 * @configured: its registers and RAM are as last sent, since no transfer has failed
 * @lit: it was turned on, so turning it off to configure it would flicker
 * @adopted: it is @started, but by a boot loader, and may be showing a logo. No frame has reached
 *           it yet, so it is not @lit.
 */
struct ssd13xx_chip {
	struct device *dev;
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
	bool adopted;
};

int ssd13xx_chip_init(struct ssd13xx_chip *chip, struct device *dev,
		      const struct ssd13xx_panel *panel, const struct ssd13xx_bus *bus,
		      void *buffer);
bool ssd13xx_chip_adopt(struct ssd13xx_chip *chip);
void ssd13xx_chip_begin_pass(struct ssd13xx_chip *chip, unsigned int max_message_bytes);
int ssd13xx_chip_show(struct ssd13xx_chip *chip, struct ssd13xx_snapshot *snapshot);
int ssd13xx_chip_check(struct ssd13xx_chip *chip);
int ssd13xx_chip_refresh(struct ssd13xx_chip *chip, bool first);
int ssd13xx_chip_turn_off(struct ssd13xx_chip *chip, bool force);
void ssd13xx_chip_hold_reset(struct ssd13xx_chip *chip);
bool ssd13xx_chip_asks_to_resend(const struct ssd13xx_chip *chip, int error);
bool ssd13xx_chip_is_nak(const struct ssd13xx_chip *chip, int error);
void ssd13xx_chip_log_loss(const struct ssd13xx_chip *chip, int error);

/* Whether ssd13xx_chip_check() can tell anything. */
static inline bool ssd13xx_chip_has_status(const struct ssd13xx_chip *chip)
{
	return chip->status.trusted;
}

static inline bool ssd13xx_chip_can_cut_vdd(const struct ssd13xx_chip *chip)
{
	return chip->power.vdd.regulator;
}

static inline u64 ssd13xx_chip_bytes_sent(const struct ssd13xx_chip *chip)
{
	return chip->wire.bytes_sent;
}

#endif
