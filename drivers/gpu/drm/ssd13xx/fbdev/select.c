// SPDX-License-Identifier: GPL-2.0-only
/* Chooses a panel's /dev/fbN: the DRM core's emulation, the packed one, or none. */

#include <linux/console.h>
#include <linux/moduleparam.h>

#include "compat/log.h"
#include "fbdev/packed.h"
#include "fbdev/select.h"
#include "kms/plane.h"

static bool fbdev = true;
module_param(fbdev, bool, 0644);
MODULE_PARM_DESC(fbdev, "Give panels that bind from now on a /dev/fbN (default: Y)");

#define USUAL_DEPTH 32

/* The depth that was asked for. It is 0 for "auto", where each panel's compatible decides. */
static unsigned int chosen_depth;
/* What the parameter reads as: that depth, or the usual one for "auto". */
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

/* The core calls this to make its emulation's framebuffer. It adds the driver's guards to it. */
int ssd13xx_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
#ifdef CONFIG_DRM_FBDEV_EMULATION
	struct ssd13xx_fbdev *fb = to_ssd13xx_kms(helper->dev)->fbdev;
	int ret;

	/* Declines during ssd13xx_try_log(). This is the one error that the core does not print. */
	if (!fb->emulated)
		return -EAGAIN;

	ret = drm_fbdev_shmem_driver_fbdev_probe(helper, sizes);
	if (ret)
		return ret;

	fb->helper = helper;
	ssd13xx_mend_fbdev_damage(helper);
	ssd13xx_make_ops_safe(&fb->ops, helper->SSD13XX_FB_INFO, &fb->kms->fbdev_is_used);

	return 0;
#else
	return -ENODEV;
#endif
}

/* Registers the one-bit framebuffer. Returns it, or NULL on failure. */
static struct fb_info *add_packed(struct ssd13xx_fbdev *fb)
{
	struct fb_info *info = ssd13xx_packed_create(fb->kms, &fb->ops);

	if (IS_ERR(info))
		dev_err(fb->kms->drm.dev, "cannot add a one-bit framebuffer (%pe)\n", info);
	else
		fb->packed = info;

	return fb->packed;
}

/* Starts the kernel's chosen client. Returns its framebuffer, or NULL if it registered none. */
static struct fb_info *add_emulated(struct ssd13xx_fbdev *fb, unsigned int depth)
{
	ssd13xx_client_setup(&fb->kms->drm, depth, ssd13xx_fbdev_probe);

	/* Cleans up after a failure to register. The core frees the fb_info, but not its buffer. */
	if (fb->helper && !fb->helper->SSD13XX_FB_INFO) {
		ssd13xx_free_leaked_fbdev_buffer(fb->helper);
		fb->helper = NULL;
	}

	return fb->helper ? fb->helper->SSD13XX_FB_INFO : NULL;
}

/* Gives the panel its /dev/fbN, if any. Call this before the worker starts. */
void ssd13xx_fbdev_init(struct ssd13xx_fbdev *fb, struct ssd13xx_kms *kms)
{
	unsigned int depth = READ_ONCE(chosen_depth) ?:
			     kms->panel.flags & SSD13XX_SSD1307FB ? 1 : USUAL_DEPTH;
	bool wanted = IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) && READ_ONCE(fbdev);
	struct fb_info *info;

	fb->kms = kms;
	fb->emulated = wanted && depth != 1;
	kms->fbdev = fb;

	/* drm_log takes the place of any /dev/fbN. In add_emulated(), the core sees to that. */
	if (!fb->emulated && ssd13xx_try_log(&kms->drm))
		return;
	if (!wanted)
		return;

	ssd13xx_console_init(&fb->console, kms);
	info = fb->emulated ? add_emulated(fb, depth) : add_packed(fb);
	if (!info)
		return;

	WRITE_ONCE(fb->ops.registered, true);
	if (!ssd13xx_console_guard(&fb->console, info))
		return;

	/*
	 * The guard may have cleared the framebuffer. Take that in now, since fbdev might report it
	 * only after the worker has put the console's text on the glass.
	 */
	if (fb->helper)
		ssd13xx_flush_fbdev_shadow(fb->helper);
	else
		ssd13xx_packed_flush(info);
	ssd13xx_plane_redraw(kms);
}

/*
 * Sends a hotplug, which makes the framebuffer's client set a mode: now, or when a KMS client that
 * got in first leaves. The core leaves the first modeset to the console, so on a panel without
 * one, writes to /dev/fbN would never show.
 */
void ssd13xx_fbdev_start(struct ssd13xx_fbdev *fb)
{
	/* Not after a failed set-up. The core would try it again, with no guard on the result. */
	if (fb->ops.registered)
		drm_client_dev_hotplug(&fb->kms->drm);
}

/*
 * Suspends or resumes the packed framebuffer, so that the console sets no mode during sleep. The
 * core does the same for its own emulation.
 */
void ssd13xx_fbdev_set_suspend(struct ssd13xx_fbdev *fb, bool suspend)
{
	if (!IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION) || !fb->packed)
		return;

	console_lock();
	fb_set_suspend(fb->packed, suspend);
	console_unlock();
}

/* Ends the console's guard. Call this before drm_dev_unplug() unregisters the framebuffer. */
void ssd13xx_fbdev_fini(struct ssd13xx_fbdev *fb)
{
	ssd13xx_console_fini(&fb->console, &fb->ops);
}
