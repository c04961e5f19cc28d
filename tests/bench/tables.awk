# SPDX-License-Identifier: GPL-2.0-only
# Turns the benchmark's rows into Markdown tables, and writes the chart's data to `chart`.
# A row is: driver bus client scene clocks transfers dc-changes instructions chip spi-hz
# This file takes the monochrome rows, and deep.awk the rest.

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

function spi_micros() {
	return $5 * 1000000 / $10 + 10 * ($6 + $7)
}

function rate(hz, cost) {
	return cost ? grouped(hz / cost) : "any"
}

function cell(kind, key) {
	if (kind == "clocks")
		return grouped(clocks[key]) " (" sprintf("%.1f", transfers[key]) ")"
	if (kind == "time")
		return grouped(micros[key]) " (" sprintf("%.1f", transfers[key]) ")"
	if (kind == "i2c rate")
		return rate(100000, clocks[key]) " / " rate(400000, clocks[key])
	if (kind == "spi rate")
		return rate(1000000, micros[key])
	return grouped(instructions[key] / 1000)
}

function table(title, bus, kind,   row, column, key, line, rule) {
	if (!count[bus])
		return
	line = "| scene |"
	rule = "|---|"
	for (column = 1; column <= count[bus]; column++) {
		line = line " " order[bus, column] " |"
		rule = rule "--:|"
	}
	printf "\n### %s\n\n%s\n%s\n", title, line, rule
	for (row = 1; row <= count["scenes"]; row++) {
		line = "| " order["scenes", row] " |"
		for (column = 1; column <= count[bus]; column++) {
			key = bus SUBSEP order[bus, column] SUBSEP order["scenes", row]
			line = line " " (key in clocks ? cell(kind, key) : "") " |"
		}
		print line
	}
}

$3 == "ticks" {
	ticks = $5
	next
}

$9 == "ssd1306" {
	name = $1 ($3 == "clips" ? ", clips" : "")
	key = $2 SUBSEP name SUBSEP $4
	remember($2, name)
	remember("scenes", $4)
	clocks[key] = $5
	transfers[key] = $6
	micros[key] = spi_micros()
	instructions[key] = $8
}

END {
	table("I2C: clocks (and messages) per frame", "i2c", "clocks")
	if (ticks)
		printf "\nAt a tick a second, with the refresh and the status checks at their defaults, " \
			"the clock\ncosts ssd13xx %s clocks a tick in all.\n", grouped(ticks)
	table("I2C: frames per second that the bus allows at 100 / 400 kHz", "i2c", "i2c rate")
	table("I2C: thousands of instructions per frame", "i2c", "cpu")
	table("SPI at 10 MHz: microseconds (and transfers) per frame", "spi", "time")
	table("SPI at 10 MHz: frames per second that the bus allows", "spi", "spi rate")
	table("SPI: thousands of instructions per frame", "spi", "cpu")

	for (row = 1; row <= count["scenes"]; row++) {
		scene = order["scenes", row]
		print scene, clocks["i2c", "ssd13xx", scene] + 0,
			(("i2c", "ssd130x, clips", scene) in clocks ? \
				clocks["i2c", "ssd130x, clips", scene] : "NaN"),
			clocks["i2c", "ssd130x", scene] + 0 >chart
	}
}
