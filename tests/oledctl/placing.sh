#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Aligning, placing and scrolling, bars and QR codes, through --preview on the host, with the
# sanitizers. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# shellcheck source=preview.sh
. "$ROOT/tests/oledctl/preview.sh"
need zbar-tools fonts-dejavu-core
out=$BUILD/placing
mkdir -p "$out"
cd "$out"

# at X Y [BACKGROUND]: the picture on standard input, put there.
at() {
	pnmpaste - "$1" "$2" "${3:-black}"
}

words() {
	size=$((6 * ${#1}))x10 preview text --size 10 "$1"
}

text_is_aligned_row_by_row() {
	words long | at 52 22 >first
	preview text --align centre,middle long to | same - <(words to | at 58 32 first)
	same <(preview text --align 'middle, Center' long to) <(words to | at 58 32 first)
	preview text --align right,bottom to | same - <(words to | at 116 54)
	preview text --align bottom to | same - <(words to | at 0 54)
	echo to | preview text --follow --align right | pampick 0 | same - <(words to | at 116 0)
}

an_overhanging_glyph_is_whole() {
	local text=(text --size 30 --font /usr/share/fonts/truetype/dejavu/DejaVuSerif-Bold.ttf Off)

	preview "${text[@]}" | tee whole | same - <(preview "${text[@]}" --box 128x64)
	preview "${text[@]}" --over | same - whole
}

all_goes_in_its_box() {
	preview text --at 7,33 to | same - <(words to | at 7 33)
	words ab | at 28 5 >first
	preview text --at 10,5 --box 30x20 --size 10 --align right 'ab cdef ghi' 2>message |
		same - <(words cdef | at 16 15 first)
	grep '1 more rows' message

	pbmmake -white 8 8 >icon
	preview show --fit none --at 3,4 icon | same - <(at 3 4 <icon)
	preview show --at 100,0 --box 28x16 --align right icon | same - <(pamenlarge 2 icon | at 112 0)
	preview clear | same - black
}

a_long_line_scrolls_once_round() {
	local long='0123456789 abcdefghij ABC' step

	words "$long" | pnmpad -black -right 20 >round
	pamcat -leftright round round >tape
	words still | at 0 10 >below
	preview text --scroll "$long" still >frames
	[ "$(pamfile -count <frames)" = 'stdin:	171 images' ]
	for step in 0 1 77 169 170; do
		pampick $step <frames | same - <(pamcut $step 0 128 10 tape | at 0 0 below)
	done
	{ preview text --scroll --loop "$long" still || true; } | head -c $((172 * 1034)) |
		pampick 171 | same - <(pampick 1 <frames)
	preview text --scroll --loop short | same - <(preview text short)

	# Right to left, it starts at its right end, and moves to the right.
	size=60x10 preview text --size 10 'אבגדהוזחטי' >hebrew
	size=40x10 preview text --size 10 --scroll 'אבגדהוזחטי' | pampick 5 | same - <(pamcut 15 0 40 10 hebrew)
}

a_bar_is_in_proportion() {
	local each frame=$((2 * 104 + 2 * 8))

	for each in '0 0' '0.1 1' '42% 42' '42.6 43' '99.9 99' '100 100'; do
		[ "$(preview bar --box 104x10 "${each% *}" | lit)" = $((frame + 6 * ${each#* })) ] ||
			die "$each"
	done
	preview bar 50 | same - <(preview bar --at 0,27 50)
	[ "$(preview bar --box 100x2 --at 0,62 100 | pnmcrop -black | pamfile -size)" = '100 2' ]
	[ "$(size=100x1x4 preview bar 30 | lit)" = $((30 * 255 + 70 * 51)) ]
	for each in 1x1 2x9 5x5 7x7; do preview bar --box $each 50 >drawn; done
}

# scans TEXT
scans() {
	pnmpad -black -left 4 -right 4 -top 4 -bottom 4 | pamenlarge 6 | pnmtopng -quiet >code.png
	[ "$(zbarimg --nodbus -q --raw -Sbinary code.png)" = "$1" ]
}

qr_codes_scan() {
	local size text

	for size in 128x64 128x32 64x48 32x128 96x64x16 256x64x4 128x128; do
		for text in 7 http://192.0.2.7:8080/ 'WIFI:T:WPA;S:Café;P:two words;;'; do
			preview qr "$text" | scans "$text" || die "$text on $size"
		done
	done
	printf '\xef\xbb\xbfone\ntwo\r\n' | preview qr | scans $'one\ntwo'
	preview qr --align left 7 | pamcut -width 116 | scans 7
	text=$(seq -s x 100 210)
	preview qr "$text" | scans "$text"
}

bad_input_is_refused() {
	local number

	for number in 101 nan '' 4,5 5%% 1e999; do refuses 2 'from 0 to 100' bar "$number"; done
	size=96x16 refuses 1 'needs 23x23 pixels, and there are 96x16' qr 7
	refuses 1 'no text' qr ''
	refuses 1 'limit of 2953 bytes' qr < <(yes)
	refuses 1 NUL qr < <(printf 'a\0b')
	refuses 2 'outside the panel, which is 128x64' text --at 128,0 a
	refuses 2 'outside the panel' show --at 100,0 --box 29x8 black
	refuses 2 LEFT,TOP text --at 3 a
	refuses 2 LEFT,TOP text --at=-3,4 a
	refuses 2 "no alignment is called 'up'" text --align up a
	refuses 2 'not with --follow' text --scroll --follow
	refuses 2 'only with --scroll' text --loop a
}

pbmmake -black 128 64 >black
ktap text_is_aligned_row_by_row an_overhanging_glyph_is_whole all_goes_in_its_box \
	a_long_line_scrolls_once_round a_bar_is_in_proportion qr_codes_scan bad_input_is_refused
