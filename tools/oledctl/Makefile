# SPDX-License-Identifier: GPL-2.0-only

OUT ?= ../../build/oledctl
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

libraries := freetype2 json-c libdrm libexif libjpeg libpng zlib
version := $(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)

$(OUT)/oledctl: $(patsubst %.c,$(OUT)/%.o,$(wildcard *.c))
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(shell $(PKG_CONFIG) --libs $(libraries)) -lnetpbm

$(OUT)/%.o: %.c $(wildcard *.h) ../../dkms.conf
	mkdir -p $(OUT)
	$(CC) -std=gnu11 -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
		-DVERSION='"$(version)"' $(shell $(PKG_CONFIG) --cflags $(libraries)) \
		$(CPPFLAGS) $(CFLAGS) -c -o $@ $<
