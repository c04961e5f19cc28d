#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: run.sh [TEST...]
# Run the IGT tests that apply to a one-plane device, in an amd64 guest. Any skip or failure
# must have its reason in expected.txt.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

cd "$ROOT"
kernel=6.12-amd64
tests=${*:-core_auth core_getclient core_getstats core_getversion core_setmaster_vs_auth \
	drm_read dumb_buffer fbdev kms_addfb_basic kms_atomic kms_flip kms_getfb \
	kms_invalid_mode kms_prop_blob kms_properties kms_rmfb kms_setmode kms_vblank}

# These would suspend the VM with nothing to wake it, or need a GPU to hang.
left_out='*,!*suspend*,!*rpm*,!*hang*'

tests/vm/modules.sh $kernel
tests/vm/programs.sh amd64 with-panel
VM_PACKAGES=intel-gpu-tools VM_TIMEOUT=3600 tests/vm/boot.sh $kernel "with-panel '
	export IGT_FORCE_DRIVER=ssd13xx
	cd /usr/libexec/igt-gpu-tools
	for test in $tests; do
		echo @@ igt \$test
		./\$test --list-subtests >/dev/null && only=--run-subtest=\"$left_out\" || only=
		./\$test \$only
	done; true'" | awk -f tests/igt/verdicts.awk tests/igt/expected.txt -
