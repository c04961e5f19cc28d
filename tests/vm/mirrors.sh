#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Which stock kernel is picked from a mirror that is partway through an update. Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

need dpkg-dev
work=$BUILD/mirrors
mirror=$work/bookworm
old=6.12.9+deb12 new=6.12.10+deb12 lts=6.1.0-9 trixie=6.12.11+deb13 split=7.3.4+deb13

# package SUITE NAME FILE [DEPENDS]
package() {
	local tree=$work/$2

	mkdir -p "$tree/DEBIAN" "$tree/${3%/*}" "$work/$1"
	echo "$2" >"$tree/$3"
	printf '%s\n' "Package: $2" 'Version: 1' 'Architecture: all' "Depends: ${4:-}" \
		'Maintainer: none' 'Description: mock' >"$tree/DEBIAN/control"
	dpkg-deb -Znone -b "$tree" "$work/$1/$2.deb" >/dev/null
}

# release SUITE VERSION
release() {
	local headers=linux-headers-$2 name=$2-arm64 image

	package "$1" "$headers-arm64" "usr/src/$headers-arm64/Makefile" \
		"$headers-common, linux-kbuild-$2"
	package "$1" "$headers-common" "usr/src/$headers-common/Makefile"
	package "$1" "linux-kbuild-$2" "usr/lib/linux-kbuild-$2/Makefile"
	if [ "$2" = $split ]; then
		package "$1" "linux-image-$name" usr/share/empty "linux-binary-$name, linux-modules-$name"
		package "$1" "linux-modules-$name" "usr/lib/modules/$name/modules.order"
		set -- "$1" linux-binary{,-unsigned}"-$name"
	else
		set -- "$1" "linux-image-$name"{,-unsigned}
	fi
	for image in "${@:2}"; do package "$1" "$image" "usr/lib/modules/$name/vmlinuz"; done
}

# Index a mirror, and put it where use_archive expects an archive that is up to date.
publish() {
	local state=$work/cache/apt/$1-arm64 host

	(cd "$work/$1" && dpkg-scanpackages . >Packages)
	mkdir -p "$state"/{etc/apt/{apt.conf,preferences}.d,var/lib/apt/lists/partial}
	echo "deb [trusted=yes] copy:$work/$1 ./" >"$state/etc/apt/sources.list"
	echo "Dir \"$state\"; APT::Sandbox::User \"$(id -un)\";" >"$state/apt.conf"
	APT_CONFIG=$state/apt.conf quietly apt-get update --error-on=any
	touch "$state/updated"
	host=$(dpkg --print-architecture)
	[ "$host" = arm64 ] || ln -sfn "$state" "${state%-*}-$host"
}

# fill_mirrors unlisted|missing GLOB...: without those packages, which in the second case are
# still in the index.
fill_mirrors() {
	local version glob

	rm -rf "$work"
	for version in $lts $old $new; do release bookworm "$version"; done
	for version in $trixie $split; do release trixie-backports "$version"; done
	[ "$1" = unlisted ] || { publish bookworm && publish trixie-backports; }
	for glob in "${@:2}"; do
		find "$work" -maxdepth 2 -name "$glob.deb" -print -delete | grep .
	done
	[ "$1" = missing ] || { publish bookworm && publish trixie-backports; }
}

pick() {
	SSD13XX_CACHE=$work/cache "$ROOT/tests/vm/debian-kernel.sh" "${1:-6.12}" arm64
}

# picks SERIES VERSION [IMAGE]: and takes every part from it.
picks() {
	local kernel=$work/cache/kernels/$1-arm64

	pick "$1" || die "no kernel was picked"
	[ "$(<"$kernel/image")" = "${3:-linux-image-$2-arm64}" ]
	[ "$(readlink "$kernel/build")" = "usr/src/linux-headers-$2-arm64" ]
	[ "$(cd "$kernel/usr/lib" && echo linux-kbuild-*)" = "linux-kbuild-$2" ]
}

all_there() {
	fill_mirrors unlisted
	picks 6.12 $new
	picks 6.1 $lts
	picks any $new
	picks $old $old
	picks newest $split linux-binary-$split-arm64
}

no_signed_image() {
	fill_mirrors "$1" linux-image-{$new,$lts}-arm64 linux-binary-$split-arm64
	picks 6.12 $new linux-image-$new-arm64-unsigned
	picks 6.1 $lts linux-image-$lts-arm64-unsigned
	picks newest $split linux-binary-unsigned-$split-arm64
}

the_release_before() {
	fill_mirrors "$@"
	picks 6.12 $old
}

no_modules() {
	fill_mirrors "$1" "linux-modules-*"
	picks newest $trixie
}

only_debian_13_has_it() {
	fill_mirrors "$1" 'linux-image-*deb12*'
	picks 6.12 $trixie
	picks any $lts
}

# ends_with STATUS SERIES
ends_with() {
	local status=0

	pick "$2" || status=$?
	[ $status -eq "$1" ]
	[ ! -e "$work/cache/kernels/$2-arm64" ]
}

no_image_at_all() {
	fill_mirrors unlisted 'linux-image-*' 'linux-binary-*'
	ends_with $SKIPPED 6.12
	ends_with 1 any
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

ktap all_there {no_signed_image,no_modules,only_debian_13_has_it}' '{unlisted,missing} \
	'the_release_before '{unlisted,missing}" linux-"{"image-$new-*",kbuild-$new} \
	"the_release_before missing linux-headers-$new-"{arm64,common} no_image_at_all unreachable \
	no_mirror_known
