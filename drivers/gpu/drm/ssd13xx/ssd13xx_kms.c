// SPDX-License-Identifier: GPL-2.0-only
/* The KMS pipeline. A commit only changes what is wanted; it never touches the bus. */

#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "ssd13xx.h"
#include "ssd13xx_convert.h"

/* The DRM core gives up on a vblank after 100 ms, and a faster one would only burn CPU. */
#define MIN_RATE_HZ	25
#define MAX_RATE_HZ	400
/* Clients may pan around a framebuffer that is far larger than the screen. */
#define MAX_FB_SIZE	4096
#define REDRAW_MS	250

static int ssd13xx_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	return drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

static struct ssd13xx_source source_of(struct ssd13xx_device *ssd, const struct drm_framebuffer *fb,
				       const struct iosys_map *map, int left, int top)
{
	return (struct ssd13xx_source) {
		.rows = IOSYS_MAP_INIT_OFFSET(map, top * fb->pitches[0]),
		.pitch = fb->pitches[0],
		.left = left,
		.bits = drm_format_info_bpp(fb->format, 0),
		.rotation = ssd13xx_frame_rotation(&ssd->panel),
		.threshold = ssd->flush.wanted.settings.threshold,
		.dither = ssd->flush.wanted.settings.dither,
	};
}

/* For the driver's own client, with the lock and no commit. Returns whether @fb is showing. */
bool ssd13xx_kms_draw(struct ssd13xx_device *ssd, const struct drm_framebuffer *fb,
		      const struct iosys_map *map, const struct drm_rect *damage)
{
	struct ssd13xx_source source = source_of(ssd, fb, map, 0, 0);

	if (ssd->shown != fb)
		return false;

	ssd13xx_convert(ssd->flush.frame, &ssd->grid, &source, damage);

	return true;
}

static void draw_damage(struct ssd13xx_device *ssd, struct drm_plane_state *old,
			struct drm_plane_state *new)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(new)->data[0];
	struct drm_rect damage, screen = DRM_RECT_INIT(0, 0, ssd->mode.hdisplay,
						       ssd->mode.vdisplay);
	int x = new->src.x1 >> 16, y = new->src.y1 >> 16;
	struct ssd13xx_source source = source_of(ssd, new->fb, map, x, y);
	struct drm_atomic_helper_damage_iter iter;

	ssd->shown = new->fb;
	if (ssd->frame_is_stale) {
		ssd->frame_is_stale = false;
		ssd13xx_convert(ssd->flush.frame, &ssd->grid, &source, &screen);
		return;
	}

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &damage) {
		/* A source that starts within a pixel is rounded out to one too many. */
		drm_rect_translate(&damage, -x, -y);
		if (drm_rect_intersect(&damage, &screen))
			ssd13xx_convert(ssd->flush.frame, &ssd->grid, &source, &damage);
	}
}

static void redraw_later(struct ssd13xx_device *ssd)
{
	mutex_lock(&ssd->flush.lock);
	ssd->frame_is_stale = true;
	if (!ssd->flush.stopped)
		schedule_delayed_work(&ssd->redraw, msecs_to_jiffies(REDRAW_MS));
	mutex_unlock(&ssd->flush.lock);
}

static void ssd13xx_redraw_work(struct work_struct *work)
{
	struct ssd13xx_device *ssd = container_of(work, struct ssd13xx_device, redraw.work);

	if (ssd13xx_kms_redraw(ssd))
		redraw_later(ssd);
}

static void ssd13xx_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct ssd13xx_device *ssd = to_ssd13xx(plane->dev);

	if (!new->visible) {
		mutex_lock(&ssd->flush.lock);
		memset(ssd->flush.frame, 0, ssd13xx_frame_size(&ssd->grid));
		ssd->shown = NULL;
		ssd->frame_is_stale = true;
		mutex_unlock(&ssd->flush.lock);
		return;
	}

	/* It is too late to fail the commit, and there may never be another. */
	if (drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE)) {
		mutex_lock(&ssd->flush.lock);
		ssd->shown = NULL;
		mutex_unlock(&ssd->flush.lock);
		redraw_later(ssd);
		return;
	}

	mutex_lock(&ssd->flush.lock);
	draw_damage(ssd, old, new);
	mutex_unlock(&ssd->flush.lock);

	drm_gem_fb_end_cpu_access(new->fb, DMA_FROM_DEVICE);
}

