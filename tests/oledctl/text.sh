#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What oledctl makes of text, through --preview on the host, with the sanitizers. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# shellcheck source=preview.sh
. "$ROOT/tests/oledctl/preview.sh"
need fonts-dejavu-core
out=$BUILD/text
cases=$ROOT/tests/oledctl/cases
outline_font=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf
mkdir -p "$out"
cd "$out"

last_frame() {
	tail -c $((10 + 128 * 64 / 8))
}

# looks_like LINE...: with and without --follow, and with no warning.
looks_like() {
	cat >piped
	preview text -- "$@" >plain
	same <(preview text <piped 2>&1) plain
	same <(preview text --follow <piped 2>&1 | last_frame) plain
}

soon_shows() {
	preview text "$@" >plain
	for _ in {1..200}; do
		if last_frame <frames | cmp -s - plain; then return; fi
		sleep 0.05
	done
	die "never showed $*"
}

repeat() {
	{ yes -- "$2" || true; } | head -n "$1" | tr -d '\n'
}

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

shows_what_it_always_has() {
	local sum size words

	printf '%s\n' 'Grüße, 25°C; Привет αβγ' $'e\xcc\x81\n\ta\tbc\tdef\tg\th\ti\tj\tk' \
		"   $(seq -s '  ' 95 105)" "$(seq -s '' 400)" $'\e[1;31mlast\e[0m words' >input
	# As drawn before there was a terminal, with the warnings.
	while read -r sum size words; do
		# shellcheck disable=SC2086 # several options
		[ "$(preview text $words <input 2>&1 | cksum)" = "${sum/,/ }" ] || die "$size $words"
	done <<-END
		1454739386,1068 128x64
		1738286471,556 128x32
		4083602600,427 64x48 --size 7
		1697787861,8237 256x256 --size 13
		1539788604,2093 128x128 --size 23
		571111116,32779 512x512 --size 18
		3087786368,1068 128x64 --font /usr/share/fonts/X11/misc/7x14.pcf.gz
	END
}

the_cases_look_as_in_a_terminal() {
	looks_like Copying 100% 'done' <"$cases/progress.txt"
	looks_like 'CPU 20%' <"$cases/clear.txt"
	looks_like 'hosts ok' <"$cases/osc.txt"
	looks_like 'Working ok' <"$cases/backspace.txt"
	looks_like 123456789012345678901 next <"$cases/padded.txt"
	looks_like '☀ +12°C' <"$cases/invisible.txt"
}

controls_and_escapes_are_acted_on() {
	local long clear

	long=$(seq -s ' ' 10 30)
	# Progress that is wider than the panel, and several lines of it.
	printf 'a\n%s\r%s\r\e[Kb\n' "$long" "$long" | looks_like a b
	printf '1: 0%%\n2: 0%%\n\e[2A1: 50%%\n\e[2K2:\n' | looks_like '1: 50%' 2:
	printf '[*   ] job\n\eM\r\e[K[ OK ]\n' | looks_like '[ OK ]'
	printf 'a\n\e[2K\e[1A\e[2K\e[Gb' | looks_like b
	printf 'a\xe2\x80\xa8b\vc' | looks_like a b c
	# Nothing at all, and nothing that can be seen.
	looks_like '' </dev/null
	printf '\xef\xbb\xbf\a' | looks_like ''
	printf 'N\bN_\bo' | looks_like No
	printf 'a\e_G;A\e\\b\ePq#0\e\\c\e^p\e\\d\eXs\e\\e\e]0;e\xcc\x81t\af\ekt\e\\g' | looks_like abcdefg
	printf 'a\e]0;cut short\nb' | looks_like a b
	printf 'a\e[3;4Hb\e7\e[Hc\e8d' | looks_like c '' '   bd'
	printf 'abcdef\r\e[2P\e[C\e[@\e[C\e[X\e[7Gé\e[2b' | looks_like 'c  ef ééé'
	printf '1\n2\n3\e[H\e[M\n\e[L' | looks_like 2 '' 3
	printf '\e(0lqk\e(Bq' | looks_like '┌─┐q'
	printf 'abcdef\r\tx\n温度\rx\n温\tx' | looks_like abcdxf 'x 度' '温  x'
	printf 'kept\n\e[?1049hgone\e[?1049lend' | looks_like kept end
	printf 'a%2000s\nb' '' | looks_like a b
	for clear in '\e[H\e[J' '\e[2J' '\ec'; do
		{ seq 100 && printf '%bnew' "$clear"; } | looks_like new
	done
	printf '\r 10%%\r100%%' | looks_like 100%
	printf 'Got  9%%\rGot 10%%\r' | looks_like 'Got 10%'
	printf 'CPU 9%%\rRAM 10%%\r' | looks_like 'CPU 9%' 'RAM 10%'
	# A pipe that was closed before it was read.
	exec 3< <(printf 'one\rtwo\r')
	wait $!
	same <(preview text --follow <&3 | last_frame) <(preview text one two)
	same <(preview text $'one\rtwo' $'three\r' four) <(preview text one two three four)
}

