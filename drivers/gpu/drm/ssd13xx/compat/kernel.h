/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Compatibility definitions that need no DRM header.
 *
 * The driver is written for the newest kernel, and only compat/ knows about older ones, back to
 * 6.1. Files named old_* bridge older kernels, and compile to nothing on the newest. Files named
 * mend_* work round faults that every kernel has.
 *
 * Makefile.probes greps the kernel's headers, and defines the SSD13XX_ macros that are tested here.
 * The version number is used only for behaviour that no header reveals.
 */
#ifndef SSD13XX_COMPAT_KERNEL_H
#define SSD13XX_COMPAT_KERNEL_H

#include <linux/version.h>

#ifdef SSD13XX_NO_LINUX_UNALIGNED_H
#include <asm/unaligned.h>
#else
#include <linux/unaligned.h>
#endif

#ifdef SSD13XX_I2C_PROBE_TAKES_ID
#define SSD13XX_I2C_PROBE probe_new
#else
#define SSD13XX_I2C_PROBE probe
#endif

/*
 * RGB-to-grey weights. They match this kernel's drm_fb_xrgb8888_to_mono(), so that a mono picture
 * is identical to ssd130x's.
 */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define SSD13XX_LUMA_RED	3
#define SSD13XX_LUMA_GREEN	6
#define SSD13XX_LUMA_BLUE	1
#else
#define SSD13XX_LUMA_RED	77
#define SSD13XX_LUMA_GREEN	150
#define SSD13XX_LUMA_BLUE	29
#endif

#endif
