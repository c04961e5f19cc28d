/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver is written for the newest kernel. The files named compat, and nothing else,
 * bridge older ones back to 6.1. They test for a feature wherever a macro gives one away,
 * since stable kernels take backports. Headers go by version: sparse has no __has_include().
 */
#ifndef SSD13XX_COMPAT_H
#define SSD13XX_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 12, 0)
#include <linux/unaligned.h>
#else
#include <asm/unaligned.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define SSD13XX_I2C_PROBE probe_new
#else
#define SSD13XX_I2C_PROBE probe
#endif

/* The weights that this kernel's own drm_fb_xrgb8888_to_mono() gives each colour. */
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
