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
 * @brightness_lock: serialises ssd13xx_brightness_set(), so that contrast, precharge and VCOMH all
 *                   come from one level. Taken before the backlight device's locks and
 *                   @kms->shared.lock.
 * @brightness: the level that was last set. Guarded by @kms->shared.lock.
 */
struct ssd13xx_controls {
	struct ssd13xx_kms *kms;
	struct backlight_device *backlight;
	struct mutex brightness_lock; /* serialises changes of brightness */
	u32 brightness;
};

#endif
