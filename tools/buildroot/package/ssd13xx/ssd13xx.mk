################################################################################
#
# ssd13xx
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

SSD13XX_SITE = $(BR2_EXTERNAL_SSD13XX_PATH)/../..
SSD13XX_SITE_METHOD = local
SSD13XX_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude=/build --exclude='*.o' --exclude='*.ko'
SSD13XX_LICENSE = GPL-2.0
SSD13XX_LICENSE_FILES = COPYING

SSD13XX_KERNEL_OPTIONS = $(shell grep ^CONFIG_ $(SSD13XX_SITE)/tools/ssd13xx.cfg)

define SSD13XX_LINUX_CONFIG_FIXUPS
	$(foreach option,$(patsubst %=y,%,$(filter %=y,$(SSD13XX_KERNEL_OPTIONS))),
		$(call KCONFIG_ENABLE_OPT,$(option)))
	$(foreach option,$(patsubst %=m,%,$(filter %=m,$(SSD13XX_KERNEL_OPTIONS))),
		$(call KCONFIG_SET_OPT,$(option),m))
endef

ifeq ($(BR2_PACKAGE_SSD13XX_OLEDCTL),y)
# The optional libraries, as oledctl's name and Buildroot's.
SSD13XX_OPTIONAL = exif:libexif fontconfig:fontconfig freetype:freetype \
	fribidi:libfribidi gdk-pixbuf:gdk-pixbuf gif:giflib harfbuzz:harfbuzz jpeg:jpeg \
	json-c:json-c png:libpng qrencode:libqrencode unistring:libunistring zlib:zlib
SSD13XX_FIELD = $(word $(1),$(subst :, ,$(2)))
SSD13XX_ENABLED = $(foreach pair,$(SSD13XX_OPTIONAL), \
	$(if $(BR2_PACKAGE_$(call UPPERCASE,$(call SSD13XX_FIELD,2,$(pair)))),$(pair)))

SSD13XX_DEPENDENCIES += host-dtc host-pkgconf dtc libdrm \
	$(foreach pair,$(SSD13XX_ENABLED),$(call SSD13XX_FIELD,2,$(pair)))
SSD13XX_MAKE_OLEDCTL = $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) MINIMAL=1 \
	WITH='$(foreach pair,$(SSD13XX_ENABLED),$(call SSD13XX_FIELD,1,$(pair)))'

define SSD13XX_BUILD_CMDS
	$(SSD13XX_MAKE_OLEDCTL) oledctl
endef

define SSD13XX_INSTALL_OLEDCTL
	$(SSD13XX_MAKE_OLEDCTL) install-oledctl prefix=/usr DESTDIR=$(TARGET_DIR)
endef
endif

define SSD13XX_INSTALL_TARGET_CMDS
	$(INSTALL) -D -m 644 $(@D)/tools/modprobe/ssd13xx.conf \
		$(TARGET_DIR)/etc/modprobe.d/00-ssd13xx.conf
	$(if $(BR2_PACKAGE_HAS_UDEV),
		$(INSTALL) -D -m 644 -t $(TARGET_DIR)/lib/udev/rules.d $(@D)/tools/72-ssd13xx.rules)
	$(SSD13XX_INSTALL_OLEDCTL)
endef

$(eval $(kernel-module))
$(eval $(generic-package))
