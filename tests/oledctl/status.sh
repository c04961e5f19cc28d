#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The status screen on the host, with the sanitizers. Its machine is made up, in namespaces of
# the test's own. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

out=$BUILD/status
mkdir -p "$out"
cd "$out"
# shellcheck source=preview.sh
. "$ROOT/tests/oledctl/preview.sh"
layouts=${oledctl%/*}/test-layouts
readings=${oledctl%/*}/test-readings

# Every size of the driver's table, and those of mainline's nodes.
sizes() {
	sed -n 's/^SSD13XX_[A-Z_]*MODULE(.*, \([0-9]*\), \([0-9]*\), [0-9]*,$/\1 \2/p' \
		"$ROOT/drivers/gpu/drm/ssd13xx/module_rows.h" | sort -u
	printf '%s\n' '132 64' '128 39' '128 80'
}

every_size_has_all_of_each_field_and_its_margin() {
	local width height machine count=0

	while read -r width height; do
		for machine in 0 1 2 3; do
			echo "machine $machine on ${width}x$height"
			"$layouts" "$width" "$height" $((machine % 2 ? 1 : 16)) $machine >pages
			"$layouts" "$height" "$width" $((machine % 2 ? 4 : 1)) $machine >pages
		done
		count=$((count + 1))
	done < <(sizes)
	[ $count -ge 14 ]
}

only_small_panels_turn_pages() {
	local each width height pages

	for each in '96 16 3' '64 32 2' '72 40 2' '16 96 2' '128 32 1' '32 128 1' '96 64 1' '256 64 1'; do
		read -r width height pages <<<"$each"
		[ "$("$layouts" "$width" "$height" 1 | pamfile -count)" = "stdin:	$pages images" ] ||
			die "$each"
	done
}

# The common two-colour glass changes colour above row 16, and the shift moves all down by one.
nothing_straddles_two_colours() {
	[ "$("$layouts" 128 64 1 | pamcut -top 15 -height 1 | lit)" = 0 ]
}

bars_turn_amber_and_red() {
	"$layouts" 96 64 16 | ppmhist -noheader | awk '{ print $1, $2, $3 }' >colours
	grep -x '82 226 131' colours
	grep -x '255 178 0' colours
	grep -x '255 64 49' colours
}

bad_options_are_refused() {
	refuses 2 "no field is called 'ram'; try host" status --fields cpu,ram
	refuses 2 "no field is called ''" status --fields cpu,
	refuses 2 'has cpu twice' status --fields cpu,CPU
	refuses 2 'needs --lines' status --fields lines
	refuses 2 'from 0.1 seconds' status --interval 0
	refuses 2 'from 0.1 seconds' status --interval 1,5
	refuses 2 'from 0.1 seconds' status --sleep 25h
	refuses 2 'once takes no' status --once --sleep 5
	refuses 2 'not an input device' status --wake /dev/null
	size=12x64 refuses 1 'too few' status --once
	size=128x6 refuses 1 'too few' status --once
}

own_lines() {
	preview status --once --fields lines --lines "$@"
}

own_lines_are_text_as_any_program_writes_it() {
	local text

	printf 'Grüße\n21°C\n' >plain
	own_lines plain >wanted.pbm
	pnmcrop -black wanted.pbm | same - <(preview text --size 13 <plain | pnmcrop -black)
	for text in 'Grüße\r\n21°C' '\xef\xbb\xbfGrüße\n21°C\n\n\n' 'Grüße\r21°C\r' \
		'\e[1mGrüße\e[m\n99°C\r21\n'; do
		printf '%b' "$text" >file
		own_lines file | same - wanted.pbm || die "$text"
	done
	iconv -t UTF-16 plain >file
	own_lines file | same - wanted.pbm

	[ "$(own_lines missing | lit)" = 0 ]
	rm -f pipe && mkfifo pipe
	refuses 1 'not an ordinary file' status --once --lines pipe
	head -c 4097 /dev/zero >file
	refuses 1 'limit of 4 KiB' status --once --lines file
	seq 65 >file
	own_lines file 2>&1 >drawn | grep 'only its first 64 rows'
	perl -e 'srand 1; print map chr rand 256, 1 .. 4096' >file
	size=16x96 own_lines file >drawn
}

it_starts_no_other_program() {
	ASAN_OPTIONS=detect_leaks=0 timeout 20 strace -f -o calls -e trace=%process,openat \
		"$oledctl" --preview 128x64 status --once --lines /proc/version >drawn
	grep -c /proc/meminfo calls
	[ "$(grep -cE 'clone|fork|exec' calls)" = 1 ]
}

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

# reads FIELD_NUMBER: each line of input is a command, " => " and the reading that must follow.
reads() {
	cat >steps
	sed 's/ => .*//' steps | "$readings" "$1" | diff - <(sed 's/.* => //' steps)
}

