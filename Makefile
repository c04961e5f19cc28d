# SPDX-License-Identifier: GPL-2.0-only

KVER ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KVER)/build

.PHONY: modules clean demo test bench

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

bench:
	@tests/bench/run.sh
