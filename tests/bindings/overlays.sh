#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Apply every overlay to its board's device tree, and validate the panel's node. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# shellcheck source=rows.sh
. "$ROOT/tests/bindings/rows.sh"

need make cpp device-tree-compiler dt-schema
PATH=/usr/bin:$PATH
source=$CACHE/linux-source
out=$BUILD/boards

# node DTB LABEL NAME: the path of that child of the labelled bus, which must be enabled.
node() {
	local bus

	bus=$(fdtget "$1" /__symbols__ "$2") && [ "$(fdtget "$1" "$bus" status)" = okay ] &&
		echo "$bus/$3"
}

# applies BOARD OVERLAY LABEL NODE ID [ROTATION]
applies() {
	local merged=$out/merged-$2.dtb panel

	fdtoverlay -i "$out/$1.dtb" -o "$merged" "$BUILD/overlays/$2.dtbo"
	panel=$(node "$merged" "$3" "$4")
	[[ $(fdtget "$merged" "$panel" compatible) = *,"$5" ]] &&
		[ "$(fdtget -t x "$merged" "$panel" reg)" = "${4#*@}" ] &&
		[ "$(fdtget -d 0 "$merged" "$panel" rotation)" = "${6:-0}" ]
}

# flat DTB: a line for each property, after its node's path.
flat() {
	dtc -q -O dts "$1" | awk '
		/{$/ { depth++; path[depth] = path[depth - 1] ($1 == "/" ? "" : $1) "/"; next }
		/^\t*};$/ { depth--; next }
		depth && NF { $1 = $1; print path[depth], $0 }' | sort
}

# keeps_phandles TREE MERGED
keeps_phandles() {
	if comm -23 <(flat "$1") <(flat "$2") | grep ' phandle = '; then die "a phandle changed"; fi
}

# With fdtoverlay, as U-Boot would.
raspberry_pi() {
	local tree

	for tree in mainline pi; do
		applies $tree ssd13xx-i2c i2c1 display@3c ssd1306-128x64
		applies $tree ssd13xx-spi spi0 display@0 ssd1306-128x64
		fdtoverlay -i "$out/$tree.dtb" -o "$out/merged-both.dtb" \
			"$BUILD"/overlays/ssd13xx-{i2c,spi}.dtbo
		keeps_phandles "$out/$tree.dtb" "$out/merged-both.dtb"
	done
}

# load TREE BUS PARAMETER...: makes $merged, which nodes_are_valid will see too.
load() {
	merged=$out/merged-$(cksum <<<"$*" | cut -d' ' -f1).dtb
	"$merge" "$out/$1.dtb" "$merged" "$BUILD/overlays/ssd13xx-$2.dtbo" "${@:3}"
}

