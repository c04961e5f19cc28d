#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: debian-kernel.sh SERIES ARCH headers|image
# Unpack part of the latest stock Debian kernel of a series into the cache. SERIES may be
# "newest". Exits with SKIPPED if Debian no longer offers it.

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

# The modpost in another architecture's kbuild has the wrong size for a 32-bit device table.
emulate_modpost() {
	local modpost=$dir/build/scripts/mod/modpost.real-lsb-32 qemu

	qemu=$(cached_root bookworm "$host" qemu-user-static)/usr/bin/qemu-arm-static
	use_archive "$suite" armhf
	unpack "$dir/armhf" libc6 "$@"
	printf '#!/bin/sh\nexec %q -L %q %q "$@"\n' "$qemu" "$dir/armhf" \
		"$(echo "$dir"/armhf/usr/lib/linux-kbuild-*/scripts/mod/"${modpost##*/}")" >"$modpost"
}

get_headers() {
	local release packages

	while read -r release; do
		say "Unpacking the headers of Debian's Linux $release"
		rm -rf "$dir"
		use_archive "$suite" "$arch"
		mapfile -t packages < <(parts "linux-headers-$release" '^linux-(headers|base)-')
		# A mirror may list a package that it does not have.
		unpack "$dir" "linux-headers-$release" "${packages[@]}" && break
	done < <(offered_releases "$suite" "$arch" | tac |
		awk -v series="$series" 'series == "newest" || index($0, series ".") == 1')
	[ -n "$release" ] || skip "Debian offers no headers for Linux $series on $arch"

	# kbuild's helpers run on this machine, whatever the kernel is for.
	mapfile -t packages < <(parts "linux-headers-$release" '^linux-kbuild-')
	use_archive "$suite" "$host"
	unpack "$dir" "${packages[@]}"

	sed -i "s|/usr/src/|$dir/usr/src/|" "$dir/usr/src/linux-headers-$release/Makefile"
	ln -s "lib/modules/$release" "$dir/modules"
	ln -s "usr/src/linux-headers-$release" "$dir/build"
	[ "$arch" != armhf ] || emulate_modpost "${packages[@]}"
}

get_image() {
	local release packages

	release=$(basename "$(readlink "$dir/modules")")
	say "Unpacking Debian's Linux $release"
	use_archive "$suite" "$arch"
	mapfile -t packages < <(parts "linux-image-$release" '^linux-(binary|modules)-')
	unpack "$dir" "linux-image-$release" "${packages[@]}"
	depmod -b "$dir" "$release"
	ln -s "$(find "$dir" -maxdepth 5 -name "vmlinuz*" -type f | sed -n 1p)" \
		"$dir/image"
}

need kmod xz-utils
"get_$3"
