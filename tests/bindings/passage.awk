# SPDX-License-Identifier: GPL-2.0-only
# Reads a passage of the manual, and prints each chip that it names with the numbers that it gives
# that chip. Runs of chips and runs of numbers are paired in order, so either may come first.

{
	count = split(tolower($0), words, /[^[:alnum:].]+/)
	for (i = 1; i <= count; i++) {
		word = words[i]
		sub(/\.+$/, "", word)
		kind = word ~ /^s[a-z]+[0-9]+b?$/ ? "chips" : word ~ /^[0-9][0-9.]*$/ ? "numbers" : ""
		if (!kind)
			continue
		if (kind != last)
			runs[kind]++
		last = kind
		run[kind, runs[kind]] = run[kind, runs[kind]] " " word
	}
}

END {
	for (i = 1; i <= runs["chips"] || i <= runs["numbers"]; i++) {
		count = split(run["chips", i], chips, " ")
		if (!count)
			print "no chip for" run["numbers", i]
		for (j = 1; j <= count; j++)
			print chips[j] run["numbers", i]
	}
}
