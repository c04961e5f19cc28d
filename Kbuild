# SPDX-License-Identifier: GPL-2.0-only
# Out-of-tree build. Kconfig does not run here, so this file makes its choices.

CONFIG_DRM_SSD13XX := m
CONFIG_DRM_SSD13XX_I2C := $(if $(CONFIG_REGMAP_I2C),m)
CONFIG_DRM_SSD13XX_SPI := $(if $(CONFIG_SPI_MASTER),m)

driver := drivers/gpu/drm/ssd13xx
include $(src)/$(driver)/Makefile

# Link the modules here at the top, where people look for them.
ssd13xx-y := $(addprefix $(driver)/,$(ssd13xx-y))
ssd13xx-i2c-y := $(addprefix $(driver)/,$(ssd13xx-i2c-y))
ssd13xx-spi-y := $(addprefix $(driver)/,$(ssd13xx-spi-y))
