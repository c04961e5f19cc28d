// SPDX-License-Identifier: GPL-2.0-only
/* Which /dev/fbN a panel gets: none, the DRM core's emulation, or the packed one. */

#include <linux/console.h>
#include <linux/moduleparam.h>

#include "ssd13xx.h"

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
	struct ssd13xx_device *ssd = to_ssd13xx(helper->dev);
	int ret = drm_fbdev_shmem_driver_fbdev_probe(helper, sizes);

	if (ret)
		return ret;

	ssd->console.helper = helper;
	ssd13xx_mend_fbdev_damage(helper);
	ssd13xx_make_ops_safe(&ssd->fb_ops, helper->SSD13XX_FB_INFO);

	return 0;
#else
	return -ENODEV;
#endif
}

void ssd13xx_fbdev_init(struct ssd13xx_device *ssd)
{
	unsigned int depth = READ_ONCE(chosen_depth) ?:
			     ssd->panel.flags & SSD13XX_SSD1307FB ? 1 : USUAL_DEPTH;
	int ret = 0;

	if (!IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) || !READ_ONCE(fbdev))
		return;

	ssd13xx_console_init(ssd);
	if (depth == 1)
		ret = ssd13xx_packed_init(ssd);
	else
		drm_client_setup_with_color_mode(&ssd->drm, depth);
	if (ret)
		dev_err(ssd->drm.dev, "cannot add a one-bit framebuffer (%pe)\n", ERR_PTR(ret));

	/* The core frees an fb_info that it fails to register. */
	if (ssd->console.helper && !ssd->console.helper->SSD13XX_FB_INFO) {
		ssd13xx_free_leaked_fbdev_buffer(ssd->console.helper);
		ssd->console.helper = NULL;
	}
	WRITE_ONCE(ssd->fb_ops.registered, ssd->console.helper || ssd->packed);
	ssd13xx_console_guard(ssd);
}

/*
 * The core leaves the first modeset to the console, so on a panel without one, writes to
 * /dev/fbN would never show. A hotplug has it do one: now, or if a KMS client has got in
 * first, when that client leaves.
 */
void ssd13xx_fbdev_start(struct ssd13xx_device *ssd)
{
	/* It would also retry a set-up that failed, with nothing to guard the result. */
	if (ssd->fb_ops.registered)
		drm_client_dev_hotplug(&ssd->drm);
}

/* Keeps the console from setting a mode meanwhile. The core does this for its own emulation. */
void ssd13xx_fbdev_set_suspend(struct ssd13xx_device *ssd, bool suspend)
{
	if (!IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) || !ssd->packed)
		return;

	console_lock();
	fb_set_suspend(ssd->packed, suspend);
	console_unlock();
}