load_is_since_the_last_reading() {
	reads 3 <<-'END'
		true => 42%|42|42
		true => 42%|42|42
		echo 'cpu  130 2 5 50 8 2 2 1 99 9' >stat => 100%|100|100
		echo 'cpu  131 2 5 149 108 2 2 1 99 9' >stat => 1%|1|1
		echo 'cpu  131 2 5 249 8 2 2 1 99 9' >stat => 1%|1|1
		echo >stat => ||0
	END
}

uptime_memory_and_disk_are_as_other_tools_give_them() {
	reads 2 <<-'END'
		echo 59.99 1 >uptime => 0m|0m|0
		echo 3600.00 1 >uptime => 1h 0m|1h|0
		echo 86399.00 1 >uptime => 23h 59m|23h|0
		echo 8639999.00 1 >uptime => 99d 23h|99d|0
		echo 8640000.00 1 >uptime => 100d|14w|0
		echo 94608000.00 1 >uptime => 1095d|3Y|0
	END
	reads 5 <<-'END'
		true => 7%|7|7
		echo MemTotal: 0 kB >meminfo => ||0
	END
	reads 6 <<<"true => $(df --output=pcent / | tr -dc 0-9 | sed 's/.*/&%|&|&/')"
}

the_processors_sensor_is_preferred() {
	mkdir -p /sys/class/{thermal/thermal_zone{0,1},hwmon/hwmon{0,1}}
	cd /sys/class
	echo nvme >hwmon/hwmon0/name
	echo 31000 >hwmon/hwmon0/temp1_input
	(cd "$out" && reads 4 <<<'true => ||0')
	echo acpitz >thermal/thermal_zone0/type
	echo 27800 >thermal/thermal_zone0/temp
	echo cpu-thermal >thermal/thermal_zone1/type
	echo -273150 >thermal/thermal_zone1/temp
	(cd "$out" && reads 4 <<<'true => 28°C|28°|28')
	echo coretemp >hwmon/hwmon1/name
	cd "$out"
	reads 4 <<-'END'
		echo 104500 >/sys/class/hwmon/hwmon1/temp1_input => 105°C|105|100
		echo -12400 >/sys/class/hwmon/hwmon1/temp1_input => -12°C|-12|0
		rm -r /sys/class/hwmon => ||0
	END
}

the_address_is_the_one_that_neighbours_would_use() {
	local name

	for name in docker0 eth0 wlan0; do
		ip link add $name type veth peer name veth-$name
		ip link set $name up
		ip link set veth-$name up
	done
	# The carrier follows a moment later.
	reads 1 <<-'END'
		sleep 1.1 => no network||0
		ip address add 172.17.0.1/16 dev docker0 => no network||0
		ip address add 169.254.7.7/16 dev wlan0 => 169.254.7.7||0
		ip address add 2001:db8::7/64 dev wlan0 => 2001:db8::7||0
		ip address add 192.0.2.7/24 dev eth0 => 192.0.2.7||0
		ip address flush wlan0 && ip address add 198.51.100.7/24 dev wlan0 => 192.0.2.7||0
		ip route add default via 198.51.100.1 metric 600 => 198.51.100.7||0
		ip route add default via 192.0.2.1 metric 100 => 192.0.2.7||0
		ip link set veth-eth0 down && sleep 1.1 => 198.51.100.7||0
		ip link set wlan0 down => no network||0
	END
}

