/* SPDX-License-Identifier: GPL-2.0-only */
/* The front's part of the compat layer. See ssd13xx_compat.h. */
#ifndef SSD13XX_DRM_COMPAT_H
#define SSD13XX_DRM_COMPAT_H

#include <linux/backlight.h>
#include <linux/dma-mapping.h>
#include <linux/version.h>
#include <linux/vmalloc.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_client.h>
#include <drm/drm_drv.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_vblank.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 11, 0)
#include <drm/drm_fbdev_shmem.h>
#endif

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 13, 0)
#include <drm/drm_client_event.h>
#endif

/* Some 6.12 kernels have drm_client_setup() and the hook, but shmem drivers cannot use them. */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 14, 0)
#include <drm/clients/drm_client_setup.h>
#else
#include <drm/drm_client_setup.h>
#endif
#define SSD13XX_FBDEV_PROBE .fbdev_probe = ssd13xx_fbdev_probe,
#else
#define SSD13XX_FBDEV_PROBE
/* The hook is called after the set-up instead, which has done this already. */
static inline int drm_fbdev_shmem_driver_fbdev_probe(struct drm_fb_helper *helper,
						     struct drm_fb_helper_surface_size *sizes)
{
	return 0;
}
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
void ssd13xx_compat_client_setup(struct drm_device *drm, unsigned int bpp);
#define drm_client_setup_with_color_mode ssd13xx_compat_client_setup
#endif

/* Before 6.11, fbdev draws in a shadow, which a worker copies to the framebuffer. */
static inline void ssd13xx_flush_fbdev_shadow(struct drm_fb_helper *helper)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
	flush_work(&helper->damage_work);
#endif
}

/* Before 7.3, fbdev may report no damage for a change that stops at the end of its only row. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0)
void ssd13xx_mend_fbdev_damage(struct drm_fb_helper *helper);
#else
static inline void ssd13xx_mend_fbdev_damage(struct drm_fb_helper *helper)
{
}
#endif

/* Before 6.15, deferred I/O can leave page->mapping set in a page that was mapped only to read. */
static inline void ssd13xx_free_deferred_buffer(struct fb_info *info)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
	size_t offset;

	for (offset = 0; info->screen_buffer && offset < info->fix.smem_len; offset += PAGE_SIZE)
		vmalloc_to_page(info->screen_buffer + offset)->mapping = NULL;
#endif
	vfree(info->screen_buffer);
}

/* Before 6.15, sys_imageblit() misplaces rows after the first, unless lines are whole words. */
static inline void ssd13xx_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct fb_image row = *image;

	if (LINUX_VERSION_CODE >= KERNEL_VERSION(6, 15, 0) || !(info->fix.line_length % 4)) {
		sys_imageblit(info, image);
		return;
	}

	for (row.height = 1; row.dy < image->dy + image->height; row.dy++) {
		sys_imageblit(info, &row);
		row.data += BITS_TO_BYTES(image->width * image->depth);
	}
}

static inline struct drm_framebuffer *ssd13xx_create_fb(struct drm_device *drm,
							struct drm_file *file,
							const struct drm_mode_fb_cmd2 *request)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
	return drm_gem_fb_create_with_dirty(drm, file, request);
#else
	return drm_gem_fb_create_with_dirty(drm, file, drm_format_info(request->pixel_format),
					    request);
#endif
}

/* A client's restore hook gained its second argument in stable kernels too, so go by its type. */
#define SSD13XX_RESTORE(with_force, without) \
	__builtin_choose_expr(__same_type(((struct drm_client_funcs *)NULL)->restore, \
					  int (*)(struct drm_client_dev *)), without, with_force)

/* No kernel so far, up to 7.3, unwinds all of a failed registration. */
int ssd13xx_compat_dev_register(struct drm_device *drm, unsigned long flags);
#define drm_dev_register ssd13xx_compat_dev_register

/*
 * The core has a vblank timer before 7.3 too, but restarting it there waits for a running tick
 * under locks that the tick takes. This driver restarts it far too often to risk that.
 */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(7, 3, 0)
#include <drm/drm_vblank_helper.h>
#else
int ssd13xx_compat_vblank_init(struct drm_device *drm, unsigned int crtcs);
int ssd13xx_compat_vblank_enable(struct drm_crtc *crtc);
void ssd13xx_compat_vblank_disable(struct drm_crtc *crtc);
bool ssd13xx_compat_vblank_time(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);

#define drm_vblank_init ssd13xx_compat_vblank_init
#define DRM_CRTC_VBLANK_TIMER_FUNCS \
	.enable_vblank = ssd13xx_compat_vblank_enable, \
	.disable_vblank = ssd13xx_compat_vblank_disable, \
	.get_vblank_timestamp = ssd13xx_compat_vblank_time
#endif

/*
 * Before 6.18, importing a dma-buf may map it for this device, and that warns without a DMA mask.
 * Only the CPU reads the buffer, so the widest mask serves, and spares a bounce buffer.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 18, 0) && defined(CONFIG_HAS_DMA)
static inline int ssd13xx_allow_imports(struct device *dev)
{
	return dev->dma_mask ? 0 : dma_coerce_mask_and_coherent(dev, ~0ULL);
}
#else
static inline int ssd13xx_allow_imports(struct device *dev)
{
	return 0;
}
#endif

/* Before 6.14, DRM_IOCTL_VERSION could warn about a driver without a date. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#define SSD13XX_DRIVER_DATE .date = "0",
#else
#define SSD13XX_DRIVER_DATE
#endif

/* The name is also that of a function, which is why its header comes first. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 2, 0)
#define drm_atomic_commit drm_atomic_state
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define SSD13XX_FB_INFO fbdev
#else
#define SSD13XX_FB_INFO info
#endif

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON 0
#endif

#endif
