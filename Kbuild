# SPDX-License-Identifier: GPL-2.0-only

driver := drivers/gpu/drm/ssd13xx

ifeq ($(KBUILD_EXTMOD),)
# In a folder of a kernel tree. Kconfig has made the choices.
obj-y += $(driver)/
else
# Out of tree. Kconfig does not run here, so this file makes its choices.
CONFIG_DRM_SSD13XX := m
CONFIG_DRM_SSD13XX_I2C := $(if $(CONFIG_REGMAP_I2C),m)
CONFIG_DRM_SSD13XX_SPI := $(if $(CONFIG_SPI_MASTER),m)

# The kernel's configuration is not read for `make clean`.
ifdef CONFIG_MODULES
ifneq ($(filter 3.% 4.% 5.% 6.0,$(VERSION).$(PATCHLEVEL)),)
$(error ssd13xx needs Linux 6.1 or later, and this is $(VERSION).$(PATCHLEVEL))
endif
$(foreach option,CONFIG_DRM CONFIG_DRM_KMS_HELPER CONFIG_DRM_GEM_SHMEM_HELPER CONFIG_REGMAP, \
	$(if $($(option)),,$(error ssd13xx needs a kernel with $(option))))
ifeq ($(CONFIG_DRM_SSD13XX_I2C)$(CONFIG_DRM_SSD13XX_SPI),)
$(error ssd13xx needs a kernel with CONFIG_REGMAP_I2C or CONFIG_SPI_MASTER)
endif
$(if $(CONFIG_DRM_SSD13XX_I2C),,$(info No ssd13xx-i2c: the kernel lacks CONFIG_REGMAP_I2C))
$(if $(CONFIG_DRM_SSD13XX_SPI),,$(info No ssd13xx-spi: the kernel lacks CONFIG_SPI_MASTER))
endif

include $(src)/$(driver)/Makefile

# Link the modules here at the top, where people look for them.
$(foreach list,$(obj-m:.o=-y),$(eval $(list) := $(addprefix $(driver)/,$($(list)))))
endif
