# SPDX-License-Identifier: GPL-2.0-only
set terminal svg size 800,340 font "sans-serif,13" background "white"
set title "I2C clocks per frame on an emulated SSD1306 (less is better)"
set style data histograms
set style fill solid noborder
set key below
set border 3
set tics nomirror
set grid ytics
set yrange [0:*]
plot data using 2:xtic(1) title "ssd13xx" linecolor "#0072b2", \
	"" using 3 title "ssd130x with exact clips" linecolor "#e69f00", \
	"" using 4 title "ssd130x" linecolor "#999999"
