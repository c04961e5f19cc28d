# SPDX-License-Identifier: GPL-2.0-only
# Reads expected.txt and then IGT's output, and prints a KTAP line for each subtest.

function verdict(name, result,   i) {
	name = test "@" name
	if (result == "SUCCESS") {
		print "ok " ++number " " name
		passed++
		return
	}
	for (i = 1; i <= rules; i++) {
		if (name ~ "^(" pattern[i] ")$" && result == outcome[i]) {
			print "ok " ++number " " name " # " (result == "SKIP" ? "SKIP " : "XFAIL ") reason[i]
			result == "SKIP" ? skipped++ : expected++
			return
		}
	}
	print "not ok " ++number " " name " # " result
	failed++
}

NR == FNR {
	if (!/^#/ && split($0, fields, / +:: +/) == 3) {
		pattern[++rules] = fields[1]
		outcome[rules] = fields[2]
		reason[rules] = fields[3]
	}
	next
}

{ gsub(/\033\[[0-9;]*m/, "") }
/^@@ igt/ { test = $3 }
/^Subtest [^ ]+: [A-Z]+/ { verdict(substr($2, 1, length($2) - 1), $3) }
/^(SUCCESS|SKIP|FAIL|CRASH) \(/ { verdict("all", $1) }
/^# / { print }
{ fflush() }

END {
	printf "# %d more failed for a known reason\n", expected
	printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped
	exit failed || !passed
}
