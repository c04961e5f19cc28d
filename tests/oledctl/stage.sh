#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: stage.sh ARCH FOLDER [tests]
# Build oledctl for the guest, into a folder for VM_FILES. For tests it gets the sanitizers,
# and beside it go the sample pictures and the manual's examples.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

use_arch "$1"
need_compiler
need pkgconf cpp device-tree-compiler
read -ra packages <<<"$OLEDCTL_BUILD_NEEDS"
sysroot=$(cached_root bookworm "$1" "${packages[@]}")
libraries=$sysroot/usr/lib/$TRIPLET
out=$BUILD/$1/oledctl${3:+-sanitized}
lock "$out"

PKG_CONFIG_SYSROOT_DIR=$sysroot PKG_CONFIG_LIBDIR=$libraries/pkgconfig:$sysroot/usr/share/pkgconfig \
	make -s -j"$(nproc)" -C "$ROOT/tools/oledctl" OUT="$out" CC="$TRIPLET-gcc --sysroot=$sysroot" \
	CFLAGS="-O2 -Werror ${3:+$SANITIZERS}" \
	LDFLAGS="-Wl,-rpath-link=$libraries ${3:+-static-libasan -static-libubsan}"
install -D -t "$2/usr/bin" "$out/oledctl"
[ "${3:-}" ] || exit 0

"$ROOT/tests/oledctl/samples.sh" "$2/samples"
install -D -t "$2/examples" "$ROOT"/Documentation/examples/*.{sh,py}
"$TRIPLET-gcc" -Wall -Wextra -Werror -o "$2/examples/draw" "$ROOT/Documentation/examples/draw.c"
