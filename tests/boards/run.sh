#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Boot emulated Raspberry Pis with our overlays, draw on a panel on each bus, and replay what
# QEMU saw through the model. Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

cd "$ROOT"
out=$BUILD/emulated-boards
results=${VM_DIR:-$out}

# make_tree SOURCE DC RES [I2C_RES]
make_tree() {
	echo "#include <arm/broadcom/$1.dts>
		#include \"$ROOT/tests/bindings/pi-spi0.dtsi\"" >"$out/board.dts"
	board_tree "$out/board.dts" "$VM_DTB"
	make -s -C dts-bindings/overlays OUT="$out" "$out"/ssd13xx-{i2c,spi}.dtbo
	"$merge" "$VM_DTB" "$VM_DTB" "$out/ssd13xx-spi.dtbo" "dc_pin=$2" "reset_pin=$3" \
		"no_miso=$(($2 == 9 || $3 == 9))" "no_ce1=$(($2 == 7 || $3 == 7))"
	"$merge" "$VM_DTB" "$VM_DTB" "$out/ssd13xx-i2c.dtbo" ${4:+"reset_pin=$4" speed=400000}
	# QEMU's SPI controller has no DMA.
	fdtput -d "$VM_DTB" "$(fdtget "$VM_DTB" /__symbols__ spi)" dmas dma-names
}

# draws KERNEL TREE MACHINE...: with the $pins that make_tree takes.
draws() {
	export VM_DIR=$results/$3 VM_DTB=$out/$3.dtb VM_FILES=$out/files VM_MACHINE
	export VM_TIMEOUT=${VM_TIMEOUT:-600}
	# The watchdog is how a Pi powers off.
	export VM_MODULES='i2c-bcm2835 spi-bcm2835 bcm2835_wdt'
	# QEMU lacks the registers of the power domains, and their driver faults on them.
	export VM_APPEND="nosmp initcall_blacklist=bcm2835_power_driver_init ${VM_APPEND:-}"

	use_kernel "$1"
	build_driver
	tests/vm/programs.sh "$DEB_ARCH" boards
	install -D -t "$VM_FILES" tests/boards/load-modules
	make_tree "$2" "${pins[@]}"

	# By counting instructions, a busy host cannot make a transfer time out. Idle time is not
	# skipped, since the trace is stamped by the host's clock and must show the driver's waits.
	VM_MACHINE="$(newer_qemu aarch64) -M ${*:3} -icount shift=2"
	# It acknowledges every byte, and reads as zeros.
	VM_MACHINE+=' -device at24c-eeprom,bus=i2c-bus.1,address=0x3c,rom-size=256,writable=off'
	VM_MACHINE+=" -trace i2c_* -trace memory_region_ops_write -msg timestamp=on -D $VM_DIR/trace"
	# This pin controller lets a GPIO take a pin from the bus, so drawing does not show it was freed.
	tests/vm/boot.sh "$1" "draw-frames /sys/bus/i2c/devices/*-003c /sys/bus/spi/devices/*.0 &&
		grep -h '[.]spi ' /sys/kernel/debug/pinctrl/*/pinmux-pins >/tmp/held &&
		grep '^pin 10 ' /tmp/held && ! grep -E '^pin (${pins[0]}|${pins[1]}) ' /tmp/held"
	echo "# $KERNEL_RELEASE"
	"$out/replay" "${pins[@]}" <"$VM_DIR/trace"
	rm "$VM_DIR/trace"
}

# The other CPUs are kept off, or they would spin in QEMU's boot code and starve the first.
pi3() {
	# DC is on MISO.
	pins=(9 25 4)
	draws any-arm64 bcm2837-rpi-3-b raspi3b -global bcm2837.enabled-cpus=1
}

pi2() {
	# DC is on CE1, and RES on MISO.
	pins=(7 9)
	draws any-armhf bcm2836-rpi-2-b raspi2b -global bcm2836.enabled-cpus=1
}

pi_zero() {
	pins=(24 25)
	draws any-armel bcm2835-rpi-zero raspi0
}

need make gcc libc6-dev libdrm-dev
mkdir -p "$out"
# shellcheck source=tests/bindings/pi.sh
. tests/bindings/pi.sh
read -ra sanitizers <<<"$SANITIZERS"
# libdrm's headers want more of linux/types.h than the model's stand-in has.
gcc -O1 -g -Wall -Werror "${sanitizers[@]}" -D_GNU_SOURCE -Itests/model/host \
	-I/usr/include/libdrm -include linux/posix_types.h \
	tests/model/*.c tests/lib/{check,picture}.c tests/boards/{frames,replay}.c -o "$out/replay"
ktap pi3 pi2 pi_zero
