#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: modules.sh KERNEL [MAKE ARGUMENT...]
# Build the driver and the test modules in build/KERNEL/, with any warning an error.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

use_kernel "$1"
shift
need rsync

# Kernels before 6.13 can only build a module beside its source, so each gets a copy.
tree=$BUILD/$KERNEL_NAME/tree
driver=$ROOT/drivers/gpu/drm/ssd13xx
mkdir -p "$tree/tests/kunit/under-test"
(cd "$ROOT" && rsync -aR --exclude='*.o' --exclude='.*' Kbuild drivers tests/{Kbuild,kunit,model,rig} "$tree")
rsync -a "$ROOT"/tests/model/*.c "$driver"/ssd13xx_{convert,plan,ram,tables,wire}.c \
	"$tree/tests/kunit/under-test"

for dir in "$tree" "$tree/tests"; do
	kbuild M="$dir" "$@" modules
done
