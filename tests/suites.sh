#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: suites.sh KERNEL SUITE[:TEST]
# Run one suite as its row in suites.txt says, and print its KTAP. run.sh is the front end. After
# a program's name may come any arguments for the harness, between colons: modules:-v:tso_i2c.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"
kernel=$1 selection=$2
IFS=: read -ra words <<<"$selection"
suite=${words[0]}
# Each job stages its own, since two may be of one suite.
files=${VM_DIR:-$BUILD}/guest-files packages=() guest_env=()
trap 'rm -rf "$files"' EXIT
# On the host's clock, a deadline would measure the host's load. So these kernels count 4 ns for
# each instruction. They get one CPU, since QEMU 7.2 would starve a second.
case $kernel in debug | debug:* | any-*) clock=counted ;; *) clock=host ;; esac

# provide NEED: what each word in the table's last column means. vm/boot.sh explains VM_*.
provide() {
	case $1 in
	whole) [[ $selection != *:* ]] || die "$suite runs only as a whole" ;;
	sparse) need sparse ;;
	# Two CPUs that run at once, on the host's clock: always, or on all but the debug kernel.
	two-cpus) clock=host ;;
	host-clock) [[ $kernel != any-* ]] || clock=host ;;
	monitor) export VM_QEMU='-device bochs-display,romfile=,xres=640,yres=480' ;;
	big-font) export VM_FBCON=fbcon=nodefer,font:TER16x32 ;;
	contrast-node) export VM_DTS=$ROOT/tests/vm/contrast.dts ;;
	atomic-lines) export VM_APPEND=oled_rig.lines_sleep=0 ;;
	net-and-keys) export VM_MODULES='dummy evdev uinput' ;;
	faults) export VM_INJECTS_FAULTS=1 ;;
	kmemleak) export VM_APPEND=kmemleak=on VM_HARMLESS='kmemleak: [12] new' ;;
	# The DRM core says this of a 33rd framebuffer.
	33-fbs) export VM_HARMLESS='Failed to setup .*emulation \(ret=-6\)' ;;
	frames) guest_env+=("SOAK_FRAMES=${SOAK_FRAMES:-2000}" "SOAK_SEED=${SOAK_SEED:-1}") ;;
	rounds) guest_env+=("CONTENTION_ROUNDS=${CONTENTION_ROUNDS:-150}") ;;
	pillow) packages+=(python3-pil) ;;
	luma.oled) packages+=(python3-luma.oled) ;;
	weston) packages+=(udev kmod weston coreutils systemd dbus) ;;
	rules) stage install -D -m 644 -t "$files/usr/lib/udev/rules.d" tools/*.rules ;;
	python-package) stage make -s install-python DESTDIR="$files" ;;
	# As it was when it needed no package. A shallow clone lacks it.
	lone-luma-file)
		mkdir -p "$files/lone"
		git archive 15a2cec:tools ssd13xx_luma.py | tar -x -C "$files/lone" || true
		;;
	oledctl) stage_oledctl ;;
	minimal-oledctl) use_kernel "$kernel" && stage tests/oledctl/stage.sh "$DEB_ARCH" "$files" minimal ;;
	# LeakSanitizer's scan is left to the host.
	sanitized-oledctl) guest_env+=(ASAN_OPTIONS=detect_leaks=0); stage_oledctl tests ;;
	fresh-install)
		packages+=(udev kmod util-linux grep)
		export VM_FBCON=fbcon=nodefer VM_APPEND=ssd13xx.console=N
		;;
	systemd)
		packages+=(systemd udev kmod coreutils)
		export VM_APPEND='rdinit=/lib/systemd/systemd systemd.unit=tests.service systemd.show_status=0'
		stage tests/vm/systemd.sh "$files"
		;;
	*) die "tests/suites.txt gives $suite the unknown need '$1'" ;;
	esac
}

# stage COMMAND...: run a command that fills $files, the folder that is copied into the guest.
stage() {
	export VM_FILES=$files
	"$@"
}

stage_oledctl() {
	use_kernel "$kernel"
	packages+=("$OLEDCTL_NEEDS")
	stage tests/oledctl/stage.sh "$DEB_ARCH" "$files" "$@"
}

# in_vm COMMAND: build the modules and the programs, and run the command in a guest.
in_vm() {
	use_kernel "$kernel"
	tests/vm/modules.sh "$kernel"
	tests/vm/programs.sh "$DEB_ARCH" kselftest
	[ ${#packages[@]} -eq 0 ] || export VM_PACKAGES=${packages[*]}
	[ $clock = host ] || export VM_QEMU="${VM_QEMU:-} -smp 1 -icount shift=2,sleep=off"
	tests/vm/boot.sh "$kernel" "$1"
}

# in_one_boot COMMAND...: each runs even if another fails.
in_one_boot() {
	in_vm "$(printf '%s || failed=1\n' "$@" && echo "[ -z \"\$failed\" ]")"
}

sparse_finds_nothing() {
	tests/vm/modules.sh "$kernel" C=2 CF=-Wsparse-error
}

model_tests() {
	need gcc libc6-dev
	# shellcheck disable=SC2086 # a list
	gcc -O1 -g -Wall -Wextra -Werror $SANITIZERS \
		-Itests/model/host tests/model/*.c tests/model/tests/*.c -o "$BUILD/model-tests"
	"$BUILD/model-tests"
}

# Each suite's results are one level in; the levels above and below would count them twice.
kunit_tests() {
	[ -z "${ONLY_TEST:-}" ] || export VM_APPEND="kunit.filter_glob=*.$ONLY_TEST"
	in_vm 'modprobe -a ssd13xx-kunit ssd13xx-replay && cat /sys/kernel/debug/kunit/*/results' |
		sed -E 's/^(not ok|ok|1\.\.)/# &/; s/^    //'
}

