#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: source-kernel.sh source|debug|plain
# Unpack Debian's Linux 6.12 source into the cache and build an arm64 kernel from it.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

flavour=$1
source=$CACHE/linux-source
dir=$CACHE/kernels/$flavour
fragments=("$ROOT/tests/vm/config/base.config")
[ "$flavour" != debug ] || fragments+=("$ROOT/tests/vm/config/debug.config")

kmake() {
	make -C "$source" O="$dir/build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- "$@"
}

(
	lock source
	[ ! -d "$source" ] || exit 0
	need xz-utils
	say "Unpacking the Linux 6.12 source"
	rm -rf "$source.new"
	(use_archive bookworm arm64 && unpack "$source.new" linux-source-6.12)
	tar -C "$source.new" -xf "$source.new"/usr/src/linux-source-6.12.tar.xz \
		--no-same-owner --exclude='*/drivers/gpu/drm/amd/include'
	mv "$source.new/linux-source-6.12" "$source"
	rm -r "$source.new"
)
[ "$flavour" != source ] || exit 0

need gcc libc6-dev gcc-aarch64-linux-gnu flex bison bc kmod perl
lock "$dir"
! cat "${fragments[@]}" | cmp -s - "$dir/fragments" || exit 0

say "Building the $flavour kernel (about 10 minutes, once)"
mkdir -p "$dir/build"
quietly kmake tinyconfig
quietly "$source/scripts/kconfig/merge_config.sh" -m -O "$dir/build" \
	"$dir/build/.config" "${fragments[@]}"
quietly kmake olddefconfig
if grep -h '^CONFIG' "${fragments[@]}" | grep -vxFf "$dir/build/.config"; then
	die "Kconfig dropped the options above"
fi
kmake -j"$(nproc)" Image modules 2>&1 | tee "$dir/build.log" |
	awk 'NR % 200 == 0 { print "    " NR " files"; fflush() }' >&2 ||
	die "the kernel did not build; see $dir/build.log"
quietly kmake modules_install INSTALL_MOD_PATH="$dir"
ln -sfn build/arch/arm64/boot/Image "$dir/image"
ln -sfn "lib/modules/$(cat "$dir/build/include/config/kernel.release")" "$dir/modules"
cat "${fragments[@]}" >"$dir/fragments"
