#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: modules.sh KERNEL [MAKE ARGUMENT...]
# Build the driver and the test modules in $MODULES, with any warning an error.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

use_kernel "$1"
shift
need rsync

sources=(Kbuild drivers tests/{Kbuild,kunit,model,rig})
driver=drivers/gpu/drm/ssd13xx
cd "$ROOT"
lock "$MODULES"

# kbuild takes seconds to find that it has nothing to do.
inputs=$(find "${sources[@]}" "$KERNEL/build/Module.symvers" tests/vm/{lib,modules}.sh \
	-type f -printf '%p %T@\n')
[ $# -gt 0 ] || ! cmp -s - "$MODULES/inputs" <<<"$inputs" || exit 0

copy_sources "${sources[@]}"
mkdir -p "$MODULES/tests/kunit/under-test"
rsync -c tests/model/*.c $driver/ssd13xx_{convert,plan,ram,scroll,screen,tile}.c \
	$driver/ssd13xx_{panel,page,grey,colour,window,wire}.c \
	"$MODULES/tests/kunit/under-test"

for dir in "$MODULES" "$MODULES/tests"; do
	kbuild M="$dir" "$@" modules
done
echo "$inputs" >"$MODULES/inputs"
