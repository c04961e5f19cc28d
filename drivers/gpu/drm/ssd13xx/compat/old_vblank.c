// SPDX-License-Identifier: GPL-2.0-only
/* An hrtimer that simulates vblanks, for kernels whose DRM core has no usable one. See kms.h. */

#include <linux/hrtimer.h>
#include <linux/math64.h>

#include <drm/drm_managed.h>

#include "compat/kms.h"

#ifdef SSD13XX_OWN_VBLANK_TIMER
#undef drm_vblank_init

/* The timer of a device's only CRTC. Vblanks fall on whole multiples of the frame period. */
struct vblank_timer {
	struct hrtimer timer;
	struct drm_device *drm;
	bool enabled;
};

static ktime_t last_vblank(struct drm_device *drm)
{
	u64 now = ktime_get_ns();
	u32 since;

	div_u64_rem(now, drm->vblank->framedur_ns, &since);

	return ns_to_ktime(now - since);
}

static void start_timer(struct vblank_timer *vblank)
{
	struct drm_device *drm = vblank->drm;

	hrtimer_start(&vblank->timer, ktime_add_ns(last_vblank(drm), drm->vblank->framedur_ns),
		      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart ssd13xx_vblank_tick(struct hrtimer *timer)
{
	struct vblank_timer *vblank = container_of(timer, struct vblank_timer, timer);

	drm_handle_vblank(vblank->drm, 0);
	/* Restart rather than forward the timer: that is safe against an enable on another CPU. */
	if (READ_ONCE(vblank->enabled))
		start_timer(vblank);

	return HRTIMER_NORESTART;
}

int ssd13xx_compat_vblank_enable(struct drm_crtc *crtc)
{
	struct vblank_timer *vblank = crtc->dev->dev_private;

	WRITE_ONCE(vblank->enabled, true);
	start_timer(vblank);

	return 0;
}

/*
 * Does not wait for a running tick, because the caller holds locks that the tick takes. One more
 * tick does no harm.
 */
void ssd13xx_compat_vblank_disable(struct drm_crtc *crtc)
{
	struct vblank_timer *vblank = crtc->dev->dev_private;

	WRITE_ONCE(vblank->enabled, false);
	hrtimer_try_to_cancel(&vblank->timer);
}

bool ssd13xx_compat_vblank_time(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	/* The period is unknown before the first modeset, and until then no vblank is enabled. */
	if (!crtc->dev->vblank->framedur_ns)
		return false;

	*time = last_vblank(crtc->dev);

	return true;
}

static void cancel_timer(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int ssd13xx_compat_vblank_init(struct drm_device *drm, unsigned int crtcs)
{
	struct vblank_timer *vblank = drmm_kzalloc(drm, sizeof(*vblank), GFP_KERNEL);

	if (!vblank)
		return -ENOMEM;

	drm->dev_private = vblank;
	vblank->drm = drm;
#ifdef SSD13XX_NO_HRTIMER_SETUP
	hrtimer_init(&vblank->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	vblank->timer.function = ssd13xx_vblank_tick;
#else
	hrtimer_setup(&vblank->timer, ssd13xx_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#endif

	return drm_vblank_init(drm, crtcs) ?:
	       drmm_add_action_or_reset(drm, cancel_timer, &vblank->timer);
}
#endif
