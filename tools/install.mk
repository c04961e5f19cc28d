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
	$(prefix)/share/bash-completion/completions/oledctl $(units)/oledctl-status@.service
# On Debian, and in a DESTDIR, the Python package goes in /usr/lib/python3: under /usr/local, each
# version of Python has a folder of its own. On any other system, python3 says where.
ifeq ($(DESTDIR)$(wildcard /etc/debian_version),)
pythondir ?= $(shell /usr/bin/python3 -Ic 'import site; print(site.getsitepackages()[0])' 2>/dev/null)
endif
override pythondir := $(or $(pythondir),/usr/lib/python3/dist-packages)
python_sources := $(wildcard $(addprefix tools/ssd13xx,_luma.py /py.typed /*.py /*/*.py))
python_files := $(addprefix $(pythondir)/,ssd13xx ssd13xx_luma.py __pycache__/ssd13xx_luma.*)
dkms_source := /usr/src/ssd13xx-$(VERSION)
driver_sources := $(filter-out drivers/gpu/drm/ssd13xx/tests/%, \
	$(wildcard $(addprefix drivers/gpu/drm/ssd13xx/,Makefile *.[ch] */Makefile.* */*.[ch])))
logs := /var/log/ssd13xx
# This includes the modprobe files that earlier versions put under the prefix.
own_files := $(sort $(share) $(udev_rules) $(modprobe_conf) $(kernel_hooks) $(oledctl_files) \
	$(python_files) \
	$(addprefix $(prefix)/lib/modprobe.d/,ssd13xx.conf 00-ssd13xx.conf))
# Removed if that leaves them empty.
own_folders := $(dir $(udev_rules)) $(prefix)/lib/udev $(prefix)/lib/modprobe.d $(units) \
	$(dir $(units)) $(prefix)/share/man/man1 /etc/kernel/postrm.d \
	$(addprefix $(prefix)/share/bash-completion,/completions /) $(pythondir)/__pycache__ \
	$(filter /usr/lib/python3/%,$(pythondir) $(dir $(pythondir)))

# What the build needs, as tools/check-needs takes it: always, and for each optional library.
always := cpp:cpp gcc:gcc libc6-dev:stdio.h device-tree-compiler:dtc pkgconf:pkg-config \
	libdrm-dev:libdrm.pc libfdt-dev:libfdt.h
need.exif       := libexif-dev:libexif.pc
need.fontconfig := libfontconfig-dev:fontconfig.pc
need.freetype   := libfreetype-dev:freetype2.pc
need.fribidi    := libfribidi-dev:fribidi.pc
need.gdk-pixbuf := libgdk-pixbuf-2.0-dev:gdk-pixbuf-2.0.pc
need.gif        := libgif-dev:gif_lib.h
need.harfbuzz   := libharfbuzz-dev:harfbuzz.pc
need.jpeg       := libjpeg-dev:libjpeg.pc
need.json-c     := libjson-c-dev:json-c.pc
need.png        := libpng-dev:libpng.pc
need.qrencode   := libqrencode-dev:libqrencode.pc
need.unistring  := libunistring-dev:unistr.h
need.vterm      := libvterm-dev:vterm.pc
need.zlib       := zlib1g-dev:zlib.pc

# oledctl's Makefile chooses the libraries, and fails on a name that it does not know.
libraries = $(shell MAKEFLAGS= $(MAKE) -s -C tools/oledctl --eval 'print: ; @echo $$(chosen)' print \
	PKG_CONFIG=true $(foreach name,MINIMAL WITH WITHOUT,$(name)='$($(name))')) \
	$(if $(filter-out 0,$(.SHELLSTATUS)),$(error nothing was changed))
needs = $(always) $(foreach name,$(libraries),$(need.$(name)))
install_needs = $(needs) dkms:dkms $(if $(filter freetype,$(libraries)),xfonts-base)
BUILD_PACKAGES = $(foreach need,$(needs),$(firstword $(subst :, ,$(need))))

# From the environment, so that the shell takes any name as it is.
export DESTDIR
dest := "$$DESTDIR"
ifneq ($(filter ~%,$(firstword $(DESTDIR))),)
$(error the shell left the ~ in DESTDIR; give the whole path)
endif

.PHONY: install-files install-python install-oledctl install
.PHONY: not-packaged contained remove-files uninstall deb

install-files: overlays install-python
	install -D -m 644 -t $(dest)$(dkms_source) dkms.conf Kbuild
	for file in $(driver_sources); do \
		install -D -m 644 $$file $(dest)$(dkms_source)/$$file || exit; \
	done
	install -D -m 644 -t $(dest)$(share)/overlays $(out)/overlays/*.dtbo
	install -D -m 644 -t $(dest)$(share) tools/modprobe/*-nodes.conf tools/ssd13xx_luma.py
	install -D -t $(dest)$(share) tools/place-overlays tools/check-kernel \
		tools/missing-headers tools/refresh-initramfs
	install -D -m 644 tools/72-ssd13xx.rules $(dest)$(udev_rules)
	install -D -m 644 tools/modprobe/ssd13xx.conf $(dest)$(modprobe_conf)
	for hook in $(addprefix $(dest),$(kernel_hooks)); do \
		mkdir -p "$${hook%/*}" && ln -sfn $(share)/place-overlays "$$hook" || exit; \
	done

install-python:
	for file in $(python_sources:tools/%=%); do \
		install -D -m 644 tools/$$file $(dest)$(pythondir)/$$file || exit; \
	done

install-oledctl: oledctl
	install -D $(out)/oledctl/oledctl $(dest)$(word 1,$(oledctl_files))
	install -D -m 644 tools/oledctl/oledctl.1 $(dest)$(word 2,$(oledctl_files))
	install -D -m 644 tools/oledctl/completion.bash $(dest)$(word 3,$(oledctl_files))
	install -D -m 644 -t $(dest)$(units) tools/oledctl-status@.service

ifdef DESTDIR
# Only the files. TMPDIR keeps the compiler's own in build/.
install: contained
	@tools/check-needs $(needs)
	@mkdir -p $(out)
	TMPDIR=$(out) $(MAKE) install-files install-oledctl
	@echo "The modules are not built. On that system, run: dkms install ssd13xx/$(VERSION)"

uninstall remove-files: contained
	rm -rf $(addprefix $(dest),$(own_files) $(dkms_source))
	rmdir $(addprefix $(dest),$(own_folders)) 2>/dev/null || true

# A system's image may have absolute links, which from here lead to this system's own folders.
contained:
	@top=$$(realpath -m -- $(dest)/) && [ "$$top" != / ] || \
		{ echo 'error: DESTDIR is the running system; leave it out' >&2; exit 1; }; \
	for folder in $(sort $(dir $(own_files)) $(share)/overlays $(dkms_source)); do \
		case $$(realpath -m -- $(dest)$$folder) in "$$top"/*) continue ;; esac; \
		echo "error: $$DESTDIR$$folder leads out of DESTDIR" >&2; exit 1; \
	done
else
install: not-packaged
	@[ "$$(id -u)" = 0 ] || { echo 'error: installing needs root; use sudo' >&2; exit 1; }
	@prefix=$(prefix) share=$(share) logs=$(logs) version=$(VERSION) pythondir=$(pythondir) \
		installed_files='$(own_files) $(console_conf)' \
		tools/install-clone $(KVER) $(KDIR) $(install_needs)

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
	rmdir $(own_folders) 2>/dev/null || true
	tools/refresh-initramfs
endif

# In a copy, since dpkg writes beside the tree and cleans inside it.
deb:
	@tools/check-needs $(needs) build-essential debhelper dh-dkms
	@[ ! -e build ] || [ -w build ] || \
		{ echo "error: build/ is another user's; first run: sudo rm -r build" >&2; exit 1; }
	rm -rf build/deb
	mkdir -p build/deb/ssd13xx
	tar -c --exclude=./build --exclude=./.git . | tar -x -C build/deb/ssd13xx
	cd build/deb/ssd13xx && \
		DEB_BUILD_OPTIONS="$$DEB_BUILD_OPTIONS noautodbgsym" dpkg-buildpackage --build=binary --no-sign
	rm -r build/deb/ssd13xx
	@ls build/deb/*.deb
