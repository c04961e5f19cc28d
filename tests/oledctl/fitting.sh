#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# How oledctl fits art and photographs to the glass, through --preview on the host. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# shellcheck source=preview.sh
. "$ROOT/tests/oledctl/preview.sh"
need gifsicle libjpeg-turbo-progs qrencode zbar-tools
out=$BUILD/fitting
cases=$ROOT/tests/oledctl/cases
logo=$cases/logo-wanted.pbm
mkdir -p "$out"
cd "$out"

# Pads to the glass, in the middle.
centred() {
	local glass=${size:-128x64}x

	pnmpad -black -width "${glass%%x*}" -height "$(cut -dx -f2 <<<"$glass")" -halign 0.499 -valign 0.499
}

bits() {
	pamthreshold -quiet -simple | pamtopnm
}

# painted DARK LIGHT: a PBM in those colours.
painted() {
	pamdepth -quiet 255 | pgmtoppm "$1-$2"
}

# Soft shapes in every grey, as a photograph has.
photograph() {
	pgmnoise -randomseed=3 12 9 | pamscale -filter=triangle -width "$1" -height "$2"
}

# icon COLOUR: the battery in that ink, on transparency.
icon() {
	ppmmake "$1" 24 24 | pnmtopng -alpha <(pngtopam -alpha "$cases/black-icon.png")
}

icons_are_lit_whatever_their_ink() {
	local ink

	pngtopam -alpha "$cases/black-icon.png" | bits | pamenlarge 2 | centred >battery.pbm
	preview show "$cases/black-icon.png" | same - battery.pbm
	for ink in '#333333' navy red '#999999' white; do
		icon $ink | preview show - | same - battery.pbm || die "in $ink"
	done
	icon '#333333' | size=128x64x4 preview show - | same - <(pamdepth -quiet 255 battery.pbm)
	icon black | size=128x64x16 preview show - | same - <(painted black white <battery.pbm)
	icon blue | size=128x64x16 preview show - | same - <(painted black blue <battery.pbm)
	# Lettering beside a coloured mark is lit too, and an icon that is faint stays so.
	ppmmake '#dddddd' 40 24 | pnmpad -black -left 24 |
		pnmtopng -alpha <(pngtopam -alpha "$cases/black-icon.png" | pnmpad -white -right 40) |
		size=64x24 preview show - | pamcut -width 24 | same - <(pngtopam -alpha "$cases/black-icon.png" | bits)
	ppmmake black 24 24 | pnmtopng -alpha <(pngtopam -alpha "$cases/black-icon.png" | pamfunc -divisor 3) |
		preview show - >drawn
	(($(lit <drawn) > 0 && $(lit <drawn) < $(lit <battery.pbm) / 2))

	# A white sign on a black badge is no ink, and nor is a dark photograph with a clear border.
	pbmmake -white 48 48 | pnmpad -black -width 64 -height 64 >badge.pbm
	pbmmake -white 24 2 | pnmpad -black -width 64 -height 64 >sign.pbm
	pnmtopng -alpha badge.pbm sign.pbm | preview show - | same - <(centred <sign.pbm)
	photograph 64 64 | pamfunc -divisor 4 | pnmtopng -alpha badge.pbm | preview show - >drawn
	(($(lit <drawn) < 48 * 48 / 4))
}

one_colour_art_is_solid() {
	local colours

	preview show "$cases/colour-art.png" | same - "$logo"
	for colours in 'black navy' 'black red' '#404040 #606060' 'yellow white' 'blue orange'; do
		# shellcheck disable=SC2086 # two words
		painted $colours <"$logo" >art
		preview show art | same - "$logo" || die "in $colours"
	done
	painted black red <"$logo" | cjpeg -quality 80 >art
	preview show art | same - "$logo"

	# Deeper glass keeps the colours, unless they are too dim to see.
	size=128x64x16 preview show "$cases/colour-art.png" | same - <(painted black blue <"$logo")
	size=128x64x4 preview show "$cases/colour-art.png" | same - <(pamdepth -quiet 255 "$logo")
	painted black '#888888' <"$logo" | ppmtopgm >grey.pgm
	size=128x64x4 preview show grey.pgm | same - grey.pgm
}

# inked_from SHARE: lit where there is that much of white.
inked_from() {
	pamthreshold -quiet -simple -threshold "$1" | pamtopnm
}

