#!/bin/sh
# A music player's screen, on a 128x64 panel. Usage: player.sh TITLE SECONDS
oledctl clear
oledctl text --over --at 0,0 --box 128x15 --size 13 --scroll --loop -- "$1" &
trap 'kill $! 2>/dev/null' EXIT
trap exit INT TERM
for second in $(seq 0 "$2"); do
	oledctl text --over --at 0,20 --box 128x28 --size 26 --align centre "$(date +%R)"
	oledctl bar --over --at 0,54 --box 128x10 $((100 * second / $2))
	sleep 1
done
