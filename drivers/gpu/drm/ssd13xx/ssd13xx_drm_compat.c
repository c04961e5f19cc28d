// SPDX-License-Identifier: GPL-2.0-only
/* What ssd13xx_drm_compat.h puts in place of the kernel's own functions. */

#include <linux/hrtimer.h>
#include <linux/math64.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>

#include "ssd13xx.h"

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 2, 0) && LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
#include <drm/drm_fbdev_generic.h>
#endif

#undef drm_client_setup_with_color_mode
#undef drm_dev_register
#undef drm_vblank_init

/*
 * If the connector cannot be registered, the core leaves the flag set, and later warns about
 * each KMS object that it frees. drm_dev_unregister() would clear it, but warns as well.
 */
int ssd13xx_compat_dev_register(struct drm_device *drm, unsigned long flags)
{
	int ret = drm_dev_register(drm, flags);

	if (ret)
		drm->registered = false;

	return ret;
}

/*
 * From 6.11 to 6.14, mmap() of /dev/fbN overwrites page->mapping in the framebuffer's shmem
 * pages, and freeing them then spins for ever. Hold them until they can be repaired.
 */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 11, 0) && LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
static void repair_fbdev_pages(struct drm_device *drm, void *object)
{
	struct drm_gem_shmem_object *shmem = object;
	size_t i;

	for (i = 0; i < shmem->base.size / PAGE_SIZE; i++)
		if (!PageTail(shmem->pages[i]))
			shmem->pages[i]->mapping = shmem->base.filp->f_mapping;
	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

static int guard_fbdev_pages(struct drm_framebuffer *fb)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(fb->obj[0]);
	int ret = drm_gem_shmem_pin(shmem);

	if (ret)
		return ret;
	drm_gem_object_get(&shmem->base);

	return drmm_add_action_or_reset(fb->dev, repair_fbdev_pages, shmem);
}
#else
static inline int guard_fbdev_pages(struct drm_framebuffer *fb)
{
	return 0;
}
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
void ssd13xx_compat_client_setup(struct drm_device *drm, unsigned int bpp)
{
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
	drm_client_setup_with_color_mode(drm, bpp);
#elif LINUX_VERSION_CODE >= KERNEL_VERSION(6, 11, 0)
	drm_fbdev_shmem_setup(drm, bpp);
#else
	drm_fbdev_generic_setup(drm, bpp);
#endif
	if (!drm->fb_helper || !drm->fb_helper->fb)
		return;

#ifndef DRM_FBDEV_SHMEM_DRIVER_OPS
	ssd13xx_fbdev_probe(drm->fb_helper, NULL);
#endif
	if (guard_fbdev_pages(drm->fb_helper->fb))
		dev_warn(drm->dev, "out of memory; unbinding may hang once fbdev has been mapped\n");
}
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0)
/* The same for every panel. */
static work_func_t core_damage_work;

/*
 * The core takes the end of the row for column 0. Damage has been merged by now, so any of it
 * may be short. Whatever is added before the core takes it keeps this width.
 */
static void ssd13xx_damage_work(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);

	spin_lock_irq(&helper->damage_lock);
	helper->damage_clip.x2 = helper->fb->width;
	spin_unlock_irq(&helper->damage_lock);

	core_damage_work(work);
}

/* The worker is the one place that write() and mmap() both pass, on all these kernels. */
void ssd13xx_mend_fbdev_damage(struct drm_fb_helper *helper)
{
	if (helper->damage_work.func == ssd13xx_damage_work)
		return;

	/* The work may be queued already. With the lock, it finds both set. */
	spin_lock_irq(&helper->damage_lock);
	core_damage_work = helper->damage_work.func;
	WRITE_ONCE(helper->damage_work.func, ssd13xx_damage_work);
	spin_unlock_irq(&helper->damage_lock);
}

/* For a device with one CRTC. Vblanks fall on whole multiples of the period. */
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
	/* Unlike forwarding the timer, this is safe beside an enable on another CPU. */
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

/* Runs under locks that the tick takes, so it cannot wait. A last tick does no harm. */
void ssd13xx_compat_vblank_disable(struct drm_crtc *crtc)
{
	struct vblank_timer *vblank = crtc->dev->dev_private;

	WRITE_ONCE(vblank->enabled, false);
	hrtimer_try_to_cancel(&vblank->timer);
}

bool ssd13xx_compat_vblank_time(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	/* The first modeset gives the period, and until then the core enables no vblank. */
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
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
	hrtimer_setup(&vblank->timer, ssd13xx_vblank_tick, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
#else
	hrtimer_init(&vblank->timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	vblank->timer.function = ssd13xx_vblank_tick;
#endif

	return drm_vblank_init(drm, crtcs) ?:
	       drmm_add_action_or_reset(drm, cancel_timer, &vblank->timer);
}
#endif
