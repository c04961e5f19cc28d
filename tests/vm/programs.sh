#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: programs.sh ARCH TARGET...
# Build programs for the guest in build/ARCH/bin/. The targets are in tests/Makefile.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

use_arch "$1"
shift
need_compiler
# The kselftest harness is a header in the kernel's source.
[[ $* != *kselftest* ]] || "$ROOT/tests/vm/source-kernel.sh" source
sysroot=$(guest_root)
lock "$BUILD/$DEB_ARCH"

make -s -j"$(nproc)" -C "$ROOT/tests" OUT="$BUILD/$DEB_ARCH" CC="$TRIPLET-gcc" \
	SYSROOT="$sysroot" KERNEL_SOURCE="$CACHE/linux-source" "$@"
