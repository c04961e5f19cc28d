#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What oledctl makes of its input, through --preview on the host, with ASan, LeakSanitizer and
# UBSan. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# shellcheck source=preview.sh
. "$ROOT/tests/oledctl/preview.sh"
need man-db
out=$BUILD/previews
"$ROOT/tests/oledctl/samples.sh" "$out/samples"
cd "$out/samples"

every_format_gives_the_same_picture() {
	local file

	for file in good/*; do
		preview show "$file" | same - source.pbm || die "$file"
	done
	preview show - <good/grey.jpg | same - source.pbm
}

pictures_keep_their_shape_and_their_grey() {
	local dither count

	pbmmake -white 10 10 | preview show - | same - <(pbmmake -white 64 64 | pnmpad -black -width 128)
	[ "$(pbmmake -white 5000 1 | preview show - | lit)" = 128 ]
	for dither in diffusion ordered; do
		count=$(pgmmake 0.25 128 64 | preview show --dither $dither - | lit)
		((count > 1980 && count < 2110)) || die "$dither lights $count of 8192"
	done
	[ "$(pgmmake 0.25 128 64 | preview show --dither none - | lit)" = 0 ]
	# 16-bit samples are as bright as 8-bit ones.
	same <(pgmmake -maxval 65535 0.4 9 9 | pamtopng | preview show -) <(pgmmake 0.4 9 9 | preview show -)
}

bad_files_are_refused() {
	local file word

	for file in bad/*; do
		word=${file#bad/}
		refuses 1 "$file: .*${word%%.*}" show "$file"
	done
	refuses 1 'No such file' show missing.png
	refuses 1 'Is a directory' show good
	truncate -s 1T huge
	refuses 1 '64 MiB' show huge
	rm huge
	refuses 1 '64 MiB' show /dev/zero
}

every_raw_format_plays() {
	pamenlarge 2 good/colour.ppm | tail -c $((256 * 128 * 3)) |
		preview play --format rgb24 --frame 256x128 | same - source.pbm
	pnminvert source.pbm | tail -c 1024 | preview play --format monob | same - source.pbm
	for _ in 1 2; do tail -c 8192 good/grey.pgm; done | preview play | same - <(cat source.pbm{,})
	head -c 100 /dev/zero | refuses 1 "100 of frame 1's 8192 bytes" play
}

bad_command_lines_are_refused() {
	refuses 2 "no command is called 'shw'" shw
	refuses 2 'usage: oledctl show FILE' show
	refuses 2 'show takes no --follow' show --follow source.pbm
	refuses 2 'try card, on, off' pattern stripes
	refuses 2 'whole number' play --fps 2.5
	refuses 2 'WIDTHxHEIGHT' play --frame 128
}

the_manual_page_has_every_command_and_option() {
	local word

	MANWIDTH=200 man --warnings -l "$ROOT/tools/oledctl/oledctl.1" >page 2>message
	[ ! -s message ]
	for word in $("$oledctl" --help | sed -nE 's/^  (-., )?([-a-z]+).*/\2/p'); do
		grep -qE -- "^ +(-., )?$word( |$)" page || die "$word is missing"
	done
}

ktap every_format_gives_the_same_picture pictures_keep_their_shape_and_their_grey \
	bad_files_are_refused every_raw_format_plays bad_command_lines_are_refused \
	the_manual_page_has_every_command_and_option
