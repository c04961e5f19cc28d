#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: debian-kernel.sh SERIES ARCH
# Unpack the latest whole stock Debian kernel of a series into the cache, and link SERIES-ARCH
# to it. SERIES may also be one release, "newest" or "any". Exits with SKIPPED if Debian offers
# none of that series.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

series=$1 arch=$2
link=$CACHE/kernels/$series-$arch
# Of these folders, only the dummy network and what shares the host's files are kept.
thinned=(drivers/net fs net)
kept='dummy|9p|9pnet|9pnet_virtio|overlay|netfs|fscache'

is_complete() {
	[ -e "$1/image" ] && [ -d "$1/modules/kernel/fs" ]
}

! is_complete "$link" || exit 0
host=$(dpkg --print-architecture)

# No guest loads these, and depmod would take longer over them than a boot does.
unused=(sound drivers/{scsi,infiniband,iio,usb,hid,hwmon,comedi}
	drivers/media/{pci,usb,platform,dvb-frontends,i2c,tuners}
	drivers/gpu/drm/{amd,i915,msm,nouveau,radeon,xe})

find_image() {
	find "$dir" -maxdepth 5 -name 'vmlinuz*' -type f | grep -m 1 .
}

# Later releases have the image and its modules in two packages. QEMU checks no signature.
unpack_image() {
	local choice packages

	for choice in linux-binary{,-unsigned}"-$release linux-modules-$release" \
		"linux-image-$release"{,-unsigned}; do
		read -ra packages <<<"$choice"
		is_listed "${packages[0]}" || continue
		rm -rf "$dir"
		if unpack "$dir" "${packages[@]}" && find_image >/dev/null; then return; fi
	done
	return 1
}

# Debian publishes a signed image later than its headers, and a mirror may list a package that
# it does not have. So any part of a release can be missing.
unpack_release() {
	local headers=linux-headers-$release packages helpers

	use_archive "$suite" "$arch" || exit
	mapfile -t helpers < <(parts "$headers" '^linux-kbuild-')
	mapfile -t packages < <(parts "$headers" '^linux-(headers|base)-')
	unpack_image && unpack "$dir" "$headers" "${packages[@]}" || return
	[[ $arch != arm@(hf|el) ]] || unpack "$dir/$arch" libc6 "${helpers[@]}" || return

	# kbuild's helpers run on this machine, whatever the kernel is for.
	use_archive "$suite" "$host" || exit
	unpack "$dir" "${helpers[@]}"
}

# The modpost in another architecture's kbuild has the wrong size for a 32-bit device table.
emulate_modpost() {
	local modpost=$dir/build/scripts/mod/modpost.real-lsb-32 qemu

	qemu=$(cached_root bookworm "$host" qemu-user-static)/usr/bin/qemu-arm-static
	printf '#!/bin/sh\nexec %q -L %q %q "$@"\n' "$qemu" "$dir/$arch" \
		"$(echo "$dir/$arch"/usr/lib/linux-kbuild-*/scripts/mod/"${modpost##*/}")" >"$modpost"
}

set_up() {
	sed -i "s|/usr/src/|$dir/usr/src/|" "$dir/usr/src/linux-headers-$release/Makefile"
	ln -s "lib/modules/$release" "$dir/modules"
	ln -s "usr/src/linux-headers-$release" "$dir/build"
	[[ $arch != arm@(hf|el) ]] || emulate_modpost
	rm -rf "${unused[@]/#/$dir/modules/kernel/}"
	mkdir -p "${thinned[@]/#/$dir/modules/kernel/}"
	find "${thinned[@]/#/$dir/modules/kernel/}" -regextype egrep -type f \
		! -regex ".*/($kept)\.ko[^/]*" -delete
	depmod -b "$dir" "$release"
	# Last, since it marks the folder as complete.
	ln -s "$(find_image)" "$dir/image"
}

# One name at a time, since several may lead to one release.
lock "kernels-$arch"
! is_complete "$link" || exit 0
need kmod xz-utils

suites=(bookworm trixie-backports)
[ "$series" != newest ] || suites=(trixie-backports bookworm)
for suite in "${suites[@]}"; do
	releases=$(offered_releases "$suite" "$arch" | tac)
	for release in $releases; do
		[[ $series = @(newest|any) || $release = "$series"[.-]* ]] || continue
		dir=$CACHE/kernels/releases/$release
		if ! is_complete "$dir"; then
			say "Unpacking Debian's Linux $release"
			if ! unpack_release; then
				say "Part of $release is missing; trying the next best"
				rm -rf "$dir"
				continue
			fi
			set_up
		fi
		rm -rf "$link"
		ln -s "releases/$release" "$link"
		exit
	done
done
# Only the 32-bit ports, which Debian is winding down, may have none.
[[ $series != any || $arch = arm@(hf|el) ]] || die "no kernel for $arch can be downloaded"
skip "Debian offers no whole Linux ${series/any/kernel} for $arch"
