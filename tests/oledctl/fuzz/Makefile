# SPDX-License-Identifier: GPL-2.0-only
# Read after oledctl's own.

comma := ,
wrapped := err errx exit image_new

$(OUT)/fuzz-%: $(SOURCES)/%.c $(SOURCES)/harness.c $(filter-out %/main.o,$(objects))
	$(CC) -I. -D_GNU_SOURCE $(CFLAGS) -fsanitize=fuzzer $(wrapped:%=-Wl$(comma)--wrap=%) \
		$(shell $(PKG_CONFIG) --cflags $(libraries)) -o $@ $^ $(link)

.SECONDARY:
