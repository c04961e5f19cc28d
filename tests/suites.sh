#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: suites.sh KERNEL SUITE[:TEST]
# Run one suite, and print its KTAP. run.sh is the front end.
#
# A suite is one of the functions below, or a program in tests/kselftest/. After a program's
# name may come any arguments for the harness, between colons: modules:-v:tso_i2c. Programs that
# need nothing special can share a boot: kms+pixels.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"
kernel=$1
IFS=: read -ra words <<<"$2"
suite=${words[0]}
read -ra sanitizers <<<"$SANITIZERS"
shopt -s extglob
# The DRM core says this of a 33rd framebuffer, which `unloading` asks for.
[[ $suite != @(stock|unloading) ]] || export VM_HARMLESS='Failed to setup .*emulation \(ret=-6\)'

suite_lint() {
	tests/lint.sh
}

sparse_finds_nothing() {
	tests/vm/modules.sh "$kernel" C=2 CF=-Wsparse-error
}

suite_sparse() {
	need sparse
	ktap sparse_finds_nothing
}

suite_bindings() {
	tests/bindings/run.sh
}

suite_overlays() {
	tests/bindings/overlays.sh
}

suite_runtime() {
	tests/bindings/runtime.sh "$kernel"
}

suite_model() {
	need gcc libc6-dev
	gcc -O1 -g -Wall -Wextra -Werror "${sanitizers[@]}" \
		-Itests/model/host tests/model/*.c tests/model/tests/*.c -o "$BUILD/model-tests"
	"$BUILD/model-tests"
}

suite_pure() {
	tests/kunit/host/run.sh
}

suite_words() {
	tests/kunit/host/variants.sh
}

suite_previews() {
	tests/oledctl/previews.sh
}

suite_fitting() {
	tests/oledctl/fitting.sh
}

suite_fonts() {
	tests/oledctl/fonts.sh
}

suite_text() {
	tests/oledctl/text.sh
}

suite_placing() {
	tests/oledctl/placing.sh
}

suite_status() {
	tests/oledctl/status.sh
}

suite_bootfiles() {
	tests/oledctl/boot-files.sh
}

suite_pitrees() {
	tests/oledctl/pi-trees.sh
}

suite_uboottrees() {
	tests/oledctl/u-boot-trees.sh
}

suite_bootfaults() {
	tests/oledctl/boot-faults.sh
}

suite_advice() {
	tests/install/advice.sh
}

suite_mirrors() {
	tests/vm/mirrors.sh
}

suite_reports() {
	tests/reports.sh
}

suite_builds() {
	tests/builds.sh
}

suite_matrix() {
	tests/builds.sh all
}

suite_aliases() {
	ktap tests/install/aliases.sh
}

suite_install() {
	tests/install/run.sh
}

suite_boards() {
	tests/boards/run.sh
}

suite_uboot() {
	tests/uboot/run.sh
}

suite_demo() {
	ktap tests/demo/run.sh
}

# On the host's clock, a deadline would measure the host's load. So where two CPUs need not run at
# once, an instruction counts as 4 ns. QEMU 7.2 then starves any second CPU.
counts_time() {
	case $kernel:$suite in
	*:@(lifetime|unloading|soak|contention|shutdown) | any-*:@(stock|udev|tool|show|setup|service|luma)) return 1 ;;
	debug:* | any-*) return 0 ;;
	*) return 1 ;;
	esac
}

# in_vm COMMAND
in_vm() {
	use_kernel "$kernel"
	tests/vm/modules.sh "$kernel"
	tests/vm/programs.sh "$DEB_ARCH" kselftest
	if counts_time; then export VM_QEMU="${VM_QEMU:-} -smp 1 -icount shift=2,sleep=off"; fi
	tests/vm/boot.sh "$kernel" "$1"
}

# Each suite's results are one level in; the levels above and below would count them twice.
suite_kunit() {
	[ -z "${ONLY_TEST:-}" ] || export VM_APPEND="kunit.filter_glob=*.$ONLY_TEST"
	in_vm 'modprobe ssd13xx-kunit && cat /sys/kernel/debug/kunit/*/results' |
		sed -E 's/^(not ok|ok|1\.\.)/# &/; s/^    //'
}

shuts_down() {
	local log=$VM_DIR/console.log

	VM_ENDS_ITSELF=1 in_vm "shutdown $1"
	[ "$(grep -c 'at shutdown .* is dark with 0 pixels and 0 breaches' "$log")" = 2 ]
	grep -q 'at shutdown tso is lit with 100 pixels and 0 breaches' "$log"
}

suite_shutdown() {
	ktap 'shuts_down poweroff' 'shuts_down reboot'
}

