# SPDX-License-Identifier: GPL-2.0-only

ssd13xx-dir := $(dir $(lastword $(MAKEFILE_LIST)))
include $(ssd13xx-dir)compat/Makefile.probes
ccflags-y += -I$(ssd13xx-dir)

ssd13xx-y := \
	fbtft_nodes.o \
	modules.o \
	override.o \
	probe.o \
	properties.o \
	settings/backlight.o \
	settings/brightness.o \
	settings/debugfs.o \
	settings/sysfs.o \
	fbdev/console.o \
	fbdev/select.o \
	kms/flip.o \
	kms/pipeline.o \
	kms/plane.o \
	worker/chip_state.o \
	worker/power.o \
	worker/ram_copy.o \
	worker/snapshot.o \
	worker/worker.o \
	pixels/compare.o \
	pixels/convert.o \
	pixels/plan.o \
	pixels/ring.o \
	pixels/scroll.o \
	pixels/shift.o \
	pixels/tile.o \
	chips/colour.o \
	chips/grey.o \
	chips/grey_colour.o \
	chips/mono.o \
	chips/panel_config.o \
	chips/status_byte.o \
	chips/wire.o \
	compat/mend_drm.o \
	compat/mend_log.o \
	compat/old_vblank.o
ssd13xx-$(CONFIG_DRM_FBDEV_EMULATION) += \
	fbdev/packed.o \
	compat/mend_drawing.o \
	compat/mend_fbcon.o \
	compat/mend_fbdev_leak.o \
	compat/mend_mmap.o \
	compat/old_fbdev.o
ssd13xx-i2c-y := i2c.o
ssd13xx-spi-y := spi.o
ssd13xx-kunit-y := tests/convert_test.o tests/plan_test.o tests/shift_test.o

obj-$(CONFIG_DRM_SSD13XX) += ssd13xx.o
obj-$(CONFIG_DRM_SSD13XX_I2C) += ssd13xx-i2c.o
obj-$(CONFIG_DRM_SSD13XX_SPI) += ssd13xx-spi.o
obj-$(CONFIG_DRM_SSD13XX_KUNIT_TEST) += ssd13xx-kunit.o