soft_icons_are_solid() {
	local ink

	pngtopam -alpha "$cases/soft-icon.png" >soft.pgm
	# Each box has a slot down its middle.
	pbmmake -black 1 4 >slot.pbm
	inked_from 0.27 <soft.pgm | pnmpaste slot.pbm 5 8 | pnmpaste slot.pbm 10 8 | pnmpaste slot.pbm 15 8 |
		pamenlarge 3 | centred >wanted.pbm
	preview show "$cases/soft-icon.png" | same - wanted.pbm
	for ink in '#333333' navy white; do
		ppmmake $ink 20 20 | pnmtopng -alpha soft.pgm | preview show - | same - wanted.pbm || die "in $ink"
	done
	# With no margin, there is more ink than ground.
	pnmcrop -black soft.pgm >tight.pgm
	ppmmake black 20 12 | pnmtopng -alpha tight.pgm | size=20x12 preview show - |
		same - <(inked_from 0.35 <tight.pgm)
}

blurred_and_noisy_icons_are_solid() {
	local way

	# On opaque grounds, and enlarged by a factor that is not whole.
	pngtopam -alpha "$cases/black-icon.png" >crisp.pgm
	pnmsmooth -quiet crisp.pgm | pamarith -mean - crisp.pgm >blurred.pgm
	pgmnoise -randomseed=6 24 24 | pamfunc -divisor 9 | pamarith -difference - crisp.pgm >noisy.pgm
	for way in cat pnminvert; do
		$way <crisp.pgm | bits | preview show --fit contain - >wanted.pbm
		$way <blurred.pgm | preview show --fit contain - | same - wanted.pbm
		$way <noisy.pgm | preview show --fit contain - | same - wanted.pbm
		$way <crisp.pgm | cjpeg -quality 50 | preview show --fit contain - | same - wanted.pbm
	done
}

small_shaded_pictures_are_dithered() {
	local file

	photograph 40 40 >photograph.pgm
	pnmpad -black -width 64 -height 64 photograph.pgm >framed.pgm
	pgmramp -lr 16 16 >ramp.pgm
	pgmramp -ellipse 24 24 >glow.pgm
	pgmmake 1 24 24 | pnmtopng -alpha glow.pgm >glow.png
	pgmmake 0.35 8 8 | pnmpad -white -left 8 | pnmpad -black -width 24 -height 24 >third.pgm
	for file in {photograph,framed,ramp,glow,third}.pgm glow.png; do
		preview show "$file" | same - <(preview show --dither diffusion "$file") || die "$file"
	done
}

pixel_art_has_whole_pixels() {
	local factor

	preview show "$cases/small-art.png" | same - <(pngtopam "$cases/small-art.png" | bits | centred)
	pgmnoise -randomseed=2 20 20 | bits >sprite.pbm
	for factor in 1 4 7 25; do
		pamenlarge $factor sprite.pbm | preview show - | same - <(pamenlarge 3 sprite.pbm | centred)
	done
	pgmnoise -randomseed=2 -maxval 15 20 20 | pamdepth 255 >sprite.pgm
	for factor in 1 5; do
		pamenlarge $factor sprite.pgm | size=128x64x4 preview show - |
			same - <(pamenlarge 3 sprite.pgm | centred)
	done
}

# row_kinds LEFT WIDTH: says of each row whether that part of it is solid, dark or broken.
row_kinds() {
	pamcut -left "$1" -width "$2" | pamtable | tr -d ' ' | sed -E 's/^1+$/solid/; s/^0+$/dark/; s/^[01]+$/broken/'
}

reduced_lines_stay_solid() {
	local kinds

	kinds=$(preview show "$cases/large-lines.png" | row_kinds 70 50)
	[[ $kinds != *broken* ]]
	[ "$(uniq <<<"$kinds" | grep -c solid)" = \
		"$(pngtopam "$cases/large-lines.png" | bits | row_kinds 72 50 | uniq | grep -c solid)" ]

	# Five hairlines, an eighth of a pixel wide on the glass: as light ink, dark ink, and as gaps.
	pbmmake -white 1024 1 | pnmpad -black -top 50 -bottom 50 | pnmtile 1024 512 >hairs.pbm
	[ "$(preview show hairs.pbm | row_kinds 0 128 | grep -c solid)" = 5 ]
	[ "$(pnminvert hairs.pbm | preview show - | row_kinds 0 128 | grep -c dark)" = 5 ]
	pbmmake -black 256 3 | pnmpad -white -top 49 -bottom 49 | pnmtile 256 512 |
		pnmpad -black -right 768 >gaps.pbm
	[ "$(preview show gaps.pbm | row_kinds 1 30 | grep -c dark)" = 5 ]
	# Dust is no line.
	pbmmake -white 4 4 | pnmpad -black -width 64 -top 9 -bottom 88 | pnmtile 1024 512 |
		pamarith -maximum - hairs.pbm | preview show - | same - <(preview show hairs.pbm)
}

scans() {
	[ "$(pamenlarge 6 | pnmtopng >code.png && zbarimg --nodbus -q --raw code.png)" = "$1" ]
}

qr_codes_scan() {
	local text=http://192.168.7.31/a/longer/address way size

	preview show "$cases/qr.png" | scans http://192.168.7.31
	qrencode -s 1 -o - $text | pngtopam | ppmtopgm >code.pgm
	for size in 128x64 128x32 96x96x16; do
		for way in 'pamenlarge 3' 'pamscale -nomix -width 200' 'pamscale -filter=triangle -width 333' \
			pnminvert 'pnmcrop -white' 'pnmpad -white -left 40 -top 7'; do
			$way <code.pgm | preview show - | scans $text || die "$way, on $size"
		done
	done
	size=128x64
	pamscale -width 150 code.pgm | cjpeg -quality 50 | preview show - | scans $text
	qrencode -t svg -o - $text | preview show - | scans $text
	qrencode --background=ffffff00 -o - $text | preview show - | scans $text
	# With a caption, and on a dark page.
	pbmtext 'Scan me' | pamdepth -quiet 255 >caption.pgm
	pamenlarge 3 code.pgm | pamcat -topbottom -white - caption.pgm | preview show - | scans $text
	pamenlarge 3 code.pgm | pnmpad -black -left 9 -right 50 -top 20 | preview show - | scans $text

	# Its 29 modules are two pixels each, and one that was made for the glass is left alone.
	preview show code.pgm | same - <(pnmcrop -white code.pgm | bits | pamenlarge 2 |
		pnmpad -white -width 74 -height 64 | centred)
	bits <code.pgm | pnmpad -white -width 128 -height 64 >made.pbm
	preview show made.pbm | same - made.pbm
	pamenlarge 2 made.pbm | preview show - | same - made.pbm
	qrencode -v 5 -o - $text | size=128x32 preview show - 2>&1 >drawn | grep 'needs 37 pixels'
}

# The sums are of what version 1.0 drew.
photographs_are_dithered_and_fill_the_glass() {
	[ "$(photograph 300 200 | preview show - | cksum)" = "2198965252 1034" ]
	[ "$(photograph 50 40 | preview show - | cksum)" = "2170745153 1034" ]
	[ "$(photograph 300 200 | pgmtoppm orange | cjpeg | preview show - | cksum)" = "2877583127 1034" ]
	# On a white ground, most of it is one tone. One that is dithered already has only two.
	[ "$(photograph 100 100 | pamfunc -divisor 3 | pnmpad -white -width 300 -height 200 |
		preview show - | cksum)" = "3750527611 1034" ]
	[ "$(photograph 512 256 | pamditherbw -dither8 | preview show - | cksum)" = "4170172999 1034" ]
}

a_third_tone_or_a_grain_is_not_thresholded() {
	local file

	pgmmake 1 20 20 | pnmpad -black -width 128 -height 64 >square.pgm
	pgmmake 0.38 40 1 | pnmpaste - 10 60 square.pgm >third.pgm
	pgmnoise -randomseed=5 128 64 | pamfunc -divisor 16 |
		pamarith -add - <(painted '#202020' '#e0e0e0' <"$logo" | ppmtopgm) >grain.pgm
	for file in third.pgm grain.pgm; do
		preview show $file | same - <(preview show --dither diffusion $file) || die $file
	done
}

# last_frame SOURCE...: of an animation of those.
last_frame() {
	local source

	for source; do pamtogif -quiet "$source"; done | gifsicle -w -d2 --multifile - |
		preview show - | pampick $(($# - 1))
}

the_frames_of_an_animation_are_treated_alike() {
	painted black '#808080' <"$logo" >grey.ppm
	photograph 128 64 >shaded.pgm
	last_frame shaded.pgm grey.ppm | same - <(preview show --dither ordered grey.ppm)

	# The end of a fade is not brightened, as a dim picture would be.
	painted black '#222222' <"$logo" | ppmtopgm >dim.pgm
	size=128x64x4 last_frame "$logo" dim.pgm | same - dim.pgm
}

flags_say_where_it_goes() {
	local part

	pgmnoise -randomseed=4 200 100 | bits >noise.pbm
	for part in '--fit none' '--crop 128x64'; do
		# shellcheck disable=SC2086 # two words
		preview show $part noise.pbm | same - <(pamcut 36 18 128 64 noise.pbm)
	done
	preview show --crop 32x16+5+9 noise.pbm | same - <(pamcut 5 9 32 16 noise.pbm | pamenlarge 4)
	preview show --crop 500x500+168+84 noise.pbm | same - <(pamcut 168 84 32 16 noise.pbm | pamenlarge 4)
	refuses 1 'outside the picture, which is 200x100' show --crop 8x8+200+0 noise.pbm

	pamcut 0 0 16 16 noise.pbm >small.pbm
	preview show --fit none small.pbm | same - <(centred <small.pbm)
	preview show --fit stretch small.pbm | same - <(pamenlarge -xscale 8 -yscale 4 small.pbm)
	preview show --fit cover small.pbm | same - <(pamenlarge 8 small.pbm | pamcut -top 32 -height 64)
	[ "$(preview show --fit contain "$cases/small-art.png" | pnmcrop -black | pamfile -size)" = '122 64' ]
	pamdepth -quiet 255 small.pbm | tail -c 256 | preview play --frame 16x16 --fit none --invert |
		same - <(pnminvert small.pbm | centred)
}

flags_say_what_is_lit() {
	pgmramp -lr 256 128 | pamscale -quiet -nomix -reduce 2 >ramp.pgm
	preview show --threshold 64 ramp.pgm | same - <(pbmmake -white 96 64 | pnmpad -black -left 32)
	size=128x64x4 preview show --threshold 192 ramp.pgm |
		same - <(pgmmake 1 32 64 | pnmpad -black -left 96)
	preview show --invert "$logo" | same - <(pnminvert "$logo")
	[ "$(preview show --dither diffusion "$cases/colour-art.png" | lit)" -lt 200 ]

	refuses 2 'give only one' show --threshold 9 --dither none ramp.pgm
	refuses 2 'from 1 to 255' show --threshold 50% ramp.pgm
	refuses 2 'try auto, contain' show --fit fill ramp.pgm
	refuses 2 'LEFT+TOP' show --crop 8x8+1 ramp.pgm
	refuses 2 'LEFT+TOP' show --crop 8x8+1+-1 ramp.pgm
}

a_blank_picture_gets_a_warning() {
	pgmmake 0 9 9 | preview show - 2>&1 >drawn | grep 'is blank'
	pgmmake 0.05 9 9 | size=128x64x4 preview show - 2>&1 >drawn | grep 'is blank'
	preview show --threshold 30 "$cases/colour-art.png" 2>&1 >drawn | grep 'is blank'
	[ -z "$(preview show --threshold 29 "$cases/colour-art.png" 2>&1 >drawn)" ]
}

previews_have_the_levels_of_the_glass() {
	[ "$(size=3x1x4 preview show --fit none -D ordered - <<<'P2 3 1 255 0 136 255' | pamtable | xargs)" = '0 136 255' ]
	[ "$(size=3x1x4 preview show - <<<'P2 3 1 255 15 143 240' | pamtable | xargs)" = '0 136 255' ]
	[ "$(size=1x1x16 preview show - <<<'P3 1 1 255 15 7 248' | pamtable | xargs)" = '8 4 255' ]
	size=128x64x8 refuses 2 'try 1, 4, 16' pattern
}

ktap icons_are_lit_whatever_their_ink one_colour_art_is_solid soft_icons_are_solid \
	blurred_and_noisy_icons_are_solid small_shaded_pictures_are_dithered pixel_art_has_whole_pixels \
	reduced_lines_stay_solid qr_codes_scan photographs_are_dithered_and_fill_the_glass \
	a_third_tone_or_a_grain_is_not_thresholded the_frames_of_an_animation_are_treated_alike \
	flags_say_where_it_goes flags_say_what_is_lit a_blank_picture_gets_a_warning \
	previews_have_the_levels_of_the_glass