static const struct drm_plane_helper_funcs ssd13xx_plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = ssd13xx_plane_atomic_check,
	.atomic_update = ssd13xx_plane_atomic_update,
};

static const struct drm_plane_funcs ssd13xx_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static enum drm_mode_status ssd13xx_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	/* The timings are not used, but no client can mean these. */
	if (drm_mode_vrefresh(mode) > 2 * MAX_RATE_HZ)
		return MODE_CLOCK_HIGH;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_ssd13xx(crtc->dev)->mode);
}

static void ssd13xx_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	drm_crtc_vblank_on(crtc);
}

static void ssd13xx_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct ssd13xx_device *ssd = to_ssd13xx(crtc->dev);

	mutex_lock(&ssd->flush.lock);
	/* A modeset that ends with the CRTC on again need not blink. */
	ssd->flush.wanted.active &= drm_atomic_get_new_crtc_state(state, crtc)->active;
	ssd13xx_flush_unlock_and_wait(&ssd->flush);

	drm_crtc_vblank_off(crtc);
}

/* Turns the panel on here, after the plane update, so that it lights with this frame. */
static void ssd13xx_crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct ssd13xx_device *ssd = to_ssd13xx(crtc->dev);
	struct ssd13xx_flip flip = ssd13xx_flip_begin(crtc);

	mutex_lock(&ssd->flush.lock);
	ssd->flush.wanted.active = drm_atomic_get_new_crtc_state(state, crtc)->active;
	/* What comes back is empty, unless the core tired of waiting for the last flip. */
	if (ssd13xx_flush_kick(&ssd->flush)) {
		swap(flip, ssd->flip);
		ssd->flip_version = ssd->flush.version;
	}
	ssd13xx_flip_complete(crtc, &flip);
	mutex_unlock(&ssd->flush.lock);
}

static void ssd13xx_frame_sent(struct ssd13xx_flush *flush, u64 version)
{
	struct ssd13xx_device *ssd = container_of(flush, struct ssd13xx_device, flush);

	if (version >= ssd->flip_version)
		ssd13xx_flip_complete(&ssd->crtc, &ssd->flip);
}

static const struct drm_crtc_helper_funcs ssd13xx_crtc_helper_funcs = {
	.mode_valid = ssd13xx_crtc_mode_valid,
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
	return drm_connector_helper_get_modes_fixed(connector, &to_ssd13xx(connector->dev)->mode);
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

/* The stock tails wait for a vblank; a blocking commit here waits for its frame to be sent. */
static void ssd13xx_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs ssd13xx_mode_config_helper_funcs = {
	.atomic_commit_tail = ssd13xx_commit_tail,
};

/*
 * The vblank keeps the panel's own rate, whatever timings the client gave. The core's timer goes
 * by the mode itself, which must change before the helper compares it with the old one.
 */
static int ssd13xx_atomic_check(struct drm_device *drm, struct drm_atomic_commit *state)
{
	struct ssd13xx_device *ssd = to_ssd13xx(drm);
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, &ssd->crtc);

	if (new && new->enable && !drm_mode_equal(&new->mode, &ssd->mode) &&
	    ssd13xx_crtc_mode_valid(&ssd->crtc, &new->mode) == MODE_OK)
		drm_mode_copy(&new->mode, &ssd->mode);

	return drm_atomic_helper_check(drm, state);
}

static const struct drm_mode_config_funcs ssd13xx_mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = ssd13xx_atomic_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(ssd13xx_fops);

const struct drm_driver ssd13xx_drm_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	SSD13XX_FBDEV_PROBE
	SSD13XX_DRIVER_DATE
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &ssd13xx_fops,
	.debugfs_init = ssd13xx_debugfs_init,
	.name = "ssd13xx",
	.desc = "SSD13xx OLED modules",
	.major = 1,
};

