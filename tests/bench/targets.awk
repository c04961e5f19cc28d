# SPDX-License-Identifier: GPL-2.0-only
# Follows tables.awk, and says which targets its figures meet. One with no figures is left out.

function heading(title, columns,   rule) {
	if (title in headed)
		return
	headed[title]
	rule = columns
	gsub(/[^|]+/, "---", rule)
	printf "\n### %s\n\n%s\n%s\n", title, columns, rule
}

function verdict(figure, met) {
	return figure (met ? ": met" : ": **missed**")
}

# The highest ratio of our `cases` to `rival`, on the scenes that match `only` but for the console.
function worst(arch, stage, cases, rival, limit, only,
	       names, n, i, j, scene, ours, theirs, most, where) {
	n = split(cases, names, " ")
	for (i = 1; i <= n; i++) {
		for (j = 1; j <= count["scenes"]; j++) {
			scene = order["scenes", j]
			ours = cpu[arch, stage, "ssd13xx" (cases == "whole" ? "" : ", " names[i]), scene]
			theirs = cpu[arch, stage, rival, scene]
			if (scene !~ only || scene == "console" || !theirs)
				continue
			if (ours / theirs > most) {
				most = ours / theirs
				where = " (" (n > 1 ? names[i] ", " : "") scene ")"
			}
		}
	}
	if (!most)
		return ""
	# A near miss must not read as the limit itself.
	return verdict(sprintf((most - limit) ^ 2 < 0.0001 ? "%.3f" : "%.2f", most) where,
		cases == "r1" ? most < limit : most <= limit)
}

function cpu_target(what, stages, cases, rival, limit, only,
		    list, n, i, j, arch, columns, cells) {
	n = split(stages, list, ";")
	for (i = 1; i <= n; i++) {
		columns = cells = ""
		for (j = 1; j <= count["arches"]; j++) {
			arch = order["arches", j]
			columns = columns " " arch ", worst scene |"
			cells = cells " " worst(arch, list[i], cases, rival, limit, only) " |"
		}
		if (cells !~ /:/)
			continue
		heading("Targets", "| Case | Where | Limit |" columns)
		printf "| %s | %s | %s x %s |%s\n", what, list[i],
			(cases == "r1" ? "below " : "") limit,
			rival == "ssd13xx" ? "upright XRGB8888" : rival, cells
	}
}

function other_target(key, what, limit, bound, figure) {
	if (!highest[key])
		return
	heading("Other targets", "| What | Limit | Worst | On |")
	print "| " what " | " limit " | " verdict(figure, highest[key] <= bound) " | " highest_on[key] " |"
}

function share_target(scene, limit) {
	if (highest[scene])
		other_target(scene, "Grey and colour: " scene ", of a whole frame", "1/" limit, 1 / limit,
			sprintf("1/%.1f", 1 / highest[scene]))
}

# Our costs there, in whole frames of the cheapest rival.
function weigh(stage,   rivals, i, cost, whole) {
	for (i = split("ssd130x fbtft luma.oled", rivals, " "); i; i--)
		if ((cost = bus[stage, rivals[i], "noise"]) && (!whole || cost < whole))
			whole = cost
	for (i = 1; whole && i <= count["scenes"]; i++)
		keep_highest(order["scenes", i], bus[stage, "ssd13xx", order["scenes", i]] / whole, stage)
}

# The driver's own cost for a blinking cursor there, against that on the SSD1306 on the same bus.
function weigh_cursor(chip, bus,   i, arch) {
	for (i = 1; i <= count["arches"]; i++)
		if (own[arch = order["arches", i], "SSD1306, " bus, "cursor"])
			keep_highest("cursor clip", own[arch, chip ", " bus, "cursor"] / \
				own[arch, "SSD1306, " bus, "cursor"], chip ", " bus ", " arch)
}

END {
	mono = "SSD1306, I2C;SSD1306, SPI"
	colour = "SSD1351, SPI"
	each = "SSD1306, I2C;SSD1327, I2C;" colour
	cpu_target("Whole XRGB8888 frames through KMS", mono, "whole", "ssd130x", 0.5)
	cpu_target("Tight clips, clock and status", "SSD1327, I2C;SSD1327, SPI", "clips",
		"ssd130x, clips", 1, "^(clock|status)$")
	cpu_target("Any rotation, dithering, RGB565 or R8", each, "90 180 270 dither rgb565 r8",
		"ssd13xx", 1.25)
	cpu_target("The Python package, at any depth", mono ";SSD1327, I2C;SSD1327, SPI;" colour,
		"python32 python16 python1", "luma.oled", 0.333)
	cpu_target("R1", each, "r1", "ssd13xx", 1)

	weigh("SSD1327, I2C")
	weigh("SSD1327, SPI")
	weigh(colour)
	weigh_cursor("SSD1327", "I2C")
	weigh_cursor("SSD1327", "SPI")
	weigh_cursor("SSD1351", "SPI")
	other_target("cursor clip", "Grey and colour: the driver's cost for an 8x8 clip, of monochrome's",
		2, 2, sprintf("%.2f", highest["cursor clip"]))
	share_target("status", 15)
	share_target("log", 10)
	other_target("noise", "Grey and colour: noise, in whole frames", 1.02, 1.02,
		sprintf("%.3f", highest["noise"]))
	other_target("frames", "Grey and colour: buffers, in frames", 5, 5,
		sprintf("%.2f", highest["frames"]))
	other_target("bytes", "Monochrome: buffers, in bytes", "16,383", 16383, grouped(highest["bytes"]))
	if (highest["screen"])
		other_target("screen", "Status screen: CPU, of luma.oled's", "1/10", 1 / 10,
			sprintf("1/%.1f", 1 / highest["screen"]))
	other_target("resident", "Status screen: resident KiB", "8,191", 8191,
		grouped(highest["resident"]))
}
