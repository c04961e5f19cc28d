/* SPDX-License-Identifier: GPL-2.0-only */
/* The brightness setting, which sets contrast, precharge and VCOMH together. */
#ifndef SSD13XX_BRIGHTNESS_H
#define SSD13XX_BRIGHTNESS_H

#include "settings/controls.h"

#define SSD13XX_FULL_BRIGHTNESS 100

u32 ssd13xx_brightness_get(struct ssd13xx_controls *controls);
int ssd13xx_brightness_set(struct ssd13xx_controls *controls, u32 level);

#endif
