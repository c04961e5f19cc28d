// SPDX-License-Identifier: GPL-2.0-only
/*
 * Flip events, paced by a vblank timer at the panel's nominal rate. The modules do not
 * bring out the chip's own frame signal.
 */

#include <drm/drm_vblank.h>

#include "compat/kms.h"
#include "kms/flip.h"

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
 * Completes a flip whose frame has been sent: at once if a vblank has passed since its commit, or
 * else at the next one. To wait for another vblank after a slow frame would leave the bus idle.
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

int ssd13xx_vblank_init(struct drm_device *drm)
{
	/* Stop the timer as soon as no flip needs it. By default it would tick on for seconds. */
	drm->vblank_disable_immediate = true;

	return drm_vblank_init(drm, 1);
}
