#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: run.sh quick|full [SUITE[:TEST]...]
# Run that tier, or the named suites on that tier's kernel, one to a core. KERNEL_UNDER_TEST
# names another kernel. Each suite's output, console and pictures go in a folder of its own,
# under build/results/quick, full or selected. suites.txt lists the suites.
# shellcheck disable=SC2016 # awk expands the columns

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"

case ${1:-} in
quick) tier_kernel=any-arm64 ;;
full) tier_kernel=debug ;;
*) die "usage: run.sh quick|full [SUITE[:TEST]...]" ;;
esac
[[ ${KERNEL_UNDER_TEST:-} != *[[:space:]\'\"\\]* ]] ||
	die "kbuild cannot use a folder with a space, a quote or a backslash in its name"

# rows CONDITION COLUMN [WANTED]: that column of the rows that meet an awk condition.
rows() {
	awk -F ' *[|] *' -v wanted="${3:-}" "/^[^#\t ]/ && ($1) { print $2 }" tests/suites.txt
}

# The programs of the row "*", joined with +, so that a new one cannot be forgotten.
other_programs() {
	grep -l TEST_HARNESS_MAIN tests/kselftest/*.c | xargs basename -s .c |
		grep -vxFf <(rows '$2 != "*"' '$1') | paste -sd +
}

# list_jobs SUITE...: a line of KERNEL SUITE for each thing to run.
list_jobs() {
	local suite members kernels kernel

	for suite; do
		mapfile -t members < <(rows '$2 == "full/" wanted' '$1' "${suite%%:*}")
		[ ${#members[@]} -eq 0 ] || { list_jobs "${members[@]}" && continue; }
		kernels=$(rows '$1 == wanted' '$3' "${suite%%:*}")
		case $kernels in
		'' | tier) kernels=${KERNEL_UNDER_TEST:-$tier_kernel} ;;
		own) kernels=any-arm64 ;; # It only names the folder, and keeps K= out of the rerun line.
		only\ *) kernels=${kernels#only } ;;
		*) kernels=${KERNEL_UNDER_TEST:-$kernels} ;;
		esac
		[ "$suite" != '*' ] || suite=$(other_programs)
		for kernel in $kernels; do echo "$kernel $suite"; done
	done
}

# run_job KERNEL SUITE: leave its output in its folder, and print it.
run_job() {
	local name=${2//[^[:alnum:]_.-]/_} folder began=$SECONDS status=0

	folder=$results/${name:0:120}@${1//[\/:]/_}
	mkdir -p "$folder"
	{
		echo "@@ job $1 $2"
		VM_DIR=$folder tests/suites.sh "$1" "$2" 2>&1 || status=$?
		printf '\n@@ status %d\n' $status
	} | tee "$folder/output" | sed -uE '/^# +(RUN|OK) |@@ |^$/d'
	say "$2 on $1 took $((SECONDS - began)) s"
}

# The same, but in one piece when it is over.
run_job_aside() {
	local output

	output=$(run_job "$@" 2>&1)
	lock "$results"
	printf '==> %s\n%s\n' "$2" "$output"
}

bad=$(rows 'NF < 4 || $2 !~ /^(quick|full(\/[a-z]+)?|both|none|\*)$/' '$1')
[ -z "$bad" ] || die "tests/suites.txt has an unknown tier or too few columns for: $bad"
results=$BUILD/results/$1
mapfile -t suites < <(rows '$2 == "both" || index($2, wanted) == 1' '$1' "$1")
[ $# -eq 1 ] || suites=("${@:2}") results=${SSD13XX_RESULTS:-$BUILD/results/selected}
mapfile -t jobs < <(list_jobs "${suites[@]}" | awk '!seen[$0]++')
rm -rf "$results"
mkdir -p "$results"

if [ ${#jobs[@]} -eq 1 ]; then
	read -r kernel suite <<<"${jobs[0]}"
	run_job "$kernel" "$suite"
else
	say "Running suites $(nproc) at a time; each prints its results when it ends"
	# It takes whatever time the first suites leave over. If it fails, a later one will say why.
	if [ "$*" = full ]; then
		env --default-signal=INT nice tests/vm/source-kernel.sh debug &>/dev/null &
	fi
	export results
	export -f run_job run_job_aside say lock
	printf '%s\n' "${jobs[@]}" | xargs -L 1 -P "$(nproc)" bash -c 'run_job_aside "$@"' -
fi

tests/report.sh "$results"
