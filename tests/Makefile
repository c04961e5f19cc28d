# SPDX-License-Identifier: GPL-2.0-only
# The programs that run in the guest. vm/programs.sh sets OUT, CC, SYSROOT and the rest.

CFLAGS := -O2 -std=gnu11 -Wall -Werror -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -MMD -MP \
	-isystem $(SYSROOT)/usr/include/libdrm -idirafter $(SYSROOT)/usr/include \
	-isystem $(KERNEL_SOURCE)/tools/testing/selftests
LDLIBS := -pthread $(addprefix $(SYSROOT)/usr/lib/$(TRIPLET)/,libdrm.so libfdt.a)

objects = $(patsubst %.c,$(OUT)/%.o,$(wildcard $(1)/*.c))

.PHONY: kselftest demo bench with-panel boards try
kselftest: $(patsubst kselftest/%.c,$(OUT)/bin/%,$(wildcard kselftest/*.c))
kselftest: $(addprefix $(OUT)/bin/,luma_client.py luma_program.py python_prompt.py)
demo: $(OUT)/bin/demo
bench: $(OUT)/bin/bench $(OUT)/bin/luma_client.py $(OUT)/bin/luma_status.py $(OUT)/bin/specimens.c
with-panel: $(OUT)/bin/with-panel
boards: $(OUT)/bin/draw-frames
try: $(OUT)/bin/try-guest $(OUT)/try-viewer

# It runs on the host, and draws as oledctl does.
viewer_sources := try/viewer.c $(addprefix ../tools/oledctl/,panel/preview.c panel/image.c base/system.c)
$(OUT)/try-viewer: $(viewer_sources) try/message.h rig/rig_abi.h $(wildcard ../tools/oledctl/*/*.h)
	mkdir -p $(@D)
	$(CC) $(filter-out -M%,$(CFLAGS)) -I../tools/oledctl -ffunction-sections -Wl,--gc-sections \
		-o $@ $(viewer_sources)

$(OUT)/bin/draw-frames: $(OUT)/boards/draw.o $(OUT)/boards/frames.o
$(OUT)/bin/with-panel: $(OUT)/vm/with-panel.o
$(OUT)/bin/demo: $(OUT)/demo/guest.o
$(OUT)/bin/try-guest: $(OUT)/try/guest.o
$(OUT)/bin/bench: $(call objects,bench)
$(addprefix $(OUT)/bin/,draw-frames with-panel demo try-guest bench): $(call objects,lib) | $(OUT)/bin
	$(CC) -o $@ $^ $(LDLIBS)

$(OUT)/bin/%: $(OUT)/kselftest/%.o $(call objects,lib) | $(OUT)/bin
	$(CC) -o $@ $^ $(LDLIBS)

$(OUT)/bin/%.py: lib/%.py | $(OUT)/bin
	cp $< $@

$(OUT)/bin/specimens.c: ../tools/oledctl/text/specimens.c | $(OUT)/bin
	cp $< $@

$(OUT)/%.o: %.c
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(OUT)/bin:
	mkdir -p $@

.SECONDARY:
-include $(wildcard $(OUT)/*/*.d)
