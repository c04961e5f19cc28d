#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Boot Debian's stock kernel, draw on eight emulated modules, and save what they show.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

kernel=any-arm64
out=$BUILD/demo
export VM_DIR=${VM_DIR:-$BUILD/$kernel}

need netpbm
say "Building the driver, oledctl and the emulated panels"
"$ROOT/tests/vm/modules.sh" $kernel
"$ROOT/tests/vm/programs.sh" arm64 demo
export VM_PACKAGES=$OLEDCTL_NEEDS VM_FILES=$BUILD/demo-guest VM_MODULES=dummy
"$ROOT/tests/oledctl/stage.sh" arm64 "$VM_FILES"
pamcat -leftright <(pgmramp -ellipse 200 200) <(pgmramp -diagonal 200 200) | pnmtopng \
	>"$VM_FILES/demo.png"
ppmforge -quiet -seed 4 -width 400 -height 300 -hour 13.5 -stars 0 | pnmtopng >"$VM_FILES/planet.png"

say "Booting Debian's arm64 kernel"
VM_DTS=$ROOT/tests/demo/panels.dts "$ROOT/tests/vm/boot.sh" $kernel demo | sed -u '/^@@ /d'

rm -rf "$out"
mkdir -p "$out"
cd "$out"
grep '^@@ picture' "$VM_DIR/console.log" | while read -r _ _ name pnm; do
	tint=(cat)
	[[ $pnm != P1* ]] || tint=(pgmtoppm '#8fe3ff-#000000')
	pamenlarge 2 <<<"$pnm" | "${tint[@]}" | pnmmargin -color '#30343a' 6 >"$name.ppm"
	pnmtopng "$name.ppm" >"$name.png"
done

pamcat -leftright -black {n042,tso}-status.ppm | pamcat -topbottom -black x223-status.ppm - |
	pamcat -leftright -black ssd13{51,27}-128x96-status.ppm - >lower.ppm
pamcat -leftright -black {m096,ssd1322-256x64}-status.ppm | pamcat -topbottom -black - lower.ppm |
	pnmtopng >status.png

# A second sheet, with a column for each other way of drawing.
for how in pattern drawing console; do
	pamcat -leftright -black {n042,tso}-$how.ppm |
		pamcat -topbottom -black {m096,sog,x223}-$how.ppm - ssd13{27,51}-128x96-$how.ppm >$how.ppm
done
pamcat -leftright -black {pattern,drawing,console}.ppm | pnmtopng >all.png
rm ./*.ppm
say "Saved the pictures in ${out#"$ROOT"/}/"
