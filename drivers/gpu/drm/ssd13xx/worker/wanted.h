/* SPDX-License-Identifier: GPL-2.0-only */
/* What the layers above ask of the worker, beside the picture. */
#ifndef SSD13XX_WANTED_H
#define SSD13XX_WANTED_H

#include <linux/types.h>

/* What user space sets through sysfs. Documentation/ABI/ gives the meanings. */
struct ssd13xx_settings {
	u32 contrast;
	u32 precharge;
	u32 refresh_interval_ms;
	u32 max_message_bytes;
	u32 threshold;
	u32 dither;
	u32 invert;
	u32 idle_timeout_ms;
	u32 shift_interval_ms;
	u32 lit_at_shutdown;
	u32 vcomh;
	u32 scroll;
};

/**
 * struct ssd13xx_wanted - how the panel should be
 * @settings: from sysfs
 * @active: the CRTC is on
 * @backlight_off: the backlight device is powered down
 * @reset: start again from power-up, once
 * @logo: a boot loader's picture may stay, since nobody has drawn or turned the CRTC off. Once
 *        cleared, it is never set again.
 */
struct ssd13xx_wanted {
	struct ssd13xx_settings settings;
	bool active;
	bool backlight_off;
	bool reset;
	bool logo;
};

#endif
