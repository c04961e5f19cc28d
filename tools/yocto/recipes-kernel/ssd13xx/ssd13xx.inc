# SPDX-License-Identifier: GPL-2.0-only

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=f65e8b4f7d91e3db1d99637418210b12"
PV = "${@oe.utils.read_file('${SSD13XX_CLONE}/dkms.conf').split('PACKAGE_VERSION=')[1].split()[0]}"

FILESEXTRAPATHS:prepend := "${SSD13XX_CLONE}:"
SSD13XX_PARTS = "COPYING Kbuild Makefile dkms.conf drivers dts-bindings tools"
SRC_URI = "${@' '.join('file://%s;subdir=${BP}' % part for part in d.getVar('SSD13XX_PARTS').split())}"
