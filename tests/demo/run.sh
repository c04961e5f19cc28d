#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Boot Debian's stock kernel, draw on five emulated modules, and save what they show.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

kernel=6.1-arm64
out=$BUILD/demo

need netpbm
say "Building the driver and the emulated panels"
"$ROOT/tests/vm/modules.sh" $kernel
"$ROOT/tests/vm/programs.sh" arm64 demo

say "Booting Debian's arm64 kernel"
VM_DTS=$ROOT/tests/demo/panels.dts "$ROOT/tests/vm/boot.sh" $kernel demo | sed -u '/^@@ /d'

rm -rf "$out"
mkdir -p "$out"
cd "$out"
grep '^@@ picture' "$BUILD/$kernel/console.log" | while read -r _ _ name pbm; do
	pamenlarge 3 <<<"$pbm" | pgmtoppm '#8fe3ff-#000000' | pnmmargin -color '#30343a' 8 >"$name.ppm"
	pnmtopng "$name.ppm" >"$name.png"
done

# One sheet with all of them: a column for each way of drawing.
for how in libdrm console; do
	pamcat -leftright -black {n042,tso}-$how.ppm |
		pamcat -topbottom -black {m096,sog,x223}-$how.ppm - >$how.ppm
done
pamcat -leftright -black libdrm.ppm console.ppm | pnmtopng >all.png
rm ./*.ppm
say "Saved the pictures in ${out#"$ROOT"/}/"
