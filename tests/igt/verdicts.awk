# SPDX-License-Identifier: GPL-2.0-only
# Reads expected.txt and then guest.sh's output, and prints a KTAP line for each subtest.

function fail(what,   i) {
	for (i = lines > 40 ? lines - 39 : 1; i <= lines; i++)
		print "# " output[i]
	print "not ok " ++number " " what
	failed++
}

function said(text,   i) {
	for (i = 1; i <= lines; i++) {
		if (index(output[i], text))
			return 1
	}
	return 0
}

function verdict(result,   i) {
	if (result == "PASS") {
		print "ok " ++number " " name
		passed++
		return
	}
	for (i = 1; i <= rules; i++) {
		if (name !~ "^(" pattern[i] ")$" || result != outcome[i])
			continue
		if (result != "OMIT" && !said(evidence[i]))
			continue
		print "ok " ++number " " name " # " directive[result] " " reason[i]
		known[result]++
		return
	}
	fail(name " # " result)
}

BEGIN {
	results[0] = "PASS"
	results[77] = "SKIP"
	results[98] = "FAIL"
	results["omitted"] = "OMIT"
	directive["SKIP"] = "SKIP"
	directive["OMIT"] = "SKIP not run:"
	directive["FAIL"] = "XFAIL"
	print "KTAP version 1"
}

NR == FNR {
	if (/^#/ || !NF)
		next
	if (split($0, fields, / +:: +/) != 4 || !(fields[2] in directive)) {
		fail(FILENAME ":" FNR " # not a rule")
		next
	}
	pattern[++rules] = fields[1]
	outcome[rules] = fields[2]
	evidence[rules] = fields[3]
	reason[rules] = fields[4]
	next
}

/^@@ igt start / { name = $4; lines = 0; next }
/^@@ igt end / {
	verdict($4 in results ? results[$4] : "exit status " $4)
	name = ""
	lines = 0
	fflush()
	next
}
/^@@ igt clean$/ { clean = 1; next }
{ output[++lines] = $0 }

END {
	if (name != "")
		fail(name " # never ended")
	else if (!clean)
		fail("guest # the VM, the kernel log or the last check of the panel failed")
	print "1.." number + 0
	printf "# %d of the skipped were not run; %d more failed for a known reason\n",
	       known["OMIT"], known["FAIL"]
	printf "%d passed, %d failed, %d skipped\n", passed, failed, known["SKIP"] + known["OMIT"]
	exit failed || !passed
}
