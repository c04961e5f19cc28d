# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the suites that judge oledctl by its previews. They set $out to a folder of their own.

# shellcheck source-path=SCRIPTDIR source=host.sh
. "$ROOT/tests/oledctl/host.sh"
need netpbm

preview() {
	timeout 20 "$oledctl" --preview "${size:-128x64}" "$@"
}

# refuses STATUS MESSAGE ARGUMENT...: in one line, having drawn nothing.
refuses() {
	local status=0

	# It exits where it finds the error, with no tidying up.
	ASAN_OPTIONS+=:detect_leaks=0 preview "${@:3}" >drawn 2>message || status=$?
	cat message
	[ $status = "$1" ] && [ ! -s drawn ] && [ "$(wc -l <message)" = 1 ] && grep -q -- "$2" message
}

# same GOT WANTED: cmp for pictures, which has the two saved if they differ.
same() {
	local kind

	cat "$1" >"${out:?}/got"
	cat "$2" >"$out/wanted"
	cmp "$out/got" "$out/wanted" && return
	for kind in wanted got; do pamtable "$out/$kind" | sed "s/ //g; s/^/@@ $kind /"; done
	return 1
}

lit() {
	pamsumm -sum -brief
}
