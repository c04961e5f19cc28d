#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What oledctl makes of its input, through --preview on the host, with ASan, LeakSanitizer and
# UBSan. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# shellcheck source=preview.sh
. "$ROOT/tests/oledctl/preview.sh"
need gifsicle librsvg2-common webp-pixbuf-loader
cases=$ROOT/tests/oledctl/cases
out=$BUILD/previews
"$ROOT/tests/oledctl/samples.sh" "$out/samples"
cd "$out/samples"

every_format_gives_the_same_picture() {
	local file

	for file in good/* loaded/*; do
		preview show "$file" | same - source.pbm || die "$file"
	done
	preview show - <good/grey.jpg | same - source.pbm

	for file in "$cases"/{logo.{bmp,xbm,webp},still.gif,turned.{png,jpg}}; do
		preview show "$file" | same - "$cases/logo-wanted.pbm" || die "$file"
	done
	[ "$(preview show "$cases/no-newline.pgm" | lit)" = $((2 * 32 * 32)) ]
	[ "$(preview show "$cases/logo.ico" | pnmcrop -black | pamfile -size)" = '64 64' ]
}

a_drawing_is_rendered_for_the_glass() {
	local count

	# A disc of radius 9 in 24, and so of 24 pixels. Enlarged from 24 it would have 1,770.
	count=$(preview show "$cases/logo.svg" | lit)
	((count > 1795 && count < 1825)) || die "it has $count pixels, not 1810"
	[ "$(preview show --fit none "$cases/logo.svg" | pnmcrop -black | pamfile -size)" = '18 18' ]
	echo '<svg xmlns="http://www.w3.org/2000/svg" width="90000" height="45000">
		<rect width="45000" height="45000" fill="white"/></svg>' >huge.svg
	preview show huge.svg | same - <(pbmmake -white 64 64 | pnmpad -black -right 64)
	refuses 1 'over the limit' show --fit none huge.svg
}

a_missing_loader_is_named() {
	GDK_PIXBUF_MODULE_FILE=/dev/null refuses 1 'SVG.*install librsvg2-common' show "$cases/logo.svg"
	GDK_PIXBUF_MODULE_FILE=/dev/null refuses 1 'WebP.*install webp-pixbuf' show "$cases/logo.webp"
	# The common formats do not even open the library.
	LD_DEBUG=files preview show good/plain.gif 2>&1 >drawn | grep file= >libraries
	grep libgif libraries
	if grep pixbuf libraries; then false; fi
}

animations_show_every_frame() {
	local disposal frame

	preview show "$cases/anim.gif" | same - <(giftopnm -image=all "$cases/anim.gif")
	pbmmake -black 16 8 | pnmpad -white -right 16 | pamtogif -quiet -transparent white >patch.gif
	pbmmake -black 16 8 >patch.pbm
	pnmpaste patch.pbm 8 16 source.pbm >second.pbm
	cp second.pbm none.pbm
	cp source.pbm previous.pbm
	pbmmake -black 32 8 | pnmpaste - 8 16 source.pbm >background.pbm
	for disposal in none previous background; do
		gifsicle -w -d2 good/plain.gif -D$disposal -p8,16 patch.gif -p64,40 patch.gif >moving.gif
		pnmpaste patch.pbm 64 40 $disposal.pbm | cat source.pbm second.pbm - >frames
		preview show moving.gif | same - frames || die "with the disposal $disposal"
	done
	{ preview show --loop moving.gif || true; } | head -c $((2 * $(stat -c %s frames))) |
		same - <(cat frames frames)
	preview show --loop good/plain.gif | same - source.pbm

	# Dark ink on transparency is lit in each frame, and only once.
	gifsicle -w -d2 patch.gif -p16,0 patch.gif >ink.gif
	[ "$(size=48x8 preview show ink.gif | pampick 1 | lit)" = $((2 * 16 * 8)) ]

	# A blank first frame must not leave the others with uneven pixels.
	pbmmake -black 20 20 >blank.pbm
	pamcut 0 0 20 20 source.pbm >corner.pbm
	for frame in blank corner; do pamtogif -quiet $frame.pbm; done | gifsicle -w --multifile - |
		size=64x64 preview show - 2>message | pampick 1 |
		same - <(pamenlarge 3 corner.pbm | pnmpad -black -width 64 -height 64)
	[ ! -s message ]
}

# takes_at_least MS COMMAND...
takes_at_least() {
	local began=${EPOCHREALTIME/[.,]/}

	"${@:2}" >drawn
	((${EPOCHREALTIME/[.,]/} - began >= $1 * 1000))
}

animations_are_not_rushed() {
	gifsicle -d70 good/plain.gif -d0 good/plain.gif{,,,,,} >slow.gif
	takes_at_least 1200 preview show slow.gif
	head -c $((3 * 8192)) /dev/zero | takes_at_least 800 preview play --fps 2.5
	head -c $((2 * 8192)) /dev/zero | takes_at_least 500 preview play --fps 2000/1001
}

# gif SIDE FRAMES: that many frames of one pixel, on a screen of that size.
gif() {
	local side

	side=$(printf '\x%02x\x%02x' $(($1 % 256)) $(($1 / 256)))
	printf 'GIF89a%b%b\x80\0\0\0\0\0\xff\xff\xff' "$side" "$side"
	printf ',\0\0\0\0\1\0\1\0\0\2\2L\1\0%.0s' $(seq "$2")
}

# jpeg SIDE OPTION...: one that only claims that size, in two bytes that are alike.
jpeg() {
	pgmmake 0.5 257 257 | pgmtoppm red | cjpeg -sample 1x1 "${@:2}" |
		LC_ALL=C sed "s/\x08\x01\x01\x01\x01\x03/\x08$1$1$1$1\x03/"
}

# In processor time, which the load on the machine does not change.
limits_hold_in_little_time_and_memory() (
	build_unsanitized
	pamdepth -quiet 255 source.pbm | pamenlarge 80 | cjpeg >phone.jpg
	gif 1 1000000 >long.gif
	gif 6000 28 >much.gif
	gif 7000 1 >wide.gif
	gif 6000 1 >large.gif
	jpeg '\x3e' >wide.jpg
	jpeg '\x20' -progressive >wide-progressive.jpg
	jpeg '\x1c' -progressive >progressive.jpg
	pbmmake 6000 6000 | ppmtobmp -quiet >large.bmp

	ulimit -t 3 -v 50000
	preview show phone.jpg | same - source.pbm
	preview show --crop 5120x2560+5120+0 phone.jpg | same - <(pamcut 64 0 64 32 source.pbm | pamenlarge 2)
	refuses 1 'limit of 10000 frames' show long.gif
	refuses 1 '1000 million pixels in all' show much.gif
	refuses 1 'limit of 40 million' show wide.gif
	refuses 1 'limit of 40 million' show bad/million.bmp
	refuses 1 'limit of 250 million' show wide.jpg
	refuses 1 'limit of 65 million' show wide-progressive.jpg
	refuses 1 'out of memory' show progressive.jpg
	refuses 1 'out of memory' show large.bmp
	size=128x64x16 refuses 1 'out of memory' show large.gif
)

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

	refuses 1 "is GIF, not raw frames; use 'oledctl show', or ffmpeg .* 128x64" play "$cases/clip.gif"
	refuses 1 'is PNM, not raw' play good/colour.ppm
	refuses 1 'is ICO, not raw' play loaded/bmp.ico
	refuses 1 'is MP4, not raw frames; use ffmpeg' play bad/ffmpeg.mp4
	# Dark pixels that happen to spell an ICO's signature.
	{ printf '\0\0\1\0' && head -c 8188 /dev/zero; } | preview play | same - <(pbmmake -black 128 64)
}

# symbols FOLDER...: going by the sources, since a build keeps the object of one that has moved.
symbols() {
	(cd "$ROOT/tools/oledctl" && find "$@" -name '*.c') | sed 's/c$/o/' |
		env -C "${oledctl%/*}" xargs nm -gA
}

# By the symbols that each object uses, and the rank of the folder that has them.
nothing_calls_up() {
	symbols . | awk -F '[ :]+' '
		BEGIN { split("base panel picture text status tree edit boot live dialogue cli", order, " ")
			for (i in order) rank[order[i]] = +i }
		{ split($1, path, "/"); level = path[2] in rank ? rank[path[2]] : $1 == "./main.o" ? 13 : 12 }
		$(NF - 1) == "U" { uses[$1 " " $NF] = level; next }
		{ has[$NF] = level }
		END {
			for (use in uses) {
				split(use, part, " ")
				if (has[part[2]] > uses[use] || has[part[2]] == 12 && uses[use] == 12) { print use; bad = 1 }
			}
			exit bad || !has["show_command"]
		}'
}

# Tables that cannot be written are in other sections. ASan adds variables of its own.
no_file_shares_a_variable() {
	(cd "$ROOT/tools/oledctl" && find . -name '*.c') | sed 's/c$/o/' |
		env -C "${oledctl%/*}" xargs nm -g --format=sysv | grep OBJECT >variables
	if grep -v ^__odr_asan variables | grep -vE '[|]\.(rodata|data\.rel\.ro)'; then false; fi
}

# tsort fails on a circle.
setups_files_form_no_circle() {
	symbols tree edit boot live dialogue | symbol_users | tsort | grep -x boot/plan.o
}

ktap nothing_calls_up no_file_shares_a_variable setups_files_form_no_circle \
	every_format_gives_the_same_picture pictures_keep_their_shape_and_their_grey \
	a_drawing_is_rendered_for_the_glass a_missing_loader_is_named animations_show_every_frame \
	animations_are_not_rushed limits_hold_in_little_time_and_memory \
	bad_files_are_refused every_raw_format_plays
