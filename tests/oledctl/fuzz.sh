#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: fuzz.sh [TARGET...]
# Run libFuzzer on each of fuzz/*.c for FUZZ_SECONDS, with the sanitizers. Prints KTAP. What it
# learns and finds stays in build/fuzz/TARGET/.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

read -ra packages <<<"$OLEDCTL_BUILD_NEEDS $OLEDCTL_NEEDS"
need make clang libclang-rt-dev pkgconf cpp device-tree-compiler fonts-dejavu-core "${packages[@]}"
sources=$ROOT/tests/oledctl/fuzz
out=$BUILD/fuzz
# Its loaders are not ours to fuzz.
export GDK_PIXBUF_MODULE_FILE=/dev/null

fuzz() {
	local end runs=0

	mkdir -p "$out/$1/corpus"
	cd "$out/$1"
	make -s -j"$(nproc)" -C "$ROOT/tools/oledctl" -f Makefile -f "$sources/Makefile" CC=clang \
		OUT="$out/objects" CFLAGS="-O1 -g $SANITIZERS -fsanitize=fuzzer-no-link" \
		SOURCES="$sources" "$out/objects/fuzz-$1"
	# An error frees nothing, since it would end the program; so the process is often replaced.
	for ((end = SECONDS + ${FUZZ_SECONDS:-300}; SECONDS < end; runs += 10000)); do
		ASAN_OPTIONS=detect_leaks=0 quietly "$out/objects/fuzz-$1" -runs=10000 -timeout=20 \
			-max_len=8192 -malloc_limit_mb=512 -rss_limit_mb=4096 -close_fd_mask=3 \
			corpus "$ROOT/tests/oledctl/cases" "$out"/samples/{good,loaded,bad}
	done
	echo "# $runs inputs"
}

"$ROOT/tests/oledctl/samples.sh" "$out/samples"
[ $# -gt 0 ] || mapfile -t targets < <(basename -s .c "$sources"/*.c | grep -vx harness)
targets=("$@" "${targets[@]}")
ktap "${targets[@]/#/fuzz }"
