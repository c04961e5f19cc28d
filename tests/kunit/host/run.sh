#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The KUnit tests as a host program, with ASan and UBSan, since Debian's kernels have no KUnit.
# Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../../vm/lib.sh
. "$(dirname "$0")/../../vm/lib.sh"

cd "$ROOT"
need make gcc libc6-dev
tests/vm/source-kernel.sh source
make -s -j"$(nproc)" -f tests/kunit/host/Makefile OUT="$BUILD/pure" KERNEL_SOURCE="$CACHE/linux-source"
"$BUILD/pure/pure-tests" ${ONLY_TEST:+"$ONLY_TEST"}
