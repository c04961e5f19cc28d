/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The driver is written for the newest kernel. The files named compat, and nothing else, bridge
 * older ones back to 6.1. Makefile.compat asks the headers what they offer; only behaviour that no
 * header shows goes by the version.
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
