#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: run.sh [SUITE...]
# Run the named suites, or all of them, and count the results.
#
# A suite is one of the functions below, or a program in tests/kselftest/ with the
# harness's arguments after colons: modules, kms:only_changes_are_sent, modules:-v:tso_i2c.
# KERNEL_UNDER_TEST names the kernel for those (default: debug).

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"
kernel=${KERNEL_UNDER_TEST:-debug}
programs=$(grep -l TEST_HARNESS_MAIN tests/kselftest/*.c | xargs basename -s .c)
# These hunt for races, so their two CPUs must really run at once.
racing=(lifetime soak)

read -ra sanitizers <<<"$SANITIZERS"

suite_lint() {
	tests/lint.sh
}

suite_sparse() {
	need sparse
	ktap 'tests/vm/modules.sh debug C=2 CF=-Wsparse-error'
}

suite_bindings() {
	tests/bindings/run.sh
}

suite_model() {
	need gcc libc6-dev
	gcc -O1 -g -Wall -Wextra -Werror "${sanitizers[@]}" \
		-Itests/model/host tests/model/*.c tests/model/tests/*.c -o "$BUILD/model-tests"
	"$BUILD/model-tests"
}

# build_and_boot KERNEL COMMAND: with two CPUs, on the host's clock.
build_and_boot() {
	use_kernel "$1"
	tests/vm/modules.sh "$1"
	tests/vm/programs.sh "$DEB_ARCH" kselftest
	tests/vm/boot.sh "$@"
}

# in_vm KERNEL COMMAND
# KASAN and lockdep are so slow to emulate that a deadline would measure the host's load, so
# there an instruction counts as 4 ns. QEMU 7.2 then starves any second CPU.
in_vm() {
	local clock=

	[ "$1" != debug ] || clock='-smp 1 -icount shift=2,sleep=off'
	VM_QEMU="${VM_QEMU:-} $clock" build_and_boot "$@"
}

# Each suite's results are one level in; the levels above and below would count them twice.
suite_kunit() {
	in_vm debug 'modprobe ssd13xx-kunit && cat /sys/kernel/debug/kunit/*/results' |
		sed -E 's/^(not ok|ok|1\.\.)/# &/; s/^    //'
}

shuts_down() {
	local log=$BUILD/$kernel/console.log

	VM_ENDS_ITSELF=1 build_and_boot "$kernel" "shutdown $1"
	[ "$(grep -c 'at shutdown .* is dark with 0 pixels and 0 breaches' "$log")" = 2 ]
	grep -q 'at shutdown tso is lit with 100 pixels and 0 breaches' "$log"
}

