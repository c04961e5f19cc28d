#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Which stock kernel is picked from a mirror that is partway through an update. Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

need dpkg-dev
work=$BUILD/mirrors
mirror=$work/mirror
kernel=$work/cache/kernels/6.12-arm64
old=6.12.9+deb12 new=6.12.10+deb12

# package NAME FILE [DEPENDS]
package() {
	local tree=$work/$1

	mkdir -p "$tree/DEBIAN" "$tree/${2%/*}"
	touch "$tree/$2"
	printf '%s\n' "Package: $1" 'Version: 1' 'Architecture: all' "Depends: ${3:-}" \
		'Maintainer: none' 'Description: mock' >"$tree/DEBIAN/control"
	quietly dpkg-deb -b "$tree" "$mirror/$1.deb"
}

fill_mirror() {
	local version headers

	rm -rf "$work"
	mkdir -p "$mirror"
	for version in $old $new; do
		headers=linux-headers-$version
		package "$headers-arm64" "usr/src/$headers-arm64/Makefile" \
			"$headers-common, linux-kbuild-$version"
		package "$headers-common" "usr/src/$headers-common/Makefile"
		package "linux-kbuild-$version" "usr/lib/linux-kbuild-$version/Makefile"
		package "linux-image-$version-arm64" "usr/lib/modules/$version-arm64/vmlinuz"
	done
}

# Index the mirror, and put it where use_archive expects an archive that is up to date.
publish() {
	local state=$work/cache/apt/bookworm-arm64 host

	(cd "$mirror" && dpkg-scanpackages . >Packages)
	mkdir -p "$state"/{etc/apt/{apt.conf,preferences}.d,var/lib/apt/lists/partial}
	echo "deb [trusted=yes] copy:$mirror ./" >"$state/etc/apt/sources.list"
	echo "Dir \"$state\"; APT::Sandbox::User \"$(id -un)\";" >"$state/apt.conf"
	APT_CONFIG=$state/apt.conf quietly apt-get update --error-on=any
	touch "$state/updated"
	host=$(dpkg --print-architecture)
	[ "$host" = arm64 ] || ln -sfn "$state" "${state%-*}-$host"
}

pick() {
	SSD13XX_CACHE=$work/cache "$ROOT/tests/vm/debian-kernel.sh" 6.12 arm64
}

# picks VERSION: and takes every part from it.
picks() {
	pick || die "no kernel was picked"
	[[ $(readlink -f "$kernel/image") = */$1-arm64/vmlinuz ]]
	[ "$(readlink "$kernel/build")" = "usr/src/linux-headers-$1-arm64" ]
	[ "$(cd "$kernel/usr/lib" && echo linux-kbuild-*)" = "linux-kbuild-$1" ]
}

all_there() {
	fill_mirror
	publish
	picks $new
}

unlisted() {
	fill_mirror
	rm "$mirror/$1.deb"
	publish
	picks $old
}

listed_but_missing() {
	fill_mirror
	publish
	rm "$mirror/$1.deb"
	picks $old
}

no_image_at_all() {
	local status=0

	fill_mirror
	rm "$mirror"/linux-image-*
	publish
	pick || status=$?
	[ $status -eq $SKIPPED ]
	[ ! -e "$kernel" ]
}

# A skip here would let a run pass with no stock kernel tested.
unreachable() {
	local status=0

	rm -rf "$work"
	DEBIAN_MIRROR=copy:$mirror DEBIAN_SECURITY_MIRROR=copy:$mirror pick || status=$?
	[ $status -ne 0 ]
	[ $status -ne $SKIPPED ]
}

# An empty archive would be cached as up to date, and outlast the user's setting of a mirror.
no_mirror_known() {
	rm -rf "$work"
	mkdir -p "$work/cache/locks"
	# shellcheck disable=SC2317 # apt_sources calls them
	host_mirror() { :; } && as_root() { :; }
	if CACHE=$work/cache DEBIAN_MIRROR='' offered_releases bookworm arm64; then false; fi
	[ ! -e "$work/cache/apt/bookworm-arm64/updated" ]
}

ktap all_there {unlisted,listed_but_missing}" linux-"{image-$new-arm64,kbuild-$new} \
	"listed_but_missing linux-headers-$new-"{arm64,common} no_image_at_all unreachable no_mirror_known
