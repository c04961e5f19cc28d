#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# oledctl without its optional libraries, and the font that it then draws in. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

out=$BUILD/minimal
mkdir -p "$out"
cd "$out"
# shellcheck source=roots.sh
. "$ROOT/tests/oledctl/roots.sh"
# shellcheck source=preview.sh
. "$ROOT/tests/oledctl/preview.sh"
need musl-tools fonts-dejavu-core
"$ROOT/tests/oledctl/samples.sh" "$out/samples"
cases=$ROOT/tests/oledctl/cases
outline_font=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
full=$oledctl

# build FOLDER VARIABLE...: for the rest of this test. With no optimiser, it is quick, and a call
# to a function that was left out is not hidden.
build() {
	oledctl=$out/$1/oledctl
	make -s -j"$(nproc)" -C "$ROOT/tools/oledctl" OUT="$out/$1" CFLAGS='-O0 -Werror' "${@:2}"
}

build_sanitized() {
	build sanitized MINIMAL=1 CFLAGS="-O0 -Werror $SANITIZERS"
}

# Debian has no libdrm or libfdt for musl. So this links its static ones for glibc, and fortify.c
# supplies the few functions of glibc's own that they call. No header of glibc's is in reach.
build_with_musl() {
	local machine

	machine=$(gcc -print-multiarch)
	mkdir -p borrowed
	ln -sf /usr/include/{linux,asm-generic,"$machine"/asm,xf86drm*.h,libfdt*.h,fdt.h} \
		/usr/lib/"$machine"/lib{drm,fdt}.a borrowed
	musl-gcc -c "$ROOT/tests/oledctl/fortify.c"
	build musl MINIMAL=1 CC=musl-gcc CPPFLAGS="-isystem $out/borrowed" \
		LDFLAGS="-static -L$out/borrowed $out/fortify.o"
}

linked() {
	readelf -d "$1" | sed -n 's/.*NEEDED.*\[\(lib[^.]*\).*/\1/p' | sort | xargs
}

it_cross_compiles_small_with_three_libraries() {
	local program=guest/usr/bin/oledctl bytes

	"$ROOT/tests/oledctl/stage.sh" armhf "$out/guest" minimal
	[ "$(linked $program)" = 'libc libdrm libfdt' ]
	if readelf --dyn-syms $program | grep dlopen; then false; fi
	arm-linux-gnueabihf-strip $program
	bytes=$(stat -c %s $program)
	echo "# $bytes bytes on armhf"
	((bytes < 200 * 1024))
}

# reads TEXT LINE...: piped in, with and without --follow, the text looks like those lines.
reads() {
	preview text -- "${@:2}" >plain
	printf %b "$1" | preview text 2>message | same - plain
	printf %b "$1" | preview text --follow 2>/dev/null | tail -c "$(stat -c %s plain)" | same - plain
}

plain_text_is_laid_out() {
	reads 'one\r\ntwo\r\n' one two
	reads 'one\rtwo\r' one two
	reads '\r 10%\r100%\n\nN\bNo\a' 100% '' No
	reads 'a\tb\nabcdef\r\tx' 'a   b' abcdxf
	reads '\xef\xbb\xbfa\xe2\x80\x8bb\xc2\xa0c' 'ab c'
	[ ! -s message ]
	reads '\e[1;32ma\e[0m\e(Bb\e]0;title\ac\e]8;;link\e\\d\e[\ne' abcd e
	[ "$(grep -c 'needs libvterm' message)" = 1 ]

	same <(printf 'old\n\fnew' | preview text --follow | pampick 0) <(preview text new)
	same <(seq 20 | preview text --follow | pampick 0) <(preview text {13..20})
	same <(printf '0123456789 %.0s' {1..600} | preview text --follow | pampick 0) \
		<(printf '0123456789 %.0s' {1..16} | preview text)
	(($(size=32x8 preview text --scroll 'too wide for it' | pamfile -allimages | wc -l) > 50))
}