# each_of PROGRAM...: a command that runs each even if another fails.
each_of() {
	echo "for test in $*; do
		echo \"# \$test at \$(cut -d' ' -f1 /proc/uptime) s\"; \$test || failed=1
	done; [ -z \"\$failed\" ]"
}

# The programs that need nothing special, in one boot.
suite_kselftest() {
	local apart

	apart=$(printf '%s\n' rivals leaks udev tool "${racing[@]}")
	in_vm "$kernel" "$(each_of "$(grep -vxF "$apart" <<<"$programs" | xargs)")"
}

suite_races() {
	build_and_boot "$kernel" "$(each_of "${racing[@]}")"
}

suite_shutdown() {
	ktap 'shuts_down poweroff' 'shuts_down reboot'
}

suite_demo() {
	ktap tests/demo/run.sh
}

# The tests that hang on no debug option, again on Debian's own kernels.
suite_stock() {
	local name status

	for name in {6.1,6.12,6.18,newest}-arm64 6.1-armhf; do
		(use_kernel "$name") && status=0 || status=$?
		if [ $status -eq $SKIPPED ]; then
			echo "ok - $name # SKIP Debian does not offer it"
			continue
		fi
		in_vm "$name" 'modules -v m096_i2c -v n042_spi && kms && pixels && pacing && lifetime &&
			power && adapters -v spi_4 && presets -t on_3wire_spi && mixed'
	done
}

suite_mirrors() {
	tests/vm/mirrors.sh
}

suite_builds() {
	tests/builds.sh
}

suite_matrix() {
	tests/builds.sh all
}

suite_overlays() {
	tests/bindings/overlays.sh
}

suite_aliases() {
	ktap tests/install/aliases.sh
}

suite_advice() {
	tests/install/advice.sh
}

suite_previews() {
	tests/oledctl/previews.sh
}

suite_install() {
	tests/install/run.sh
}

kselftest() {
	local words run=in_vm

	IFS=: read -ra words <<<"$1"
	grep -qxF "${words[0]}" <<<"$programs" || die "no suite is called '${words[0]}'"
	[ ${#words[@]} -ne 2 ] || words=("${words[0]}" -t "${words[1]}")
	[[ " ${racing[*]} " != *" ${words[0]} "* ]] || run=build_and_boot
	case ${words[0]} in
	rivals) export VM_PACKAGES=python3-luma.oled ;;
	udev)
		# The kernels that are built here have no netlink.
		kernel=${KERNEL_UNDER_TEST:-6.12-arm64}
		export VM_PACKAGES='udev kmod weston coreutils' VM_FILES=$BUILD/udev
		install -D -m 644 -t "$VM_FILES/usr/lib/udev/rules.d" tools/*.rules
		;;
	tool)
		# The sanitizers start slowly under KASAN, and LeakSanitizer's scan is left to the host.
		kernel=${KERNEL_UNDER_TEST:-6.12-arm64}
		use_kernel "$kernel"
		export VM_PACKAGES="$OLEDCTL_PACKAGES python3-pil" VM_FILES=$BUILD/oledctl-guest
		export VM_QEMU='-device bochs-display,romfile=,xres=640,yres=480'
		tests/oledctl/stage.sh "$DEB_ARCH" "$VM_FILES" tests
		words=(ASAN_OPTIONS=detect_leaks=0 "${words[@]}")
		;;
	leaks) export VM_APPEND=kmemleak=on VM_INJECTS_FAULTS=1 ;;
	soak) words=("SOAK_FRAMES=${SOAK_FRAMES:-2000}" "SOAK_SEED=${SOAK_SEED:-1}" "${words[@]}") ;;
	esac
	$run "$kernel" "${words[*]}"
}

run_suite() {
	if [ "$(type -t "suite_$1")" ]; then "suite_$1"; else kselftest "$1"; fi
}

# run_suites RESULTS SUITE...: print their output, and add it to that file.
run_suites() {
	local results=$1 suite status

	mkdir -p "$BUILD"
	for suite in "${@:2}"; do
		say "$suite (at $((SECONDS / 60)) min $((SECONDS % 60)) s)"
		set +e
		(
			set -e
			run_suite "$suite"
		) | sed -uE '/^# +(RUN|OK) /d' | tee "$results.suite"
		status=${PIPESTATUS[0]}
		set -e
		# A crash, a kernel warning or a selection that matches nothing is a failure too.
		if ! grep -q '^not ok' "$results.suite" &&
			{ [ "$status" -ne 0 ] || ! grep -q '^ok' "$results.suite"; }; then
			echo "not ok - $suite did not run cleanly" | tee -a "$results.suite"
		fi
		cat "$results.suite" >>"$results"
	done
}

mkdir -p "$BUILD"
results=$(mktemp -d -p "$BUILD")
trap 'rm -r "$results"' EXIT

if [ $# -gt 0 ]; then
	run_suites "$results/1.ktap" "$@"
else
	# Most suites keep one core busy, so those that need no debug kernel run beside the rest.
	beside=$BUILD/beside
	SSD13XX_BUILD=$beside BUILD=$beside run_suites "$results/2.ktap" \
		lint bindings overlays model previews advice mirrors builds stock udev tool install demo \
		>"$beside.log" 2>&1 &
	say "Some suites run in the background; their output goes to build/beside.log, and comes last"
	run_suites "$results/1.ktap" kunit sparse kselftest rivals leaks races shutdown aliases
	wait $! || echo 'not ok - the background suites did not finish' >>"$results/1.ktap"
	cat "$beside.log"
fi

# Each failure is repeated with its cause, for logs of which only the end is kept.
awk '/^# [a-z_\/]+\.c:[0-9]+: / { cause = $0 "\n" }
	/^not ok/ { failed++; print cause $0 }
	/^(not )?ok/ { cause = "" }
	/^ok/ { if (/# SKIP/) skipped++; else passed++ }
	END {
		printf "%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""
		exit failed > 0
	}' "$results"/*.ktap