each_module_has_the_buses_of_its_row() {
	local compatible buses name bus node

	while read -r compatible _ buses _; do
		for node in i2c1/display@3c spi0/display@0; do
			name=${compatible#*,} bus=${node:0:3}
			if ! has_bus "$buses" "$bus"; then
				if compgen -G "$BUILD/overlays/ssd13xx-bone-$bus?-$name*"; then false; fi
				if fdtget "$BUILD/overlays/ssd13xx-$bus.dtbo" /__overrides__ "$name"; then false; fi
				continue
			fi
			compgen -G "$BUILD/overlays/ssd13xx-bone-$bus?-$name.dtbo"
			load pi "$bus" "$name"
			# The driver then picks a clock that the module can take.
			has "$merged" $node "compatible=$compatible" spi-max-frequency=-
			[ "$bus" = i2c ] || has "$merged" $node "dc-gpios=$(phandle "$merged" gpio) 24 0" \
				"reset-gpios=$(phandle "$merged" gpio) 25 1"
		done
	done < <(module_rows)
}

the_stock_overlays_parameters() {
	local bus

	for bus in i2c1/display@3c spi0/display@0; do
		load pi "${bus:0:3}" width=96 height=16 offset=1 com_offset=2 normal inverted sequential \
			remapped
		has "$merged" $bus solomon,{width=96,height=16,page-offset=1,com-offset=2} \
			solomon,{segment-no-remap,com-invdir,com-seq,com-lrremap}= \
			solomon,no-com-{invdir,seq}=-
		load pi "${bus:0:3}" ssd1306-128x32 inverted=0 sequential=off
		has "$merged" $bus solomon,no-com-{invdir,seq}= solomon,com-{invdir,seq}=-
	done
}

a_lots_parameters() {
	local bus

	for bus in i2c1/display@3c spi0/display@0; do
		load pi "${bus:0:3}" ssd1362-256x64 flip_horizontal remap=0x53 iref=9
		has "$merged" $bus flip-{horizontal=,vertical=-} solomon,{remap=83,iref-microamp=9}
		load pi "${bus:0:3}" flip_horizontal=0 flip_vertical boot_on
		has "$merged" $bus flip-{horizontal=-,vertical=} solomon,boot-on=
	done
}

# spi0_has TREE PINS CS_PINS PARAMETER...: those GPIOs in its two groups, and no phandle changed.
spi0_has() {
	local gpio pin cells=() label wanted=$2

	load "$1" spi "${@:4}"
	keeps_phandles "$out/$1.dtb" "$merged"
	for label in spi0_pins spi0_cs_pins; do
		label=$(fdtget "$merged" /__symbols__ $label)
		# A Pi 5's own names count only where there are no numbers.
		[ "$(fdtget "$merged" "$label" brcm,pins 2>/dev/null ||
			fdtget "$merged" "$label" pins | sed 's/gpio//g; s/7 8/8 7/')" = "$wanted" ]
		wanted=$3
	done

	gpio=$(phandle "$merged" gpio)
	for pin in $3; do cells+=("$gpio" "$pin" 1); done
	has "$merged" spi0 "cs-gpios=${cells[*]}"
	[ "$3" != 8 ] || has "$merged" spi0/spidev@1 status=disabled
}

miso_and_ce1_are_freed_for_the_panel() {
	local tree

	# With the names that the groups have on a Pi 5.
	dtc -q -O dts "$out/pi.dtb" | sed -E 's/spi0_pins("| \{)/rp1_spi0_gpio9\1/
		s/spi0_cs_pins("| \{)/rp1_spi0_cs_gpio7\1/' | dtc -q -o "$out/rp1.dtb"
	for tree in pi rp1; do
		spi0_has $tree '10 11' '8 7' dc_pin=9 no_miso
		spi0_has $tree '9 10 11' 8 dc_pin=7 no_ce1
	done
	spi0_has pi '10 11' 8 spi0 dc_pin=7 reset_pin=9 no_ce1 no_miso
	spi0_has pi '10 11' '8 7' cs=1 dc_pin=9 no_miso reset_pin=27
	has "$merged" spi0/display@1 "dc-gpios=$(phandle "$merged" gpio) 9 0"
	# Another overlay may have freed them in its own way.
	spi0_has pi '9 10 11' '8 7' dc_pin=9 reset_pin=7
	spi0_has pi '9 10 11' '8 7' no_miso=0 no_ce1=0

	# Its groups have other names, and no labels for an overlay to miss.
	load mainline spi no_miso no_ce1
	keeps_phandles "$out/mainline.dtb" "$merged"
}

speed_reaches_each_controller() {
	local bus controller=/soc/i2c@7e205000

	# On a Pi 5, the bus is a controller itself.
	fdtget -p "$out/pi.dtb" $controller || controller=i2c0

	load pi i2c i2c0 speed=345678
	has "$merged" i2c0/display@3c
	has "$merged" "$controller" clock-frequency=345678
	for bus in i2c1 i2c3; do
		load pi i2c speed=345678 i2c0 $bus
		has "$merged" $bus clock-frequency=345678
		[ "$(fdtget -d - "$merged" "$controller" clock-frequency)" != 345678 ]
	done
}

# There, i2c0 is a controller itself, and nothing has the older one's path.
speed_of_i2c0_on_a_pi_5() {
	cp "$out"/pi{,5}.dtb
	if fdtput -r "$out/pi5.dtb" /soc/i2c@7e205000; then
		fdtput -t s "$out/pi5.dtb" /aliases i2c0 "$(fdtget "$out/pi.dtb" /aliases i2c1)"
	fi
	load pi5 i2c speed=345678 i2c0
	has "$merged" i2c0 clock-frequency=345678
	load pi5 i2c i2c0
	if fdtget -p "$merged" /soc/i2c@7e205000; then false; fi
}

# keeps_to_its_bus OVERLAY PARAMETER...
keeps_to_its_bus() {
	local merged=$out/changed.dtb changes bus

	echo "$*"
	"$merge" "$out/more.dtb" "$merged" "$BUILD/overlays/ssd13xx-$1.dtbo" "${@:2}"
	changes=$(flat "$merged" | diff "$out/more.txt" - | grep '^[<>]') || true
	bus=$(sed -n 's/^> \(.*\)display@.* reg = .*/\1/p' <<<"$changes")
	if grep '^<.* phandle = ' <<<"$changes"; then die "a phandle changed"; fi
	[[ $* != *i2c0* ]] || changes=$(grep -v '/i2c@7e205000/ clock-frequency' <<<"$changes")
	[[ $2 != no_@(miso|ce1)=1 ]] ||
		changes=$(grep -v '/gpio@[^/]*/[a-z0-9_]*spi0_[a-z0-9_]*/' <<<"$changes")
	if grep -vF " ${bus:?}" <<<"$changes"; then die "that is outside $bus"; fi
}

no_parameter_changes_a_phandle_or_another_bus() {
	local overlay name

	flat "$out/more.dtb" >"$out/more.txt"
	for overlay in i2c spi; do
		for name in $(fdtget -p "$BUILD/overlays/ssd13xx-$overlay.dtbo" /__overrides__); do
			case $name in
			i2c[0-6] | spi[0-6]) fdtget "$out/more.dtb" /aliases "$name" || continue ;;
			i2c-gpio) ;;
			i2c-path) name+='=i2c1' ;;
			mux) name+='=5' ;;
			*)
				keeps_to_its_bus $overlay "$name=1"
				continue
				;;
			esac
			keeps_to_its_bus $overlay "$name"
			keeps_to_its_bus $overlay "$name" speed=400000
			keeps_to_its_bus $overlay speed=400000 "$name"
		done
	done
}

