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
#   BASE     also measure the driver of this git commit, in the same boot, and say what differs
# With none of them but BASE, both kernels run, and the result replaces the figures in
# Documentation/performance.md.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

cd "$ROOT"
cases='whole|clips|fbdev|shaded|90|180|270|dither|rgb565|r8|r1|worst|ticks|screen|python32|python16|python1'
[[ ${PANEL:-} =~ ^(ssd1306|ssd1327|ssd1351)?$ ]] || die "PANEL must be ssd1306, ssd1327 or ssd1351"
[[ ${CASE:-} =~ ^(($cases)(,|$))*$ ]] || die "CASE must be some of ${cases//|/,}"
[[ ${K:-} =~ ^(plain|plain-armhf|plain,plain-armhf)?$ ]] ||
	die "K must be plain, plain-armhf or plain,plain-armhf"
[ -z "${BASE:-}" ] || git cat-file -e "$BASE:Kbuild" || die "BASE must be a commit of this project"
partial=${SCENES:-}${ONLY:-}${PANEL:-}${CASE:-}${SCENE:-}${K:-}${PROFILE:-}
[ -n "$partial" ] || K=plain,plain-armhf
IFS=, read -ra kernels <<<"${K:-plain}"
out=$BUILD/bench
selection="-p '${PANEL:-}' -c '${CASE:-}' -s '${SCENE:-}' ${SCENES:+/scenes/*.pbm}"

# build_base: the modules of BASE, for the kernel in use, among the guest's files.
build_base() {
	local tree=$out/base-$DEB_ARCH

	mkdir "$tree"
	git archive "$BASE" Kbuild drivers | tar -x -C "$tree"
	kbuild M="$tree" modules
	install -D -t "$out/files/base/$DEB_ARCH" "$tree"/*.ko
}

# boot KERNEL DRIVERS ARGUMENTS ROWS: run the guest's program, and add its rows to $out/ROWS.
boot() {
	local command="bench -d '$2' $3" rows=$4

	[ -z "${BASE:-}" ] || command+=" && echo @@ base && rmmod ssd13xx &&
		cp /base/$DEB_ARCH/*.ko /lib/modules/* && /load-modules && bench -B -d ssd13xx $3"
	VM_FILES=$out/files VM_APPEND=oled_rig.lines_sleep=0 VM_TIMEOUT=${VM_TIMEOUT:-7200} \
		tests/vm/boot.sh "$1" "$command" |
		while IFS= read -r line; do
			case $line in
			'@@ row '*) echo "$DEB_ARCH ${line#@@ row }" >>"$out/$rows" && printf . ;;
			'@@ base') rows=base-$rows ;;
			'@@ symbol '*) ;;
			*) echo "$line" >>"$out/$1.txt" ;;
			esac
		done
}

# profile KERNEL DRIVERS ARGUMENTS ROWS: the same under the plugin, and print the profiles.
profile() {
	local map=$KERNEL/build/System.map blocks=$out/$1.blocks

	VM_QEMU="$VM_QEMU -plugin $out/plugin.so,output=$blocks$(
		awk -f tests/bench/profile/arguments.awk "$map")" boot "$1" "$2" "-P $3" "$4"
	awk -f tests/bench/profile/report.awk -v blocks="$blocks" -v arch="$DEB_ARCH" \
		-v rows="$out/rows" \
		-v base_rows="$out/base-rows" "$map" "$BUILD/$1/console.log" >"$out/$1.profile"
}

# measure KERNEL
measure() {
	use_kernel "$1"
	export VM_QEMU='-smp 1 -icount shift=0,sleep=off'
	if [ "$DEB_ARCH" = armhf ]; then
		export VM_DTS=tests/bench/pmu.dts
	else
		export VM_PACKAGES="$OLEDCTL_NEEDS python3-luma.oled"
	fi

	if [ -n "${PROFILE:-}" ]; then
		profile "$1" "${ONLY:-}" "$selection" rows
		cat "$out/$1.profile" >>"$out/$1.txt"
	else
		boot "$1" "${ONLY:-}" "$selection" rows
		# Only a profile can tell the driver's own instructions from the rest.
		[ -n "$partial" ] ||
			profile "$1" ssd13xx '-c clips -s clock,status,progress,sprite,cursor' unused-rows
	fi
}

# tables AWK_OPTION...
tables() {
	sort -s -k 1,1 "$out/rows" | awk -f tests/bench/tables.awk -v chart="$out/chart.dat" "$@"
	echo
}

rm -rf "$out"
mkdir -p "$out/files/scenes"
for kernel in "${kernels[@]}"; do
	tests/vm/modules.sh "$kernel"
	(
		use_kernel "$kernel"
		tests/vm/programs.sh "$DEB_ARCH" bench
		[ -z "${BASE:-}" ] || build_base
	)
done
[ "${K:-}" = plain-armhf ] || tests/oledctl/stage.sh arm64 "$out/files"
make -s install-python DESTDIR="$out/files"
[ -z "${SCENES:-}" ] || cp "$SCENES"/*.pbm "$out/files/scenes"
need gcc libc6-dev
gcc -O2 -Wall -Werror -shared -fPIC -o "$out/plugin.so" tests/bench/profile/plugin.c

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
tables -f tests/bench/targets.awk | tee "$out/tables.md"
[ -z "${BASE:-}" ] || awk -f tests/bench/compare.awk "$out"/{base-,}rows | tee "$out/base.md"

[ -z "$partial" ] || exit 0
need gnuplot-nox
gnuplot -e "data = '$out/chart.dat'" tests/bench/chart.gnuplot >Documentation/images/bench.svg
tables -v manual=1 >"$out/figures.md"
sed -i -e "/^<!-- make bench: begin/r $out/figures.md" \
	-e '/^<!-- make bench: begin/,/^<!-- make bench: end/{/^<!--/!d}' Documentation/performance.md