following_shows_text_as_it_comes() {
	local began

	same <(printf 'one\n\ftwo' | preview text) <(preview text one two)
	rm -f pipe && mkfifo pipe
	preview text --follow <pipe >frames &
	{
		printf Booting...
		soon_shows Booting...
		printf '\r\e[K10%%\r'
		soon_shows 10%
		printf '20%%\r'
		soon_shows 20%
		printf '\fnew\n'
		soon_shows new
		# A program that takes the whole terminal is seen from its top.
		printf '\e[?1049h' && seq 20
		soon_shows 1 2 3 4 5 6
	} >pipe
	wait $!

	# A flood of 36 reads is drawn ten times a second at most, and then at its end.
	seq 100000 >input
	began=$(date +%s%1N)
	preview text --follow <input >frames
	(($(pamfile -allimages frames | wc -l) <= $(date +%s%1N) - began + 3))
	same <(last_frame <frames) <(preview text 99995 99996 99997 99998 99999 100000)
}

a_line_may_start_with_a_minus() {
	local lines=(-5°C -3 '- item' --- '--> x' -)

	same <(preview text "${lines[@]}" -s 8) <(printf '%s\n' "${lines[@]}" | preview text --size=8)
	same <(preview text a -- -s --size) <(printf 'a\n-s\n--size\n' | preview text)
	refuses 2 "'--folow' is not an option; put -- before" text --folow
	refuses 2 'takes no --yes; put -- before' text -y
	refuses 2 "'-s' needs a value" text hello -s
	refuses 2 "not '-5'" text -s -5 hello
	refuses 2 'invalid option' show -5
}

hostile_input_is_dealt_with_quickly() (
	build_unsanitized
	ulimit -t 3 -v 262144
	{ printf '\e[' && repeat 200000 '1;' && printf mok; } | looks_like ok
	{ printf 'no\e[' && repeat 200000 9 && printf Dok; } | looks_like ok
	{ printf '\e[9b\r' && repeat 100000 $'\e#8' && printf ok; } | looks_like ok
	{ printf e && repeat 200000 $'\xcc\x81'; } | looks_like $'e\xcc\x81'
	# Longer than the terminal holds, with no newline.
	repeat 400000 '0123456789 ' | preview text --follow | last_frame >drawn
	same drawn <(preview text "$(repeat 12 '0123456789 ')")
)

ktap text_is_the_fonts_own_pixels an_outline_font_is_scaled_to_the_line \
	every_encoding_gives_the_same_text text_wraps_and_follows much_text_is_dealt_with_quickly \
	shows_what_it_always_has the_cases_look_as_in_a_terminal controls_and_escapes_are_acted_on \
	following_shows_text_as_it_comes a_line_may_start_with_a_minus \
	hostile_input_is_dealt_with_quickly
