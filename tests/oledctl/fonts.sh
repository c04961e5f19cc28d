#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# oledctl's fonts, and the scripts that need more than a glyph for each character. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# shellcheck source=preview.sh
. "$ROOT/tests/oledctl/preview.sh"
need fonts-dejavu-core libharfbuzz0b
out=$BUILD/fonts
cases=$ROOT/tests/oledctl/cases
fixed=/usr/share/fonts/X11/misc
outline_font=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
mkdir -p "$out/installed"
cd "$out"

# Whatever else the host has, this is the only font that fontconfig knows.
cp $outline_font installed
echo "<fontconfig><dir>$out/installed</dir><cachedir>$out/cache</cachedir></fontconfig>" >fonts.conf
export FONTCONFIG_FILE=$out/fonts.conf

# What is lit. After a warning or an error, something that nothing else is the same as.
ink() {
	preview text "$@" 2>&1 | pnmcrop -black || echo "failed in $BASHPID"
}

# in_a_row FONT GLYPH...: each drawn alone, so that nothing is joined or turned round.
in_a_row() {
	local name=$1 glyph parts=()

	for glyph in "${@:2}"; do
		parts+=("part${#parts[@]}")
		size=$name preview text --font "$fixed/$name.pcf.gz" "$glyph" >"${parts[-1]}"
	done
	pamcat -leftright "${parts[@]}" | pnmcrop -black
}

lines_read_in_their_own_direction() {
	same <(ink <"$cases/rtl.txt") <(in_a_row 6x10 ם ו ל ש)
	same <(ink 'a אב 12 b') <(in_a_row 6x10 a ' ' 1 2 ' ' ב א ' ' b)
	same <(ink 'א (ב) cd!') <(in_a_row 6x10 ! c d ' ' '(' ב ')' ' ' א)
	# A line is broken before it is turned, and its later rows keep its direction.
	same <(size=24x20 ink 'אבג ab!') <(size=24x20 ink 'אבג' '!ab')
}

letters_are_joined() {
	local apart=$'\xe2\x80\x8c'

	# Meem final, lam with alef, seen initial.
	same <(ink --size 15 سلام) <(in_a_row 9x15 ﻡ ﻼ ﺳ)
	same <(ink سلام) <(ink --size 15 سلام)
	same <(ink --font $outline_font --size 20 سلام) <(ink --font $outline_font --size 20 ﺳﻼﻡ)
	# This Kurdish letter has no characters for its joined forms, so only the font's tables give them.
	ink --font $outline_font --size 40 ڵڵڵ >joined
	ink --font $outline_font --size 40 "ڵ${apart}ڵ${apart}ڵ" >separate
	if cmp -s joined separate; then false; fi
}

other_fonts_stand_in() {
	same <(size=128x13 preview text --size 13 <"$cases/fallback.txt" | pamcut -width 24) \
		<(size=24x13 preview text --font $fixed/12x13ja.pcf.gz 温度)
	same <(ink --size 18 한) <(ink --font $fixed/18x18ja.pcf.gz 한)
	same <(ink --size 40 温) <(ink --size 20 温 | pamenlarge 2)
	# Rows grow for a font that is taller, so fewer fit.
	same <(ink 温 温 温 温) <(ink --size 13 温 温 温 温)
	preview text 温 温 温 温 温 温 2>&1 >drawn | grep '2 more rows'
	same <(printf '%s\n' 1 2 3 温 温 温 温 温 | preview text --follow | pampick 0) <(preview text 温 温 温 温)

	# No fixed font has this, and DejaVu Sans has. Its line of 14 is an em of 12.
	same <(ink 😀) <(ink --font $outline_font --size 14 😀)
	preview text 🦀 2>message | same - <(preview text �)
	grep 'no U+1F980.*install .*fonts-unifont' message
}

sequences_take_one_place() {
	local joiner=$'\xe2\x80\x8d' as_emoji=$'\xef\xb8\x8f'

	same <(ink "☺🏽$joiner♂${as_emoji}x 1$as_emoji⃣ 🇩🇪") <(ink '☺x 1 DE')
	# 4x6 has no accents of its own, and no font has Hangul's separate letters.
	same <(ink --size 6 $'e\xcc\x81') <(ink --size 6 é)
	same <(ink $'\xe1\x84\x92\xe1\x85\xa1\xe1\x86\xab') <(ink 한)
}

large_sizes_are_whole_multiples() {
	local sizes large small factor

	for sizes in '48 20 2' '64 20 3' '32 15 2' '26 13 2' '25 20 1'; do
		read -r large small factor <<<"$sizes"
		same <(ink --size "$large" 1:34) <(ink --size "$small" 1:34 | pamenlarge "$factor")
	done
	same <(ink --font "$cases/console.psf" --size 31 HEM8) <(hem8 8 | pamenlarge 3)

	preview text --size 200 a 2>&1 >drawn | grep 'line of 200 pixels is cut off at 64'
	[ -z "$(size=128x60 preview text --size 79 a 2>&1 >drawn)" ]
}

