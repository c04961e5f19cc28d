/* SPDX-License-Identifier: GPL-2.0-only */
/* The packed framebuffer: a /dev/fbN of one bit a pixel. */
#ifndef SSD13XX_PACKED_H
#define SSD13XX_PACKED_H

#include "compat/safe_ops.h"

struct ssd13xx_kms;

struct fb_info *ssd13xx_packed_create(struct ssd13xx_kms *kms, struct ssd13xx_safe_ops *ops);
void ssd13xx_packed_flush(struct fb_info *info);

#endif
