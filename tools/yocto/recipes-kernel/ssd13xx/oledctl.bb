# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "Draw on, set up and check SSD13xx OLED panels"
DEPENDS = "dtc dtc-native libdrm"

require ssd13xx.inc
inherit pkgconfig

# The optional libraries. giflib and qrencode are in meta-oe.
PACKAGECONFIG ??= ""
PACKAGECONFIG[exif] = "exif,,libexif"
PACKAGECONFIG[freetype] = "freetype,,freetype"
PACKAGECONFIG[fribidi] = "fribidi,,fribidi"
PACKAGECONFIG[gif] = "gif,,giflib"
PACKAGECONFIG[jpeg] = "jpeg,,jpeg"
PACKAGECONFIG[json-c] = "json-c,,json-c"
PACKAGECONFIG[png] = "png,,libpng"
PACKAGECONFIG[qrencode] = "qrencode,,qrencode"
PACKAGECONFIG[unistring] = "unistring,,libunistring"
PACKAGECONFIG[zlib] = "zlib,,zlib"
# These are opened at run time, so the packager cannot see that they are needed.
PACKAGECONFIG[fontconfig] = "fontconfig,,fontconfig,fontconfig"
PACKAGECONFIG[gdk-pixbuf] = "gdk-pixbuf,,gdk-pixbuf,gdk-pixbuf"
PACKAGECONFIG[harfbuzz] = "harfbuzz,,harfbuzz,harfbuzz"

EXTRA_OEMAKE = "MINIMAL=1 WITH='${PACKAGECONFIG_CONFARGS}'"
# The top Makefile's clean would look for a kernel.
CLEANBROKEN = "1"
do_configure[cleandirs] = "${B}/build"

do_compile() {
    oe_runmake oledctl
}

do_install() {
    oe_runmake install-oledctl DESTDIR=${D} prefix=${prefix} units=${systemd_system_unitdir}
}

FILES:${PN} += "${systemd_system_unitdir} ${datadir}/bash-completion"
