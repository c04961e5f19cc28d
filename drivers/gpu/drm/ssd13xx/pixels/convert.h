/* SPDX-License-Identifier: GPL-2.0-only */
/* How a framebuffer becomes a frame. */
#ifndef SSD13XX_CONVERT_H
#define SSD13XX_CONVERT_H

#include "chips/grid.h"
#include "pixels/source.h"

struct drm_rect;

void ssd13xx_convert(u8 *frame, const struct ssd13xx_grid *grid,
		     const struct ssd13xx_source *source, const struct drm_rect *damage);

#endif
