// SPDX-License-Identifier: GPL-2.0-only
/* The backlight device, whose brightness is the contrast. */

#include <linux/backlight.h>

#include "ssd13xx.h"

/* Ignores the core's blanking state, which follows any framebuffer in the system. */
static int ssd13xx_backlight_update(struct backlight_device *backlight)
{
	struct ssd13xx_device *ssd = bl_get_data(backlight);

	mutex_lock(&ssd->flush.lock);
	ssd->flush.wanted.settings.contrast = backlight->props.brightness;
	ssd->flush.wanted.backlight_off = backlight->props.power != BACKLIGHT_POWER_ON;
	ssd13xx_flush_unlock_and_wait(&ssd->flush);

	return 0;
}

static const struct backlight_ops ssd13xx_backlight_ops = {
	.update_status = ssd13xx_backlight_update,
};

int ssd13xx_backlight_init(struct ssd13xx_device *ssd)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = ssd->panel.contrast,
		.max_brightness = U8_MAX,
		.scale = BACKLIGHT_SCALE_LINEAR,
	};
	struct device *dev = ssd->drm.dev;

	if (!IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return 0;

	ssd->backlight = devm_backlight_device_register(dev, dev_name(dev), dev, ssd,
							&ssd13xx_backlight_ops, &properties);
	if (IS_ERR(ssd->backlight))
		return dev_err_probe(dev, PTR_ERR(ssd->backlight), "cannot add a backlight\n");

	return 0;
}

/* Going through the backlight device keeps the two equal. */
int ssd13xx_set_contrast(struct ssd13xx_device *ssd, u32 contrast)
{
	if (IS_REACHABLE(CONFIG_BACKLIGHT_CLASS_DEVICE))
		return backlight_device_set_brightness(ssd->backlight, contrast);

	mutex_lock(&ssd->flush.lock);
	ssd->flush.wanted.settings.contrast = contrast;
	ssd13xx_flush_unlock_and_wait(&ssd->flush);

	return 0;
}
