# SPDX-License-Identifier: GPL-2.0-only
# Builds limits.c with the driver's own tables. Run from the top of the tree, with OUT set.

driver := drivers/gpu/drm/ssd13xx
sources := tests/bindings/limits.c $(driver)/modules.c \
	$(filter-out %/status_byte.c,$(wildcard $(driver)/chips/*.c))
# The kernel's headers are empty files, since the host's kernel.h stands in for them all.
included := $(shell sed -nE 's,^\#include <((linux|kunit)/.*)>,\1,p' $(sources) $(driver)/*/*.h)
headers := $(addprefix $(OUT)/include/,$(sort $(filter-out linux/errno.h,$(included))))

$(OUT)/limits: $(sources) $(wildcard $(driver)/*.h $(driver)/chips/*.h) | $(headers)
	$(CC) -Wall -Werror -include tests/kunit/host/kernel.h -isystem $(OUT)/include \
		-I$(driver) -Itests/model/host -o $@ $(sources)

$(headers):
	mkdir -p $(@D)
	touch $@
