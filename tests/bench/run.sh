#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Measure ssd13xx and its rivals in one boot, and write the tables and the chart.
#   SCENES  a folder of other scenes: NAME.pbm, each 31 binary PBMs of 128x64 in a row
#   ONLY    measure only the drivers with this in their name
#   PANEL   measure only on this chip: ssd1306, ssd1327 or ssd1351
# With none of them, the result replaces the figures in Documentation/performance.md.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

cd "$ROOT"
[[ ${PANEL:-} =~ ^(ssd1306|ssd1327|ssd1351)?$ ]] || die "PANEL must be ssd1306, ssd1327 or ssd1351"
out=$BUILD/bench
command="bench -d '${ONLY:-}' -p '${PANEL:-}'"

tests/vm/modules.sh plain
tests/vm/programs.sh arm64 bench
rm -rf "$out"
mkdir -p "$out/files/scenes"
if [ -n "${SCENES:-}" ]; then
	cp "$SCENES"/*.pbm "$out/files/scenes"
	command+=' /scenes/*.pbm'
fi

say "Measuring (some minutes for each panel)"
VM_FILES=$out/files VM_PACKAGES=python3-luma.oled VM_APPEND=oled_rig.lines_sleep=0 \
	VM_QEMU='-smp 1 -icount shift=0,sleep=off' tests/vm/boot.sh plain "$command" |
	awk -v rows="$out/rows" '/^@@ row/ { print substr($0, 8) >rows; printf "." >"/dev/stderr"; next } 1'
echo
awk -f tests/bench/tables.awk -f tests/bench/deep.awk -v chart="$out/chart.dat" "$out/rows" |
	tee "$out/tables.md"

[ -z "${SCENES:-}${ONLY:-}${PANEL:-}" ] || exit 0
need gnuplot-nox
gnuplot -e "data = '$out/chart.dat'" tests/bench/chart.gnuplot >Documentation/images/bench.svg
sed -i -e "/^<!-- make bench: begin/r $out/tables.md" \
	-e '/^<!-- make bench: begin/,/^<!-- make bench: end/{/^<!--/!d}' Documentation/performance.md