cs_disables_only_its_own_spidev() {
	local cs other words

	for cs in 0 1 2 3; do
		for words in "spi1 cs=$cs" "cs="{0,0x,0x0}"$cs spi1" "cs=$((3 - cs)) spi1 cs=$cs"; do
			read -ra words <<<"$words"
			load pi spi "${words[@]}"
			keeps_phandles "$out/pi.dtb" "$merged"
			has "$merged" spi1/display@$cs reg=$cs
			has "$merged" spi1/spidev@$cs status=disabled
			for other in spi0/spidev@{0,1} spi1/spidev@{0..3}; do
				[ "$other" = spi1/spidev@$cs ] ||
					[ "$(fdtget -d - "$merged" "$other" status)" != disabled ]
			done
		done
	done
}

# The merge must treat phandles as dtmerge does, or the tests above could not fail.
the_merge_is_the_firmwares() {
	local tree=$out/habits.dtb

	dtc -q -@ -o "$out/habits.dtbo" <<-END
		/dts-v1/; /plugin/;
		/ { fragment@0 {
			target = <&i2c1>; target-path = "spi0";
			top: __overlay__ { uses = <&nested>; nested: spidev@0 { }; };
		}; };
	END
	"$merge" "$out/pi.dtb" "$tree" "$out/habits.dtbo" spi
	has "$tree" spi0 status=okay "phandle=$(phandle "$out/pi.dtb" spi0)" \
		"uses=$(phandle "$tree" spidev0)"
	[ "$(phandle "$tree" spidev0)" != "$(phandle "$out/pi.dtb" spidev0)" ]
	"$merge" "$tree" "$tree" - spi=off i2c_arm_baudrate=345678
	has "$tree" spi0 status=disabled
	has "$tree" i2c1 clock-frequency=345678
	if "$merge" "$tree" "$tree" "$out/habits.dtbo" misspelt; then false; fi
	if "$merge" "$tree" "$tree" "$BUILD/overlays/ssd13xx-i2c.dtbo" i2c-path=/none; then false; fi
}

on_gpio_pins_and_behind_a_multiplexer() {
	load more i2c i2c-gpio sh1106-128x64
	has "$merged" /i2c@7/display@3c compatible=sinowealth,sh1106-128x64
	load more i2c mux=5 addr=0x3d
	has "$merged" i2c1/mux@71/i2c@5/display@3d reg=61
	load more i2c i2c-path=i2c1/mux@71/i2c@0
	has "$merged" i2c1/mux@71/i2c@0/display@3c reg=60
	[ "$(fdtget -l "$merged" i2c1)" = mux@71 ]
}

beaglebone() {
	local overlay name address

	for overlay in "$BUILD"/overlays/ssd13xx-bone-*.dtbo; do
		name=$(basename "$overlay" .dtbo)
		echo "$name"
		[[ $name =~ bone-(i2c2|spi0)-([^-]+-[^-]+)(-(3d))?(-r(180))?$ ]]
		address=${BASH_REMATCH[4]:-3c}
		[ "${BASH_REMATCH[1]}" = i2c2 ] || address=0
		applies bone "$name" "${BASH_REMATCH[1]}" "display@$address" "${BASH_REMATCH[2]}" \
			"${BASH_REMATCH[6]}"
	done
}

