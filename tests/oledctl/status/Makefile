# SPDX-License-Identifier: GPL-2.0-only
# Read after oledctl's own.

$(OUT)/test-%: $(SOURCES)/%.c $(filter-out %/main.o,$(objects))
	$(CC) -I. -D_GNU_SOURCE -Wall $(CFLAGS) -o $@ $^ $(link)
