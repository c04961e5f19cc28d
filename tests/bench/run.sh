#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Measure ssd13xx and its rivals side by side, and write the tables and the chart.
#   SCENES   a folder of other scenes: NAME.pbm, each 31 binary PBMs of 128x64 in a row
#   ONLY     measure only the drivers with this in their name
#   PANEL    measure only on this chip: ssd1306, ssd1327 or ssd1351
#   CASE     measure only these cases, between commas
#   SCENE    measure only these scenes, between commas
#   K        measure on these kernels: plain (default), plain-armhf, or both between commas
#   PROFILE  if set, also show which functions the instructions are in
# With none of them, both kernels run, and the result replaces the figures in
# Documentation/performance.md.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

cd "$ROOT"
cases='whole|clips|fbdev|shaded|90|180|270|dither|rgb565|r8|r1|worst|ticks|screen'
[[ ${PANEL:-} =~ ^(ssd1306|ssd1327|ssd1351)?$ ]] || die "PANEL must be ssd1306, ssd1327 or ssd1351"
[[ ${CASE:-} =~ ^(($cases)(,|$))*$ ]] || die "CASE must be some of ${cases//|/,}"
[[ ${K:-} =~ ^(plain|plain-armhf|plain,plain-armhf)?$ ]] ||
	die "K must be plain, plain-armhf or plain,plain-armhf"
partial=${SCENES:-}${ONLY:-}${PANEL:-}${CASE:-}${SCENE:-}${K:-}${PROFILE:-}
[ -n "$partial" ] || K=plain,plain-armhf
IFS=, read -ra kernels <<<"${K:-plain}"
out=$BUILD/bench
command="bench -d '${ONLY:-}' -p '${PANEL:-}' -c '${CASE:-}' -s '${SCENE:-}' ${PROFILE:+-P}"

# measure KERNEL
measure() {
	local qemu='-smp 1 -icount shift=0,sleep=off'

	use_kernel "$1"
	[ -z "${PROFILE:-}" ] || qemu+=" -plugin $out/plugin.so,output=$out/$1.blocks$(
		awk '$3 ~ /^perf_(read|ioctl)$/ { printf ",%s=%s", $3, $1 }' "$KERNEL/build/System.map")"
	if [ "$DEB_ARCH" = armhf ]; then
		export VM_DTS=tests/bench/pmu.dts
	else
		export VM_PACKAGES=$OLEDCTL_NEEDS
		[[ luma.oled != *"${ONLY:-}"* ]] || VM_PACKAGES+=' python3-luma.oled'
	fi
	VM_FILES=$out/files VM_APPEND=oled_rig.lines_sleep=0 VM_TIMEOUT=${VM_TIMEOUT:-7200} \
		VM_QEMU=$qemu tests/vm/boot.sh "$1" "$command" |
		while IFS= read -r line; do
			case $line in
			'@@ row '*) echo "$DEB_ARCH ${line#@@ row }" >>"$out/rows" && printf . ;;
			'@@ symbol '*) ;;
			*) echo "$line" >>"$out/$1.txt" ;;
			esac
		done
	[ -z "${PROFILE:-}" ] ||
		awk -f tests/bench/profile/report.awk -v blocks="$out/$1.blocks" \
			"$KERNEL/build/System.map" "$BUILD/$1/console.log" >>"$out/$1.txt"
}

# tables [AWK OPTION...]
tables() {
	sort -s -k 1,1 "$out/rows" | awk -f tests/bench/tables.awk -f tests/bench/targets.awk \
		-v chart="$out/chart.dat" "$@"
}

for kernel in "${kernels[@]}"; do
	tests/vm/modules.sh "$kernel"
	(use_kernel "$kernel" && tests/vm/programs.sh "$DEB_ARCH" bench)
done
rm -rf "$out"
mkdir -p "$out/files/scenes"
[ "${K:-}" = plain-armhf ] || tests/oledctl/stage.sh arm64 "$out/files"
if [ -n "${SCENES:-}" ]; then
	cp "$SCENES"/*.pbm "$out/files/scenes"
	command+=' /scenes/*.pbm'
fi
if [ -n "${PROFILE:-}" ]; then
	need gcc libc6-dev
	gcc -O2 -Wall -Werror -shared -fPIC -o "$out/plugin.so" tests/bench/profile/plugin.c
fi

say "Measuring (some minutes for each panel)"
declare -A jobs
for kernel in "${kernels[@]}"; do
	measure "$kernel" &
	jobs[$kernel]=$!
done
failed=
for kernel in "${kernels[@]}"; do
	wait "${jobs[$kernel]}" || failed=$kernel
	echo
	[ ! -e "$out/$kernel.txt" ] || { say "On $kernel" && cat "$out/$kernel.txt"; }
done
[ -z "$failed" ] || die "the benchmark failed on $failed"
[ -e "$out/rows" ] || die "that selection has nothing to measure"
IFS=, read -ra scenes <<<"${SCENE:-}"
for scene in "${scenes[@]}"; do
	cut -d ' ' -f 6 "$out/rows" | grep -xF -- "$scene" >/dev/null ||
		die "that selection has no scene called '$scene'"
done
tables | tee "$out/tables.md"

[ -z "$partial" ] || exit 0
need gnuplot-nox
gnuplot -e "data = '$out/chart.dat'" tests/bench/chart.gnuplot >Documentation/images/bench.svg
tables -v manual=1 >"$out/figures.md"
sed -i -e "/^<!-- make bench: begin/r $out/figures.md" \
	-e '/^<!-- make bench: begin/,/^<!-- make bench: end/{/^<!--/!d}' Documentation/performance.md
