# SPDX-License-Identifier: GPL-2.0-only

KVER ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KVER)/build

.PHONY: modules clean demo test bench soak igt

modules:
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

clean:
	rm -rf build
	if [ -d $(KDIR) ]; then $(MAKE) -C $(KDIR) M=$(CURDIR) clean; fi

demo:
	@tests/demo/run.sh

# T picks suites or tests, and K a kernel. See Documentation/testing.md.
test:
	@KERNEL_UNDER_TEST=$(K) tests/run.sh $(T)

soak:
	@SOAK_FRAMES=100000 VM_TIMEOUT=14400 tests/run.sh soak

igt:
	@tests/igt/run.sh $(T)

bench:
	@tests/bench/run.sh
