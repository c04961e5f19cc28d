/* SPDX-License-Identifier: GPL-2.0-only */
/* The compat layer for the DRM core's fbdev emulation and its clients. See kernel.h. */
#ifndef SSD13XX_COMPAT_FBDEV_H
#define SSD13XX_COMPAT_FBDEV_H

#include <linux/version.h>

#include <drm/drm_client.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_probe_helper.h>

#ifdef SSD13XX_HAS_FB_HELPER_H
#include <drm/drm_fb_helper.h>
#else
#include <drm/clients/drm_fbdev_helper.h>
#endif

#ifndef SSD13XX_NO_CLIENT_EVENT_H
#include <drm/drm_client_event.h>
#endif

#ifndef SSD13XX_NO_FBDEV_SHMEM_H
#include <drm/drm_fbdev_shmem.h>
#endif

typedef int ssd13xx_fbdev_probe_t(struct drm_fb_helper *helper,
				  struct drm_fb_helper_surface_size *sizes);

/*
 * Test for the shmem macro, not for drm_client_setup(): some 6.12 kernels have that function and
 * the fbdev_probe hook, but shmem drivers cannot use them.
 */
#ifdef DRM_FBDEV_SHMEM_DRIVER_OPS
#ifdef SSD13XX_HAS_CLIENT_SETUP_H
#include <drm/drm_client_setup.h>
#else
#include <drm/clients/drm_client_setup.h>
#endif
#define SSD13XX_FBDEV_PROBE(probe) .fbdev_probe = (probe),
#define ssd13xx_client_setup(drm, bpp, ...) drm_client_setup_with_color_mode(drm, bpp)

#elif defined(CONFIG_DRM_FBDEV_EMULATION)
#define SSD13XX_OWN_FBDEV_HOOK
#define SSD13XX_FBDEV_PROBE(...)
void ssd13xx_client_setup(struct drm_device *drm, unsigned int bpp, ssd13xx_fbdev_probe_t *probe);
int ssd13xx_compat_fill_modes(struct drm_connector *connector, u32 max_width, u32 max_height);
ssd13xx_fbdev_probe_t ssd13xx_compat_fbdev_probe;
#define drm_helper_probe_single_connector_modes ssd13xx_compat_fill_modes
#define drm_fbdev_shmem_driver_fbdev_probe ssd13xx_compat_fbdev_probe

#else
#define SSD13XX_FBDEV_PROBE(...)
#define ssd13xx_client_setup(drm, bpp, ...) ((void)(drm), (void)(bpp))
#endif

static inline struct drm_framebuffer *ssd13xx_create_fb(struct drm_device *drm,
							struct drm_file *file,
							const struct drm_mode_fb_cmd2 *request)
{
#ifdef SSD13XX_NO_FORMAT_IN_FB_CREATE
	return drm_gem_fb_create_with_dirty(drm, file, request);
#else
	return drm_gem_fb_create_with_dirty(drm, file, drm_format_info(request->pixel_format),
					    request);
#endif
}

#if defined(SSD13XX_OWN_FBDEV_HOOK) && defined(SSD13XX_NO_FBDEFIO_IN_FB_HELPER)
struct drm_framebuffer *ssd13xx_compat_fb_create(struct drm_device *drm, struct drm_file *file,
						 const struct drm_mode_fb_cmd2 *request);
#define drm_gem_fb_create_with_dirty ssd13xx_compat_fb_create
#endif

/*
 * Waits for fbdev drawing to reach the DRM framebuffer. Older emulation draws into a shadow buffer,
 * which a work item copies across.
 */
static inline void ssd13xx_flush_fbdev_shadow(struct drm_fb_helper *helper)
{
#ifdef SSD13XX_NO_FBDEV_SHMEM_H
	flush_work(&helper->damage_work);
#endif
}

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0)
#define SSD13XX_FBDEV_LOSES_DAMAGE
void ssd13xx_mend_fbdev_damage(struct drm_fb_helper *helper);
#else
static inline void ssd13xx_mend_fbdev_damage(struct drm_fb_helper *helper)
{
}
#endif

void ssd13xx_free_leaked_fbdev_buffer(struct drm_fb_helper *helper);

/*
 * Picks the function that fits drm_client_funcs.restore. The hook gained its "force" argument in
 * stable kernels too, so test its type, not the version.
 */
#define SSD13XX_RESTORE(with_force, without) \
	__builtin_choose_expr(__same_type(((struct drm_client_funcs *)NULL)->restore, \
					  int (*)(struct drm_client_dev *)), without, with_force)

#ifdef SSD13XX_INFO_IS_CALLED_FBDEV
#define SSD13XX_FB_INFO fbdev
#else
#define SSD13XX_FB_INFO info
#endif

#endif
