#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Beside mainline's drivers, only the documented step makes their nodes load ours.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# loads CONFIGURATION ALIAS: the modules that udev would load, beside mainline's drivers.
loads() {
	modprobe -C "$1" -d "$BUILD/aliases" -S "$KERNEL_RELEASE" -R "$2" | sort -u | xargs
}

cd "$ROOT"
installed=tools/modprobe/ssd13xx.conf step=tools/modprobe/mainline-nodes.conf
packed_step=tools/modprobe/ssd1307fb-nodes.conf
node='of:NoledT(null)C'

use_kernel debug
tests/vm/modules.sh debug
rm -rf "$BUILD/aliases"
mkdir -p "$BUILD/aliases/lib/modules"
cp -r "$KERNEL/modules/" "$BUILD/aliases/lib/modules/$KERNEL_RELEASE"
cp "$MODULES"/*.ko "$BUILD/aliases/lib/modules/$KERNEL_RELEASE"
depmod -b "$BUILD/aliases" "$KERNEL_RELEASE"

set -x
[ "$(loads $installed "${node}solomon,ssd1306-128x64")" = 'ssd13xx_i2c ssd13xx_spi' ]
[ "$(loads $installed spi:sh1106-128x64)" = ssd13xx_spi ]
[[ $(loads $installed "${node}solomon,ssd1306") != *ssd13xx* ]]
[ "$(loads $installed spi:ssd1306)" = 'fb_ssd1306 ssd130x_spi' ]
[ "$(loads $step "${node}solomon,ssd1306")" = 'ssd13xx_i2c ssd13xx_spi' ]
[ "$(loads $step spi:sh1106)" = ssd13xx_spi ]

for alias in "${node}"solomon,ssd130{5,6,7,9}fb-i2c i2c:ssd130{5,6,7,9}fb; do
	for file in /dev/null $installed $step; do
		[[ $(loads "$file" "$alias") = *ssd1307fb* && $(loads "$file" "$alias") != *ssd13xx* ]]
	done
	[ "$(loads $packed_step "$alias")" = ssd13xx_i2c ]
done
[[ $(loads $packed_step "${node}solomon,ssd1306") != *ssd13xx* ]]

for id in ssd1322 ssd1325 ssd1327 ssd1331; do
	[[ $(loads $installed "${node}solomon,$id") = *ssd130x_spi* ]]
	[[ $(loads $installed "${node}solomon,$id") != *ssd13xx* ]]
	[ "$(loads $installed spi:$id)" = ssd130x_spi ]
	[ "$(loads $step spi:$id)" = ssd13xx_spi ]
done
[ "$(loads $step "${node}solomon,ssd1327")" = 'ssd13xx_i2c ssd13xx_spi' ]
[ "$(loads $step "${node}solomon,ssd1331")" = ssd13xx_spi ]
[ "$(loads $step spi:ssd1351)" = fb_ssd1351 ]
[ "$(loads $installed spi:ssd1351-128x96)" = ssd13xx_spi ]

# value_with FILE PARAMETER: its last value, with that copy beside the installed file.
value_with() {
	install -D $installed "$BUILD/aliases/modprobe.d/00-ssd13xx.conf"
	cp "$1" "$BUILD/aliases/modprobe.d/ssd13xx.conf"
	modprobe -C "$BUILD/aliases/modprobe.d" -d "$BUILD/aliases" -S "$KERNEL_RELEASE" -c |
		grep -o "$2=." | tail -c 2
}

# A copy from before the grey and colour chips leaves their nodes alone.
[ "$(value_with <(echo options ssd13xx mainline_nodes=Y) mainline_deep_nodes)" = N ]
[ "$(value_with $step mainline_deep_nodes)" = Y ]
[ -z "$(value_with $step ssd1307fb_nodes)" ]
[ "$(value_with $packed_step ssd1307fb_nodes)" = Y ]
