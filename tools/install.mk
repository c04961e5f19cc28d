# SPDX-License-Identifier: GPL-2.0-only
# Installing from a clone, and building the Debian packages. Both lay out the same files.

prefix ?= /usr/local
VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' dkms.conf)

share := $(prefix)/share/ssd13xx
udev_rules := $(prefix)/lib/udev/rules.d/72-ssd13xx.rules
# Named to be read first, so that any file of the user's overrides it. Not under the prefix, since
# neither initramfs-tools nor dracut would copy it from there.
modprobe_conf := /usr/lib/modprobe.d/00-ssd13xx.conf
console_conf := /etc/modprobe.d/10-ssd13xx-console.conf
kernel_hooks := $(foreach when,postinst postrm,/etc/kernel/$(when).d/zz-ssd13xx)
units := $(prefix)/lib/systemd/system
oledctl_files := $(prefix)/bin/oledctl $(prefix)/share/man/man1/oledctl.1 \
	$(units)/oledctl-status@.service
dkms_source := /usr/src/ssd13xx-$(VERSION)
driver_sources := $(filter-out drivers/gpu/drm/ssd13xx/tests/%, \
	$(wildcard $(addprefix drivers/gpu/drm/ssd13xx/,Makefile *.[ch] */Makefile.* */*.[ch])))
logs := /var/log/ssd13xx
# This includes the modprobe files that earlier versions put under the prefix.
own_files := $(sort $(share) $(udev_rules) $(modprobe_conf) $(kernel_hooks) $(oledctl_files) \
	$(addprefix $(prefix)/lib/modprobe.d/,ssd13xx.conf 00-ssd13xx.conf))

BUILD_PACKAGES := cpp gcc libc6-dev device-tree-compiler pkgconf libdrm-dev libexif-dev libfdt-dev \
	libfontconfig-dev libfreetype-dev libfribidi-dev libgdk-pixbuf-2.0-dev libgif-dev libjpeg-dev \
	libjson-c-dev libnetpbm-dev libpng-dev libqrencode-dev libunistring-dev libvterm-dev

# Names all the missing packages at once. Without dpkg, the build itself will say what it lacks.
require = command -v dpkg-query >/dev/null || exit 0; \
	for package in $(1); do \
		dpkg-query -Wf '$${Status}' $$package 2>/dev/null | grep -q 'ok installed' || \
			missing="$$missing $$package"; \
	done; \
	[ -z "$$missing" ] || { echo "error: first run: sudo apt install$$missing" >&2; exit 1; }

.PHONY: install-files install-oledctl install not-packaged remove-files uninstall deb

install-files: overlays
	install -D -m 644 -t $(DESTDIR)$(dkms_source) dkms.conf Kbuild
	for file in $(driver_sources); do \
		install -D -m 644 $$file $(DESTDIR)$(dkms_source)/$$file || exit; \
	done
	install -D -m 644 -t $(DESTDIR)$(share)/overlays $(out)/overlays/*.dtbo
	install -D -m 644 -t $(DESTDIR)$(share) tools/modprobe/*-nodes.conf tools/ssd13xx_luma.py
	install -D -t $(DESTDIR)$(share) tools/place-overlays tools/check-kernel \
		tools/missing-headers tools/refresh-initramfs
	install -D -m 644 tools/72-ssd13xx.rules $(DESTDIR)$(udev_rules)
	install -D -m 644 tools/modprobe/ssd13xx.conf $(DESTDIR)$(modprobe_conf)
	for hook in $(addprefix $(DESTDIR),$(kernel_hooks)); do \
		mkdir -p $${hook%/*} && ln -sf $(share)/place-overlays $$hook || exit; \
	done

install-oledctl: oledctl
	install -D $(out)/oledctl/oledctl $(DESTDIR)$(word 1,$(oledctl_files))
	install -D -m 644 tools/oledctl/oledctl.1 $(DESTDIR)$(word 2,$(oledctl_files))
	install -D -m 644 -t $(DESTDIR)$(units) tools/oledctl-status@.service

install: not-packaged
	@[ "$$(id -u)" = 0 ] || { echo 'error: installing needs root; use sudo' >&2; exit 1; }
	@tools/check-kernel $(KVER) $(KDIR)
	@$(call require,$(BUILD_PACKAGES) dkms xfonts-base)
	@prefix=$(prefix) share=$(share) logs=$(logs) version=$(VERSION) \
		installed_files='$(own_files) $(console_conf)' tools/install-clone $(KVER)

not-packaged:
	@! dpkg -s ssd13xx-dkms 2>/dev/null | grep -q '^Status: install' || \
		{ echo 'error: the ssd13xx-dkms package is installed; remove it with apt' >&2; exit 1; }

remove-files:
	for conf in /usr/src/ssd13xx-*/dkms.conf; do \
		[ -e $$conf ] || continue; \
		version=$$(sed -n 's/^PACKAGE_VERSION=//p' $$conf); \
		[ ! -d /var/lib/dkms/ssd13xx/$$version ] || dkms remove ssd13xx/$$version --all || exit; \
		rm -r $${conf%/*}; \
	done
	rm -rf $(own_files)

uninstall: not-packaged
	[ ! -e $(share)/place-overlays ] || $(share)/place-overlays remove
	[ ! -d /run/systemd/system ] || systemctl stop 'oledctl-status@*'
	[ ! -e $(units)/oledctl-status@.service ] || ! command -v systemctl >/dev/null || \
		systemctl --quiet disable oledctl-status@.service
	$(MAKE) remove-files
	rm -rf $(console_conf) $(logs)
	rmdir $(dir $(udev_rules)) $(prefix)/lib/udev $(prefix)/lib/modprobe.d $(units) $(dir $(units)) \
		$(prefix)/share/man/man1 /etc/kernel/postrm.d 2>/dev/null || true
	tools/refresh-initramfs

# In a copy, since dpkg writes beside the tree and cleans inside it.
deb:
	@$(call require,$(BUILD_PACKAGES) build-essential debhelper dh-dkms)
	@[ ! -e build ] || [ -w build ] || \
		{ echo "error: build/ is another user's; first run: sudo rm -r build" >&2; exit 1; }
	rm -rf build/deb
	mkdir -p build/deb/ssd13xx
	tar -c --exclude=./build --exclude=./.git . | tar -x -C build/deb/ssd13xx
	cd build/deb/ssd13xx && \
		DEB_BUILD_OPTIONS="$$DEB_BUILD_OPTIONS noautodbgsym" dpkg-buildpackage --build=binary --no-sign
	rm -r build/deb/ssd13xx
	@ls build/deb/*.deb
