#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What a failure leaves for its reader, and for the tests after it. Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"
need netpbm
export SSD13XX_RESULTS=$BUILD/reports/results
said=$BUILD/reports/said
mkdir -p "$SSD13XX_RESULTS"
unset MAKEFLAGS K

# fails COMMAND...: and leaves its closing lines in $said.
fails() {
	if "$@" >"$said.all" 2>&1; then false; fi
	sed -n '/^FAILED /,$p' "$said.all" | tee "$said"
}

# field TEST NAME: from that failure's closing lines.
field() {
	sed -n "/^FAILED $1\$/,/^\$/s/^    $2: *//p" "$said"
}

lit_difference() {
	pamarith -difference <(pngtopnm "$1") <(pngtopnm "$2") | pamcut "${@:3}" | pamsumm -sum -brief
}

a_failure_is_explained_and_spoils_nothing() {
	local test='failing: global.with_a_wrong_pixel_and_a_mess' wanted got

	fails make test T=failing:-T:with_a_crash
	grep -qx 'ok 2 global.the_next_test_is_not_spoilt' "$said.all"
	grep -qx '2 passed, 2 failed' "$said"
	grep -q 'failing.c:[0-9]*: after 0 ms the glass is wrong' "$said"
	[ "$(field "$test" rerun)" = 'make test T=failing:with_a_wrong_pixel_and_a_mess' ]
	[ "$(field 'failing: pair.bad.in_one_variant' rerun)" = \
		'make test T=failing:-r:pair.bad.in_one_variant' ]

	# Four times life size, and different in pixel 5,3 alone.
	wanted=$(field "$test" wanted) got=$(field "$test" got)
	[ "$(pngtopnm "$got" | pamfile -size)" = '256 128' ]
	[ "$(lit_difference "$wanted" "$got")" = 16 ]
	[ "$(lit_difference "$wanted" "$got" 20 12 4 4)" = 16 ]
}

the_rerun_command_runs_that_test_alone() {
	fails make test T=failing:-r:pair.bad.in_one_variant
	grep -qx '0 passed, 1 failed' "$said"
}

a_crash_names_the_test_that_was_running() {
	fails make test T=failing:-t:with_a_crash:-f:pair
	grep -q 'the kernel complained' "$said"
	grep -q '2 later tests in that boot did not run' "$said"
	[ "$(field 'failing: global.with_a_crash' rerun)" = 'make test T=failing:with_a_crash' ]
}

a_selection_that_matches_nothing_fails() {
	fails make test T='advice:a_pi_5 advice:a_pi_6 nothing kms:nothing'
	grep -qx '1 passed, 3 failed' "$said"
	grep -q "no test is called 'a_pi_6'" "$said"
	grep -q "no suite is called 'nothing'" "$said"
	fails make test T=kms K=nothing
	[ "$(field 'kms did not run cleanly' rerun)" = 'make test T=kms K=nothing' ]
}

ktap a_failure_is_explained_and_spoils_nothing the_rerun_command_runs_that_test_alone \
	a_crash_names_the_test_that_was_running a_selection_that_matches_nothing_fails
