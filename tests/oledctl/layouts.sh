#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# How the status screen is laid out, at each size of panel. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

out=$BUILD/layouts
# shellcheck source=status/machine.sh
. "$ROOT/tests/oledctl/status/machine.sh"

# Every size of the driver's table, and those of mainline's nodes.
sizes() {
	sed -n 's/^SSD13XX_[A-Z_]*MODULE(.*, \([0-9]*\), \([0-9]*\), [0-9]*,$/\1 \2/p' \
		"$ROOT/drivers/gpu/drm/ssd13xx/module_rows.h" | sort -u
	printf '%s\n' '132 64' '128 39' '128 80'
}

every_size_has_all_of_each_field_and_its_margin() {
	local width height machine count=0

	while read -r width height; do
		for machine in 0 1 2 3 4; do
			echo "machine $machine on ${width}x$height"
			"$layouts" "$width" "$height" $((machine % 2 ? 1 : 16)) $machine >pages
			"$layouts" "$height" "$width" $((machine % 2 ? 4 : 1)) $machine >pages
		done
		count=$((count + 1))
	done < <(sizes)
	[ $count -ge 14 ]
}

bars_turn_amber_and_red() {
	"$layouts" 128 128 16 | ppmhist -noheader | awk '{ print $1, $2, $3 }' >colours
	grep -x '82 226 131' colours
	grep -x '255 178 0' colours
	grep -x '255 64 49' colours
}

# pages WIDTH HEIGHT DEPTH [MACHINE [FIELDS [SIZE]]]: writes page0 and so on.
pages() {
	rm -f page[0-9]*
	"$layouts" "$@" | pamsplit -quiet - page%d
}

# ink: the width and height of what is lit.
ink() {
	pnmcrop -black | pamfile -size
}

# bands: the height of each run of rows that have something lit, but for rules.
bands() {
	pamtable | awk '/1/ { rows++; next } rows > 1 { print rows } { rows = 0 }'
}

pages_turn_sooner_than_type_shrinks() {
	local each width height machine count

	for each in '96 16 0 7' '64 32 0 3' '72 40 0 2' '128 32 0 2' '128 64 0 1' '128 64 2 2' \
		'128 128 0 1' '256 64 0 1'; do
		read -r width height machine count <<<"$each"
		[ "$("$layouts" "$width" "$height" 1 "$machine" | pamfile -count)" = "stdin:	$count images" ] ||
			die "$each"
	done
	# With its lines on a second page, the first has capitals of at least seven rows.
	pages 128 64 1 2
	[ "$(pamcut -top 16 page0 | bands | sort -u)" = 7 ]
}

a_128x32_panel_has_at_most_three_rows() {
	local machine page

	for machine in 0 1 2 3 4; do
		pages 128 32 1 $machine
		for page in page[0-9]*; do
			# A bar that is below its figure is five rows high.
			[ "$(bands <"$page" | grep -cvx 5)" -le 3 ] || die "machine $machine, $page"
		done
	done
}

# The common two-colour glass changes colour above row 16, and the shift moves all down by one.
nothing_straddles_two_colours() {
	local each page

	for each in {0..4}//0 {0,1,3}/{1,4,34,134}/0 4/{6,7,8,9,08,48}/0 {0,4}//{8,13,16,20,26,40}; do
		IFS=/ read -r machine fields type <<<"$each"
		pages 128 64 1 "$machine" "$fields" "$type"
		for page in page[0-9]*; do
			[ "$(pamcut -top 15 -height 1 "$page" | lit)" = 0 ] || die "$each, $page"
		done
	done
}

# Type is enlarged by whole factors, so one way or the other it takes at least half.
a_lone_field_fills_the_panel() {
	local width height each across down

	while read -r width height; do
		for each in 0/{1,2,3,4} 4/{7,8}; do
			pages "$width" "$height" 1 "${each%/*}" "${each#*/}"
			[ ! -e page1 ] || [ "$height" -lt 32 ]
			read -r across down < <(ink <page0)
			((2 * across >= width || 2 * down >= height)) ||
				die "$each takes ${across}x$down of ${width}x$height"
		done
	done < <(sizes)
	pages 128 64 1 4 8
	[ "$(bands <page0)" = 36 ]
	pages 128 32 1 0 4
	[ "$(bands <page0)" -ge 27 ]
}

the_size_of_type_can_be_chosen() {
	local each

	# Capitals of 6, 7, 9, 14 and 18 rows.
	for each in 8/6 10/7 13/9 20/14 26/18; do
		pages 128 128 1 4 7 "${each%/*}"
		[ "$(bands <page0 | sort -u)" = "${each#*/}" ] || die "$each"
	done
	# What the panel cannot take is the most that it can.
	same <("$layouts" 128 32 1 0 '' 200) <("$layouts" 128 32 1 0 '' 31)
}

the_smallest_type_is_the_built_in_font() {
	echo MHmn >lines
	preview status --once --fields lines --lines lines --size 8 | pnmcrop -black | pamtable |
		tr -d ' ' | tr 01 .# | diff - <(printf '%s\n' \
		'#...#.#...#...........' \
		'##.##.#...#...........' \
		'#####.#...#.####..###.' \
		'#.#.#.#####.#.#.#.#..#' \
		'#...#.#...#.#.#.#.#..#' \
		'#...#.#...#.#.#.#.#..#')
}

run_suite every_size_has_all_of_each_field_and_its_margin pages_turn_sooner_than_type_shrinks \
	a_128x32_panel_has_at_most_three_rows nothing_straddles_two_colours \
	a_lone_field_fills_the_panel the_size_of_type_can_be_chosen \
	the_smallest_type_is_the_built_in_font bars_turn_amber_and_red
