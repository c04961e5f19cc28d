# SPDX-License-Identifier: GPL-2.0-only

KVER ?= $(shell uname -r)
# KERNEL_SRC is what Yocto calls it.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(KVER)/build)
out := $(CURDIR)/build

.PHONY: modules modules_install overlays oledctl clean demo try test test-full bench soak igt matrix fuzz-oledctl

modules:
	@[ -e $(KDIR)/Makefile ] || tools/check-kernel $(KVER) $(KDIR)
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

modules_install:
	$(if $(word 2,$(DESTDIR)),$(error kbuild cannot use a DESTDIR with a space in its name))
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules_install \
		$(if $(DESTDIR),INSTALL_MOD_PATH=$(abspath $(DESTDIR)) DEPMOD=true)

overlays:
	@$(MAKE) -s -C dts-bindings/overlays OUT=$(out)/overlays

oledctl:
	$(MAKE) -C tools/oledctl OUT=$(out)/oledctl

clean:
	rm -rf build
	if [ -e $(KDIR)/Makefile ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

include tools/install.mk

# Documentation/testing.md describes the rest. T picks suites or tests, and K a kernel.
test:
	@KERNEL_UNDER_TEST=$(K) tests/run.sh quick $(T)

test-full:
	@KERNEL_UNDER_TEST=$(K) tests/run.sh full $(T)

soak:
	@SOAK_FRAMES=100000 VM_TIMEOUT=14400 tests/run.sh full soak

matrix:
	@tests/run.sh full matrix

fuzz-oledctl:
	@tests/oledctl/fuzz.sh $(T)

# As it was typed, and run from where it was typed.
try: override export CMD := $(value CMD)
try: export FOLDER := $(value PWD)
try:
	@exec tests/try/run.sh

demo bench igt:
	@tests/$@/run.sh $(T)