it_draws_as_the_full_build_does() {
	local file words

	for file in samples/good/*.{p[bgpa]m,xbm}; do
		preview show "$file" | same - samples/source.pbm || die "$file"
	done
	# Shades that 16 bits hold in two unequal bytes, against what libpng makes of them.
	pamdepth 1000 samples/deep/source.ppm >deep.ppm
	pamdepth 255 deep.ppm | pamtopng | size=128x64x4 oledctl=$full preview show - >plain
	(($(size=128x64x4 preview show deep.ppm | pamarith -difference - plain | pamsumm -max -brief) <= 17))
	tail -c 8192 samples/good/grey.pgm | preview play | same - samples/source.pbm
	cp "$cases/console.psf" .
	for words in 'bar 40' 'text --font console.psf --size 16 HEM8'; do
		# shellcheck disable=SC2086 # several arguments
		same <(preview $words) <(oledctl=$full preview $words)
	done
}

status_draws_in_the_built_in_font() {
	local size

	printf 'Backup: done…\n' >lines
	for size in 128x32 128x64 96x64x16; do
		preview status --once 2>message >drawn
		(($(lit <drawn) > 200))
		[ ! -s message ]
		[ "$(pamfile -allimages drawn | wc -l)" = 1 ]
	done
	size=128x8 preview text --size 8 'Backup: done…' | pnmcrop -black >plain
	size=128x64 preview status --once --fields lines --lines lines | pnmcrop -black | same - plain
}

setup_and_doctor_work() {
	local system before

	for system in 'pi_os i2c1' 'beaglebone i2c2'; do
		${system% *}
		before=$(snapshot)
		set_up sh1106-128x64 "${system#* }"
		gives 0 doctor
		says 'no problem found; it names 1 panel'
		is_undone_to "$before"
	done
}

bad_input_is_refused() {
	local file header

	for file in samples/bad/*; do
		refuses 1 "$file: " show "$file"
	done
	for header in 'P1 2 1 0 2' 'P2 1 1 7 8' 'P2 1 1 0 0' 'P2 1 1 65536 0' 'P3 1 1 9 1 2' \
		'P5 4294967297 1 255 x' 'P5 1 1 256 x' 'P5 1 1 9 x' 'P4 9 1 x' 'P6 1 1 # no end' \
		'P7\nWIDTH 1\nHEIGHT 1\nDEPTH 1\nENDHDR\nx' 'P7\nWIDTH 1\nHEIGHT 1\nDEPTH 1\nMAXVAL 1\n' \
		'P7\nWIDTH 1'{x,'\nDEEP 3'}'\nHEIGHT 1\nDEPTH 1\nMAXVAL 255\nENDHDR\nx'; do
		printf %b "$header" | refuses 1 'damaged or truncated PNM' show - || die "$header"
	done
	printf 'P7\nWIDTH 1\nHEIGHT 1\nDEPTH 5\nMAXVAL 255\nENDHDR\n12345' | refuses 1 '5 channels' show -
	printf 'P4 0 1\n' | refuses 1 'no pixels' show -

	printf 'tw\xff\n' | refuses 1 'not valid UTF-8' text
	head -c 99 "$cases/console.psf" >bad
	refuses 1 'ends before its last glyph' text --font bad x
	refuses 1 'No such file' text --font missing x
	# status takes no --font, and this build could read no font that a package has.
	echo Ж >lines
	preview status --once --fields lines --lines lines 2>message >drawn
	grep 'U+0416.*needs FreeType' message
	if grep -e install -e --font message; then false; fi
}

# on BUILD TEST
on() {
	if [ "$1" = musl ]; then build_with_musl; else build_sanitized; fi
	"$2"
}

# distances CHARACTERS: for each pair, the fewest pixels that differ however the two are slid
# sideways, and then the pair.
distances() {
	local characters

	mapfile -t characters < <(LC_ALL=C.UTF-8 grep -o . <<<"$1")
	size=8x$((8 * ${#characters[@]})) preview text --size 8 -- "${characters[@]}" 2>message |
		pamtable >pixels
	[ ! -s message ]
	printf '%s\n' "${characters[@]}" | awk '
		NR == FNR { name[count++] = $0; next }
		{ for (x = 1; x <= NF; x++) if ($x) { glyph = int((FNR - 1) / 8); on[glyph, x, (FNR - 1) % 8]
			xs[glyph, ++lit[glyph]] = x; ys[glyph, lit[glyph]] = (FNR - 1) % 8 } }
		END { for (a = 0; a < count; a++) for (b = 0; b < a; b++) {
			most = 0
			for (slide = -4; slide <= 4; slide++) {
				shared = 0
				for (i = 1; i <= lit[a]; i++) shared += (b, xs[a, i] + slide, ys[a, i]) in on
				if (shared > most) most = shared
			}
			print lit[a] + lit[b] - 2 * most, name[b] name[a]
		} }' - pixels | sort -n
}

# differ_by PIXELS CHARACTERS
differ_by() {
	distances "$2" >pairs
	awk -v least="$1" '$1 < least { print; bad = 1 } END { exit bad || !NR }' pairs
}

no_glyph_can_be_mistaken() {
	local group

	build_sanitized
	differ_by 1 "$(printf '%b' "$(printf '\\x%x' {32..126})")°…�"
	for group in MHmn0O8B '1lI|' 5S 2Z UV Ww; do differ_by 4 "$group"; done
}

the_font_has_its_measures() {
	local ascii

	build_sanitized
	ascii=$(printf '%b' "$(printf '\\x%x' {32..126})")
	# Lines never touch, and nothing crosses row 16 when the pixel shift moves it down.
	[ "$(size=640x8 preview text -- "$ascii" | pamcut -top 7 | lit)" = 0 ]
	size=128x8 preview text MMMMMMMMMMMMMMMMMMMMM 2>message >drawn
	size=78x8 preview text 200.200.200.200 2>>message >drawn
	[ ! -s message ]
	[ "$(size=8x88 preview text --align right --size 8 {0..9} | pnmcrop -black | pamfile -size)" = '5 78' ]
	same <(size=96x24 preview text --size 31 Ag) <(size=32x8 preview text Ag | pamenlarge 3)
}

a_full_build_with_no_fonts_has_the_same_one() {
	build_sanitized
	preview text --size 16 'Hello, 25°C' >plain
	build reduced FIXED_FONTS=/nonexistent
	preview text --size 16 'Hello, 25°C' | same - plain
	preview status --once >drawn
}

# lacks NAME LIBRARY ARGUMENT...: with only that one left out, the command says that it needs it.
lacks() {
	build reduced WITHOUT="$1"
	preview "${@:3}" >drawn 2>message || [ $? = 1 ]
	grep "needs $2, which this oledctl was built without" message || die "without $1: $(<message)"
	[ "$(wc -l <message)" = 1 ]
	if linked "$oledctl" | grep -iw "lib${1}[0-9]*"; then false; fi
	preview show samples/source.pbm | same - samples/source.pbm
	(($(preview text hello | lit) > 20))
}

# All in one folder, so this also shows that a new choice leaves nothing stale.
each_library_can_be_left_out() {
	gzip <"$cases/console.psf" >font.psf.gz
	lacks exif libexif show "$cases/turned.jpg"
	lacks fontconfig fontconfig text 🦀
	lacks freetype FreeType text --font $outline_font x
	preview text --font font.psf.gz HEM8 | same - <(oledctl=$full preview text --font font.psf.gz HEM8)
	lacks fribidi FriBidi text שלום
	lacks gdk-pixbuf gdk-pixbuf show "$cases/logo.svg"
	refuses 1 'needs gdk-pixbuf' show samples/loaded/bmp.ico
	lacks gif giflib show "$cases/anim.gif"
	lacks harfbuzz HarfBuzz text --font $outline_font سلام
	lacks jpeg libjpeg show samples/good/grey.jpg
	lacks png libpng show "$cases/qr.png"
	refuses 1 'needs libpng' show samples/good/png.ico
	lacks qrencode libqrencode qr hello
	lacks vterm libvterm text $'\e[1mbold'
	lacks zlib zlib text --font font.psf.gz HEM8
	build reduced WITHOUT=json-c
	"$oledctl" list
	{ "$oledctl" list --json 2>&1 || true; } | grep 'needs json-c'
	lacks unistring libunistring text $'e\xcc\x81'
}

a_library_can_be_added_back() {
	build reduced MINIMAL=1 WITH='png harfbuzz'
	[ "$(linked "$oledctl")" = 'libc libdrm libfdt libpng16' ]
	# HarfBuzz is of no use without FreeType, so nothing is left to open it.
	if readelf --dyn-syms "$oledctl" | grep dlopen; then false; fi
	preview show samples/good/colour-8.png | same - samples/source.pbm
	if build reduced WITHOUT=pgn 2>message; then false; fi
	grep "no optional library is called 'pgn'" message
}

ktap it_cross_compiles_small_with_three_libraries \
	'on '{musl,sanitizers}' '{plain_text_is_laid_out,it_draws_as_the_full_build_does,\
status_draws_in_the_built_in_font,setup_and_doctor_work,bad_input_is_refused} \
	no_glyph_can_be_mistaken the_font_has_its_measures a_full_build_with_no_fonts_has_the_same_one \
	each_library_can_be_left_out a_library_can_be_added_back
