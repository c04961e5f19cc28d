# SPDX-License-Identifier: GPL-2.0-only
# Installing from a clone, and building the Debian packages. Both lay out the same files.

prefix ?= /usr/local
VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' dkms.conf)

share := $(prefix)/share/ssd13xx
udev_rules := $(prefix)/lib/udev/rules.d/72-ssd13xx.rules
modprobe_conf := $(prefix)/lib/modprobe.d/ssd13xx.conf
kernel_hooks := $(foreach when,postinst postrm,/etc/kernel/$(when).d/zz-ssd13xx)
oledctl_files := $(prefix)/bin/oledctl $(prefix)/share/man/man1/oledctl.1
dkms_source := /usr/src/ssd13xx-$(VERSION)

BUILD_PACKAGES := device-tree-compiler pkgconf libdrm-dev libexif-dev libfreetype-dev libjpeg-dev \
	libjson-c-dev libnetpbm-dev libpng-dev

# Names all the missing packages at once. Without dpkg, the build itself will say what it lacks.
require = command -v dpkg-query >/dev/null || exit 0; \
	for package in $(1); do \
		dpkg-query -Wf '$${Status}' $$package 2>/dev/null | grep -q 'ok installed' || \
			missing="$$missing $$package"; \
	done; \
	[ -z "$$missing" ] || { echo "error: first run: sudo apt install$$missing" >&2; exit 1; }

.PHONY: install-files install-oledctl install uninstall deb

install-files: overlays
	install -D -m 644 -t $(DESTDIR)$(dkms_source) dkms.conf Kbuild
	install -D -m 644 -t $(DESTDIR)$(dkms_source)/drivers/gpu/drm/ssd13xx \
		drivers/gpu/drm/ssd13xx/Makefile drivers/gpu/drm/ssd13xx/*.[ch]
	install -D -m 644 -t $(DESTDIR)$(share)/overlays build/overlays/*.dtbo
	install -D -m 644 -t $(DESTDIR)$(share) tools/modprobe/mainline-nodes.conf
	install -D -t $(DESTDIR)$(share) tools/place-overlays tools/missing-headers
	install -D -m 644 tools/72-ssd13xx.rules $(DESTDIR)$(udev_rules)
	install -D -m 644 tools/modprobe/ssd13xx.conf $(DESTDIR)$(modprobe_conf)
	for hook in $(addprefix $(DESTDIR),$(kernel_hooks)); do \
		mkdir -p $${hook%/*} && ln -sf $(share)/place-overlays $$hook || exit; \
	done

install-oledctl: oledctl
	install -D build/oledctl/oledctl $(DESTDIR)$(word 1,$(oledctl_files))
	install -D -m 644 tools/oledctl/oledctl.1 $(DESTDIR)$(word 2,$(oledctl_files))

# Everything that can be missing is checked, and everything built, before a file is touched.
install:
	@[ "$$(id -u)" = 0 ] || { echo 'error: installing needs root; use sudo' >&2; exit 1; }
	@$(call require,$(BUILD_PACKAGES) dkms xfonts-base)
	@[ -e $(KDIR)/Makefile ] || tools/missing-headers $(KVER) $(KDIR)
	$(MAKE) overlays oledctl
	$(MAKE) uninstall
	$(MAKE) install-files install-oledctl
	for headers in /lib/modules/*/build/Makefile; do \
		kernel=$$(echo $$headers | cut -d/ -f4); \
		dkms install ssd13xx/$(VERSION) -k $$kernel || [ $$kernel != $(KVER) ] || \
			{ $(MAKE) uninstall; exit 1; }; \
	done
	$(share)/place-overlays install

uninstall:
	@! dpkg -s ssd13xx-dkms 2>/dev/null | grep -q '^Status: install' || \
		{ echo 'error: the ssd13xx-dkms package is installed; remove it with apt' >&2; exit 1; }
	[ ! -e $(share)/place-overlays ] || $(share)/place-overlays remove
	for conf in /usr/src/ssd13xx-*/dkms.conf; do \
		[ -e $$conf ] || continue; \
		version=$$(sed -n 's/^PACKAGE_VERSION=//p' $$conf); \
		[ ! -d /var/lib/dkms/ssd13xx/$$version ] || dkms remove ssd13xx/$$version --all || exit; \
		rm -r $${conf%/*}; \
	done
	rm -rf $(share) $(udev_rules) $(modprobe_conf) $(kernel_hooks) $(oledctl_files)
	rmdir $(dir $(udev_rules) $(modprobe_conf)) $(prefix)/lib/udev \
		$(prefix)/share/man/man1 /etc/kernel/postrm.d 2>/dev/null || true

# In a copy, since dpkg writes beside the tree and cleans inside it.
deb:
	@$(call require,$(BUILD_PACKAGES) build-essential debhelper dh-dkms)
	rm -rf build/deb
	mkdir -p build/deb/ssd13xx
	tar -c --exclude=./build --exclude=./.git . | tar -x -C build/deb/ssd13xx
	cd build/deb/ssd13xx && \
		DEB_BUILD_OPTIONS="$$DEB_BUILD_OPTIONS noautodbgsym" dpkg-buildpackage --build=binary --no-sign
	rm -r build/deb/ssd13xx
	@ls build/deb/*.deb
