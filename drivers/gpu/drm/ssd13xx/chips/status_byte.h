/* SPDX-License-Identifier: GPL-2.0-only */
/* The I2C status byte, and whether to believe it. */
#ifndef SSD13XX_STATUS_BYTE_H
#define SSD13XX_STATUS_BYTE_H

#include <linux/types.h>

struct regmap;

/**
 * struct ssd13xx_status - what the status byte is worth
 * @regmap: where to read it
 * @trusted: it was seen to follow the display off and on
 * @useless: it failed that trial, or the chip or the bus has none, so it is never read
 * @misses: reads in a row that did not find a lit chip on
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
