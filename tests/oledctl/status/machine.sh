# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# For the status screen's suites, which set $out: their programs, and a made-up machine.

mkdir -p "${out:?}"
suite=$(realpath "$0")
cd "$out" || exit
# shellcheck source-path=SCRIPTDIR source=../preview.sh
. "$ROOT/tests/oledctl/preview.sh"
layouts=${oledctl%/*}/test-layouts
readings=${oledctl%/*}/test-readings

# The machine that layouts.c has first.
make_machine() {
	mount -t tmpfs none /sys/class
	mount -t tmpfs -o size=400k none disk
	head -c $((93 * 4096)) /dev/zero >disk/full
	echo 'cpu  30 2 5 50 8 2 2 1 9 9' >stat
	printf 'MemTotal: 1000 kB\nMemFree: 10 kB\nMemAvailable: 930 kB\n' >meminfo
	echo '1051260.55 5.00' >uptime
	for file in stat meminfo uptime; do mount --bind $file /proc/$file; done
	hostname raspberrypi.example
	ip link set lo up
}

add_sensor() {
	mkdir -p /sys/class/thermal/thermal_zone0
	echo cpu-thermal >/sys/class/thermal/thermal_zone0/type
	echo 67600 >/sys/class/thermal/thermal_zone0/temp
}

add_network() {
	ip link add eth0 type veth peer name veth0
	ip link set veth0 up
	ip link set eth0 up
	ip address add 192.168.1.23/24 dev eth0
}

# alone TEST: on that machine, in namespaces of the test's own.
alone() {
	unshare -rmnu true || skip "user namespaces are not allowed here"
	mkdir -p disk
	ALONE=$1 unshare -rmnu "$suite"
}

# run_suite TEST...
run_suite() {
	if [ -n "${ALONE:-}" ]; then
		make_machine
		"$ALONE"
		exit
	fi

	need iproute2 hostname strace
	(
		lock "$oledctl"
		make -s -C "$ROOT/tools/oledctl" -f Makefile -f "$ROOT/tests/oledctl/status/Makefile" \
			OUT="${oledctl%/*}" SOURCES="$ROOT/tests/oledctl/status" \
			CFLAGS="-O1 -g -Werror $SANITIZERS" "$layouts" "$readings"
	)
	ktap "$@"
}
