#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What oledctl makes of text, through --preview on the host, with the sanitizers. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# shellcheck source=preview.sh
. "$ROOT/tests/oledctl/preview.sh"
need fonts-dejavu-core
out=$BUILD/text
outline_font=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
mkdir -p "$out"
cd "$out"

text_is_the_fonts_own_pixels() {
	# A capital T of the 5x8 font, as its designer drew it.
	size=5x8 preview text T | same - <(pamtopnm <<<'P1 5 8 11111 10001 11011 11011 11011 11011 11011 11111')
}

an_outline_font_is_scaled_to_the_line() {
	local font=$outline_font height rows

	for height in 12 20 32; do
		preview text --font $font --size $height Ég | pnmcrop -black >drawn
		read -r _ rows < <(pamfile -size drawn)
		((rows > height * 3 / 4 && rows <= height + 1)) || die "size $height took $rows rows"
	done
	# It is proportional, and rows break by width.
	same <(preview text --font $font --size 20 WWWWWWWWWW) \
		<(preview text --font $font --size 20 WWWWWWW WWW)
	[ "$(preview text --font $font --size 20 iiiiiiiiii | pamcut -top 20 | lit)" = 0 ]
}

every_encoding_gives_the_same_text() {
	local text=$'Grüße 25°C\nnaïve' encoding byte

	preview text 'Grüße 25°C' 'naïve' >expected
	if preview text 'Gruße 25°C' 'naïve' | cmp -s - expected; then false; fi
	for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
		printf '\xef\xbb\xbf%s\r\n' "${text/$'\n'/$'\r\n'}" | iconv -f UTF-8 -t $encoding >input
		preview text <input | same - expected
		# A byte at a time, as a slow pipe would give it.
		for byte in $(od -An -v -to1 input); do
			printf %b "\\0$byte" && sleep 0.005
		done | preview text --follow | tail -c "$(stat -c %s expected)" | same - expected
	done
	printf %s "${text/$'\n'/$'\r'}" | preview text | same - expected
	printf '\e[1;32m%s\e[0m\e(B' "$text" | preview text | same - expected

	iconv -f UTF-8 -t CP1252 <<<"$text" >input
	refuses 1 'line 1: not valid UTF-8.*--encoding CP1252' text <input
	preview text --encoding CP1252 <input | same - expected
	iconv -f UTF-8 -t UTF-16LE <<<plain >input
	refuses 1 'NUL.*--encoding UTF-16LE' text <input
	printf 'one\ntw\xc3' | refuses 1 'line 2: ends inside a character' text
	refuses 2 "no encoding is called 'runes'" text --encoding runes hello
}

text_wraps_and_follows() {
	local size=64x32

	same <(preview text 'twelve chars then more') <(preview text 'twelve chars' 'then more')
	same <(preview text 'break between words') <(preview text break between words)
	same <(preview text $'a\tb') <(preview text 'a   b')
	same <(seq 9 | preview text 2>message) <(preview text 1 2 3 4)
	grep '5 more rows did not fit' message
	same <(seq 9 | preview text --follow | pampick 0) <(preview text 6 7 8 9)
	printf 'bad \xff\nlast\n' | preview text --follow 2>message | pampick 0 >drawn
	grep 'not valid UTF-8' message
	[ "$(pamcut -top 8 drawn | lit)" = "$(preview text last | lit)" ]
	preview text 漢 2>&1 >drawn | grep 'no U+6F22'
	(($(preview text --size 20 8 | lit) > 3 * $(preview text 8 | lit)))
	refuses 1 'not a font' text --font drawn hello
}

# In processor time, which the load on the machine does not change.
much_text_is_dealt_with_quickly() (
	ulimit -t 3
	{ yes || true; } | refuses 1 'use --follow' text
	{ yes || true; } | refuses 1 'use --follow' text --font $outline_font
	seq 100000 | preview text --size 13 2>&1 >drawn | grep '99996 more rows'
)

ktap text_is_the_fonts_own_pixels an_outline_font_is_scaled_to_the_line \
	every_encoding_gives_the_same_text text_wraps_and_follows much_text_is_dealt_with_quickly
