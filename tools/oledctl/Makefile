# SPDX-License-Identifier: GPL-2.0-only
# Documentation/libraries.md describes MINIMAL, WITH, WITHOUT and FIXED_FONTS.

OUT ?= ../../build/oledctl
PKG_CONFIG ?= pkg-config
FIXED_FONTS ?= /usr/share/fonts/X11/misc
minimal := $(filter-out 0,$(MINIMAL))
small := -Os -flto=auto -fno-pie -fno-asynchronous-unwind-tables -fno-unwind-tables
CFLAGS ?= $(if $(minimal),$(small),-O2) -g

# Each optional library: its name for pkg-config or its flag, and the files that use it.
with.exif       := libexif picture/exif.c
with.fontconfig := fontconfig text/installed.c base/library.c
with.freetype   := freetype2 text/freetype.c text/grid.c text/metrics.c
with.fribidi    := fribidi text/bidi.c
with.gdk-pixbuf := gdk-pixbuf-2.0 picture/pixbuf.c base/library.c
with.gif        := -lgif picture/gif.c
with.harfbuzz   := harfbuzz text/shaper.c base/library.c
with.jpeg       := libjpeg picture/jpeg.c
with.json-c     := json-c base/json.c
with.png        := libpng picture/png.c
with.qrencode   := libqrencode picture/qrencode.c
with.unistring  := -lunistring
with.vterm      := vterm text/terminal.c
with.zlib       := zlib text/gzip.c
# Opened only when a file needs them, and so not linked.
loaded := fontconfig gdk-pixbuf-2.0 harfbuzz

optional := $(sort $(patsubst with.%,%,$(filter with.%,$(.VARIABLES))))
$(foreach name,$(filter-out $(optional),$(WITH) $(WITHOUT)), \
	$(error no optional library is called '$(name)'; there are: $(optional)))
chosen := $(filter-out $(WITHOUT),$(if $(minimal),$(WITH),$(optional)))
chosen := $(filter-out $(if $(filter freetype,$(chosen)),,fontconfig harfbuzz),$(chosen))

parts = $(foreach name,$(1),$(with.$(name)))
libraries := libdrm $(filter-out -l% %.c,$(call parts,$(chosen)))
link = $(shell $(PKG_CONFIG) --libs $(filter-out $(loaded),$(libraries))) -lfdt \
	$(filter -l%,$(call parts,$(chosen))) $(LDLIBS)
sources := $(filter-out $(call parts,$(optional)),$(wildcard *.c */*.c)) \
	$(filter %.c,$(call parts,$(chosen)))
objects := $(patsubst %.c,$(OUT)/%.o,$(sort $(sources)))

version := $(shell sed -n 's/^PACKAGE_VERSION=//p' ../../dkms.conf)
tables := $(wildcard $(addprefix ../../drivers/gpu/drm/ssd13xx/,*_ids.h *_rows.h chips/*_rows.h))
overlays := ../../dts-bindings/overlays
built_in := $(patsubst %,$(abspath $(OUT))/ssd13xx-%.dtbo,i2c spi)

have = $(if $(filter $(1),$(chosen)),1,0)
override CFLAGS += -I. -I$(OUT)
# The fixed fonts are gzipped PCF, so a build that cannot read those looks where nothing can be.
fixed_fonts := $(if $(filter 11,$(call have,freetype)$(call have,zlib)),$(FIXED_FONTS),/dev/null)
flags := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(version)"' \
	$(if $(filter unistring,$(chosen)),,-Itext/without)
includes := $(shell $(PKG_CONFIG) --cflags $(libraries))

$(OUT)/oledctl: $(objects) $(OUT)/config.h $(OUT)/linker
	$(CC) $(CFLAGS) $(if $(filter -fno-pie,$(CFLAGS)),-no-pie) $(LDFLAGS) -o $@ $(objects) $(link)

$(OUT)/%.o: %.c $(OUT)/compiler | $(OUT)/config.h
	mkdir -p $(@D)
	$(CC) $(flags) $(includes) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(objects:.o=.d)

# These three change only when what they record does, and so rebuild only what they must.
quote = '$(subst ','\'',$(1))'
update = mkdir -p $(@D); { $(1); } >$@.new; cmp -s $@.new $@ && rm $@.new || mv $@.new $@

$(OUT)/compiler: FORCE
	@$(call update,echo $(call quote,$(sort $(CC) $(flags) $(CPPFLAGS) $(CFLAGS))))

$(OUT)/linker: FORCE
	@$(call update,echo $(call quote,$(LDFLAGS) $(link)))

$(OUT)/config.h: FORCE
	@$(call update,echo '#define FIXED_FONTS "$(fixed_fonts)"'; \
		printf '#define HAVE_%s %s\n' $$(echo $(foreach name,$(optional), \
			$(name) $(call have,$(name))) | tr a-z- A-Z_))

$(OUT)/boot/builtin.o: $(OUT)/overlays.stamp

$(OUT)/overlays.stamp: $(wildcard $(overlays)/*) $(tables) boot/pi-outline.dts
	$(MAKE) -s -C $(overlays) OUT=$(abspath $(OUT)) $(built_in)
	dtc -q -@ -o $(OUT)/pi-outline.dtb boot/pi-outline.dts
	for file in $(built_in) $(OUT)/pi-outline.dtb; do \
		od -An -v -tu1 $$file | sed 's/[0-9][0-9]*/&,/g' >$${file%.*}.inc || exit; \
	done
	touch $@

.PHONY: FORCE
