# SPDX-License-Identifier: GPL-2.0-only
# Follows tables.awk: a table for each grey or colour panel and bus, and then the targets.
# A row of sizes is: "buffers" module depth frame-bytes buffer-bytes

function cost_table(stage,   row, column, key, names, rule, bus, cpu) {
	for (column = 1; column <= count[stage]; column++) {
		names = names " " order[stage, column] " |"
		cpu = cpu " CPU: " order[stage, column] " |"
		rule = rule "--:|--:|"
	}
	printf "\n### %s: %s per frame, and thousands of instructions\n\n", stage,
		stage ~ /I2C/ ? "clocks" : "microseconds at " megahertz[stage] " MHz"
	printf "| scene |%s%s\n|---|%s\n", names, cpu, rule
	for (row = 1; row <= count["deep scenes"]; row++) {
		bus = cpu = ""
		for (column = 1; column <= count[stage]; column++) {
			key = stage SUBSEP order[stage, column] SUBSEP order["deep scenes", row]
			bus = bus " " (key in cost ? grouped(cost[key]) : "") " |"
			cpu = cpu " " (key in cost ? grouped(instructions[key] / 1000) : "") " |"
		}
		print "| " order["deep scenes", row] " |" bus cpu
	}
}

function target(what, where, limit, measured, met) {
	if (!targets++)
		print "\n### Targets\n\n| what | where | limit | measured | |\n|---|---|--:|--:|---|"
	print "| " what " | " where " | " limit " | " measured " | " (met ? "met" : "**missed**") " |"
}

function share_target(stage, scene, limit,   share) {
	share = whole_frame[stage] / cost[stage, "ssd13xx", scene]
	target(scene ", of a whole frame", stage, "1/" limit, sprintf("1/%.1f", share), share >= limit)
}

function stage_targets(stage,   row, scene, ratio, worst, worst_scene) {
	if (!(stage in whole_frame) || !((stage, "ssd13xx") in seen))
		return
	share_target(stage, "status", 15)
	share_target(stage, "log", 10)
	ratio = cost[stage, "ssd13xx", "noise"] / whole_frame[stage]
	target("noise, times the best rival", stage, 1.02, sprintf("%.3f", ratio), ratio <= 1.02)

	if (!((stage, "ssd130x") in seen))
		return
	for (row = 1; row <= count["deep scenes"]; row++) {
		scene = order["deep scenes", row]
		ratio = instructions[stage, "ssd13xx", scene] / instructions[stage, "ssd130x", scene]
		if (ratio > worst) {
			worst = ratio
			worst_scene = scene
		}
	}
	target("CPU, times ssd130x's", stage "; worst on " worst_scene, 1, sprintf("%.2f", worst),
		worst <= 1)
}

$1 == "buffers" {
	family = $3 == 1 ? "mono" : "deep"
	size = $3 == 1 ? $5 : $5 / $4
	if (size > largest[family]) {
		largest[family] = size
		largest_module[family] = $2
	}
}

$1 != "buffers" && $9 != "ssd1306" {
	stage = toupper($9) " on " toupper($2)
	key = stage SUBSEP $1 SUBSEP $4
	remember("stages", stage)
	remember(stage, $1)
	remember("deep scenes", $4)
	megahertz[stage] = $10 / 1000000
	cost[key] = $2 == "i2c" ? $5 : spi_micros()
	instructions[key] = $8
	if ($1 != "ssd13xx" && $4 == "noise" && (!(stage in whole_frame) || cost[key] < whole_frame[stage]))
		whole_frame[stage] = cost[key]
}

END {
	for (i = 1; i <= count["stages"]; i++)
		cost_table(order["stages", i])
	for (i = 1; i <= count["stages"]; i++)
		stage_targets(order["stages", i])
	if ("deep" in largest)
		target("buffers, in frames", "grey and colour; most on " largest_module["deep"], 5,
			sprintf("%.2f", largest["deep"]), largest["deep"] <= 5)
	if ("mono" in largest)
		target("buffers, in bytes", "monochrome; most on " largest_module["mono"], "16,383",
			grouped(largest["mono"]), largest["mono"] < 16384)
	print ""
}
