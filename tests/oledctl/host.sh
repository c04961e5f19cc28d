# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Builds $oledctl for the host, with ASan, LeakSanitizer and UBSan.

read -ra packages <<<"$OLEDCTL_BUILD_NEEDS $OLEDCTL_NEEDS"
need make gcc pkgconf cpp device-tree-compiler "${packages[@]}"

# build_oledctl FOLDER FLAGS
build_oledctl() {
	oledctl=$BUILD/$1/oledctl
	(
		lock "$oledctl"
		make -s -j"$(nproc)" -C "$ROOT/tools/oledctl" OUT="${oledctl%/*}" CFLAGS="-O1 -Werror $2"
	)
}

# For the rest of this subshell. ASan cannot start under a cap on memory.
build_unsanitized() {
	build_oledctl host-oledctl-unsanitized ''
}

build_oledctl host-oledctl "-g $SANITIZERS"
# Distinct from oledctl's own statuses.
export ASAN_OPTIONS=exitcode=99 UBSAN_OPTIONS=exitcode=99
