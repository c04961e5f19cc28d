/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads the chip's status byte over I2C, and tracks whether it can be trusted. */
#ifndef SSD13XX_STATUS_BYTE_H
#define SSD13XX_STATUS_BYTE_H

#include <linux/types.h>

struct regmap;

/**
 * struct ssd13xx_status - whether this module's status byte can be trusted
 * @regmap: where to read it
 * @trusted: the byte was seen to report "off" and then "on" as the display was turned on
 * @useless: the byte failed that test, or the chip or the bus has none, so it is never read
 * @misses: consecutive reads that failed or reported "off" while the display should be on
 */
struct ssd13xx_status {
	struct regmap *regmap;
	bool trusted;
	bool useless;
	u8 misses;
};

void ssd13xx_status_try(struct ssd13xx_status *status, bool off);
int ssd13xx_status_is_off(struct ssd13xx_status *status);

#endif
