/* SPDX-License-Identifier: GPL-2.0-only */
/* The interface from the probe code to a panel's /dev/fbN, whether emulated or packed. */
#ifndef SSD13XX_SELECT_H
#define SSD13XX_SELECT_H

#include "compat/fbdev.h"
#include "compat/safe_ops.h"
#include "fbdev/console.h"

/**
 * struct ssd13xx_fbdev - a panel's framebuffer device. At most one of @helper and @packed is set.
 * @kms: the panel's device
 * @emulated: the panel is to have the DRM core's emulation
 * @helper: the DRM core's emulation, as given to ssd13xx_fbdev_probe()
 * @packed: the one-bit framebuffer, until unbinding
 * @ops: wraps the fb_ops of whichever is in use
 * @console: keeps fbcon from taking the panel automatically
 */
struct ssd13xx_fbdev {
	struct ssd13xx_kms *kms;
	bool emulated;
	struct drm_fb_helper *helper;
	struct fb_info *packed;
	struct ssd13xx_safe_ops ops;
	struct ssd13xx_console console;
};

int ssd13xx_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void ssd13xx_fbdev_init(struct ssd13xx_fbdev *fb, struct ssd13xx_kms *kms);
void ssd13xx_fbdev_start(struct ssd13xx_fbdev *fb);
void ssd13xx_fbdev_set_suspend(struct ssd13xx_fbdev *fb, bool suspend);
void ssd13xx_fbdev_fini(struct ssd13xx_fbdev *fb);

#endif
