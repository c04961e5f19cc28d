/* SPDX-License-Identifier: GPL-2.0-only */
/* The backlight device, whose brightness is the contrast. */
#ifndef SSD13XX_BACKLIGHT_H
#define SSD13XX_BACKLIGHT_H

#include "settings/controls.h"

int ssd13xx_backlight_init(struct ssd13xx_controls *controls);
int ssd13xx_set_contrast(struct ssd13xx_controls *controls, u32 contrast);

#endif
