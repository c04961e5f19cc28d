// SPDX-License-Identifier: GPL-2.0-only
/*
 * A vblank at the panel's nominal rate, and the flip events that it paces. The modules
 * do not bring out the chip's own frame signal.
 *
 * Vblanks fall on whole multiples of the period. Their times and count therefore stay
 * exact while the timer is off, so it can stop the moment that nobody is waiting. The
 * core's vblank timer takes a new phase at each start, and so idles on for seconds.
 */

#include <linux/math64.h>

#include <drm/drm_managed.h>
#include <drm/drm_vblank.h>

#include "ssd13xx.h"

static ktime_t last_vblank(struct ssd13xx_device *ssd)
{
	u64 now = ktime_get_ns();
	u32 since;

	div_u64_rem(now, ssd->vblank_period_ns, &since);

	return ns_to_ktime(now - since);
}

static void start_timer(struct ssd13xx_device *ssd)
{
	hrtimer_start(&ssd->vblank_timer, ktime_add_ns(last_vblank(ssd), ssd->vblank_period_ns),
		      HRTIMER_MODE_ABS);
}

static enum hrtimer_restart ssd13xx_vblank_tick(struct hrtimer *timer)
{
	struct ssd13xx_device *ssd = container_of(timer, struct ssd13xx_device, vblank_timer);

	drm_crtc_handle_vblank(&ssd->crtc);
	/* Unlike forwarding the timer, this is safe beside an enable on another CPU. */
	if (READ_ONCE(ssd->vblank_enabled))
		start_timer(ssd);

	return HRTIMER_NORESTART;
}

int ssd13xx_vblank_enable(struct drm_crtc *crtc)
{
	struct ssd13xx_device *ssd = to_ssd13xx(crtc->dev);

	WRITE_ONCE(ssd->vblank_enabled, true);
	start_timer(ssd);

	return 0;
}

/* Runs under locks that the tick takes, so it cannot wait. A last tick does no harm. */
void ssd13xx_vblank_disable(struct drm_crtc *crtc)
{
	struct ssd13xx_device *ssd = to_ssd13xx(crtc->dev);

	WRITE_ONCE(ssd->vblank_enabled, false);
	hrtimer_try_to_cancel(&ssd->vblank_timer);
}

bool ssd13xx_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = last_vblank(to_ssd13xx(crtc->dev));

	return true;
}

/* Takes over the event of the commit in progress, or sends it now if the CRTC is off. */
struct ssd13xx_flip ssd13xx_flip_begin(struct drm_crtc *crtc)
{
	struct ssd13xx_flip flip = {};

	swap(flip.event, crtc->state->event);
	if (!flip.event)
		return flip;

	if (crtc->state->active && !drm_crtc_vblank_get(crtc)) {
		flip.vblank = drm_crtc_accurate_vblank_count(crtc);
		return flip;
	}

	spin_lock_irq(&crtc->dev->event_lock);
	drm_crtc_send_vblank_event(crtc, flip.event);
	spin_unlock_irq(&crtc->dev->event_lock);

	return (struct ssd13xx_flip) {};
}

/*
 * A flip takes until its frame is sent and until the next vblank, whichever is later.
 * Waiting for a vblank after a slow frame would only leave the bus idle.
 */
void ssd13xx_flip_complete(struct drm_crtc *crtc, struct ssd13xx_flip *flip)
{
	bool overdue;

	if (!flip->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	overdue = drm_crtc_accurate_vblank_count(crtc) != flip->vblank;
	if (overdue)
		drm_crtc_send_vblank_event(crtc, flip->event);
	else
		drm_crtc_arm_vblank_event(crtc, flip->event);
	spin_unlock_irq(&crtc->dev->event_lock);

	/* An armed event keeps the reference. */
	if (overdue)
		drm_crtc_vblank_put(crtc);
	flip->event = NULL;
}

static void ssd13xx_vblank_release(struct drm_device *drm, void *timer)
{
	hrtimer_cancel(timer);
}

int ssd13xx_vblank_init(struct ssd13xx_device *ssd)
{
	const struct drm_display_mode *mode = &ssd->mode;
	int ret;

	ssd->vblank_period_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC,
					mode->clock);
	hrtimer_setup(&ssd->vblank_timer, ssd13xx_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	ssd->drm.vblank_disable_immediate = true;

	ret = drm_vblank_init(&ssd->drm, 1);
	if (ret)
		return ret;

	return drmm_add_action_or_reset(&ssd->drm, ssd13xx_vblank_release, &ssd->vblank_timer);
}
