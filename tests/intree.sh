#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Put the driver in a kernel tree in both ways that Documentation/embedded.md gives. Each build
# starts from a copy of the debug kernel's, so little is compiled. The cache is only read.
# Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"
need bubblewrap git rsync
use_kernel debug
source=$CACHE/linux-source
work=$BUILD/intree
driver=drivers/gpu/drm/ssd13xx
options=(DRM_SSD13XX{,_I2C,_SPI,_KUNIT_TEST})

# open_tree NAME FOLDER: set up in_tree, which then sees copies of the build folder and of that
# folder of the source, both at their usual paths. The copies are in $work/NAME.
open_tree() {
	local copy=$work/$1 folder

	bwrap --dev-bind / / true || skip "bubblewrap cannot make a sandbox here"
	rm -rf "$copy"
	mkdir -p "$copy/source"
	cp -a "$KERNEL/build" "$copy"
	find "$source/$2" -maxdepth 1 ! -type d -exec cp -a -t "$copy/source" {} +
	mounts=(--ro-bind "$source" "$source" --bind "$copy/build" "$KERNEL/build"
		--bind "$copy/source" "$source/$2")
	for folder in "$source/$2"/*/; do mounts+=(--ro-bind "$folder" "$folder"); done
}

in_tree() {
	bwrap --dev-bind / / "${mounts[@]}" --chdir "$source" "$@"
}

# add_line FILE LINE
add_line() {
	in_tree tee -a "$1" <<<"$2" >/dev/null
}

# The kernel's own files keep the flags that they were built with, or all would be built again.
# The driver's get none of those, and fail on any warning.
kmake() {
	local theirs='' flags

	! grep -q -e -fipa-cp "$KERNEL/build/init/.main.o.cmd" || theirs=$(debug_cflags)
	flags="\$(if \$(findstring /ssd13xx/,\$@),-Werror"
	in_tree make -s -j"$(nproc)" O="$KERNEL/build" ARCH="$KERNEL_ARCH" CROSS_COMPILE="$TRIPLET-" \
		CFLAGS_KERNEL="$flags,$theirs)" CFLAGS_MODULE="$flags)" "$@"
}

# configure --enable|--module: all of the driver's options. Kconfig must have nothing to say.
configure() {
	local option said

	for option in "${options[@]}"; do
		in_tree scripts/config --file "$KERNEL/build/.config" "$1" "$option"
	done
	said=$(kmake olddefconfig 2>&1) || die "$said"
	[ -z "$said" ] || die "$said"
}

the_project_builds_in() {
	local name

	open_tree built-in drivers
	git ls-files --cached --others --exclude-standard |
		rsync --files-from=- --ignore-missing-args -l . "$work/built-in/source/ssd13xx"
	add_line drivers/Kconfig 'source "drivers/ssd13xx/Kconfig"'
	add_line drivers/Makefile 'obj-y += ssd13xx/'
	configure --enable
	kmake Image
	for name in ssd13xx{,-i2c,-spi,-kunit}; do
		grep -q "/$name.ko$" "$work/built-in/build/modules.builtin" || die "$name is not built in"
	done
	touch "$work/built-in/done"
}

# One boot, whose console the tests after this one read too.
it_boots_and_draws_on_both_buses() {
	[ -e "$work/built-in/done" ] || the_project_builds_in
	tests/vm/modules.sh debug
	tests/vm/programs.sh "$DEB_ARCH" kselftest
	# The override names no device. It is there because the kernel parses it so early.
	# shellcheck disable=SC2016 # the guest expands them
	VM_BUILT_IN=$work/built-in/build VM_QEMU='-smp 1 -icount shift=2,sleep=off' \
		VM_APPEND='ssd13xx.fbdev_bpp=16 ssd13xx.override="spi9.0 sh1106-128x64 90"' \
		tests/vm/boot.sh debug '
		set -e
		echo "depth: $(cat /sys/module/ssd13xx/parameters/fbdev_bpp)"
		echo auto >/sys/module/ssd13xx/parameters/fbdev_bpp
		modules -v m096_i2c -v n042_spi
		packed -t write_and_mmap_on_every_kind_of_glass
		echo "loaded:" $(cut -d" " -f1 /proc/modules)
		grep -h "^[a-z ]*ok " /sys/kernel/debug/kunit/ssd13xx*/results' | tee "$work/console"
}

# console_has PATTERN
console_has() {
	[ -e "$work/console" ] || it_boots_and_draws_on_both_buses
	grep -qxE "$1" "$work/console" || die "the guest did not print '$1'"
}

no_module_of_the_driver_is_loaded() {
	console_has 'loaded: oled_rig'
}

a_parameter_on_the_command_line_works() {
	console_has 'depth: 16'
}

its_kunit_suites_pass_at_boot() {
	local suites suite

	suites=$(sed -n 's/^\t\.name = "\(ssd13xx_.*\)",$/\1/p' $driver/tests/*.c | grep .)
	for suite in $suites; do console_has "ok [0-9]+ $suite"; done
}

the_drivers_folder_builds_as_modules_and_cleans() {
	local built=$work/modules/build/$driver

	open_tree modules drivers/gpu/drm
	in_tree cp -r "$ROOT/$driver" drivers/gpu/drm/
	add_line drivers/gpu/drm/Kconfig 'source "drivers/gpu/drm/ssd13xx/Kconfig"'
	add_line drivers/gpu/drm/Makefile 'obj-y += ssd13xx/'
	configure --module
	kmake modules
	ls "$built"/ssd13xx{,-i2c,-spi,-kunit}.ko
	kmake clean
	[ -z "$(find "$built" -type f)" ]
}

rm -rf "$work"
trap 'rm -rf "$work"' EXIT
ktap the_project_builds_in it_boots_and_draws_on_both_buses no_module_of_the_driver_is_loaded \
	a_parameter_on_the_command_line_works its_kunit_suites_pass_at_boot \
	the_drivers_folder_builds_as_modules_and_cleans
