# SPDX-License-Identifier: GPL-2.0-only

include $(BR2_EXTERNAL_SSD13XX_PATH)/package/ssd13xx/ssd13xx.mk
