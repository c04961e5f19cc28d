#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What a board without headers is told, on mock systems. Wrong advice can stop a Pi from booting.
# Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

pi=$BUILD/advice

# start SOC FLAVOUR...: a 32-bit system with those kernels.
start() {
	local flavour

	rm -rf "$pi"
	mkdir -p "$pi"/{bin,boot/firmware,proc/device-tree}
	printf 'raspberrypi,some-model\0brcm,%s\0' "$1" >"$pi/proc/device-tree/compatible"
	printf '#kernel=mine.img\nauto_initramfs=1\n' >"$pi/boot/firmware/config.txt"
	for flavour in "${@:2}"; do
		echo image >"$pi/boot/firmware/kernel$flavour.img"
		mkdir -p "$pi/lib/modules/6.12.47+rpt-rpi-v$flavour/kernel"
	done
	install /dev/stdin "$pi/bin/dpkg" <<<$'#!/bin/sh\necho armhf'
}

# ask [RELEASE]
ask() {
	if PATH=$pi/bin:$PATH "$ROOT/tools/missing-headers" "${1:-6.12.47+rpt-rpi-v8}" /none "$pi" \
		2>"$pi/said"; then false; fi
	cat "$pi/said"
}

is_told_to_boot() {
	ask "${@:2}"
	grep -q "arm_64bit=0 in config.txt ($1 is installed)" "$pi/said"
}

is_told_what_is_safe() {
	ask "$@"
	grep -q 'use the 64-bit Raspberry Pi OS' "$pi/said"
	if grep -q arm_64bit "$pi/said"; then false; fi
}

a_pi_4_with_its_kernel() {
	start bcm2711 7 7l 8
	is_told_to_boot kernel7l.img
}

a_pi_4_on_trixie() {
	start bcm2711 7 8
	is_told_what_is_safe
}

a_pi_3() {
	start bcm2837 7 8
	is_told_to_boot kernel7.img
	start bcm2837 7l 8
	is_told_what_is_safe
}

a_pi_5() {
	start bcm2712 7 7l 8
	is_told_what_is_safe
	is_told_what_is_safe 6.12.47+rpt-rpi-2712
}

a_system_from_before_bookworm() {
	start bcm2711 7l 8
	mv "$pi"/boot/firmware/* "$pi/boot"
	mv "$pi"/lib/modules/{*-v7l,6.1.21-v7l+}
	is_told_to_boot kernel7l.img 6.1.21-v8+
}

an_image_that_has_lost_its_modules() {
	start bcm2711 7l 8
	rm -r "$pi"/lib/modules/*-v7l/kernel
	is_told_what_is_safe
}

a_configuration_that_may_load_another_file() {
	local line

	for line in kernel=kernel8.img ' os_prefix=current/' 'include more.txt' 'initramfs initrd8'; do
		start bcm2711 7l 8
		printf '%s\r\n' "$line" >>"$pi/boot/firmware/config.txt"
		is_told_what_is_safe
	done
}

a_chroot_that_cannot_see_the_board() {
	start bcm2711 7 7l 8
	rm -r "$pi/proc"
	is_told_what_is_safe
	[ "$(wc -l <"$pi/said")" = 2 ]
}

a_64_bit_system_needs_only_the_package() {
	start bcm2712 8
	sed -i s/armhf/arm64/ "$pi/bin/dpkg"
	ask
	[[ $(<"$pi/said") = *'run: sudo apt install linux-headers-rpi-v8' ]]
}

each_system_is_told_its_own_package() {
	local pair

	start bcm2712
	mkdir "$pi/etc"
	sed -i s/armhf/arm64/ "$pi/bin/dpkg"
	for pair in 6.12.43-current-sunxi64:linux-headers-current-sunxi64 \
		6.1.115-vendor-rk35xx:linux-headers-vendor-rk35xx 6.1.21-v8+:raspberrypi-kernel-headers \
		6.12.28-bone25:linux-headers-6.12.28-bone25 6.12.50-v8-16k+:rpi-source 6.6.5-v7l+:rpi-source; do
		ask "${pair%:*}"
		grep -qE -- " ${pair#*:}(,|$)" "$pi/said"
	done

	echo BRANCH=current >"$pi/etc/armbian-release"
	ask 6.1.63-rockchip64
	grep -q ' linux-headers-current-rockchip64$' "$pi/said"
	touch "$pi/etc/rpi-issue"
	ask 6.12.50+
	grep -q rpi-source "$pi/said"
}

an_old_kernel_is_named_as_the_cause() {
	local release

	for release in 5.10.168-ti-r83 6.0.12 4.19.94; do
		if make -s -C "$ROOT" KVER=$release 2>"$BUILD/too-old"; then false; fi
		grep "Linux $release is too old; the driver needs 6.1 or later" "$BUILD/too-old"
	done
	"$ROOT/tools/check-kernel" 6.10.3 "$ROOT"
	"$ROOT/tools/check-kernel" 10.0.1 "$ROOT"
	# As kbuild would read it, given such a kernel's folder.
	if make -s -f "$ROOT/Kbuild" KBUILD_EXTMOD=. CONFIG_MODULES=y VERSION=5 PATCHLEVEL=15 \
		2>"$BUILD/too-old"; then false; fi
	grep 'needs Linux 6.1 or later, and this is 5.15' "$BUILD/too-old"
}

ktap a_pi_4_with_its_kernel a_pi_4_on_trixie a_pi_3 a_pi_5 a_system_from_before_bookworm \
	an_image_that_has_lost_its_modules a_configuration_that_may_load_another_file \
	a_chroot_that_cannot_see_the_board a_64_bit_system_needs_only_the_package \
	each_system_is_told_its_own_package an_old_kernel_is_named_as_the_cause
