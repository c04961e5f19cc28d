#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: debian-kernel.sh SERIES ARCH
# Unpack the latest stock Debian kernel of a series, and its headers, into the cache.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

series=$1 arch=$2
dir=$CACHE/kernels/$series-$arch
flavour=${arch/armhf/armmp}
suite=bookworm

need kmod xz-utils
use_archive "$suite" "$arch"
release=$(apt-cache pkgnames "linux-headers-$series." |
	sed -n "s/^linux-headers-\([0-9.]*[-+][0-9deb.]*-$flavour\)$/\1/p" | sort -V | tail -n 1)
[ -n "$release" ] || die "Debian offers no headers for Linux $series on $arch"

say "Unpacking Debian's Linux $release"
rm -rf "$dir"
depends=$(apt-cache depends "linux-headers-$release")
unpack "$dir" "linux-image-$release" "linux-headers-$release" \
	"$(grep -o 'linux-headers-.*-common$' <<<"$depends")"
# kbuild's helpers run on this machine, whatever the kernel is for.
use_archive "$suite" "$(dpkg --print-architecture)"
unpack "$dir" "$(grep -o 'linux-kbuild-.*' <<<"$depends")"

sed -i "s|/usr/src/|$dir/usr/src/|" "$dir/usr/src/linux-headers-$release/Makefile"
depmod -b "$dir" "$release"
ln -s "usr/src/linux-headers-$release" "$dir/build"
ln -s "lib/modules/$release" "$dir/modules"
ln -s "boot/vmlinuz-$release" "$dir/image"
