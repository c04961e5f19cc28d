# SPDX-License-Identifier: GPL-2.0-only
# Reads System.map, and prints the addresses that plugin.c takes as arguments.

$3 ~ /^perf_(read|ioctl)$/ { printf ",%s=%s", $3, $1 }

# A helper ends where the next symbol starts.
start != "" && $1 "" != start {
	printf ",helper=%s-%s", start, $1
	start = ""
}

# Copies, searches of a bitmap, rectangles, and the sums that a CPU has no instruction for.
$2 ~ /^[tTwW]$/ && $3 ~ /^_*(pi_)?(mem(cpy|move|cmp|set(32|64)?)$|find_(first|next|last)_.*bit|bitmap_(set|clear)$)/ ||
$3 ~ /^(drm_rect_(rotate|intersect)|__sw_hweight|__aeabi_u?idiv)/ { start = $1 "" }
