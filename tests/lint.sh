#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Style and static checks over every file that git does not ignore. Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"
need git shellcheck yamllint sparse mypy perl
tests/vm/source-kernel.sh source

files() {
	git ls-files --cached --others --exclude-standard -- "$@"
}

# Mostly checkpatch's start-up time, so a few large batches are quickest.
checkpatch() {
	files '*.[ch]' '*Kconfig' '*.dts' '*.dtsi' '*.dtso' |
		xargs -P "$(nproc)" -n 20 "$CACHE/linux-source/scripts/checkpatch.pl" \
			--root "$CACHE/linux-source" --strict --terse --no-summary --show-types --file
}

shell_scripts() {
	files | xargs grep -lIE '^#!/bin/(ba|busybox )?sh|^# shellcheck shell=' | xargs shellcheck -x
}

yaml() {
	files '*.yaml' .yamllint | xargs yamllint --strict
}

# Debian 12 has no ruff, so it comes from testing and runs on that release's C library.
python_style() {
	local root

	root=$(cached_root testing "$(dpkg --print-architecture)" ruff)
	files '*.py' | xargs "$root"/usr/lib/*/ld-linux*.so.? \
		--library-path "$(echo "$root"/usr/lib/*-linux-gnu)" "$root/usr/bin/ruff" check --no-cache
}

python_types() {
	files '*.py' | xargs /usr/bin/mypy --strict --ignore-missing-imports --cache-dir "$BUILD/mypy"
}

sparse() {
	tests/vm/modules.sh debug C=2 CF=-Wsparse-error
}

ktap checkpatch shell_scripts yaml python_style python_types sparse
