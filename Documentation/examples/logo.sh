#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Show a raw picture on the first panel. Give up if there is none within five seconds.
modprobe -qa ssd13xx-i2c ssd13xx-spi
for _ in 1 2 3 4 5; do
	for fb in /sys/bus/*/drivers/ssd13xx-*/*/graphics/fb*; do
		fb=/dev/${fb##*/}
		# In one write, so that the panel never shows a part of it.
		[ -c "$fb" ] && exec dd if="${1:-/etc/logo.raw}" of="$fb" bs=256k
	done
	sleep 1
done
exit 1