# Other suites keep the console away through the command line, so these have boots of their own.
suite_console() {
	local tests

	export VM_QEMU='-device bochs-display,romfile=,xres=640,yres=480'
	for tests in "nodefer it_stays_off_until_con2fbmap the_parameter_lets_it_on it_stays_on_a_monitor \
it_lets_go_of_a_panel_that_it_was_bound_to_by_hand binding_leaves_a_monitors_mapping_working \
it_stays_once_it_has_been_moved_from_a_live_monitor" \
		'nodefer,map:0 a_map_on_the_command_line_lets_it_on' \
		'font:VGA8x8 a_deferred_takeover_leaves_'{the,a_packed}_picture; do
		read -ra words <<<"$tests"
		[[ $tests = nodefer* || $kernel = debug* ]] || continue
		[[ -z $ONLY_TEST || " $tests " = *" $ONLY_TEST "* ]] || continue
		[ -z "$ONLY_TEST" ] || words=("${words[0]}" "$ONLY_TEST")
		VM_FBCON=fbcon=${words[0]} in_vm "console $(printf -- '-t %s ' "${words[@]:1}")"
	done
}

# in_one_boot COMMAND...: each runs even if another fails.
in_one_boot() {
	in_vm "$(printf '%s || failed=1\n' "$@" && echo "[ -z \"\$failed\" ]")"
}

# The tests that differ most between kernels, in one boot.
suite_stock() {
	local status=0

	use_kernel "$kernel" || status=$?
	if [ $status -eq $SKIPPED ]; then
		echo "ok - $kernel # SKIP Debian does not offer it"
		return
	fi
	in_one_boot 'modules -v m096_i2c -v n042_spi' kms pixels pacing lifetime power imports \
		packed ssd1307fb 'adapters -v spi_4 -v spi_dma -v ft260' 'presets -t on_3wire_spi' mixed \
		mappings unloading fbtft 'properties -t a_slow_chip_leaves_the_device_as_it_found_it'
}

kselftest() {
	grep -qs TEST_HARNESS_MAIN "tests/kselftest/$suite.c" || die "no suite is called '$suite'"
	[ ${#words[@]} -ne 2 ] || words=("$suite" -t "${words[1]}")
	case $suite in
	rivals) export VM_PACKAGES=python3-luma.oled VM_APPEND=oled_rig.lines_sleep=0 ;;
	udev)
		export VM_PACKAGES='udev kmod weston coreutils systemd dbus' VM_FILES=$BUILD/udev
		export VM_DTS=$ROOT/tests/vm/contrast.dts
		install -D -m 644 -t "$VM_FILES/usr/lib/udev/rules.d" tools/*.rules
		;;
	tool | show | setup)
		use_kernel "$kernel"
		export VM_PACKAGES="$OLEDCTL_NEEDS python3-pil" VM_FILES=$BUILD/$suite-guest
		if [ "$suite" = setup ]; then
			# As after a fresh installation.
			VM_PACKAGES="$OLEDCTL_NEEDS udev kmod util-linux grep"
			export VM_FBCON=fbcon=nodefer VM_APPEND=ssd13xx.console=N
			install -D -m 644 -t "$VM_FILES/usr/lib/udev/rules.d" tools/*.rules
		fi
		export VM_QEMU='-device bochs-display,romfile=,xres=640,yres=480'
		tests/oledctl/stage.sh "$DEB_ARCH" "$VM_FILES" tests
		# LeakSanitizer's scan is left to the host.
		words=(ASAN_OPTIONS=detect_leaks=0 "${words[@]}")
		;;
	service)
		use_kernel "$kernel"
		export VM_PACKAGES="$OLEDCTL_NEEDS systemd udev kmod coreutils" VM_FILES=$BUILD/$suite-guest
		export VM_MODULES='dummy evdev uinput'
		export VM_APPEND='rdinit=/lib/systemd/systemd systemd.unit=tests.service systemd.show_status=0'
		tests/oledctl/stage.sh "$DEB_ARCH" "$VM_FILES"
		tests/vm/systemd.sh "$VM_FILES"
		;;
	luma)
		export VM_PACKAGES=python3-luma.oled VM_FILES=$BUILD/$suite-guest
		install -D -t "$VM_FILES" tools/ssd13xx_luma.py
		;;
	glyphs)
		export VM_FBCON=fbcon=nodefer,font:TER16x32
		export VM_QEMU='-device bochs-display,romfile=,xres=640,yres=480'
		;;
	leaks) export VM_APPEND=kmemleak=on VM_INJECTS_FAULTS=1 VM_HARMLESS='kmemleak: [12] new' ;;
	contention) words=("CONTENTION_ROUNDS=${CONTENTION_ROUNDS:-150}" "${words[@]}") ;;
	soak) words=("SOAK_FRAMES=${SOAK_FRAMES:-2000}" "SOAK_SEED=${SOAK_SEED:-1}" "${words[@]}") ;;
	esac
	in_vm "${words[*]}"
}

[[ $2 != @(bindings|model|stock):* ]] || die "$suite runs only as a whole"
if [ "$(type -t "suite_$suite")" ]; then
	ONLY_TEST=${words[*]:1} "suite_$suite"
elif [[ $suite = *+* ]]; then
	IFS=+ read -ra words <<<"$suite"
	in_one_boot "${words[@]}"
else
	kselftest
fi
