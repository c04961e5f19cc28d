#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The status screen's flags, lines, pages and sleep, by its previews. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

out=$BUILD/status
# shellcheck source=status/machine.sh
. "$ROOT/tests/oledctl/status/machine.sh"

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
	refuses 2 'once takes no' status --once --page-time 5
	refuses 2 'from 0.1 seconds' status --page-time 0
	refuses 2 'for takes no --sleep' status --for 5 --sleep 1
	refuses 2 'NAME=FOLDER' status --disk media=
	refuses 2 'up to 16 times' status --disk={a..q}=/
	refuses 2 'such as eth0' status --interface ../eth0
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

# draws LINE...: the first page.
draws() {
	printf '%s\n' "$@" >file
	own_lines file
}

# bar_of VALUE: how much of a meter's bar is filled, in hundredths. It is the lowest thing drawn.
bar_of() {
	echo "::meter a = $1" >file
	size=101x64x4 own_lines file --size 8 | pnmcrop -black -bottom | pamcut -top -1 | pamtable |
		awk '{ print gsub(/255/, "") }'
}

a_line_can_be_a_meter() {
	local each text

	for each in 41=41 '41 °C=41' 41.6%=42 41,6=42 900/3000rpm=30 '1.5G / 2G=75' 7MB/s=7 \
		250=100 -5=0 5/0=5; do
		[ "$(bar_of "${each%=*}")" = "${each#*=}" ] || die "$each"
	done
	# A command that has failed leaves no number.
	same <(draws '::meter sda = °C') <(draws '::meter sda=')
	[ "$(draws '::meter sda = 0' | cksum)" != "$(draws '::meter sda =' | cksum)" ]
	# A value is never cut short.
	same <(size=32x64 draws '::meter a = 900/3000rpm' | pamcut -height 36) \
		<(size=32x64 draws '::meter a = 900/3000 a minute' | pamcut -height 36)

	draws '::meter Disk 1 = 41°C' '::large Ü' >wanted.pbm
	for text in '\xef\xbb\xbf::meter Disk 1=41°C\r\n::large Ü' \
		' ::meter\tDisk 1 =  41°C \r::large  Ü\r'; do
		printf '%b' "$text" >file
		own_lines file | same - wanted.pbm || die "$text"
		iconv -t UTF-16 <(sed 's/^\xef\xbb\xbf//' file) >wide
		own_lines wide | same - wanted.pbm || die "$text, in UTF-16"
	done

	printf '::meter a=%d\n' {1..300} | head -c 4096 >file
	size=256x64 own_lines file 2>&1 >drawn | grep 'only its first 64 rows'
}

a_line_can_be_large_or_start_a_page() {
	size=128x128 draws '::large Hi' ::page b | pnmcrop -black |
		same - <(preview text --size 10 Hi | pnmcrop -black | pnmenlarge 4)
	same <(draws a ::page b) <(draws ::page a '' ::page ::page c)
	same <(draws a ::page b) <(draws a)
}

any_other_line_stays_text() {
	local line

	for line in ::1 '::meter 41' '::meters a=1' '::page 2' ::larger 'a ::page' '@page' '# a=1'; do
		draws "$line" | pnmcrop -black |
			same - <(preview text --size 13 -- "$line" | pnmcrop -black) || die "$line"
	done
}

the_manuals_drive_temperature_is_a_meter() {
	rm -rf block
	mkdir -p block/{sda/device/hwmon/hwmon3,nvme0n1/device/hwmon1,mmcblk0/device}
	echo 41000 >block/sda/device/hwmon/hwmon3/temp1_input
	echo 36850 >block/nvme0n1/device/hwmon1/temp1_input
	sed "s|/sys/block|$PWD/block|g" "$ROOT/Documentation/examples/drives.sh" | sh -s "$PWD/drives"
	same <(own_lines drives) <(draws '::meter sda = 41°C' '::meter nvme0n1 = 36°C')
}

a_name_in_a_taller_script_fits_any_panel() {
	local size name

	for size in 128x32 96x16 16x96 64x32 128x64; do
		for name in 写真 مرحبا "$(printf 'long%.0s' {1..40})"; do
			preview status --once --fields disk --disk "$name=/" >drawn
			(($(lit <drawn) > 20)) || die "$name on $size"
		done
	done
}

it_starts_no_other_program() {
	ASAN_OPTIONS=detect_leaks=0 timeout 20 strace -f -o calls -e trace=%process,openat \
		"$oledctl" --preview 128x64 status --once --lines /proc/version >drawn
	grep -c /proc/meminfo calls
	[ "$(grep -cE 'clone|fork|exec' calls)" = 1 ]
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
	"$layouts" 64 32 1 | pamsplit -quiet - page%d
	size=64x32 start --sleep 9
	soon_shows <page0
	soon_shows <page1
	soon_shows <page2
	pbmmake -black 64 32 | tee dark | soon_shows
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

news_wakes_it_at_the_page_of_the_lines() {
	printf '::page\n::meter sda = 41\n' >file
	start --fields host --lines file --sleep 1 --page-time 0.2
	pbmmake -black 128 64 | tee dark | soon_shows
	# In that second, more than the first page has been drawn.
	[ "$(pamfile -count <frames | tr -dc 0-9)" -ge 3 ]
	kill "$running"

	start --fields host --lines file --sleep 1 --page-time 1h
	soon_shows <dark
	cp frames drawn
	same <(pampick 0 <frames) <(preview status --once --fields host --lines file)
	printf '::page\n::meter sda = 42\n' >new && mv new file
	sleep 1
	cmp frames drawn
	printf '::page\nBACKUP FAILED\n' >new && mv new file
	own_lines file | cat - dark | soon_shows
}

run_suite bad_options_are_refused own_lines_are_text_as_any_program_writes_it \
	a_line_can_be_a_meter a_line_can_be_large_or_start_a_page any_other_line_stays_text \
	the_manuals_drive_temperature_is_a_meter a_name_in_a_taller_script_fits_any_panel \
	it_starts_no_other_program \
	'alone '{what_is_missing_is_picked_up_later,an_address_does_not_wait_for_a_long_interval,\
pages_turn_in_time_or_at_a_signal_which_also_wakes_it,news_wakes_it_at_the_page_of_the_lines}
