#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: stage.sh ARCH FOLDER [tests|minimal]
# Build oledctl for the guest, into a folder for VM_FILES. For tests it gets the sanitizers,
# and beside it go the sample pictures and the manual's examples. A minimal one has its own
# default flags, and a root with none of the optional libraries.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

use_arch "$1"
need_compiler
need pkgconf cpp device-tree-compiler
read -ra packages <<<"$OLEDCTL_BUILD_NEEDS"
name='' static='' make_root=(cached_root bookworm "$1" "${packages[@]}")
case ${3:-} in
minimal) name=-minimal choice=(MINIMAL=1 CPPFLAGS=-Werror) make_root=(guest_root) ;;
tests) name=-sanitized choice=(CFLAGS="-O2 -Werror $SANITIZERS") static='-static-libasan -static-libubsan' ;;
*) choice=(CFLAGS='-O2 -Werror') ;;
esac
sysroot=$("${make_root[@]}")
libraries=$sysroot/usr/lib/$TRIPLET
out=$BUILD/$1/oledctl$name
lock "$out"

PKG_CONFIG_SYSROOT_DIR=$sysroot PKG_CONFIG_LIBDIR=$libraries/pkgconfig:$sysroot/usr/share/pkgconfig \
	make -s -j"$(nproc)" -C "$ROOT/tools/oledctl" OUT="$out" CC="$TRIPLET-gcc --sysroot=$sysroot" \
	"${choice[@]}" LDFLAGS="-Wl,-rpath-link=$libraries $static"
install -D -t "$2/usr/bin" "$out/oledctl"
[ "${3:-}" = tests ] || exit 0

"$ROOT/tests/oledctl/samples.sh" "$2/samples"
install -D -t "$2/examples" "$ROOT"/Documentation/examples/*.{sh,py}
"$TRIPLET-gcc" -Wall -Wextra -Werror -o "$2/examples/draw" "$ROOT/Documentation/examples/draw.c"