# pads_are BUS PAD,CONFIGURATION,MODE...: as the kernel's own headers would write them.
pads_are() {
	local merged=$out/merged-ssd13xx-bone-$1-ssd1306-128x64.dtb pad group

	{
		echo '#include <dt-bindings/pinctrl/am33xx.h>'
		echo '/dts-v1/; / { pins = <'
		for pad in "${@:2}"; do echo "AM33XX_PADCONF(AM335X_PIN_$pad)"; done
		echo '>; };'
	} | cpp -nostdinc -undef -x assembler-with-cpp -I "$source/include" | dtc -o "$out/pads.dtb"
	group=$(fdtget "$merged" /__symbols__ am33xx_pinmux)/ssd13xx-$1-pins
	diff <(fdtget "$out/pads.dtb" / pins) <(fdtget "$merged" "$group" pinctrl-single,pins)
	[ "$(fdtget "$merged" "$(fdtget "$merged" /__symbols__ "$1")" pinctrl-0)" = \
		"$(fdtget "$merged" "$group" phandle)" ]
}

beaglebone_pads() {
	pads_are i2c2 UART1_{RTSN,CTSN},PIN_INPUT_PULLUP,MUX_MODE3
	pads_are spi0 SPI0_SCLK,PIN_INPUT_PULLUP,MUX_MODE0 SPI0_{D1,CS0},PIN_OUTPUT_PULLUP,MUX_MODE0 \
		GPMC_A{0,1},PIN_OUTPUT,MUX_MODE7
}

# Against our schemas only, since the board's own nodes draw remarks. Fails if it has none.
validate() {
	dt-validate --limit "$ROOT/dts-bindings" --schema "$out/schema.json" "$@" 2>&1 | grep .
}

# Leaves the panels, the GPIO controllers and their ancestors, since a whole board is slow to check.
prune() {
	dtc -q -O dts "$1" | awk -v depth=0 '
		/{$/ { text[++depth] = ""; kept[depth] = panel = /display@/ }
		/#gpio-cells/ { kept[depth] = 1 }
		panel || /[{}];?$|dts-v1|phandle|-cells/ { text[depth] = text[depth] $0 "\n" }
		/};$/ { panel = 0 }
		/};$/ && kept[depth--] { text[depth] = text[depth] text[depth + 1]; kept[depth] = 1 }
		END { print text[0] }' | dtc -q -O dtb -o "${1%.dtb}.pruned.dtb"
}

nodes_are_valid() {
	local bad=$out/bad.dtb tree

	dt-mk-schema --json -o "$out/schema.json" "$ROOT"/dts-bindings/*.yaml
	cp "$out/merged-ssd13xx-spi.dtb" "$bad"
	fdtput "$bad" "$(node "$bad" spi0 display@0)" rotation 45
	for tree in "$bad" "$out"/merged-*.dtb; do prune "$tree"; done
	validate "$out/bad.pruned.dtb" | grep 'rotation.*45 is not one of'
	if validate "$out"/merged-*.pruned.dtb; then false; fi
}

rm -rf "$out"
mkdir -p "$out"
make -s -j"$(nproc)" -C "$ROOT/dts-bindings/overlays" OUT="$BUILD/overlays"
board_tree ti/omap/am335x-boneblack.dts "$out/bone.dtb"
# shellcheck source=pi.sh
. "$ROOT/tests/bindings/pi.sh"
board_tree broadcom/bcm2711-rpi-4-b.dts "$out/mainline.dtb"
# These nodes have the names that the stock i2c-gpio and i2c-mux overlays give them.
cp "$out"/{pi,more}.dtb
fdtput -p -c "$out/more.dtb" /i2c@7 "$(fdtget "$out/pi.dtb" /aliases i2c1)"/mux@71/i2c@{0,5}

ktap raspberry_pi each_module_has_the_buses_of_its_row the_stock_overlays_parameters \
	a_lots_parameters miso_and_ce1_are_freed_for_the_panel \
	speed_reaches_each_controller speed_of_i2c0_on_a_pi_5 \
	no_parameter_changes_a_phandle_or_another_bus cs_disables_only_its_own_spidev \
	the_merge_is_the_firmwares on_gpio_pins_and_behind_a_multiplexer beaglebone beaglebone_pads \
	nodes_are_valid