# hem8 ADVANCE: those letters, as the cases' BDF file spells them out.
hem8() {
	local code

	for code in 72 69 77 56; do
		sed -n "/^ENCODING $code/,/ENDCHAR/ s/^..$/\\\\x&/p" "$cases/legacy.bdf" | tr -d '\n' >rows
		printf 'P4 8 7 %b' "$(<rows)" | pnminvert | pamcut -width "$1" >"letter$code"
	done
	pamcat -leftright letter{72,69,77,56} | pnmcrop -black
}

a_pixel_font_stays_on_its_grid() {
	local font=$cases/pixel.ttf

	same <(ink --font "$font" HEM8) <(hem8 6)
	same <(ink --font "$font" --size 23 HEM8) <(hem8 6)
	same <(ink --font "$font" --size 40 HEM8) <(hem8 6 | pamenlarge 2)
	same <(size=128x64x4 ink --font "$font" --size 19 HEM8) <(hem8 6 | pamdepth -quiet 255)
}

# restated FONT ASCENT DESCENT GAP: writes restated.ttf, whose hhea table says those.
restated() {
	local table number

	table=$(grep -abom1 hhea "$1" | head -1 | cut -d: -f1)
	cat "$1" >restated.ttf
	for number in "${@:2}"; do
		printf '%b' "$(printf '\\x%02x' $((number >> 8 & 255)) $((number & 255)))"
	done | dd of=restated.ttf bs=1 conv=notrunc status=none \
		seek=$(($(od -An -tu4 --endian=big -j$((table + 8)) -N4 "$1") + 4))
}

