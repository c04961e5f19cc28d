// SPDX-License-Identifier: GPL-2.0-only
/*
 * Detects a chip that has reset itself, by the "display off" bit of its I2C status byte.
 *
 * Solomon's datasheets rule out serial reads, yet most modules answer them. So the byte is trusted
 * only once it has been seen to follow the display from off to on. After a boot loader's logo, it
 * need only say "on": a byte that is stuck there does no harm.
 */

#include <linux/regmap.h>

#include "chips/bus.h"
#include "chips/status_byte.h"

#define STATUS_DISPLAY_OFF	BIT(6)
/*
 * Stop trusting the byte after this many consecutive reads that fail or report "off": the module
 * may have been swapped for another.
 */
#define MAX_MISSES		3

/* Returns 1 for off, 0 for on, or a negative error. */
static int read_off(struct ssd13xx_status *status)
{
	unsigned int byte;

	return regmap_read(status->regmap, SSD13XX_CONTROL_COMMAND, &byte) ?:
	       !!(byte & STATUS_DISPLAY_OFF);
}

/**
 * ssd13xx_status_try - test that the status byte reports the display's known state
 * @status: of a chip with nothing queued on its wire
 * @off: the state to expect. Call with true just before display on, and with false just after.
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
 * ssd13xx_status_is_off - check whether a display that should be on has turned off
 * @status: of a chip with nothing queued on its wire
 *
 * Return: 1 if it is off, 0 if it is on or the byte is not trusted, or the read's negative error.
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
