// SPDX-License-Identifier: GPL-2.0-only
/* The backlight class device. An OLED has no backlight, so its brightness sets the contrast. */

#include <linux/backlight.h>

#include "compat/kms.h"
#include "settings/backlight.h"

/*
 * Reads the properties directly, to ignore the backlight core's blanking state: that state follows
 * any framebuffer in the system, not just this panel's.
 */
static int ssd13xx_backlight_update(struct backlight_device *backlight)
{
	struct ssd13xx_controls *controls = bl_get_data(backlight);
	struct ssd13xx_shared *shared = &controls->kms->shared;

	mutex_lock(&shared->lock);
	shared->wanted.settings.contrast = backlight->props.brightness;
	shared->wanted.backlight_off = backlight->props.power != BACKLIGHT_POWER_ON;
	ssd13xx_worker_unlock_and_wait(shared);

	return 0;
}

static const struct backlight_ops ssd13xx_backlight_ops = {
	.update_status = ssd13xx_backlight_update,
};

int ssd13xx_backlight_init(struct ssd13xx_controls *controls)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = controls->kms->panel.contrast,
		.max_brightness = U8_MAX,
		.scale = BACKLIGHT_SCALE_LINEAR,
	};
	struct device *dev = controls->kms->drm.dev;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return 0;

	controls->backlight = devm_backlight_device_register(dev, dev_name(dev), dev, controls,
							     &ssd13xx_backlight_ops, &properties);
	if (IS_ERR(controls->backlight))
		return dev_err_probe(dev, PTR_ERR(controls->backlight), "cannot add a backlight\n");

	return 0;
}

/*
 * Sets the contrast, through the backlight device if there is one, so that its brightness matches.
 */
int ssd13xx_set_contrast(struct ssd13xx_controls *controls, u32 contrast)
{
	struct ssd13xx_shared *shared = &controls->kms->shared;

	if (IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return backlight_device_set_brightness(controls->backlight, contrast);

	mutex_lock(&shared->lock);
	shared->wanted.settings.contrast = contrast;
	ssd13xx_worker_unlock_and_wait(shared);

	return 0;
}
