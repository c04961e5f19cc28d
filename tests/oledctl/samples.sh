#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: samples.sh FOLDER
# Write one 128x64 picture, source.pbm, in every format that oledctl reads (good/, or loaded/ if it
# takes gdk-pixbuf), and files that it must refuse (bad/, each named after a word of the message).
# deep/ is for grey and colour.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# A finished folder holds a copy of the script that made it.
recipe=$ROOT/tests/oledctl/samples.sh
! cmp -s "$recipe" "$1/recipe" || exit 0

need netpbm libjpeg-turbo-progs python3-pil fonts-dejavu-core
rm -rf "$1"
mkdir -p "$1"/{good,loaded,bad,deep}
cd "$1"

# Blocks of 8x8, which JPEG keeps exactly.
pgmnoise -randomseed=1 16 8 | pamthreshold -simple | pamtopnm | pamenlarge 8 >source.pbm
pamdepth -quiet 255 source.pbm >grey.pgm
pgmtoppm white grey.pgm >colour.ppm
pgmmake 1 128 64 >white.pgm

# png NAME DEPTH COLOUR_TYPE COMMAND...: plain and interlaced, and checked to be what it claims.
png() {
	local interlace file

	for interlace in '' -interlace; do
		file=good/$1-$2$interlace.png
		"${@:4}" $interlace >"$file" 2>/dev/null
		[ "$(od -An -tu1 -j24 -N2 "$file" | xargs)" = "$2 $3" ] || die "$file is of another kind"
	done
}

for depth in 1 2 4 8 16; do
	pamdepth -quiet $(((1 << depth) - 1)) grey.pgm >deep.pgm
	png grey $depth 0 pamtopng deep.pgm
done
for depth in 8 16; do
	pamdepth $(((1 << depth) - 1)) colour.ppm >deep.ppm
	pamdepth $(((1 << depth) - 1)) grey.pgm >alpha.pgm
	pamdepth $(((1 << depth) - 1)) white.pgm >deep.pgm
	png colour $depth 2 pamtopng deep.ppm
	# White all over, with the picture in the alpha channel.
	pamstack -quiet -tupletype GRAYSCALE_ALPHA deep.pgm alpha.pgm >good/grey-alpha-$depth.pam
	pamstack -quiet -tupletype RGB_ALPHA deep.pgm{,,} alpha.pgm >good/colour-alpha-$depth.pam
	png grey-alpha $depth 4 pamtopng good/grey-alpha-$depth.pam
	png colour-alpha $depth 6 pamtopng good/colour-alpha-$depth.pam
done
# Enough shades of near-black, in one row, to need that many bits.
for depth in 2 4 8; do
	{
		echo P3 128 1 255
		for x in {0..127}; do echo 0 0 $((x % (depth * depth - 1) % 31)); done
	} | pnmpad -black -bottom 63 | pamarith -maximum colour.ppm - >shaded.ppm
	png palette $depth 3 pnmtopng shaded.ppm
done
ppmchange black '#000001' colour.ppm >shaded.ppm
png palette 1 3 pnmtopng shaded.ppm
ppmchange black red colour.ppm | pnmtopng -transparent =red >good/palette-transparent.png

cp source.pbm grey.pgm colour.ppm good
for file in source.pbm grey.pgm colour.ppm; do
	pnmtoplainpnm $file >good/plain-$file
done
pamenlarge 5 source.pbm >good/larger.pbm
pamscale -quiet -nomix -reduce 8 grey.pgm >good/smaller.pgm

cjpeg -quality 100 grey.pgm >good/grey.jpg
cjpeg -quality 100 colour.ppm >good/colour.jpg
cjpeg -quality 100 -progressive colour.ppm >good/progressive.jpg
# cjpeg writes no CMYK. One has the picture in the coloured inks, and one in the black.
/usr/bin/python3 - <<-END
	from PIL import Image, ImageOps
	ink, none = ImageOps.invert(Image.open("grey.pgm")), Image.new("L", (128, 64))
	Image.merge("CMYK", [ink, ink, ink, none]).save("good/cmy.jpg", quality=100)
	Image.merge("CMYK", [none, none, none, ink]).save("good/k.jpg", quality=100)
END

# As a camera stores a picture under each Exif orientation.
orientation=0
for turn in -null -leftright -rotate180 -topbottom -transpose -rotate90 \
	-xform=transpose,leftright,topbottom -rotate270; do
	{
		printf '\xff\xd8\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01'
		printf '\0%b\0\0\0\0\0\0' "\\x0$((orientation + 1))"
		pamflip $turn grey.pgm | cjpeg -quality 100 | tail -c +3
	} >good/orientation-$((orientation + 1)).jpg
	orientation=$((orientation + 1))
