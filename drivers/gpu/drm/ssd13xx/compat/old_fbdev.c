// SPDX-License-Identifier: GPL-2.0-only
/* Makes the fbdev emulation of older kernels work as the newest does. */

#include <linux/slab.h>
#include <linux/vmalloc.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_device.h>
#include <drm/drm_file.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>
#include <drm/drm_managed.h>

#include "compat/fbdev.h"

#ifdef SSD13XX_HAS_FBDEV_GENERIC_H
#include <drm/drm_fbdev_generic.h>
#endif

#undef drm_helper_probe_single_connector_modes

#ifdef SSD13XX_FBDEV_LOSES_DAMAGE
/* The core's own damage work function, which is the same for every panel. */
static work_func_t core_damage_work;

/*
 * Widens the damage to the right edge, then runs the core's work function. When a change to one row
 * stops at the end of that row, the core computes its right edge as column 0. Damage rectangles
 * have been merged by now, so any result may be too narrow. Damage that is added after this point
 * can only grow the rectangle.
 */
static void ssd13xx_damage_work(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);

	spin_lock_irq(&helper->damage_lock);
	helper->damage_clip.x2 = helper->fb->width;
	spin_unlock_irq(&helper->damage_lock);

	core_damage_work(work);
}

/*
 * Hooks the helper's damage work. Before 7.3, fbdev may report no damage for a one-row change that
 * stops at the end of the row. The work item is the one place that both write() and mmap() pass
 * through. Call this before it is first queued.
 */
void ssd13xx_mend_fbdev_damage(struct drm_fb_helper *helper)
{
	if (helper->damage_work.func == ssd13xx_damage_work)
		return;

	core_damage_work = helper->damage_work.func;
	helper->damage_work.func = ssd13xx_damage_work;
}
#endif

#ifdef SSD13XX_OWN_FBDEV_HOOK
/*
 * Emulates drm_driver.fbdev_probe. These kernels create the framebuffer, register it and let the
 * console draw, all in one call with no hook for the driver. But they first ask the connector for
 * its modes, so that callback is used to replace the helper's fb_probe with the driver's function.
 */

/*
 * Guards the four variables below. core_probe and hooked_funcs are set once, and are then the same
 * for every panel.
 */
static DEFINE_MUTEX(setup_lock);
static struct task_struct *setup_task;
static ssd13xx_fbdev_probe_t *driver_probe, *core_probe;
static struct drm_fb_helper_funcs hooked_funcs;

/* Makes @helper, if there is one, call the driver's probe function instead of the core's. */
static void hook_helper(struct drm_fb_helper *helper)
{
	lockdep_assert_held(&setup_lock);
	if (!helper)
		return;

	if (!core_probe) {
		core_probe = helper->funcs->fb_probe;
		hooked_funcs = *helper->funcs;
		hooked_funcs.fb_probe = driver_probe;
	}
	helper->funcs = &hooked_funcs;
}

int ssd13xx_compat_fill_modes(struct drm_connector *connector, u32 max_width, u32 max_height)
{
	if (READ_ONCE(setup_task) == current)
		hook_helper(connector->dev->fb_helper);

	return drm_helper_probe_single_connector_modes(connector, max_width, max_height);
}

void ssd13xx_client_setup(struct drm_device *drm, unsigned int bpp, ssd13xx_fbdev_probe_t *probe)
{
	mutex_lock(&setup_lock);
	driver_probe = probe;
	WRITE_ONCE(setup_task, current);
#ifdef SSD13XX_NO_FBDEV_SHMEM_H
	drm_fbdev_generic_setup(drm, bpp);
#else
	drm_fbdev_shmem_setup(drm, bpp);
#endif
	WRITE_ONCE(setup_task, NULL);
	/* Hook it here too: if memory ran out before fill_modes, setup is retried at a hotplug. */
	hook_helper(drm->fb_helper);
	mutex_unlock(&setup_lock);
}

#ifdef SSD13XX_NO_FBDEFIO_IN_FB_HELPER
/*
 * Creates fbdev's framebuffer without a dirty hook; add_shadow() adds the hook afterwards.
 *
 * These kernels have a single fb_deferred_io, and so one list of dirty pages, for all devices of
 * all drivers. The core empties that list for each new framebuffer that has a dirty hook, which
 * hangs or freezes the other framebuffers.
 */
struct drm_framebuffer *ssd13xx_compat_fb_create(struct drm_device *drm, struct drm_file *file,
						 const struct drm_mode_fb_cmd2 *request)
{
	bool from_user_space = file->filp;

	return from_user_space ? ssd13xx_create_fb(drm, file, request) :
				 drm_gem_fb_create(drm, file, request);
}

/*
 * Gives fbdev's framebuffer a shadow buffer, its own deferred I/O and the dirty hook. The core
 * cleans up the first two, as it does for any framebuffer with that hook.
 */
static int add_shadow(struct drm_fb_helper *helper)
{
	static const struct drm_framebuffer_funcs with_dirty = {
		.destroy = drm_gem_fb_destroy,
		.create_handle = drm_gem_fb_create_handle,
		.dirty = drm_atomic_helper_dirtyfb,
	};
	struct fb_deferred_io *defio = drmm_kzalloc(helper->dev, sizeof(*defio), GFP_KERNEL);
	struct fb_info *info = helper->SSD13XX_FB_INFO;
	void *shadow = vzalloc(info->fix.smem_len);

	info->fbdefio = defio;
	if (!defio || !shadow || fb_deferred_io_init(info)) {
		info->fbdefio = NULL;
		vfree(shadow);
		return -ENOMEM;
	}

	defio->delay = HZ / 20;
	defio->deferred_io = drm_fb_helper_deferred_io;
	drm_client_buffer_vunmap(helper->buffer);
	info->screen_buffer = shadow;
	info->flags |= FBINFO_READS_FAST;
	helper->fb->funcs = &with_dirty;

	return 0;
}
#else
static int add_shadow(struct drm_fb_helper *helper)
{
	return 0;
}
#endif

int ssd13xx_compat_fbdev_probe(struct drm_fb_helper *helper,
			       struct drm_fb_helper_surface_size *sizes)
{
	return core_probe(helper, sizes) ?: add_shadow(helper);
}
#endif
