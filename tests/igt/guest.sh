#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Runs in the guest. Each subtest gets a process, so that none inherits another's state.

export IGT_FORCE_DRIVER=ssd13xx IGT_PLAIN_OUTPUT=1 LD_LIBRARY_PATH=/igt/lib
cd /igt/tests || exit

# run NAME COMMAND...
run() {
	echo "@@ igt start $1"
	if echo "$1" | grep -qxEf ../omitted; then
		echo "@@ igt end omitted"
	else
		shift
		timeout -s KILL 180 "$@" </dev/null >/tmp/output 2>&1
		status=$?
		# boot.sh would take IGT's log levels for the kernel's complaints.
		sed 's/DEBUG:/debug:/; s/INFO:/info:/; s/WARNING:/warning:/' /tmp/output
		printf '\n@@ igt end %d\n' $status
	fi
}

while IFS=@ read -r test wanted; do
	# A program without subtests exits with 79 here. One that cannot start fails in run.
	if ! subtests=$("./$test" --list-subtests); then
		run "$test" "./$test"
		continue
	fi
	subtests=$(echo "$subtests" | grep -xE "${wanted:-.+}") || {
		echo "# $test has no subtest that matches '$wanted'"
		exit 1
	}
	for subtest in $subtests; do
		run "$test@$subtest" "./$test" --run-subtest "$subtest"
	done
done <../selected
