#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: report.sh FOLDER...
# Print the closing lines for results that run.sh left there: each failure with its cause, its
# pictures and the command that reruns it, and then the count. Fails if any test did.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"
mapfile -t outputs < <(find "${@#"$ROOT"/}" -name output | sort)
[ ${#outputs[@]} -gt 0 ] || die "no results in $*"
if grep -q '@@ wanted ' "${outputs[@]}"; then need netpbm || true; fi
awk -f tests/report.awk "${outputs[@]}"
