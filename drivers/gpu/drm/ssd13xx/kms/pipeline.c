// SPDX-License-Identifier: GPL-2.0-only
/*
 * The CRTC, encoder and connector, and the order of a commit. A commit only changes what the panel
 * should show and wakes the worker; it never uses the bus itself.
 */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "compat/fbdev.h"
#include "compat/kms.h"
#include "kms/pipeline.h"
#include "kms/plane.h"

/* Limits on the vblank rate. The DRM core waits only 100 ms for one, and faster only burns CPU. */
#define MIN_RATE_HZ	25
#define MAX_RATE_HZ	400
/* Clients may pan around a framebuffer that is far larger than the screen. */
#define MAX_FB_SIZE	4096

static enum drm_mode_status ssd13xx_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	/* The timings are not used, but refuse a refresh rate that is absurd. */
	if (drm_mode_vrefresh(mode) > 2 * MAX_RATE_HZ)
		return MODE_CLOCK_HIGH;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_ssd13xx_kms(crtc->dev)->mode);
}

/*
 * The panel scans at its own rate, whatever timings a client gives. So the adjusted mode, which
 * sets the vblank's rate, is always the panel's, and a change of timings alone needs no modeset.
 */
static int ssd13xx_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	if (!new->enable || !drm_atomic_crtc_needs_modeset(new))
		return 0;

	drm_mode_copy(&new->adjusted_mode, &to_ssd13xx_kms(crtc->dev)->mode);
	if (drm_atomic_get_old_crtc_state(state, crtc)->enable)
		new->mode_changed = false;

	return 0;
}

static void ssd13xx_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_on(crtc);
}

static void ssd13xx_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	bool active = drm_atomic_get_new_crtc_state(state, crtc)->active;
	struct ssd13xx_kms *kms = to_ssd13xx_kms(crtc->dev);

	mutex_lock(&kms->shared.lock);
	/* Stay lit through a modeset that turns the CRTC on again, to avoid a blink. */
	kms->shared.wanted.active &= active;
	kms->shared.wanted.logo &= active;
	ssd13xx_worker_unlock_and_wait(&kms->shared);

	drm_crtc_vblank_off(crtc);
}

/*
 * Whether a commit is to replace a boot loader's logo. The kernel's own clients set a mode without
 * being asked, so their framebuffers count only once a user has drawn there.
 */
static bool ends_logo(struct ssd13xx_kms *kms, struct drm_atomic_commit *state)
{
	struct drm_plane_state *plane = drm_atomic_get_new_plane_state(state, &kms->plane);

	return plane && (!plane->visible || READ_ONCE(kms->fbdev_is_used) ||
			 (plane->fb != kms->packed_fb && !ssd13xx_is_cores_fb(plane->fb)));
}

/* Turns the panel on here, after the plane update, so that it lights with this frame. */
static void ssd13xx_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct ssd13xx_kms *kms = to_ssd13xx_kms(crtc->dev);
	bool active = drm_atomic_get_new_crtc_state(state, crtc)->active;
	/* This may be read before the lock is taken, since it only ever goes false. */
	bool logo = READ_ONCE(kms->shared.wanted.logo) && active && !ends_logo(kms, state);
	struct ssd13xx_flip flip = ssd13xx_flip_begin(crtc);

	mutex_lock(&kms->shared.lock);
	kms->shared.wanted.active = active;
	kms->shared.wanted.logo &= logo;
	/*
	 * Leave the flip for the worker to complete. If the worker will not run, complete it now.
	 * If the core gave up waiting for the last flip, the swap takes that one out, to complete.
	 */
	if (ssd13xx_worker_kick(&kms->shared)) {
		swap(flip, kms->flip);
		kms->flip_version = kms->shared.version;
	}
	ssd13xx_flip_complete(crtc, &flip);
	mutex_unlock(&kms->shared.lock);
}

/* The worker calls this, with the lock held, when it is done with a version. */
static void ssd13xx_frame_sent(struct ssd13xx_shared *shared, u64 version)
{
	struct ssd13xx_kms *kms = container_of(shared, struct ssd13xx_kms, shared);

	if (version >= kms->flip_version)
		ssd13xx_flip_complete(&kms->crtc, &kms->flip);
}

