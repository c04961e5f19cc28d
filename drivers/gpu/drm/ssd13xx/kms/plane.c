// SPDX-License-Identifier: GPL-2.0-only
/* The primary plane, which converts the damage of each commit into the frame that is wanted. */

#include <linux/dma-direction.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "compat/kms.h"
#include "kms/plane.h"

#define REDRAW_MS 250

static int ssd13xx_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	const struct drm_display_mode *mode = &to_ssd13xx_kms(plane->dev)->mode;
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	ret = drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, false, true);
	if (ret)
		return ret;

	/*
	 * The conversion reads a whole screen of pixels. The helper only checks that the plane
	 * covers the client's mode, which a stereo flag can make any height.
	 */
	return new->visible && drm_rect_height(&new->dst) != mode->vdisplay ? -EINVAL : 0;
}

/* Readies the converter to read @fb, whose pixel at @left and @top is the screen's first. */
static void begin_conversion(struct ssd13xx_kms *kms, const struct drm_framebuffer *fb,
			     const struct iosys_map *map, int left, int top)
{
	const struct ssd13xx_source source = {
		.rows = IOSYS_MAP_INIT_OFFSET(map, top * fb->pitches[0]),
		.pitch = fb->pitches[0],
		.left = left,
		.bits = drm_format_info_bpp(fb->format, 0),
		.reflected = ssd13xx_frame_is_reflected(&kms->panel),
		.rotation = ssd13xx_frame_rotation(&kms->panel),
		.threshold = kms->shared.wanted.settings.threshold,
		.dither = kms->shared.wanted.settings.dither,
	};

	lockdep_assert_held(&kms->shared.lock);
	ssd13xx_convert_begin(&kms->converter, &source);
}

/**
 * ssd13xx_plane_draw - convert part of a framebuffer without a commit, for the packed fbdev
 * @kms: with the lock of its shared state held
 * @fb: the framebuffer, which is the size of the screen
 * @map: its pixels
 * @damage: the part to convert
 *
 * Return: false, with nothing done, if the plane is not showing @fb.
 */
bool ssd13xx_plane_draw(struct ssd13xx_kms *kms, const struct drm_framebuffer *fb,
			const struct iosys_map *map, const struct drm_rect *damage)
{
	if (kms->shown != fb)
		return false;

	begin_conversion(kms, fb, map, 0, 0);
	ssd13xx_convert(&kms->converter, damage);

	return true;
}

static void draw_damage(struct ssd13xx_kms *kms, struct drm_plane_state *old,
			struct drm_plane_state *new)
{
	const struct drm_rect screen = DRM_RECT_INIT(0, 0, kms->mode.hdisplay, kms->mode.vdisplay);
	int x = new->src.x1 >> 16, y = new->src.y1 >> 16;
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect damage;

	begin_conversion(kms, new->fb, &to_drm_shadow_plane_state(new)->data[0], x, y);
	kms->shown = new->fb;
	if (kms->frame_is_stale) {
		kms->frame_is_stale = false;
		ssd13xx_convert(&kms->converter, &screen);
		return;
	}

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &damage) {
		/* Clip again, since the helper rounds a fractional source out by one pixel. */
		drm_rect_translate(&damage, -x, -y);
		if (drm_rect_intersect(&damage, &screen))
			ssd13xx_convert(&kms->converter, &damage);
	}
}

/* Makes the next commit convert the whole screen, and schedules one in case none comes. */
static void redraw_later(struct ssd13xx_kms *kms)
{
	mutex_lock(&kms->shared.lock);
	kms->frame_is_stale = true;
	if (!kms->shared.stopped)
		schedule_delayed_work(&kms->redraw, msecs_to_jiffies(REDRAW_MS));
	mutex_unlock(&kms->shared.lock);
}

static void ssd13xx_redraw_work(struct work_struct *work)
{
	struct ssd13xx_kms *kms = container_of(work, struct ssd13xx_kms, redraw.work);

	if (ssd13xx_plane_redraw(kms))
		redraw_later(kms);
}

static void ssd13xx_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct ssd13xx_kms *kms = to_ssd13xx_kms(plane->dev);

	if (!new->visible) {
		mutex_lock(&kms->shared.lock);
		memset(kms->shared.frame, 0, ssd13xx_frame_size(&kms->grid));
		ssd13xx_damage_all(&kms->shared.damage, &kms->grid);
		kms->shown = NULL;
		kms->frame_is_stale = true;
		mutex_unlock(&kms->shared.lock);
		return;
	}

	/* If the buffer cannot be read, retry: this commit cannot fail now, and may be the last. */
	if (drm_gem_fb_begin_cpu_access(new->fb, DMA_FROM_DEVICE)) {
		mutex_lock(&kms->shared.lock);
		kms->shown = NULL;
		mutex_unlock(&kms->shared.lock);
		redraw_later(kms);
		return;
	}

	mutex_lock(&kms->shared.lock);
	draw_damage(kms, old, new);
	mutex_unlock(&kms->shared.lock);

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

int ssd13xx_plane_init(struct ssd13xx_kms *kms)
{
	static const u32 formats[] = {
		DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_R1,
	};
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	int ret;

	kms->converter.grid = &kms->grid;
	kms->converter.frame = kms->shared.frame;
	kms->converter.damage = &kms->shared.damage;
	INIT_DELAYED_WORK(&kms->redraw, ssd13xx_redraw_work);
	ret = drm_universal_plane_init(&kms->drm, &kms->plane, 0, &ssd13xx_plane_funcs, formats,
				       ARRAY_SIZE(formats), modifiers, DRM_PLANE_TYPE_PRIMARY,
				       NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&kms->plane, &ssd13xx_plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&kms->plane);

	return 0;
}

/* Converts the framebuffer on the screen again, and waits until the result has been sent. */
int ssd13xx_plane_redraw(struct ssd13xx_kms *kms)
{
	struct drm_framebuffer *fb;
	int ret;

	/* Set the flag first: if a flip gets in before the dirtyfb, that converts it all. */
	mutex_lock(&kms->shared.lock);
	kms->frame_is_stale = true;
	mutex_unlock(&kms->shared.lock);

	drm_modeset_lock(&kms->plane.mutex, NULL);
	fb = kms->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&kms->plane.mutex);
	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);

	return ret;
}
