#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: run.sh quick|full [SUITE[:TEST]...]
# Run that tier, or the named suites on that tier's kernel, one to a core. KERNEL_UNDER_TEST
# names another kernel. Each suite's output, console and pictures go in a folder of its own,
# under build/results/quick, full or selected.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"

# In both tiers the long ones come first, so that no core is left with one at the end.
quick=(lint modules+presets+adapters+mainline+ssd1307fb+mixed bindings overlays previews text
	status fitting fonts placing bootfiles pitrees uboottrees
	kms+pixels+pacing+bus+burnin+properties+settings+recovery+power
	refresh+brownout+scrolling+imports+packed reports sparse pure model advice)
full=(install builds stock boards uboot setup service tool show udev luma console glyphs demo mirrors leaks
	kselftest rivals races kunit shutdown bootfaults runtime words sparse aliases)
races=(lifetime unloading soak contention)
sweeps=(cuts modules fuzz)
# Every other program, so that a new one cannot be forgotten.
others=$(grep -l TEST_HARNESS_MAIN tests/kselftest/*.c | xargs basename -s .c |
	grep -vxFf <(printf '%s\n' "${races[@]}" "${sweeps[@]}" rivals leaks udev tool show setup \
		service luma console glyphs failing))

case ${1:-} in
quick) tier=("${quick[@]}") kernel=any-arm64 ;;
full) tier=("${full[@]}") kernel=debug ;;
*) die "usage: run.sh quick|full [SUITE[:TEST]...]" ;;
esac
[[ ${KERNEL_UNDER_TEST:-} != *[[:space:]\'\"\\]* ]] ||
	die "kbuild cannot use a folder with a space, a quote or a backslash in its name"
results=$BUILD/results/$1
[ $# -eq 1 ] || tier=("${@:2}") results=${SSD13XX_RESULTS:-$BUILD/results/selected}

# list_jobs SUITE...: a line of KERNEL SUITE for each thing to run.
list_jobs() {
	local suite

	for suite; do
		case ${suite%%:*} in
		kselftest) list_jobs "${others//$'\n'/+}" "${sweeps[@]}" ;;
		races) list_jobs "${races[@]}" ;;
		stock)
			# shellcheck disable=SC2086 # a list
			printf '%s stock\n' ${KERNEL_UNDER_TEST:-$(echo {6.1,6.12,6.18,newest}-arm64 6.1-armhf)}
			;;
		console | glyphs)
			# shellcheck disable=SC2086 # a list
			printf "%s $suite\n" ${KERNEL_UNDER_TEST:-debug $(echo {6.1,newest}-arm64)}
			;;
		kunit) echo "debug $suite" ;;
		leaks | rivals | neighbours) echo "${KERNEL_UNDER_TEST:-debug} $suite" ;;
		# The debug kernel has no netlink, and the sanitizers start slowly under KASAN.
		udev | tool | show | setup | service | luma) echo "${KERNEL_UNDER_TEST:-any-arm64} $suite" ;;
		# Debian's older kernels take no overlays at run time.
		runtime) echo "${KERNEL_UNDER_TEST:-newest-arm64} $suite" ;;
		# These choose their own.
		install | builds | matrix | boards | uboot | demo | mirrors | aliases | bootfaults)
			echo "any-arm64 $suite"
			;;
		*) echo "${KERNEL_UNDER_TEST:-$kernel} $suite" ;;
		esac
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

mapfile -t jobs < <(list_jobs "${tier[@]}" | awk '!seen[$0]++')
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
