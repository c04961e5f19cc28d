#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: debian-kernel.sh SERIES ARCH
# Unpack the latest whole stock Debian kernel of a series into the cache. SERIES may be
# "newest". Exits with SKIPPED if Debian offers none.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

series=$1 arch=$2
dir=$CACHE/kernels/$series-$arch
suite=$(suite_of "$series")
host=$(dpkg --print-architecture)

# parts PACKAGE PATTERN: those of its dependencies that match.
parts() {
	apt-cache depends "$1" | awk -v pattern="$2" '$1 == "Depends:" && $2 ~ pattern { print $2 }'
}

# Debian publishes a signed image later than its headers, and a mirror may list a package that
# it does not have. So any part of a release can be missing.
unpack_release() {
	local headers=linux-headers-$1 image=linux-image-$1 packages helpers

	rm -rf "$dir"
	use_archive "$suite" "$arch" || exit
	mapfile -t helpers < <(parts "$headers" '^linux-kbuild-')
	mapfile -t packages < <(parts "$headers" '^linux-(headers|base)-' &&
		parts "$image" '^linux-(binary|modules)-')
	unpack "$dir" "$headers" "$image" "${packages[@]}" || return
	[ "$arch" != armhf ] || unpack "$dir/armhf" libc6 "${helpers[@]}" || return

	# kbuild's helpers run on this machine, whatever the kernel is for.
	use_archive "$suite" "$host" || exit
	unpack "$dir" "${helpers[@]}"
}

# The modpost in another architecture's kbuild has the wrong size for a 32-bit device table.
emulate_modpost() {
	local modpost=$dir/build/scripts/mod/modpost.real-lsb-32 qemu

	qemu=$(cached_root bookworm "$host" qemu-user-static)/usr/bin/qemu-arm-static
	printf '#!/bin/sh\nexec %q -L %q %q "$@"\n' "$qemu" "$dir/armhf" \
		"$(echo "$dir"/armhf/usr/lib/linux-kbuild-*/scripts/mod/"${modpost##*/}")" >"$modpost"
}

set_up() {
	local release=$1

	sed -i "s|/usr/src/|$dir/usr/src/|" "$dir/usr/src/linux-headers-$release/Makefile"
	ln -s "lib/modules/$release" "$dir/modules"
	ln -s "usr/src/linux-headers-$release" "$dir/build"
	[ "$arch" != armhf ] || emulate_modpost
	depmod -b "$dir" "$release"
	# Last, since it marks the folder as complete.
	ln -s "$(find "$dir" -maxdepth 5 -name "vmlinuz*" -type f | sed -n 1p)" "$dir/image"
}

lock "$dir"
[ ! -e "$dir/image" ] || exit 0
need kmod xz-utils

releases=$(offered_releases "$suite" "$arch" | tac)
for release in $releases; do
	[[ $series = newest || $release = "$series".* ]] || continue
	say "Unpacking Debian's Linux $release"
	if unpack_release "$release"; then
		set_up "$release"
		exit
	fi
	say "Part of $release is missing; trying the release before it"
done
rm -rf "$dir"
skip "Debian offers no whole Linux $series for $arch"
