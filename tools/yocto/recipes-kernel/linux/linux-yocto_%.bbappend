# SPDX-License-Identifier: GPL-2.0-only

FILESEXTRAPATHS:prepend := "${SSD13XX_CLONE}/tools:"
SRC_URI:append = " file://ssd13xx.cfg"