# has_rows FONT SIZE PITCH LINE...: each is as it is alone, clear of the next and PITCH below the last.
has_rows() {
	local pitch=$3 flags=(--font "$1" --size "$2") line rows=()

	for line in "${@:4}"; do
		rows+=("row${#rows[@]}")
		size=128x$pitch preview text "${flags[@]}" "$line" >"${rows[-1]}"
		# Under a blank line, and with room below, nothing can be cut off.
		same <(pnmcrop -black "${rows[-1]}") <(size=128x200 ink "${flags[@]}" ' ' "$line")
		(($(pnmcrop -black "${rows[-1]}" | pamfile -size | cut -d' ' -f2) < pitch))
	done
	same <(size=128x$((pitch * ${#rows[@]})) preview text "${flags[@]}" "${@:4}") \
		<(pamcat -topbottom "${rows[@]}")
}

a_line_gap_stays_within_the_size() {
	local font=$cases/line-gap.ttf

	has_rows "$font" 16 16 111 222 333 444
	has_rows "$font" 20 17 111 222
	same <(ink --font "$font" --size 32 111 222) <(ink --font "$font" --size 16 111 222 | pamenlarge 2)
	restated "$font" 1300 -300 3000
	has_rows restated.ttf 16 16 111 222 333 444

	restated $outline_font 1901 -483 900
	has_rows restated.ttf 16 16 Ag1 Eg2 jy3 Hp4
	same <(ink --font restated.ttf --size 16 Ag1) <(ink --font $outline_font --size 16 Ag1)
}

outlines_fit_whatever_line_they_state() {
	local line

	has_rows "$cases/rows-overlap.ttf" 20 20 1258 4730 9066
	[ "$(ink --font "$cases/rows-overlap.ttf" --size 20 8 | pamfile -size | cut -d' ' -f2)" = 15 ]
	for line in '400 -100 0' '750 0 0' '780 -220 -500' '200 -800 0' '0 0 0' '3000 -2000 0'; do
		# shellcheck disable=SC2086 # three words
		restated "$cases/rows-overlap.ttf" $line
		has_rows restated.ttf 20 20 1258 4730 9066
		(($(ink --font restated.ttf --size 20 8 | pamfile -size | cut -d' ' -f2) >= 9))
	done
	for line in '1901 483 0' '1000 -483 0' '1901 0 0'; do
		# shellcheck disable=SC2086 # three words
		restated $outline_font $line
		has_rows restated.ttf 21 21 Ågj Éyp '[Q]'
	done
}

pixel_fonts_fit_whatever_line_they_state() {
	local line

	# Its ink is 10 pixels of 100 units.
	for line in '600 -100 0' '1000 0 0' '1300 -300 -900' '0 0 0' '4000 -2000 0'; do
		# shellcheck disable=SC2086 # three words
		restated "$cases/line-gap.ttf" $line
		has_rows restated.ttf 16 11 111 222 333 444
		has_rows restated.ttf 22 22 111 222
	done
	restated "$cases/line-gap.ttf" 1300 300 0
	has_rows restated.ttf 16 16 111 222
	restated "$cases/line-gap.ttf" 300 -1300 0
	has_rows restated.ttf 16 16 111 222
	# Blank rows give way to the size.
	has_rows "$cases/pixel.ttf" 8 8 HEM8 8MEH
}

legacy_charsets_are_mapped() {
	local font=$cases/legacy.bdf

	same <(ink --font "$font" HEM8) <(hem8 6)
	for change in '/^CHARSET/d; s/^STARTPROPERTIES 5/STARTPROPERTIES 3/' \
		's/"KOI8"/"Adobe"/; s/"R"/"FontSpecific"/'; do
		sed "$change" "$font" >changed.bdf
		same <(ink --font changed.bdf HEM8) <(hem8 6)
	done
	head -c -1 "$font" >changed.bdf
	same <(ink --font changed.bdf HEM8) <(hem8 6)
	sed 's/"KOI8"/"microsoft"/; s/"R"/"cp1251"/; s/^ENCODING 72/ENCODING 223/' "$font" >changed.bdf
	same <(ink --font changed.bdf ЯEM8) <(hem8 6)
	same <(ink --font $fixed/6x13B-ISO8859-2.pcf.gz Łódź) <(ink --font $fixed/6x13B.pcf.gz Łódź)
	same <(ink --font $fixed/7x14-KOI8-R.pcf.gz Жук) <(ink --font $fixed/7x14.pcf.gz Жук)
	# The fixed font that would stand in for a Japanese one is not so wide.
	(($(ink --font $fixed/jiskan24.pcf.gz 温 | pamfile -size | cut -d' ' -f1) > 20))
}

a_glyph_with_no_bitmap_is_blank() {
	sed '/^ENCODING 69/,/ENDCHAR/ { /^BITMAP/d; /^..$/d }' "$cases/legacy.bdf" >changed.bdf
	same <(ink --font changed.bdf HEM) <(hem8 6 | pamcut -width 17 | pnmpaste <(pbmmake -black 6 7) 6 0)
}

# words NUMBER...: as a PSF2 header has them.
words() {
	local number

	for number; do
		printf '%b' "$(printf '\\x%02x' $((number & 255)) $((number >> 8 & 255)) \
			$((number >> 16 & 255)) $((number >> 24)))"
	done
}

psf2_header() {
	words 0x864ab572 0 32 "$@"
}

# Two glyphs of 10x2, of which the first also stands for a sequence.
psf2() {
	psf2_header 1 2 4 2 10
	printf '\xff\xc0\x80\x40\xaa\x80\x55\x40%b' 'xЖ\xfey\xcc\x81\xffy\xff'
}

console_fonts_are_read() {
	same <(ink --font "$cases/console.psf" HEM8) <(hem8 8)
	gzip <"$cases/console.psf" >font.psf.gz
	same <(ink --font font.psf.gz HEM8) <(hem8 8)

	# With a table that has Я for glyph 72, and with none, which is code page 437.
	tail -c +5 "$cases/console.psf" >glyphs
	{
		printf '\x36\x04\x02\x08' && cat glyphs
		for glyph in {0..255}; do
			[ "$glyph" != 72 ] || printf '\x2f\x04'
			printf '\xff\xff'
		done
	} >font.psf
	same <(ink --font font.psf Я) <(ink --font "$cases/console.psf" H)
	{ psf2_header 0 256 8 8 8 && head -c $((8 * (0x82 - 72))) /dev/zero && cat glyphs; } >font.psf
	same <(ink --font font.psf é) <(ink --font "$cases/console.psf" H)

	psf2 >font.psf
	same <(size=20x2 preview text --font font.psf Жy) \
		<(pamtopnm <<<'P1 20 2 0000000000 0101010101 0111111110 1010101010')
}

damaged_fonts_are_refused() {
	psf2 >sound
	head <sound -c 20 >bad
	refuses 1 'ends inside its header' text --font bad x
	head <sound -c 39 >bad
	refuses 1 'ends before its last glyph' text --font bad x
	head <sound -c -1 >bad
	refuses 1 'ends inside its Unicode table' text --font bad x
	psf2_header 0 0x40000000 4 2 10 >bad
	refuses 1 'ends before its last glyph' text --font bad x
	psf2_header 0 1 0 0x10000 0x80000 >bad
	refuses 1 'from 1 to 256 pixels' text --font bad x
	head -c 9999 $fixed/6x10.pcf.gz >bad
	refuses 1 'truncated gzip' text --font bad x

	head -c 1M /dev/zero | gzip >part
	for _ in {1..300}; do cat part; done >bad
	build_unsanitized
	(ulimit -t 3 -v 262144 && refuses 1 'over the limit of 64 MiB' text --font bad x)
}

ktap lines_read_in_their_own_direction letters_are_joined other_fonts_stand_in \
	sequences_take_one_place large_sizes_are_whole_multiples a_pixel_font_stays_on_its_grid \
	a_line_gap_stays_within_the_size outlines_fit_whatever_line_they_state \
	pixel_fonts_fit_whatever_line_they_state legacy_charsets_are_mapped \
	a_glyph_with_no_bitmap_is_blank console_fonts_are_read damaged_fonts_are_refused
