#!/bin/sh
# A meter for each drive's temperature. SATA drives need the module drivetemp.
for sensor in /sys/block/*/device/hwmon/*/temp1_input /sys/block/*/device/hwmon*/temp1_input; do
	[ -e "$sensor" ] || continue
	drive=${sensor#/sys/block/}
	read -r millidegrees <"$sensor" && degrees=$((millidegrees / 1000)) || degrees=
	echo "::meter ${drive%%/*} = $degrees°C"
done >"${1:-/tmp/oled-lines}"
