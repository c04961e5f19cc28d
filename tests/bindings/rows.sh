# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The driver's modules, for tests that hold something else to them.

# A line for each: COMPATIBLE CHIP BUSES WIDTH HEIGHT COLUMN_OFFSET, and the rest of its row.
module_rows() {
	cpp -P -D'SSD13XX_MODULE(v, n, c, b, w, h, o, looks, ...)=@v,n c b w h o __VA_ARGS__' \
		"$ROOT/drivers/gpu/drm/ssd13xx/module_rows.h" | tr -d '"\n' | tr @ '\n' | grep ,
}

# has_bus BUSES i2c|spi|3wire
has_bus() {
	case $1 in
	ANY_BUS) ;;
	NOT_3WIRE) [ "$2" != 3wire ] ;;
	I2C_ONLY) [ "$2" = i2c ] ;;
	SPI_ONLY) [ "$2" != i2c ] ;;
	SPI_4WIRE_ONLY) [ "$2" = spi ] ;;
	*) die "no buses are called $1" ;;
	esac
}
