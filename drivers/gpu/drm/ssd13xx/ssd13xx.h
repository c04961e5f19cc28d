/* SPDX-License-Identifier: GPL-2.0-only */
/* The front: the DRM device, and all that changes what is wanted. Nothing below includes this. */
#ifndef SSD13XX_H
#define SSD13XX_H

#include <linux/notifier.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "ssd13xx_drm_compat.h"
#include "ssd13xx_fbdev_compat.h"
#include "ssd13xx_fbops_compat.h"
#include "ssd13xx_flush.h"
#include "ssd13xx_panel.h"

/* A completion event, and the vblank count at its commit. It holds a vblank reference. */
struct ssd13xx_flip {
	struct drm_pending_vblank_event *event;
	u64 vblank;
};

/**
 * struct ssd13xx_console - keeps the text console off the panel. The console lock guards it.
 * @driver: had the consoles before the panel came, or NULL if fbcon may have them
 * @helper: as given to the driver's fbdev_probe hook
 * @info: the panel's framebuffer
 * @notifier: sees a deferred takeover begin
 * @work: undoes it
 */
struct ssd13xx_console {
	const struct consw *driver;
	struct drm_fb_helper *helper;
	struct fb_info *info;
	struct notifier_block notifier;
	struct work_struct work;
};

struct ssd13xx_device {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;

	/* Constant after probe. */
	struct ssd13xx_panel panel;
	struct ssd13xx_grid grid;
	struct drm_display_mode mode;
	struct backlight_device *backlight;
	struct fb_info *packed;		/* the one-bit fbdev, if any, until unbinding */
	bool is_spi;

	/* Tries again to read a framebuffer. Never queued while the worker is stopped. */
	struct delayed_work redraw;

	struct ssd13xx_console console;
	struct ssd13xx_safe_ops fb_ops;

	/* Keeps two changes of brightness from mixing. Taken before the backlight's locks. */
	struct mutex brightness_lock;

	/* Its lock also guards the members below it. */
	struct ssd13xx_flush flush;
	struct ssd13xx_flip flip;	/* completes once @flip_version has been sent */
	u64 flip_version;
	const struct drm_framebuffer *shown;	/* what the frame is from; only to compare with */
	bool frame_is_stale;		/* the next commit must convert more than its damage */
	u32 brightness;			/* as last set */
};

static inline struct ssd13xx_device *to_ssd13xx(struct drm_device *drm)
{
	return container_of(drm, struct ssd13xx_device, drm);
}

/* ssd13xx_backlight.c */
int ssd13xx_backlight_init(struct ssd13xx_device *ssd);
int ssd13xx_set_contrast(struct ssd13xx_device *ssd, u32 contrast);

/* ssd13xx_brightness.c */
#define SSD13XX_FULL_BRIGHTNESS 100
u32 ssd13xx_brightness_get(struct ssd13xx_device *ssd);
int ssd13xx_brightness_set(struct ssd13xx_device *ssd, u32 level);

/* ssd13xx_console.c */
void ssd13xx_console_init(struct ssd13xx_device *ssd);
void ssd13xx_console_guard(struct ssd13xx_device *ssd);
void ssd13xx_console_fini(struct ssd13xx_device *ssd);

/* ssd13xx_debugfs.c */
void ssd13xx_debugfs_init(struct drm_minor *minor);

/* ssd13xx_fbdev.c */
int ssd13xx_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void ssd13xx_fbdev_init(struct ssd13xx_device *ssd);
void ssd13xx_fbdev_start(struct ssd13xx_device *ssd);
void ssd13xx_fbdev_set_suspend(struct ssd13xx_device *ssd, bool suspend);

/* ssd13xx_kms.c */
extern const struct drm_driver ssd13xx_drm_driver;
int ssd13xx_kms_init(struct ssd13xx_device *ssd);
int ssd13xx_kms_redraw(struct ssd13xx_device *ssd);
bool ssd13xx_kms_draw(struct ssd13xx_device *ssd, const struct drm_framebuffer *fb,
		      const struct iosys_map *map, const struct drm_rect *damage);

/* ssd13xx_packed.c */
int ssd13xx_packed_init(struct ssd13xx_device *ssd);
void ssd13xx_packed_flush(struct ssd13xx_device *ssd);

/* ssd13xx_sysfs.c */
void ssd13xx_settings_init(struct ssd13xx_device *ssd);

/* ssd13xx_vblank.c */
int ssd13xx_vblank_init(struct ssd13xx_device *ssd);
struct ssd13xx_flip ssd13xx_flip_begin(struct drm_crtc *crtc);
void ssd13xx_flip_complete(struct drm_crtc *crtc, struct ssd13xx_flip *flip);

#endif
