# SPDX-License-Identifier: GPL-2.0-only

OUT ?= ../../build/oledctl
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

libraries := freetype2 fribidi json-c libdrm libexif libjpeg libpng libqrencode vterm zlib
# Opened only when a file needs them.
loaded := fontconfig gdk-pixbuf-2.0
version := $(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)
tables := $(wildcard $(addprefix ../../drivers/gpu/drm/ssd13xx/,*_ids.h *_rows.h chips/*_rows.h))
overlays := ../../dts-bindings/overlays
built_in := $(patsubst %,$(abspath $(OUT))/ssd13xx-%.dtbo,i2c spi)

objects := $(patsubst %.c,$(OUT)/%.o,$(wildcard *.c */*.c))
link = $(shell $(PKG_CONFIG) --libs $(libraries)) -lfdt -lgif -lnetpbm -lunistring

$(OUT)/oledctl: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(link)

$(OUT)/%.o: %.c $(wildcard *.h */*.h) $(tables) ../../dkms.conf
	mkdir -p $(@D)
	$(CC) -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
		-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(version)"' -I. -I$(OUT) \
		$(shell $(PKG_CONFIG) --cflags $(libraries) $(loaded)) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(OUT)/boot/builtin.o: $(OUT)/overlays.stamp

$(OUT)/overlays.stamp: $(wildcard $(overlays)/*) $(tables) boot/pi-outline.dts
	$(MAKE) -s -C $(overlays) OUT=$(abspath $(OUT)) $(built_in)
	dtc -q -@ -o $(OUT)/pi-outline.dtb boot/pi-outline.dts
	for file in $(built_in) $(OUT)/pi-outline.dtb; do \
		od -An -v -tu1 $$file | sed 's/[0-9][0-9]*/&,/g' >$${file%.*}.inc || exit; \
	done
	touch $@
