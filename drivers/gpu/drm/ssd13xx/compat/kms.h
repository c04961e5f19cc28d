/* SPDX-License-Identifier: GPL-2.0-only */
/* The compat layer for the DRM device and its pipeline. See kernel.h. */
#ifndef SSD13XX_COMPAT_KMS_H
#define SSD13XX_COMPAT_KMS_H

#include <linux/backlight.h>
#include <linux/dma-mapping.h>
#include <linux/version.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_vblank.h>

/*
 * Older kernels call struct drm_atomic_commit by another name. A function is called
 * drm_atomic_commit() too, so the headers that declare it must come before this macro.
 */
#ifdef SSD13XX_COMMIT_IS_CALLED_STATE
#define drm_atomic_commit drm_atomic_state
#endif

/* In mend_drm.c: these work round faults that every kernel has, up to 7.3 at least. */
int ssd13xx_dev_register(struct drm_device *drm);
int ssd13xx_atomic_commit(struct drm_device *drm, struct drm_atomic_commit *state, bool nonblock);
void ssd13xx_commit_modeset_disables(struct drm_crtc *crtc, struct drm_atomic_commit *state);
bool ssd13xx_is_cores_fb(const struct drm_framebuffer *fb);
int ssd13xx_pin_module(struct drm_device *drm);

#ifdef SSD13XX_NO_CRTC_CREATE_STATE
#define SSD13XX_CRTC_CREATE_STATE .reset = drm_atomic_helper_crtc_reset
#else
#define SSD13XX_CRTC_CREATE_STATE .atomic_create_state = drm_atomic_helper_crtc_create_state
#endif

#ifdef SSD13XX_NO_CONNECTOR_CREATE_STATE
#define SSD13XX_CONNECTOR_CREATE_STATE .reset = drm_atomic_helper_connector_reset
#else
#define SSD13XX_CONNECTOR_CREATE_STATE \
	.atomic_create_state = drm_atomic_helper_connector_create_state
#endif

/*
 * The core has a vblank timer before 7.3 too, but restarting it there waits for a running tick
 * under locks that the tick takes. This driver restarts it far too often to risk that.
 */
#if defined(SSD13XX_NO_VBLANK_TIMER) || LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0)
#define SSD13XX_OWN_VBLANK_TIMER 1
int ssd13xx_compat_vblank_init(struct drm_device *drm, unsigned int crtcs);
int ssd13xx_compat_vblank_enable(struct drm_crtc *crtc);
void ssd13xx_compat_vblank_disable(struct drm_crtc *crtc);
bool ssd13xx_compat_vblank_time(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);

#define drm_vblank_init ssd13xx_compat_vblank_init
#define DRM_CRTC_VBLANK_TIMER_FUNCS \
	.enable_vblank = ssd13xx_compat_vblank_enable, \
	.disable_vblank = ssd13xx_compat_vblank_disable, \
	.get_vblank_timestamp = ssd13xx_compat_vblank_time
#else
#include <drm/drm_vblank_helper.h>
#endif

/*
 * Older kernels map an imported dma-buf for this device, and that warns without a DMA mask.
 * Only the CPU reads the buffer, so the widest mask serves, and spares a bounce buffer.
 */
static inline int ssd13xx_allow_imports(struct device *dev)
{
#if defined(SSD13XX_IMPORT_MAPS_FOR_DMA) && defined(CONFIG_HAS_DMA)
	return dev->dma_mask ? 0 : dma_coerce_mask_and_coherent(dev, ~0ULL);
#else
	return 0;
#endif
}

/* Older kernels have a date in struct drm_driver, and DRM_IOCTL_VERSION may warn if it is unset. */
#ifdef SSD13XX_DRIVER_HAS_DATE
#define SSD13XX_DRIVER_DATE .date = "0",
#else
#define SSD13XX_DRIVER_DATE
#endif

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON 0
#endif

#endif
