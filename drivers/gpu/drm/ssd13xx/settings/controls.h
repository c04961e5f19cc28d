/* SPDX-License-Identifier: GPL-2.0-only */
/* The state behind a panel's sysfs files and backlight device. */
#ifndef SSD13XX_CONTROLS_H
#define SSD13XX_CONTROLS_H

#include <linux/mutex.h>

#include "kms/kms_device.h"

/**
 * struct ssd13xx_controls - the driver data of the I2C or SPI device
 * @kms: the panel's device, which holds the settings themselves
 * @backlight: the backlight device, if the kernel has that class
 * @brightness_lock: keeps two changes of brightness from mixing. It is taken before the backlight
 *                   device's locks.
 * @brightness: as last set. The lock of @kms->shared guards it.
 */
struct ssd13xx_controls {
	struct ssd13xx_kms *kms;
	struct backlight_device *backlight;
	struct mutex brightness_lock; /* see above */
	u32 brightness;
};

#endif
