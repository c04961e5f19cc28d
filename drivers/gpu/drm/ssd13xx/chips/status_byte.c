// SPDX-License-Identifier: GPL-2.0-only
/*
 * The I2C status byte, where a chip that has been reset says that its display is off. Solomon's
 * datasheets rule out serial reads, and yet most modules answer, so each has to prove itself.
 */

#include <linux/regmap.h>

#include "chips/bus.h"
#include "chips/status_byte.h"

#define STATUS_DISPLAY_OFF	BIT(6)
/* After this many reads in a row that fail or say off, it may be another module. */
#define MAX_MISSES		3

/* Returns 1 for off, 0 for on, or a negative error. */
static int read_off(struct ssd13xx_status *status)
{
	unsigned int byte;

	return regmap_read(status->regmap, SSD13XX_CONTROL_COMMAND, &byte) ?:
	       !!(byte & STATUS_DISPLAY_OFF);
}

/**
 * ssd13xx_status_try - one half of the trial
 * @status: of a chip with nothing queued on its wire
 * @off: true before the display is turned on, and then false after it
 */
void ssd13xx_status_try(struct ssd13xx_status *status, bool off)
{
	int ret;

	if (status->useless)
		return;

	ret = read_off(status);
	if (ret < 0 && status->trusted)
		return;

	status->useless = ret != off;
	status->trusted = !status->useless && (status->trusted || !off);
	if (!off)
		status->misses = 0;
}

/**
 * ssd13xx_status_is_off - ask a chip that should be lit
 * @status: of a chip with nothing queued on its wire
 *
 * Return: 1 if it is known to be off, 0 if not, or the error of a read that told nothing.
 */
int ssd13xx_status_is_off(struct ssd13xx_status *status)
{
	int ret;

	if (!status->trusted)
		return 0;

	ret = read_off(status);
	status->misses = ret ? status->misses + 1 : 0;
	status->trusted = status->misses < MAX_MISSES;

	return ret;
}