done

pamtogif -quiet source.pbm >good/plain.gif
pamtogif -quiet -interlace source.pbm >good/interlaced.gif
head -c -1 good/plain.gif >good/no-trailer.gif
{ head -c 19 good/plain.gif && printf '\0' && tail -c +20 good/plain.gif; } >good/padded.gif
pnmtoplainpnm grey.pgm | tr '\n' ' ' | sed 's/ *$//' >good/no-newline.pgm

# XBM has a set bit for ink, which is what lights.
pnminvert source.pbm | pbmtoxbm >good/x11.xbm
pnminvert source.pbm | pbmtoxbm -x10 >good/x10.xbm
{
	echo '/* The WIDTH 5 is in a comment { */ // and so is the HEIGHT 5'
	sed 's/^static.*{/const uint8_t logo[] PROGMEM = { \/\/ 0x55/; s/,/ ,/g; s/$/\r/; s/_[a-z]* /\U&/' good/x11.xbm
} >good/sketch.xbm

ppmtobmp -quiet -bpp 1 colour.ppm >loaded/1.bmp
ppmtobmp -quiet -bpp 8 -os2 colour.ppm >loaded/os2.bmp
ppmtobmp -quiet -bpp 24 colour.ppm >loaded/24.bmp
pamtotiff -quiet -lzw grey.pgm >loaded/grey.tiff
/usr/bin/python3 - <<-END
	from random import Random
	from PIL import Image, ImageOps
	source = Image.open("colour.ppm")
	source.convert("RGBA").save("loaded/32.bmp")
	source.save("loaded/lossless.webp", lossless=True)
	source.save("loaded/lossy.webp", quality=90)
	source.save("loaded/animated.webp", lossless=True, save_all=True,
	            append_images=[ImageOps.invert(source)])
	# Only the picture that fits best is the right one.
	others = [Image.new("RGBA", size, "white") for size in ((32, 16), (256, 128))]
	for kind, folder in ("png", "good"), ("bmp", "loaded"):
	    others[1].save(f"{folder}/{kind}.ico", sizes=[(32, 16), (128, 64), (256, 128)],
	                   bitmap_format=kind, append_images=[others[0], source.convert("RGBA")])
	source.save("blink.gif", save_all=True, duration=500, append_images=[ImageOps.invert(source)])
	noise = [Image.frombytes("1", source.size, Random(seed).randbytes(1024)) for seed in range(49)]
	noise[0].convert("L").save("noise.gif", save_all=True, duration=20,
	                           append_images=[frame.convert("L") for frame in noise[1:] + [source]])
	exif = Image.Exif()
	exif[0x112] = 6
	for name in "good/turned.png", "loaded/turned.webp", "loaded/turned.tiff":
	    source.rotate(90, expand=True).save(name, exif=exif.tobytes(), lossless=True)
END

for seed in 1 2 3; do pgmnoise -randomseed=$seed 16 8 | pamenlarge 8 >$seed.pgm; done
rgb3toppm {1,2,3}.pgm >deep/source.ppm
ppmtopgm deep/source.ppm >deep/source.pgm
pamtopng deep/source.ppm >deep/source.png
cjpeg -quality 100 -sample 1x1 deep/source.ppm >deep/source.jpg
cp /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf deep/outline.ttf

for file in good/{colour-8.png,progressive.jpg,colour.{jpg,ppm},plain-source.pbm,plain.gif,x11.xbm} \
	loaded/{24.bmp,lossy.webp,grey.tiff}; do
	head -c $(($(stat -c %s "$file") * 3 / 4)) "$file" >"bad/truncated.${file#*/}"
done
head -c 200 good/png.ico >bad/truncated.ico
head -c 20 good/png.ico >bad/truncated.header.ico
echo '<svg><g></svg>' >bad/damaged.svg
echo '<svg width="0" height="0"/>' >bad/pixels.svg
printf '#define a_width 9000\n#define a_height 9000\n' >bad/million.xbm
pbmmake 9000 9000 | ppmtobmp -quiet >bad/million.bmp
head -c 20 good/colour-8.png >bad/truncated.header.png
printf 'P5\n-3 4\n255\n' >bad/damaged.pgm
printf 'P4\n50000 50000\n' >bad/million.pbm
pbmmake 9000 9000 | pnmtopng >bad/million.png
echo 'GIF89a' >bad/truncated.header.gif
echo '%PDF-1.4' >bad/PNG.pdf
printf '\0\0\0\x18ftypmp42' >bad/ffmpeg.mp4
: >bad/empty.png
rm ./*.p[gp]m
cp "$recipe" recipe