static const struct drm_crtc_helper_funcs ssd13xx_crtc_helper_funcs = {
	.mode_valid = ssd13xx_crtc_mode_valid,
	.atomic_check = ssd13xx_crtc_atomic_check,
	.atomic_enable = ssd13xx_crtc_atomic_enable,
	.atomic_disable = ssd13xx_crtc_atomic_disable,
	.atomic_flush = ssd13xx_crtc_atomic_flush,
};

static const struct drm_crtc_funcs ssd13xx_crtc_funcs = {
	SSD13XX_CRTC_CREATE_STATE,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	DRM_CRTC_VBLANK_TIMER_FUNCS,
};

static const struct drm_encoder_funcs ssd13xx_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int ssd13xx_connector_get_modes(struct drm_connector *connector)
{
	struct ssd13xx_kms *kms = to_ssd13xx_kms(connector->dev);

	return drm_connector_helper_get_modes_fixed(connector, &kms->mode);
}

static const struct drm_connector_helper_funcs ssd13xx_connector_helper_funcs = {
	.get_modes = ssd13xx_connector_get_modes,
};

static const struct drm_connector_funcs ssd13xx_connector_funcs = {
	SSD13XX_CONNECTOR_CREATE_STATE,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* As the helpers' commit tail, but waits for the flip, and so for the frame to be sent. */
static void ssd13xx_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	ssd13xx_commit_modeset_disables(&to_ssd13xx_kms(drm)->crtc, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs ssd13xx_mode_config_helper_funcs = {
	.atomic_commit_tail = ssd13xx_commit_tail,
};

static const struct drm_mode_config_funcs ssd13xx_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = ssd13xx_atomic_commit,
};

static void init_mode(struct ssd13xx_kms *kms)
{
	const struct ssd13xx_panel *panel = &kms->panel;
	unsigned int hz = clamp_t(u32, ssd13xx_nominal_rate(panel), MIN_RATE_HZ, MAX_RATE_HZ);
	u16 width = panel->width, width_mm = panel->width_mm;
	u16 height = panel->height, height_mm = panel->height_mm;

	if (panel->rotation % 180) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	kms->mode = (struct drm_display_mode) {
		DRM_SIMPLE_MODE(width, height, width_mm, height_mm)
	};
	kms->mode.clock = DIV_ROUND_UP(width * height * hz, 1000);
	drm_mode_set_name(&kms->mode);
	drm_mode_set_crtcinfo(&kms->mode, 0);
}

static int init_pipeline(struct ssd13xx_kms *kms)
{
	struct drm_device *drm = &kms->drm;
	int ret;

	ret = ssd13xx_plane_init(kms);
	if (ret)
		return ret;

	ret = drm_crtc_init_with_planes(drm, &kms->crtc, &kms->plane, NULL, &ssd13xx_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&kms->crtc, &ssd13xx_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &kms->encoder, &ssd13xx_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);

	/* KMS has no connector type for I2C. */
	ret = drm_connector_init(drm, &kms->connector, &ssd13xx_connector_funcs,
				 kms->is_spi ? DRM_MODE_CONNECTOR_SPI : DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;
	drm_connector_helper_add(&kms->connector, &ssd13xx_connector_helper_funcs);

	return drm_connector_attach_encoder(&kms->connector, &kms->encoder);
}

int ssd13xx_pipeline_init(struct ssd13xx_kms *kms)
{
	struct drm_mode_config *config = &kms->drm.mode_config;
	int ret;

	init_mode(kms);
	kms->grid = ssd13xx_panel_grid(&kms->panel);
	kms->shared.sent = ssd13xx_frame_sent;

	ret = ssd13xx_allow_imports(kms->drm.dev) ?: drmm_mode_config_init(&kms->drm);
	if (ret)
		return ret;

	config->min_width = 1;
	config->min_height = 1;
	config->max_width = MAX_FB_SIZE;
	config->max_height = MAX_FB_SIZE;
	config->preferred_depth = 24;
	config->funcs = &ssd13xx_mode_config_funcs;
	config->helper_private = &ssd13xx_mode_config_helper_funcs;

	ret = init_pipeline(kms) ?: ssd13xx_vblank_init(&kms->drm);
	if (ret)
		return ret;

	/* This cannot report a failed allocation, so check afterwards that each state exists. */
	drm_mode_config_reset(&kms->drm);

	return kms->plane.state && kms->crtc.state && kms->connector.state ? 0 : -ENOMEM;
}
