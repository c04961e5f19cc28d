#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The KUnit tests with the other size of word, and with the luma of Linux 6.17 and later. Each
# takes other paths through the code that works a word at a time. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../../vm/lib.sh
. "$(dirname "$0")/../../vm/lib.sh"

cd "$ROOT"
use_arch armhf
need_compiler
need gcc libc6-dev
tests/vm/source-kernel.sh source
qemu=$(cached_root bookworm "$(dpkg --print-architecture)" qemu-user-static)/usr/bin/qemu-arm-static

# passes native|arm MINOR [CASE...]: all cases or those, as built for Linux 6.MINOR.
passes() {
	local out=$BUILD/pure-$1-$2 compiler=gcc emulator=() case

	[ "$1" = native ] || compiler=$TRIPLET-gcc emulator=("$qemu")
	make -s -j"$(nproc)" -f tests/kunit/host/Makefile OUT="$out" CC="$compiler -static" MINOR="$2" \
		KERNEL_SOURCE="$CACHE/linux-source" \
		SANITIZERS='-fsanitize=undefined -fsanitize-undefined-trap-on-error'
	[ $# -gt 2 ] || "${emulator[@]}" "$out/pure-tests"
	for case in "${@:3}"; do
		"${emulator[@]}" "$out/pure-tests" "$case" | grep -x "ok 1 $case"
	done
}

on_32_bit_arm() {
	passes arm 12
}

with_the_later_luma() {
	passes "$1" 17 known_colours every_level_at_every_rank random_damage
}

ktap on_32_bit_arm 'with_the_later_luma '{native,arm}
