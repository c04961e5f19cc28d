# SPDX-License-Identifier: GPL-2.0-only
# Counts KTAP results, and explains each failure. Besides KTAP, a suite's output has these:
#
#   @@ job KERNEL SUITE    first
#   @@ program NAME        the results that follow are that kselftest's
#   @@ wanted 0110...      a row of the picture that the next failure wanted; 1 is lit
#   @@ wanted #ff8000...   the same in grey or colour, six digits to a pixel
#   @@ got 0110...         a row of the one that it got
#   @@ status NUMBER       last

function quoted(text) {
	if (text !~ /[^-A-Za-z0-9_.:,+\/@=]/)
		return text
	gsub(/'/, "'\\''", text)
	return "'" text "'"
}

function in_decimal(row,    digits, i, numbers) {
	digits = "123456789abcdef"
	for (i = 2; i < length(row); i += 2)
		numbers = numbers " " 16 * index(digits, substr(row, i, 1)) + \
			index(digits, substr(row, i + 1, 1))
	return numbers
}

function save_picture(kind, name,    file, command) {
	file = folder "/" name "-" kind ".png"
	command = "pamenlarge 4 | " (deep[kind] ? "" : "pnminvert | ") "pnmtopng >" quoted(file)
	print deep[kind] ? "P3" : "P1", width[kind], height[kind], deep[kind] ? 255 : "",
		rows[kind] | command
	printf "    %-8s%s\n", kind ":", close(command) ? "could not be saved" : file
}

function forget() {
	cause = running = paired = ""
	delete rows
	delete height
}

# How T= names a test of this suite.
function selector(test,    parts) {
	if (program) {
		if (split(test, parts, ".") == 2 && parts[1] == "global")
			return program ":" parts[2]
		return program ":-r:" test
	}
	# Each of these runs as a whole.
	if (suite ~ /^(bindings|model)$/)
		return suite
	gsub(/ /, ":", test)
	return suite ":" test
}

function explain(title, selection,    name) {
	failed++
	failed_here = 1
	print "\nFAILED " title
	if (cause)
		print "    " cause
	name = title
	gsub(/[^A-Za-z0-9_.-]+/, "_", name)
	if ("wanted" in rows) {
		save_picture("wanted", name)
		save_picture("got", name)
	}
	print "    output: " FILENAME
	print "    rerun:  make test T=" quoted(selection) (kernel == "any-arm64" ? "" : " K=" kernel)
}

function explain_test(test) {
	explain((program ? program : suite) ": " test, selector(test))
}

$1 == "@@" && $2 == "job" {
	kernel = $3
	job = suite = $4
	sub(/:.*/, "", suite)
	folder = FILENAME
	sub(/\/[^\/]*$/, "", folder)
	program = error = failed_here = results = ""
	jobs++
	forget()
}

$1 == "@@" && $2 == "program" { program = $3 }

# Of several pairs, the first is kept.
/@@ (wanted|got) ([01]+|#[0-9a-f]+)$/ {
	kind = $(NF - 1)
	if (paired = paired || kind == "wanted" && "got" in rows)
		next
	deep[kind] = $NF ~ /^#/
	rows[kind] = rows[kind] "\n" (deep[kind] ? in_decimal($NF) : $NF)
	width[kind] = deep[kind] ? (length($NF) - 1) / 6 : length($NF)
	height[kind]++
	next
}

/^1\.\.[0-9]+$/ { planned = substr($0, 4) + 0 }
$1 == "#" && $2 == "RUN" { running = $3 }
/^error: / { error = $0 }
!cause && /^ *# ([^ ]+\.c:[0-9]+: |error: |.*(ASSERTION|EXPECTATION) FAILED)/ {
	cause = $0
	sub(/^ *# /, "", cause)
}

/^ok / { if (/# SKIP/) skipped++; else passed++ }
/^not ok / {
	failure = $0
	gsub(/^not ok [-0-9]+ | # .*/, "", failure)
	explain_test(failure)
}
/^(not )?ok / {
	results++
	planned--
	forget()
}

# A crash, a kernel warning or a selection that matches nothing is a failure too.
$1 == "@@" && $2 == "status" {
	ended++
	cause = error ? error : results ? "it ended with status " $3 : "no test ran"
	if (running) {
		if (planned > 1)
			cause = cause "\n    " planned - 1 " later tests in that boot did not run"
		explain_test(running)
	} else if (!failed_here && ($3 || !results) || error ~ /kernel complained/)
		explain(job " did not run cleanly", job)
}

END {
	if (ended < jobs)
		printf "\nFAILED %d suites were cut short\n", jobs - ended
	failed += jobs - ended
	printf "\n%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""
	exit failed > 0
}
