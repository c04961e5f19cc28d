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
cd "$ROOT"
lock "$MODULES"

# kbuild takes seconds to find that it has nothing to do.
inputs=$(find "${sources[@]}" "$KERNEL/build/Module.symvers" tests/vm/{lib,modules}.sh \
	-type f -printf '%p %T@\n')
[ $# -gt 0 ] || ! cmp -s - "$MODULES/inputs" <<<"$inputs" || exit 0

copy_sources "${sources[@]}"
rsync -c tests/model/*.c "$MODULES/tests/kunit/model/"

! grep -q '^CONFIG_KUNIT=' "$KERNEL/build/.config" || set -- CONFIG_DRM_SSD13XX_KUNIT_TEST=m "$@"
for dir in "$MODULES" "$MODULES/tests"; do
	kbuild M="$dir" "$@" modules
done
echo "$inputs" >"$MODULES/inputs"
