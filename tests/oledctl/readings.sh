#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What the status screen reads, on made-up machines. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

out=$BUILD/readings
# shellcheck source=status/machine.sh
. "$ROOT/tests/oledctl/status/machine.sh"

# reads FIELD_NUMBER [OPTION]: each line of input is a command, " => " and the reading that must follow.
reads() {
	cat >steps
	sed 's/ => .*//' steps | "$readings" "$@" | diff - <(sed 's/.* => //' steps)
}

load_is_since_the_last_reading() {
	reads 3 <<-'END'
		true => 42%|42|42
		true => 42%|42|42
		echo 'cpu  130 2 5 50 8 2 2 1 99 9' >stat => 100%|100|100
		echo 'cpu  131 2 5 149 108 2 2 1 99 9' >stat => 1%|1|1
		echo 'cpu  131 2 5 249 8 2 2 1 99 9' >stat => 1%|1|1
		echo >stat => nothing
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
		echo MemTotal: 0 kB >meminfo => nothing
	END
	reads 6 <<<"true => $(df --output=pcent / | tr -dc 0-9 | sed 's/.*/&%|&|&/')"
}

the_processors_sensor_is_preferred() {
	mkdir -p /sys/class/{thermal/thermal_zone{0,1},hwmon/hwmon{0,1}}
	cd /sys/class
	echo nvme >hwmon/hwmon0/name
	echo 31000 >hwmon/hwmon0/temp1_input
	(cd "$out" && reads 4 <<<'true => nothing')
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
		rm -r /sys/class/hwmon => nothing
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

fahrenheit_keeps_the_bar() {
	add_sensor
	reads 4 F <<-'END'
		echo 45000 >/sys/class/thermal/thermal_zone0/temp => 113°F|113|45
		echo 36700 >/sys/class/thermal/thermal_zone0/temp => 98°F|98°|37
		echo -40000 >/sys/class/thermal/thermal_zone0/temp => -40°F|-40|0
	END
}

# nic NAME...: each with a carrier.
nic() {
	local name links=0

	for name; do
		ip link add "$name" type veth peer name "veth$((++links))"
		ip link set "veth$links" up
		ip link set "$name" up
	done
	sleep 1.1
}

a_routers_address_is_that_of_its_lan() {
	nic eth0 eth1 br-lan usb0 lan0
	reads 1 <<-'END'
		ip address add 203.0.113.5/24 dev eth0 && ip route add default via 203.0.113.1 => 203.0.113.5||0
		ip address add 192.168.7.2/24 dev eth1 => 203.0.113.5||0
		ip address add 10.55.0.1/29 dev usb0 => 203.0.113.5||0
		ip address add 10.9.0.1/24 dev eth1 => 10.9.0.1||0
		ip address flush eth1 && ip address add 192.168.8.1/24 dev br-lan => 192.168.8.1||0
		ip address flush eth0 => 192.168.8.1||0
		ip address add 192.168.1.9/24 dev eth0 && ip route add default via 192.168.1.1 => 192.168.8.1||0
		ip address add 10.1.1.9/24 dev lan0 && ip route replace default via 10.1.1.1 => 10.1.1.9||0
	END
}

a_containers_address_is_shown_only_if_it_is_asked_for() {
	nic balena0 br-3f2a9c01d4e7 mine
	mkdir -p /sys/class/net/mine/brif/veth12
	reads 1 <<-'END'
		ip address add 10.114.101.1/24 dev balena0 => no network||0
		ip address add 172.18.0.1/16 dev br-3f2a9c01d4e7 => no network||0
		ip address add 10.5.0.1/24 dev mine => no network||0
		mkdir /sys/class/net/mine/brif/eth0 && ip address add 10.5.0.2/24 dev mine => 10.5.0.1||0
	END
	reads 1 balena0 <<<'true => 10.114.101.1||0'
	reads 1 wlan7 <<<'true => no network||0'
}

a_stale_address_gives_way() {
	nic eth0
	reads 1 <<-'END'
		ip address add 2001:db8::1/64 dev eth0 nodad => 2001:db8::1||0
		ip address add 2001:db8::2/64 dev eth0 nodad preferred_lft 0 => 2001:db8::1||0
		ip address change 2001:db8::1/64 dev eth0 nodad preferred_lft 0 && ip address change 2001:db8::2/64 dev eth0 nodad => 2001:db8::2||0
		ip address add 192.168.50.50/24 dev eth0 => 192.168.50.50||0
		ip address add 10.4.0.31/24 dev eth0 label eth0:1 && ip route add default via 10.4.0.1 => 10.4.0.31||0
	END
}

# A thousand datagrams of 1024 bytes with their headers, to a made-up neighbour on a made-up link.
traffic_is_in_bytes_a_second() {
	[ ! -d /proc/sys/net/ipv6 ] || echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6
	nic eth0 eth1
	ip address add 192.0.2.7/24 dev eth0
	ip neighbour add 192.0.2.8 lladdr 02:00:00:00:00:08 dev eth0
	echo 'dd if=/dev/zero bs=982 count=1000 status=none >/dev/udp/192.0.2.8/9 && sleep 2' >send
	printf '%s\n' true 'bash send' true 'ip link delete eth0' | "$readings" 7 | cut -d '|' -f 1,3 >got
	cat got
	# A busy machine can make those two seconds longer.
	[[ $(xargs <got) =~ ^nothing\ 0B/s\|0\ ([0-9]+)KB/s\ 0B/s\|0\ 0B/s\ nothing$ ]]
	((BASH_REMATCH[1] > 100 && BASH_REMATCH[1] <= 500))
}

a_disk_has_its_sizes() {
	reads 6 disk <<-'END'
		true => 372K/400K|93%|93
		mount -o remount,size=2t disk => 372K/2.0T|1%|1
		mount -o remount,size=1000m disk => 372K/1.0G|1%|1
	END
	mkdir -p disk/folder
	: >disk/folder/file
	reads 6 disk/folder <<<'true => 372K/1.0G|1%|1'
	same <(preview status --once --fields disk --disk disk --disk disk/folder/) \
		<(preview status --once --fields disk --disk disk=disk --disk folder=disk)
	[ "$(preview status --once --fields disk --disk disk --disk / | cksum)" != \
		"$(preview status --once --fields disk --disk disk --disk other=disk | cksum)" ]
}

a_drive_that_is_not_mounted_has_no_figure() {
	local each

	mkdir -p disk/{bare,listed/folder,pulled,usb/folder}
	touch disk/{listed,usb}/folder/stray disk/pulled/stray
	ln -sfn disk/usb link
	printf 'LABEL=x %s ext4 nofail 0 2\n' "$PWD"/{disk/listed/,link} >fstab
	[ -e /etc/fstab ] || skip 'this machine has no /etc/fstab to cover'
	mount --bind fstab /etc/fstab
	for each in disk/{bare,listed,listed/folder,nowhere} /dev/null; do
		reads 6 "$each" <<<'true => --||0' || die "$each"
	done
	reads 6 "$PWD/link" <<<'true => --||0'

	mount -t tmpfs none /media
	mkdir /media/{drive,gone}
	: >/media/gone/stray
	mount --bind disk /media/drive
	reads 6 /media/gone <<<'true => --||0'
	reads 6 /media/drive/bare <<<'true => 372K/400K|93%|93'

	reads 6 disk/pulled <<-'END'
		mount -t tmpfs -o size=8k none disk/pulled => 0/8.0K|0%|0
		umount disk/pulled => --||0
		mount -t tmpfs -o size=8k none disk/pulled => 0/8.0K|0%|0
	END
}

# In a made-up root, with files where no drive is mounted.
a_folder_under_mnt_is_a_drives() {
	local each

	mkdir -p root/{mnt/usb,media/usb,plain}
	touch root/{mnt/usb,media/usb,plain}/file
	for each in /*; do
		[[ -d $each && $each != /m@(nt|edia) ]] || continue
		mkdir -p "root$each"
		mount --rbind "$each" "root$each"
	done
	for each in /mnt/usb /media/usb; do
		[ "$(chroot root "$readings" 6 $each <<<true)" = '--||0' ] || die "$each"
	done
	chroot root "$readings" 6 /plain <<<true | grep '%'
}

the_clock_is_local_time() {
	local zone

	# Again if the minute turns.
	for zone in UTC0 XYZ-5:45; do
		export TZ=$zone
		reads 8 <<<"true => $(date '+%R|%H%M|0')" || reads 8 <<<"true => $(date '+%R|%H%M|0')"
	done
}

run_suite 'alone '{load_is_since_the_last_reading,\
uptime_memory_and_disk_are_as_other_tools_give_them,the_processors_sensor_is_preferred,\
fahrenheit_keeps_the_bar,the_address_is_the_one_that_neighbours_would_use,\
a_routers_address_is_that_of_its_lan,a_containers_address_is_shown_only_if_it_is_asked_for,\
a_stale_address_gives_way,traffic_is_in_bytes_a_second,a_disk_has_its_sizes,\
a_drive_that_is_not_mounted_has_no_figure,a_folder_under_mnt_is_a_drives} the_clock_is_local_time
