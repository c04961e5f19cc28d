/* SPDX-License-Identifier: GPL-2.0-only */
/* The DRM device of one panel, which the files of kms/ and the layers above it work on. */
#ifndef SSD13XX_KMS_DEVICE_H
#define SSD13XX_KMS_DEVICE_H

#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "chips/panel_config.h"
#include "kms/flip.h"
#include "pixels/convert.h"
#include "worker/worker.h"

struct ssd13xx_fbdev;

/**
 * struct ssd13xx_kms - a DRM device with one fixed pipeline
 * @drm: the device
 * @plane: its primary plane
 * @crtc: its CRTC
 * @encoder: its encoder
 * @connector: its connector
 * @panel: the module. This and the next four are constant after probe.
 * @grid: the shape of the frame in @shared
 * @mode: the panel's only mode
 * @is_spi: the panel is on SPI rather than I2C
 * @fbdev: opaque here. It lets the fbdev layer find its state from the DRM core's hooks.
 * @packed_fb: the packed fbdev's framebuffer, or NULL. It is set at probe, and only compared.
 * @fbdev_is_used: a user has drawn on /dev/fbN, or put the console there. It is only ever set, and
 *                 with no lock, before the drawing is passed on.
 * @redraw: tries again to read a framebuffer that could not be read during its commit. Nothing
 *          queues it anew once the worker has stopped.
 * @shared: what the panel should show. Its lock also guards the members below.
 * @converter: writes the frame in @shared
 * @flip: the page flip that is waiting for the worker, if any
 * @flip_version: the version of @shared that must be sent for @flip to complete
 * @shown: the framebuffer that the frame was converted from. It holds no reference, so it is only
 *         compared, never followed.
 * @frame_is_stale: the next commit must convert the whole screen, whatever its damage
 */
struct ssd13xx_kms {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;

	struct ssd13xx_panel panel;
	struct ssd13xx_grid grid;
	struct drm_display_mode mode;
	bool is_spi;
	struct ssd13xx_fbdev *fbdev;

	const struct drm_framebuffer *packed_fb;
	bool fbdev_is_used;
	struct delayed_work redraw;

	struct ssd13xx_shared shared;
	struct ssd13xx_converter converter;
	struct ssd13xx_flip flip;
	u64 flip_version;
	const struct drm_framebuffer *shown;
	bool frame_is_stale;
};

static inline struct ssd13xx_kms *to_ssd13xx_kms(struct drm_device *drm)
{
	return container_of(drm, struct ssd13xx_kms, drm);
}

#endif
