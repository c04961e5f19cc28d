#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: runtime.sh [KERNEL]
# Apply the Raspberry Pi's overlays to a running kernel, as dtoverlay does, and remove them.
# Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

cd "$ROOT"
kernel=${1:-newest-arm64}
out=$BUILD/runtime
results=${VM_DIR:-$out}
export VM_FILES=$out/files VM_DTS=$ROOT/tests/bindings/runtime.dts VM_TIMEOUT=${VM_TIMEOUT:-300}
# The kernel says this of any overlay that sets a property of one of the board's nodes.
export VM_HARMLESS='memory leak will occur if overlay removed, property: .*/(status|clock-frequency)$'

# with NAME BUS PARAMETER...: makes the guest's /NAME.dtbo.
with() {
	"$out/merge" -D "$out/header.dtb" "$VM_FILES/$1.dtbo" "$VM_FILES/ssd13xx-$2.dtbo" "${@:3}"
}

# tries NAME ARGUMENTS...: one boot, which runs try-overlay with each string.
tries() {
	use_kernel "$kernel"
	grep -q '^CONFIG_OF_OVERLAY=y' "$KERNEL/build/.config" || skip "$KERNEL_RELEASE takes no overlays"
	tests/vm/modules.sh "$kernel"
	tests/vm/programs.sh "$DEB_ARCH" -f bindings/runtime.mk "$BUILD/$DEB_ARCH/bin/try-overlay"
	VM_DIR=$results/$1 tests/vm/boot.sh "$kernel" \
		"modprobe spidev$(printf ' && try-overlay %s' "${@:2}")"
	# Such as a node that is still held, or a chip select that is still taken.
	if grep -vE "$VM_HARMLESS" "$results/$1/console.log" |
		grep -E '\] (OF: (overlay|resolver|ERROR)|spi_master|spi |i2c )'; then false; fi
}

spi() {
	with cs0 spi cs=0 sh1106-128x64
	with cs1 spi cs=1 spi1 dc_pin=22 reset_pin=27
	with taken spi dc_pin=9 no_miso reset_pin=7
	tries spi '/ssd13xx-spi.dtbo ssd1306-128x64 spi 0 reset' '/cs0.dtbo sh1106-128x64 spi 0 reset' \
		'/cs1.dtbo ssd1306-128x64 spi 1 reset' '/taken.dtbo ssd1306-128x64 spi 0 reset'
}

i2c() {
	with other i2c i2c0 addr=0x3d reset_pin=27
	with fast i2c speed=400000
	with fast0 i2c i2c0 speed=400000
	tries i2c /{ssd13xx-i2c,fast,fast0}'.dtbo ssd1306-128x64 i2c 0x3c' \
		'/other.dtbo ssd1306-128x64 i2c 0x3d reset'
}

need make gcc libfdt-dev cpp device-tree-compiler
mkdir -p "$out"
make -s -C dts-bindings/overlays OUT="$VM_FILES" "$VM_FILES"/ssd13xx-{i2c,spi}.dtbo
gcc -O1 -Wall -Werror -o "$out/merge" tests/bindings/merge.c -lfdt
echo '/dts-v1/;' | cat - tests/vm/sockets.dtsi "$VM_DTS" |
	cpp -nostdinc -undef -x assembler-with-cpp -Itests/vm | dtc -q -o "$out/header.dtb"
ktap spi i2c
