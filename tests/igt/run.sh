#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: IGT_BUILD=FOLDER run.sh [TEST[@SUBTEST]...]
# Run the IGT tests that apply to a one-plane device, in an amd64 guest. Any skip or failure
# must have its reason in expected.txt. SUBTEST is a regular expression.
#
# Debian's intel-gpu-tools ships no test programs, so IGT_BUILD names a build of IGT for
# Debian 12 on amd64: the folder that holds tests/kms_flip and lib/libigt.so.0.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

kernel=6.12-amd64
files=$BUILD/igt
[ $# -gt 0 ] || set -- core_auth core_getclient core_getstats core_getversion core_setmaster \
	core_setmaster_vs_auth drm_read dumb_buffer fbdev kms_addfb_basic kms_atomic kms_flip \
	kms_flip_event_leak kms_getfb kms_invalid_mode kms_lease kms_prop_blob kms_properties \
	kms_rmfb kms_sequence kms_setmode kms_vblank

[ -n "${IGT_BUILD:-}" ] ||
	skip "Debian ships no IGT test programs; set IGT_BUILD to a build folder of IGT 1.27.1"

rm -rf "$files"
mkdir -p "$files"/igt/{lib,tests}
for file in lib/libigt.so.0 "${@/#/tests/}"; do
	file=${file%%@*}
	[ -f "$IGT_BUILD/$file" ] || die "$IGT_BUILD has no $file"
	cp "$IGT_BUILD/$file" "$files/igt/$file"
done

cd "$ROOT"
cp tests/igt/guest.sh "$files/igt"
printf '%s\n' "$@" >"$files/igt/selected"
awk -F ' +:: +' '!/^#/ && $2 == "OMIT" { print $1 }' tests/igt/expected.txt >"$files/igt/omitted"

tests/vm/modules.sh $kernel
tests/vm/programs.sh amd64 with-panel
# The package brings the libraries that IGT links to. IGT allows no late frame, so the guest's
# clock counts instructions, 2 ns each: neither emulation nor the host's load can delay it.
{
	VM_PACKAGES=intel-gpu-tools VM_FILES=$files VM_QEMU='-m 2048 -icount shift=1,sleep=off' \
		tests/vm/boot.sh $kernel 'with-panel /igt/guest.sh' && echo '@@ igt clean'
} | awk -f tests/igt/verdicts.awk tests/igt/expected.txt -