shuts_down() {
	local log=$VM_DIR/console.log

	VM_ENDS_ITSELF=1 in_vm "shutdown $1"
	[ "$(grep -c 'at shutdown .* is dark with 0 pixels and 0 breaches' "$log")" = 3 ]
	grep -q 'at shutdown tso is lit with 100 pixels and 0 breaches' "$log"
}

# Other suites keep the console away through the command line, so these have boots of their own.
console_tests() {
	local tests

	for tests in "nodefer it_stays_off_until_con2fbmap the_parameter_lets_it_on it_stays_on_a_monitor \
it_lets_go_of_a_panel_that_it_was_bound_to_by_hand binding_leaves_a_monitors_mapping_working \
it_stays_once_it_has_been_moved_from_a_live_monitor it_replaces_a_logo_only_when_asked" \
		'nodefer,map:0 a_map_on_the_command_line_lets_it_on' \
		'font:VGA8x8 a_deferred_takeover_leaves_'{the,a_packed}_picture; do
		read -ra words <<<"$tests"
		[[ $tests = nodefer* || $kernel = debug* ]] || continue
		[[ -z $ONLY_TEST || " $tests " = *" $ONLY_TEST "* ]] || continue
		[ -z "$ONLY_TEST" ] || words=("${words[0]}" "$ONLY_TEST")
		VM_FBCON=fbcon=${words[0]} in_vm "console $(printf -- '-t %s ' "${words[@]:1}")"
	done
}

stock_tests() {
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

IFS='|' read -r runs needs < <(awk -F ' *[|] *' -v name="$suite" \
	'NF > 1 && $1 == name { print $4 "|" $5 }' tests/suites.txt) || runs=guest
for word in $needs; do provide "$word"; done

if [ "$runs" != guest ]; then
	export ONLY_TEST=${words[*]:1}
	eval "$runs"
elif [[ $suite = *+* ]]; then
	IFS=+ read -ra words <<<"$suite"
	in_one_boot "${words[@]}"
else
	grep -qs TEST_HARNESS_MAIN "tests/kselftest/$suite.c" || die "no suite is called '$suite'"
	[ ${#words[@]} -ne 2 ] || words=("$suite" -t "${words[1]}")
	words=("${guest_env[@]}" "${words[@]}")
	in_vm "${words[*]}"
fi
