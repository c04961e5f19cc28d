# SPDX-License-Identifier: GPL-2.0-only
# Installing from a clone, and building the Debian packages. Both lay out the same files.

prefix ?= /usr/local
VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' dkms.conf)

share := $(prefix)/share/ssd13xx
udev_rules := $(prefix)/lib/udev/rules.d/72-ssd13xx.rules
modprobe_conf := $(prefix)/lib/modprobe.d/ssd13xx.conf
kernel_hooks := $(foreach when,postinst postrm,/etc/kernel/$(when).d/zz-ssd13xx)
dkms_source := /usr/src/ssd13xx-$(VERSION)

.PHONY: install-files install uninstall deb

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

# Everything that can be missing is checked, and everything built, before a file is touched.
install:
	@[ "$$(id -u)" = 0 ] || { echo 'error: installing needs root; use sudo' >&2; exit 1; }
	@for need in dkms:dkms dtc:device-tree-compiler cpp:cpp; do \
		command -v $${need%:*} >/dev/null || \
			{ echo "error: no $${need%:*}; run: apt install $${need#*:}" >&2; exit 1; }; \
	done
	@[ -e $(KDIR)/Makefile ] || tools/missing-headers $(KVER) $(KDIR)
	$(MAKE) overlays
	$(MAKE) uninstall
	$(MAKE) install-files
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
	rm -rf $(share) $(udev_rules) $(modprobe_conf) $(kernel_hooks)
	rmdir $(dir $(udev_rules) $(modprobe_conf)) $(prefix)/lib/udev 2>/dev/null || true

# In a copy, since dpkg writes beside the tree and cleans inside it.
deb:
	@command -v dpkg-buildpackage >/dev/null || \
		{ echo 'error: no dpkg-buildpackage; run: apt build-dep .' >&2; exit 1; }
	rm -rf build/deb
	mkdir -p build/deb/ssd13xx
	tar -c --exclude=./build --exclude=./.git . | tar -x -C build/deb/ssd13xx
	cd build/deb/ssd13xx && dpkg-buildpackage --build=binary --no-sign
	rm -r build/deb/ssd13xx
	@ls build/deb/*.deb
