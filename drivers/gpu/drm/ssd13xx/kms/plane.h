/* SPDX-License-Identifier: GPL-2.0-only */
/* The primary plane, which converts framebuffers into the frame that is wanted. */
#ifndef SSD13XX_PLANE_H
#define SSD13XX_PLANE_H

#include "kms/kms_device.h"

struct drm_rect;
struct iosys_map;

int ssd13xx_plane_init(struct ssd13xx_kms *kms);
int ssd13xx_plane_redraw(struct ssd13xx_kms *kms);
bool ssd13xx_plane_draw(struct ssd13xx_kms *kms, const struct drm_framebuffer *fb,
			const struct iosys_map *map, const struct drm_rect *damage);

#endif
