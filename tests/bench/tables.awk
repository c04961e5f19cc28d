# SPDX-License-Identifier: GPL-2.0-only
# Turns the benchmark's rows into Markdown tables, or with `manual` set into the few that the
# manual has, and writes the chart's data to `chart`. targets.awk may follow. A row is one of:
#   arch chip bus driver case scene clocks transfers dc-changes spi-hz instructions [resident-kib]
#   arch "own" chip bus driver case scene instructions instructions-in-helpers
#   arch "buffers" module depth frame-bytes buffer-bytes

function remember(list, name) {
	if (!((list, name) in seen))
		order[list, seen[list, name] = ++count[list]] = name
}

function grouped(number,   text) {
	text = sprintf("%.0f", number)
	while (match(text, /[0-9][0-9][0-9][0-9](,|$)/))
		text = substr(text, 1, RSTART) "," substr(text, RSTART + 1)
	return text
}

function keep_highest(what, figure, where) {
	if (figure > highest[what]) {
		highest[what] = figure
		highest_on[what] = where
	}
}

# Puts this row's figure in the table with that title.
function enter(title, name, scene, figure) {
	if (manual && $1 != "arm64" && $2 != "own")
		return
	remember("tables", title)
	remember(title SUBSEP "lines", stage " | " name)
	remember(title SUBSEP "scenes", scene)
	cell[title, stage " | " name, scene] = grouped(figure)
}

function table(title,   i, j, scenes, rule, line, part, last) {
	for (j = 1; j <= count[title, "scenes"]; j++) {
		scenes = scenes " " order[title, "scenes", j] " |"
		rule = rule "--:|"
	}
	printf "\n### %s\n\n| Where | What |%s\n|---|---|%s\n", title, scenes, rule
	for (i = 1; i <= count[title, "lines"]; i++) {
		split(line = order[title, "lines", i], part, / \| /)
		printf "| %s | %s |", part[1] == last ? "" : part[1], part[2]
		for (j = 1; j <= count[title, "scenes"]; j++)
			printf " %s |", cell[title, line, order[title, "scenes", j]]
		print ""
		last = part[1]
	}
}

function python(bits, scene, instructions) {
	enter("The Python package: thousands of instructions per frame", scene, bits "-bit fbdev",
		instructions / 1000)
}

$2 == "buffers" {
	keep_highest($4 == 1 ? "bytes" : "frames", $4 == 1 ? $6 : $6 / $5, $3)
	next
}

$2 == "own" {
	stage = toupper($3) ", " toupper($4)
	if ($5 == "ssd13xx" && $6 == "clips")
		enter("The driver's own instructions with tight clips, and its copies", $1, $7,
			own[$1, stage, $7] = $8 + $9)
	next
}

{
	remember("arches", $1)
	stage = toupper($2) ", " toupper($3)
	name = $4 ($5 == "whole" || $4 ~ /fb/ ? "" : ", " $5)
	cost = $3 == "i2c" ? $7 : $7 * 1000000 / $10 + 10 * ($8 + $9)
}

# luma.oled's row comes first.
$5 == "screen" {
	screens = screens sprintf("| %s | %s | %s | %s | %s |\n", stage in luma ? "" : stage,
		$4 == "unrefreshed" ? "oledctl, refresh off" : $4, grouped($11 / 1000), grouped(cost),
		grouped($12))
	if (!(stage in luma))
		luma[stage] = $4 == "luma.oled" ? $11 : 0
	if ($4 == "oledctl")
		keep_highest("resident", $12, stage)
	if ($4 == "oledctl" && luma[stage])
		keep_highest("screen", $11 / luma[stage], stage)
	next
}

$5 == "ticks" {
	ticks = ticks ? ticks : cost
	next
}

# One architecture will do for the bus, and one case for ssd13xx, which sends only what changed.
count["arches"] == 1 && ($4 != "ssd13xx" || $5 == "whole") {
	bus[stage, name, $6] = cost
	enter(bus_title = "The bus: I2C clocks or SPI microseconds per frame", name, $6, cost)
}

{
	remember("scenes", $6)
	cpu[$1, stage, name, $6] = $11
	if ($5 ~ /whole|clips|fbdev|shaded/)
		enter("CPU on " $1 ": thousands of instructions per frame", name, $6, $11 / 1000)
	else if ($5 ~ /^python/)
		python(substr($5, 7), $6, $11)
	else if (!manual)
		enter("CPU on " $1 ": ssd13xx's other cases", $5, $6, $11 / 1000)
}

END {
	for (i = 1; i <= count["tables"]; i++) {
		table(order["tables", i])
		if (ticks && order["tables", i] == bus_title)
			printf "\nAt a tick a second, with the refresh and the status checks at their " \
				"defaults, the clock\ncosts ssd13xx %s I2C clocks a tick in all on the " \
				"SSD1306.\n", grouped(ticks)
	}

	if (screens)
		printf "\n### The status screen, for each tick\n\n| Where | What | Thousands of instructions |" \
			" I2C clocks or SPI microseconds | Peak resident KiB |\n|---|---|--:|--:|--:|\n%s", screens

	split("ssd13xx;ssd130x, clips;ssd130x", bars, ";")
	for (i = 1; i <= count["scenes"]; i++) {
		line = scene = order["scenes", i]
		for (j = 1; j <= 3; j++) {
			key = "SSD1306, I2C" SUBSEP bars[j] SUBSEP scene
			line = line " " (key in bus ? bus[key] : "NaN")
		}
		print line >chart
	}
}
