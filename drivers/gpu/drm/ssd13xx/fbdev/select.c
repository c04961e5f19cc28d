// SPDX-License-Identifier: GPL-2.0-only
/* Which /dev/fbN a panel gets: none, the DRM core's emulation, or the packed one. */

#include <linux/console.h>
#include <linux/moduleparam.h>

#include "fbdev/packed.h"
#include "fbdev/select.h"
#include "kms/plane.h"

static bool fbdev = true;
module_param(fbdev, bool, 0644);
MODULE_PARM_DESC(fbdev, "Give panels that bind from now on a /dev/fbN (default: Y)");

#define USUAL_DEPTH 32

/* 0, or "auto", leaves it to each panel's compatible. The parameter then reads as the usual one. */
static unsigned int chosen_depth;
static unsigned int fbdev_bpp = USUAL_DEPTH;

static int set_depth(const char *text, const struct kernel_param *param)
{
	unsigned int depth = 0;

	if (!sysfs_streq(text, "auto") &&
	    (kstrtouint(text, 0, &depth) || (depth != 1 && depth != 16 && depth != 32)))
		return -EINVAL;

	WRITE_ONCE(chosen_depth, depth);
	fbdev_bpp = depth ?: USUAL_DEPTH;

	return 0;
}

static const struct kernel_param_ops depth_ops = {
	.set = set_depth,
	.get = param_get_uint,
};

module_param_cb(fbdev_bpp, &depth_ops, &fbdev_bpp, 0644);
MODULE_PARM_DESC(fbdev_bpp, "Its bits per pixel: 32, 16 or 1 (default: 32; 1 on ssd1307fb's nodes)");

int ssd13xx_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
#ifdef CONFIG_DRM_FBDEV_EMULATION
	struct ssd13xx_fbdev *fb = to_ssd13xx_kms(helper->dev)->fbdev;
	int ret = drm_fbdev_shmem_driver_fbdev_probe(helper, sizes);

	if (ret)
		return ret;

	fb->helper = helper;
	ssd13xx_mend_fbdev_damage(helper);
	ssd13xx_make_ops_safe(&fb->ops, helper->SSD13XX_FB_INFO);

	return 0;
#else
	return -ENODEV;
#endif
}

/* Returns the framebuffer, or NULL if none could be registered. */
static struct fb_info *add_packed(struct ssd13xx_fbdev *fb)
{
	struct fb_info *info = ssd13xx_packed_create(fb->kms, &fb->ops);

	if (IS_ERR(info))
		dev_err(fb->kms->drm.dev, "cannot add a one-bit framebuffer (%pe)\n", info);
	else
		fb->packed = info;

	return fb->packed;
}

/* Likewise. */
static struct fb_info *add_emulated(struct ssd13xx_fbdev *fb, unsigned int depth)
{
	ssd13xx_client_setup(&fb->kms->drm, depth, ssd13xx_fbdev_probe);

	/* The core frees an fb_info that it fails to register. */
	if (fb->helper && !fb->helper->SSD13XX_FB_INFO) {
		ssd13xx_free_leaked_fbdev_buffer(fb->helper);
		fb->helper = NULL;
	}

	return fb->helper ? fb->helper->SSD13XX_FB_INFO : NULL;
}

void ssd13xx_fbdev_init(struct ssd13xx_fbdev *fb, struct ssd13xx_kms *kms)
{
	unsigned int depth = READ_ONCE(chosen_depth) ?:
			     kms->panel.flags & SSD13XX_SSD1307FB ? 1 : USUAL_DEPTH;
	struct fb_info *info;

	fb->kms = kms;
	kms->fbdev = fb;
	if (!IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) || !READ_ONCE(fbdev))
		return;

	ssd13xx_console_init(&fb->console, kms);
	info = depth == 1 ? add_packed(fb) : add_emulated(fb, depth);
	if (!info)
		return;

	WRITE_ONCE(fb->ops.registered, true);
	if (!ssd13xx_console_guard(&fb->console, info))
		return;

	/* fbdev reports the clearing in its own time, which may be after the worker starts. */
	if (fb->helper)
		ssd13xx_flush_fbdev_shadow(fb->helper);
	else
		ssd13xx_packed_flush(info);
	ssd13xx_plane_redraw(kms);
}

/*
 * The core leaves the first modeset to the console, so on a panel without one, writes to
 * /dev/fbN would never show. A hotplug has it do one: now, or if a KMS client has got in
 * first, when that client leaves.
 */
void ssd13xx_fbdev_start(struct ssd13xx_fbdev *fb)
{
	/* It would also retry a set-up that failed, with nothing to guard the result. */
	if (fb->ops.registered)
		drm_client_dev_hotplug(&fb->kms->drm);
}

/* Keeps the console from setting a mode meanwhile. The core does this for its own emulation. */
void ssd13xx_fbdev_set_suspend(struct ssd13xx_fbdev *fb, bool suspend)
{
	if (!IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) || !fb->packed)
		return;

	console_lock();
	fb_set_suspend(fb->packed, suspend);
	console_unlock();
}

/* Call before the DRM device is unplugged, which unregisters the framebuffer. */
void ssd13xx_fbdev_fini(struct ssd13xx_fbdev *fb)
{
	ssd13xx_console_fini(&fb->console, &fb->ops);
}
