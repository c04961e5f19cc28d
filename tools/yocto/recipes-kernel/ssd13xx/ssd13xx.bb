# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "DRM and fbdev driver for SSD13xx OLED modules"

require ssd13xx.inc
inherit module

do_install:append() {
    install -D -m 644 ${S}/tools/modprobe/ssd13xx.conf ${D}${nonarch_base_libdir}/modprobe.d/00-ssd13xx.conf
    install -D -m 644 -t ${D}${nonarch_base_libdir}/udev/rules.d ${S}/tools/72-ssd13xx.rules
}

FILES:${PN} += "${nonarch_base_libdir}/modprobe.d ${nonarch_base_libdir}/udev"
