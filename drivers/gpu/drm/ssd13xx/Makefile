# SPDX-License-Identifier: GPL-2.0-only

include $(dir $(lastword $(MAKEFILE_LIST)))Makefile.compat

ssd13xx-y := \
	ssd13xx_backlight.o \
	ssd13xx_brightness.o \
	ssd13xx_chip.o \
	ssd13xx_colour.o \
	ssd13xx_console.o \
	ssd13xx_convert.o \
	ssd13xx_debugfs.o \
	ssd13xx_drm_compat.o \
	ssd13xx_fbdev.o \
	ssd13xx_fbtft.o \
	ssd13xx_flush.o \
	ssd13xx_grey.o \
	ssd13xx_kms.o \
	ssd13xx_override.o \
	ssd13xx_page.o \
	ssd13xx_panel.o \
	ssd13xx_plan.o \
	ssd13xx_power.o \
	ssd13xx_probe.o \
	ssd13xx_properties.o \
	ssd13xx_ram.o \
	ssd13xx_screen.o \
	ssd13xx_scroll.o \
	ssd13xx_status.o \
	ssd13xx_sysfs.o \
	ssd13xx_tile.o \
	ssd13xx_vblank.o \
	ssd13xx_vblank_compat.o \
	ssd13xx_window.o \
	ssd13xx_wire.o
ssd13xx-$(CONFIG_DRM_FBDEV_EMULATION) += \
	ssd13xx_fbcon_compat.o \
	ssd13xx_fbdev_compat.o \
	ssd13xx_fbops_compat.o \
	ssd13xx_mmap_compat.o \
	ssd13xx_packed.o
ssd13xx-i2c-y := ssd13xx_i2c.o
ssd13xx-spi-y := ssd13xx_spi.o

obj-$(CONFIG_DRM_SSD13XX) += ssd13xx.o
obj-$(CONFIG_DRM_SSD13XX_I2C) += ssd13xx-i2c.o
obj-$(CONFIG_DRM_SSD13XX_SPI) += ssd13xx-spi.o
