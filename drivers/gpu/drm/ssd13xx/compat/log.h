/* SPDX-License-Identifier: GPL-2.0-only */
/* The compat layer for drm_log, the client that shows the kernel's log. See kernel.h. */
#ifndef SSD13XX_COMPAT_LOG_H
#define SSD13XX_COMPAT_LOG_H

#include <drm/drm_gem_shmem_helper.h>

#ifdef CONFIG_DRM_CLIENT_LOG
bool ssd13xx_try_log(struct drm_device *drm);
int ssd13xx_compat_dumb_create(struct drm_file *file, struct drm_device *drm,
			       struct drm_mode_create_dumb *args);
#define drm_gem_shmem_dumb_create ssd13xx_compat_dumb_create
#else
static inline bool ssd13xx_try_log(struct drm_device *drm)
{
	return false;
}
#endif

#endif
