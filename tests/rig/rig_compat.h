/* SPDX-License-Identifier: GPL-2.0-only */
/* Provider-side APIs that differ between the kernels under test. */
#ifndef RIG_COMPAT_H
#define RIG_COMPAT_H

#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define spi_alloc_host spi_alloc_master
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define rig_apply_overlay(blob, size, id) of_overlay_fdt_apply(blob, size, id)
#else
#define rig_apply_overlay(blob, size, id) of_overlay_fdt_apply(blob, size, id, NULL)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
#define pwmchip_parent(chip) ((chip)->dev)

static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, unsigned int count,
						  size_t private_size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = count;

	return chip;
}
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define RIG_DMA_BUF_NAMESPACE DMA_BUF
#else
#define RIG_DMA_BUF_NAMESPACE "DMA_BUF"
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define RIG_GPIO_SET_RESULT void
#else
#define RIG_GPIO_SET_RESULT int
#endif

#endif
