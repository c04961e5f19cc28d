#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: source-kernel.sh source|debug|plain|plain-armhf [FOLDER]
# Build a kernel in the cache, by default for arm64, and print where. Its source is in FOLDER, which
# is only read; or else it is Debian's Linux 6.12, which is unpacked first.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

flavour=$1 own=${2:-}
source=$CACHE/linux-source
dir=$CACHE/kernels/$flavour
if [ -n "$own" ]; then
	[ -e "$own/kernel/fork.c" ] || die "$own does not hold a kernel's source"
	source=$(realpath "$own")
	dir+=-${source##*/}-$(cksum <<<"$source" | cut -d' ' -f1)
fi
fragments=("$ROOT"/tests/vm/config/{base,"${flavour%-armhf}"}.config)
if [[ $flavour = *-armhf ]]; then
	use_arch armhf
	image=zImage
	fragments+=("$ROOT/tests/vm/config/armhf.config")
else
	use_arch arm64
	image=Image
	[ -z "$own" ] || fragments+=("$ROOT/tests/vm/config/folder.config")
fi

kmake() {
	make -C "$source" O="$dir/build" ARCH="$KERNEL_ARCH" CROSS_COMPILE="$TRIPLET-" "$@"
}

compile() {
	kmake -j"$(nproc)" "$@" $image modules 2>&1 | tee "$dir/build.log" |
		awk 'NR % 200 == 0 { print "    " NR " files"; fflush() }' >&2
}

is_up_to_date() {
	cat "${fragments[@]}" | cmp -s - "$dir/fragments" || return
	[ -z "$own" ] ||
		[ -z "$(find "$source" -name .git -prune -o -type f -newer "$dir/fragments" -print -quit)" ]
}

(
	lock source
	[ ! -d "$source" ] || exit 0
	need xz-utils
	say "Unpacking the Linux 6.12 source"
	for suite in bookworm trixie-backports; do
		rm -rf "$source.new"
		if (use_archive $suite arm64 && unpack "$source.new" linux-source-6.12); then break; fi
	done
	tar -C "$source.new" -xf "$source.new"/usr/src/linux-source-6.12.tar.xz \
		--no-same-owner --exclude='*/drivers/gpu/drm/amd/include'
	mv "$source.new/linux-source-6.12" "$source"
	rm -r "$source.new"
)
[ "$flavour" != source ] || exit 0

need gcc libc6-dev "gcc-$TRIPLET" flex bison bc kmod perl
lock "$dir"
echo "$dir"
! is_up_to_date || exit 0

say "Building the $flavour kernel${own:+ from $own} (some minutes, once)"
mkdir -p "$dir/build"
quietly kmake tinyconfig
quietly "$source/scripts/kconfig/merge_config.sh" -m -O "$dir/build" \
	"$dir/build/.config" "${fragments[@]}"
quietly kmake olddefconfig
if grep -h '^CONFIG' "${fragments[@]}" | grep -vxFf "$dir/build/.config" >&2; then
	[ -n "$own" ] || die "Kconfig dropped the options above"
	say "This kernel lacks the options above; going on without them"
fi
# The kernel does not promise to build at -O1, since its compile-time checks lean on the optimiser.
if [ "$flavour" != debug ] || ! compile CFLAGS_KERNEL="$(debug_cflags)"; then
	[ "$flavour" != debug ] || say "Starting again at -O2, after $(grep -m 1 error: "$dir/build.log")"
	compile || die "the kernel did not build; see $dir/build.log"
fi
quietly kmake modules_install INSTALL_MOD_PATH="$dir"
ln -sfn "build/arch/$KERNEL_ARCH/boot/$image" "$dir/image"
ln -sfn "lib/modules/$(cat "$dir/build/include/config/kernel.release")" "$dir/modules"
cat "${fragments[@]}" >"$dir/fragments"
