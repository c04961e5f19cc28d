#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: layers.sh KERNEL
# Hold the driver to the layers of Documentation/architecture.md. Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

kernel=$1
driver=drivers/gpu/drm/ssd13xx
# From the top down. The dot is the driver's own folder.
layers='tests . settings fbdev kms worker pixels chips compat'
cd "$ROOT/$driver"

# Each of these two prints pairs of a file and one that it uses, without the .c or .h.
includes() {
	grep -rE --include='*.[ch]' '^#include "' . | sed -E 's/^\.\/(.*)\.[ch]:#include "(.*)\.h".*/\1 \2/' |
		while read -r user used; do
			[ -e "$used.h" ] || used=${user%/*}/$used
			[ -e "$used.h" ] || die "$user includes $used.h, which is not the driver's"
			echo "$user $used"
		done
}

# By the symbols of the objects, so that a declaration written out by hand cannot hide a call.
calls() {
	local source

	"$ROOT/tests/vm/modules.sh" "$kernel"
	use_kernel "$kernel"
	for source in *.c */*.c; do
		[[ $source = tests/* ]] ||
			env -C "$MODULES/$driver" "$TRIPLET-nm" -gA --quiet "${source%.c}.o" || return
	done | symbol_users | sed 's/\.o\>//g'
}

# only_go_down includes|calls: to the same layer or a lower one, and with no circle, on which tsort fails.
only_go_down() {
	local pairs

	pairs=$(set -e && "$1")
	grep -qx 'probe kms/pipeline' <<<"$pairs"
	awk -v layers="$layers" '
		function rank(file) { return ranks[sub(/\/.*/, "", file) ? file : "."] }
		BEGIN { for (i = split(layers, names, " "); i; i--) ranks[names[i]] = i }
		!rank($1) || rank($2) < rank($1) { print $1 " may not use " $2; bad = 1 }
		END { exit bad }' <<<"$pairs"
	tsort <<<"$pairs" >/dev/null
}

# only_in FOLDER PATTERN: some file there matches, and no other.
only_in() {
	grep -rqE --include='*.[ch]' "$2" "$1"
	if grep -rnE --include='*.[ch]' --exclude-dir="$1" "$2" .; then false; fi
}

only_compat_asks_which_kernel() {
	local probes

	probes=$(sed -nE 's/.*call ssd13xx-(if|unless),([A-Z0-9_]+),[a-z].*/\2/p' compat/Makefile.probes)
	only_in compat "KERNEL_VERSION|LINUX_VERSION|SSD13XX_(${probes//$'\n'/|})\>"
}

only_chips_send_commands() {
	only_in chips '(ssd13xx|deep)_command\(|ssd13xx_wire_put\(|\<(MONO|DEEP|GREY)_[A-Z]'
}

pixels_has_no_device_and_no_lock() {
	if grep -rnE 'struct (device|drm_device|regmap|mutex|ssd13xx_wire)\>|_lock\(|alloc\(' pixels; then
		false
	fi
}

ktap 'only_go_down '{includes,calls} only_compat_asks_which_kernel only_chips_send_commands \
	pixels_has_no_device_and_no_lock
