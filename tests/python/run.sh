#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: run.sh FILE
# Run each test of tests/python/FILE.py in a process and a folder of its own. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

file=$ROOT/tests/python/$1.py out=$BUILD/python/$1
need python3-pil python3-pyte python3-luma.core python3-hatchling python3-venv git gcc libc6-dev
if [ "$1" = terminals ]; then
	# shellcheck source-path=SCRIPTDIR source=../oledctl/host.sh
	. "$ROOT/tests/oledctl/host.sh"
	export OLEDCTL=$oledctl
fi
export PYTHONPATH=$ROOT/tools:$ROOT/tests/lib PYTHONDONTWRITEBYTECODE=1
unset SSD13XX_PREVIEW SSD13XX_PANEL MAKEFLAGS

run_test() {
	local folder=$out/$1

	rm -rf "$folder"
	mkdir -p "$folder"
	cd "$folder"
	/usr/bin/python3 -c 'import runpy, sys; runpy.run_path(sys.argv[1])["test_" + sys.argv[2]]()' \
		"$file" "$1"
}

mapfile -t tests < <(sed -n 's/^def test_\(.*\)().*/\1/p' "$file")
for test in "${tests[@]}"; do eval "$test() { run_test $test; }"; done
ktap "${tests[@]}"
