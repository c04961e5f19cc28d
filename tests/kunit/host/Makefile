# SPDX-License-Identifier: GPL-2.0-only
# Run from the top of the tree by run.sh and variants.sh, which set OUT, KERNEL_SOURCE and SANITIZERS.

# Of the Linux 6 to build for.
MINOR := 12

driver := drivers/gpu/drm/ssd13xx
sources := $(wildcard tests/kunit/*.c tests/kunit/host/*.c tests/model/*.c) \
	$(wildcard $(driver)/tests/*.c $(driver)/pixels/*.c $(driver)/chips/*.c) \
	$(driver)/modules.c $(driver)/worker/ram_copy.c $(driver)/worker/snapshot.c \
	$(KERNEL_SOURCE)/lib/random32.c $(KERNEL_SOURCE)/drivers/gpu/drm/drm_rect.c
sources := $(filter-out %/status_byte.c,$(sources))

# These three are the kernel's own. Whatever else is included from it is empty.
real := linux/prandom.h drm/drm_rect.h uapi/drm/drm_mode.h
included := $(shell sed -nE 's,^\#include <((linux|drm|kunit)/.*)>,\1,p' $(sources) \
	$(driver)/*/*.h $(real:%=$(KERNEL_SOURCE)/include/%))
headers := $(addprefix $(OUT)/include/,$(sort $(filter-out linux/errno.h,$(included))))

CFLAGS := -O2 -g -Wall -Werror -fno-strict-aliasing -MMD -MP $(SANITIZERS) \
	-include tests/kunit/host/kunit.h -isystem $(OUT)/include -I$(driver) -Itests/model \
	-Itests/model/host -DMINOR=$(MINOR)

$(OUT)/pure-tests: $(sources:%.c=$(OUT)/%.o)
	$(CC) $(SANITIZERS) -o $@ $^

%/random32.o: CFLAGS += -include linux/prandom.h
$(OUT)/%.o: %.c | $(headers)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(headers): $(OUT)/include/%:
	mkdir -p $(@D)
	echo '$(patsubst %,#include "$(KERNEL_SOURCE)/include/%",$(filter $* uapi/$*,$(real)))' >$@

-include $(sources:%.c=$(OUT)/%.d)
