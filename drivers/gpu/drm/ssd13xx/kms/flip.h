/* SPDX-License-Identifier: GPL-2.0-only */
/* Page flip events. */
#ifndef SSD13XX_FLIP_H
#define SSD13XX_FLIP_H

#include <linux/types.h>

struct drm_crtc;
struct drm_device;
struct drm_pending_vblank_event;

/**
 * struct ssd13xx_flip - a commit's completion event, held back until its frame has been sent
 * @event: the event, or NULL if there is none. With one, the flip holds a vblank reference.
 * @vblank: the vblank count at the time of the commit
 */
struct ssd13xx_flip {
	struct drm_pending_vblank_event *event;
	u64 vblank;
};

int ssd13xx_vblank_init(struct drm_device *drm);
struct ssd13xx_flip ssd13xx_flip_begin(struct drm_crtc *crtc);
void ssd13xx_flip_complete(struct drm_crtc *crtc, struct ssd13xx_flip *flip);

#endif