static void init_mode(struct ssd13xx_device *ssd)
{
	const struct ssd13xx_panel *panel = &ssd->panel;
	unsigned int hz = clamp_t(u32, ssd13xx_nominal_rate(panel), MIN_RATE_HZ, MAX_RATE_HZ);
	u16 width = panel->width, width_mm = panel->width_mm;
	u16 height = panel->height, height_mm = panel->height_mm;

	if (panel->rotation % 180) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	ssd->mode = (struct drm_display_mode) {
		DRM_SIMPLE_MODE(width, height, width_mm, height_mm)
	};
	ssd->mode.clock = DIV_ROUND_UP(width * height * hz, 1000);
	drm_mode_set_name(&ssd->mode);
	drm_mode_set_crtcinfo(&ssd->mode, 0);
}

static int init_pipeline(struct ssd13xx_device *ssd)
{
	static const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
	};
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	struct drm_device *drm = &ssd->drm;
	int ret;

	ret = drm_universal_plane_init(drm, &ssd->plane, 0, &ssd13xx_plane_funcs, formats,
				       ARRAY_SIZE(formats), modifiers, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&ssd->plane, &ssd13xx_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&ssd->plane);

	ret = drm_crtc_init_with_planes(drm, &ssd->crtc, &ssd->plane, NULL, &ssd13xx_crtc_funcs,
					NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&ssd->crtc, &ssd13xx_crtc_helper_funcs);

	ret = drm_encoder_init(drm, &ssd->encoder, &ssd13xx_encoder_funcs, DRM_MODE_ENCODER_NONE,
			       NULL);
	if (ret)
		return ret;
	ssd->encoder.possible_crtcs = drm_crtc_mask(&ssd->crtc);

	/* KMS has no connector type for I2C. */
	ret = drm_connector_init(drm, &ssd->connector, &ssd13xx_connector_funcs,
				 ssd->is_spi ? DRM_MODE_CONNECTOR_SPI : DRM_MODE_CONNECTOR_Unknown);
	if (ret)
		return ret;
	drm_connector_helper_add(&ssd->connector, &ssd13xx_connector_helper_funcs);

	return drm_connector_attach_encoder(&ssd->connector, &ssd->encoder);
}

int ssd13xx_kms_init(struct ssd13xx_device *ssd)
{
	struct drm_mode_config *config = &ssd->drm.mode_config;
	int ret;

	init_mode(ssd);
	ssd->grid = ssd13xx_panel_grid(&ssd->panel);
	ssd->flush.sent = ssd13xx_frame_sent;
	INIT_DELAYED_WORK(&ssd->redraw, ssd13xx_redraw_work);

	ret = ssd13xx_allow_imports(ssd->drm.dev) ?: drmm_mode_config_init(&ssd->drm);
	if (ret)
		return ret;

	config->min_width = 1;
	config->min_height = 1;
	config->max_width = MAX_FB_SIZE;
	config->max_height = MAX_FB_SIZE;
	config->preferred_depth = 24;
	config->funcs = &ssd13xx_mode_config_funcs;
	config->helper_private = &ssd13xx_mode_config_helper_funcs;

	ret = init_pipeline(ssd) ?: ssd13xx_vblank_init(ssd);
	if (ret)
		return ret;

	/* It has no way to report a failed allocation. */
	drm_mode_config_reset(&ssd->drm);

	return ssd->plane.state && ssd->crtc.state && ssd->connector.state ? 0 : -ENOMEM;
}

/* Converts the framebuffer on the screen again, and waits until the result has been sent. */
int ssd13xx_kms_redraw(struct ssd13xx_device *ssd)
{
	struct drm_framebuffer *fb;
	int ret;

	/* If a flip to another framebuffer gets in first, that will do it. */
	mutex_lock(&ssd->flush.lock);
	ssd->frame_is_stale = true;
	mutex_unlock(&ssd->flush.lock);

	drm_modeset_lock(&ssd->plane.mutex, NULL);
	fb = ssd->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&ssd->plane.mutex);
	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);

	return ret;
}
