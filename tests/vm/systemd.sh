#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: systemd.sh FOLDER
# Add to a folder for VM_FILES what systemd needs to be the guest's first process, and to run the
# usual one as tests.service. Our unit and rules go where `make install` puts them.

set -eu
tools=$(dirname "$0")/../../tools
install -D -m 644 -t "$1/usr/local/lib/udev/rules.d" "$tools"/*.rules
install -D -m 644 -t "$1/usr/local/lib/systemd/system" "$tools"/*.service

mkdir -p "$1"/{etc/systemd/system,var/tmp,var/log}
install -d -m 1777 "$1/tmp"
cd "$1/etc"
echo 'root:x:0:0::/:' >passwd
printf '%s\n' root:x:0: video:x:44: input:x:104: >group
echo 'NAME=guest' >os-release
printf '%032d\n' 1 >machine-id
cat >systemd/system/tests.service <<-END
	[Service]
	ExecStart=/init
END
