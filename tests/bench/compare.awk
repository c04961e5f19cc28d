# SPDX-License-Identifier: GPL-2.0-only
# Reads the rows of an earlier driver and then those of this one, both as tables.awk describes them,
# and prints each figure that differs: on the bus at all, or in instructions by over 3%.

function compare(what, figure, tolerance,   key, ratio) {
	key = $1 " " ($2 == "own" ? $3 " " $4 " " $5 " " $6 " " $7 : $2 " " $3 " " $4 " " $5 " " $6) \
		" | " what
	if (NR == FNR) {
		base[key] = figure
	} else if (key in base && base[key] + figure > 0) {
		compared++
		ratio = base[key] ? figure / base[key] : 999
		if (ratio > 1 + tolerance || ratio < 1 - tolerance)
			printf "| %s | %s | %s | %.3f |\n", key, base[key], figure, ratio
		worse += ratio > 1 + tolerance
	}
}

BEGIN { print "### Against BASE\n\n| Where | What | BASE | Now | Ratio |\n|---|---|--:|--:|--:|" }

$2 == "own" && $5 == "ssd13xx" {
	compare("own instructions", $8, 0.03)
	compare("own, with helpers", $8 + $9, 0.03)
}

$4 ~ /^(ssd13xx|oledctl|unrefreshed)$/ {
	compare("bus clocks", $7, 0)
	compare("instructions", $11, 0.03)
}

END { printf "\n%d figures were compared, and %d are worse.\n", compared, worse }