# start ARGUMENT...: until the test ends.
start() {
	: >frames
	"$oledctl" --preview "${size:-128x64}" status --interval 0.1 --disk disk "$@" >frames &
	running=$!
	trap 'kill "$running" 2>/dev/null || true' EXIT
}

soon_shows() {
	cat >wanted.pbm
	for _ in {1..300}; do
		if tail -c "$(stat -c %s wanted.pbm)" frames | cmp -s - wanted.pbm; then return; fi
		sleep 0.05
	done
	same <(tail -c "$(stat -c %s wanted.pbm)" frames) wanted.pbm
}

what_is_missing_is_picked_up_later() {
	rm -f file
	preview status --once --fields temperature >drawn
	[ "$(lit <drawn)" -gt 0 ]
	preview status --once --disk disk | tee bare.pbm |
		same - <(preview status --once --disk disk --fields host,address,uptime,cpu,memory,disk)

	echo ' ' >/proc/sys/kernel/hostname
	preview status --once >drawn
	hostname raspberrypi

	start --lines file
	soon_shows <bare.pbm
	add_network
	add_sensor
	"$layouts" 128 64 1 | soon_shows
	echo 'Backup: done' >file
	preview status --once --disk disk --lines file | soon_shows
	mkdir -p folder && mv -T file old && mv -T folder file
	echo 'file: not an ordinary file' >old
	preview status --once --disk disk --lines old | soon_shows
	rmdir file
	"$layouts" 128 64 1 | soon_shows
	kill "$running"
	wait "$running"
}

an_address_does_not_wait_for_a_long_interval() {
	add_sensor
	start --interval 1h
	preview status --once --disk disk | soon_shows
	add_network
	"$layouts" 128 64 1 | soon_shows
}

pages_turn_in_time_or_at_a_signal_which_also_wakes_it() {
	add_network
	add_sensor
	sleep 1.1
	"$layouts" 96 16 1 | pamsplit -quiet - page%d
	size=96x16 start --sleep 9
	soon_shows <page0
	soon_shows <page1
	soon_shows <page2
	pbmmake -black 96 16 | tee dark | soon_shows
	cmp frames <(cat page{0,1,2} dark)
	kill -USR1 "$running"
	soon_shows <page0
	# More pages than would turn by themselves meanwhile.
	cat page{0,1,2} dark page{0,1,2} page{0,1,2} page{0,1,2} >drawn
	for _ in {1..150}; do
		(($(stat -c %s frames) < $(stat -c %s drawn))) || break
		kill -USR1 "$running"
		sleep 0.1
	done
	cmp -n "$(stat -c %s drawn)" frames drawn
}

# alone TEST
alone() {
	unshare -rmnu true || skip "user namespaces are not allowed here"
	mkdir -p disk
	unshare -rmnu "$ROOT/tests/oledctl/status.sh" "$1"
}

if [ $# -gt 0 ]; then
	make_machine
	"$1"
	exit
fi

need iproute2 hostname strace
(
	lock "$oledctl"
	make -s -C "$ROOT/tools/oledctl" -f Makefile -f "$ROOT/tests/oledctl/status/Makefile" \
		OUT="${oledctl%/*}" SOURCES="$ROOT/tests/oledctl/status" \
		CFLAGS="-O1 -g -Werror $SANITIZERS" "$layouts" "$readings"
)
ktap every_size_has_all_of_each_field_and_its_margin only_small_panels_turn_pages \
	nothing_straddles_two_colours bars_turn_amber_and_red bad_options_are_refused \
	own_lines_are_text_as_any_program_writes_it it_starts_no_other_program \
	'alone '{load_is_since_the_last_reading,\
uptime_memory_and_disk_are_as_other_tools_give_them,the_processors_sensor_is_preferred,\
the_address_is_the_one_that_neighbours_would_use,what_is_missing_is_picked_up_later,\
an_address_does_not_wait_for_a_long_interval,pages_turn_in_time_or_at_a_signal_which_also_wakes_it}
