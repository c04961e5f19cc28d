# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The tests of ready-made boards, for boot-files.sh.
# shellcheck disable=SC2154

declare -A computers=(
	['ROCK 3A']=rockchip/rk3568-rock-3a ['ROCK 3C']=rockchip/rk3566-rock-3c
	['ROCK Pi 4']=rockchip/rk3399-rock-pi-4b ['ROCK 4SE']=rockchip/rk3399-rock-4se
	['ROCK 5A']=rockchip/rk3588s-rock-5a ['ROCK 5B']=rockchip/rk3588-rock-5b
	['ODROID-HC4']=amlogic/meson-sm1-odroid-hc4 ['NanoPi NEO2']=allwinner/sun50i-h5-nanopi-neo2
	['NanoPi NEO']=../../../arm/boot/dts/allwinner/sun8i-h3-nanopi-neo
	['NanoPi NEO Air']=../../../arm/boot/dts/allwinner/sun8i-h3-nanopi-neo-air
)

# on_computer NAME: a fresh root with that computer's tree, which is also $out/computer.dtb.
on_computer() {
	if [ "$1" = 'Raspberry Pi' ]; then
		pi_os
		cp "$out/pi.dtb" "$root/boot/firmware/bcm2711-rpi-4-b.dtb"
	else
		armbian
		board_tree "../../../arm64/boot/dts/${computers[$1]}.dts" "$out/computer.dtb"
		cp "$out/computer.dtb" "$root/boot/dtb/board.dtb"
	fi
}

boot_computer() {
	if [[ $config = */config.txt ]]; then
		boot_pi
	else
		boot_u_boot computer "$root"/boot/overlay-user/*.dtbo
	fi
}

# A line for each kit and computer: KIT|MODULE|ROTATION|COMPUTER|BUS|DC|RES.
kits_in_the_manual() {
	tr -d '`' <"$ROOT/Documentation/kits.md" | awk -F ' *\\| *' -v OFS='|' '
		NF == 10 && $2 !~ /^(Kit|---)$/ {
			if ($2 != "") kit = $2 OFS $4 OFS $5
			for (i = split($6, computers, ", "); i; i--) print kit, computers[i], $7, $8, $9
		}'
}

# gpio_cells PIN FLAGS
gpio_cells() {
	case $1 in
	'') echo - ;;
	*:*) echo "$(phandle "$tree" "${1%:*}") ${1#*:} $2" ;;
	*) gpio_cells "gpio:$1" "$2" ;;
	esac
}

each_kit_is_as_the_manual_says() {
	local kit module rotation computer bus dc reset before panel

	build_unsanitized
	diff <(kits_in_the_manual | cut -d'|' -f1 | uniq) \
		<(sed -n 's/^\t{ "\([^"]*\)".*/\1/p' "$ROOT/tools/oledctl/boot/kits.c")
	while IFS='|' read -r kit module rotation computer bus dc reset; do
		echo "$kit on $computer"
		on_computer "$computer"
		before=$(snapshot)
		gives 0 setup --yes --kit "$kit"
		boot_computer

		case $bus in
		spi0.1) panel=$(labelled spi0)/display@1 ;;
		spi0) panel=$(labelled spi0)/display@0 ;;
		*) panel=$(labelled "${bus% *}")/display@3c ;;
		esac
		[[ $(fdtget "$tree" "$panel" compatible) = *,"$module" ]]
		[ "$(fdtget -d 0 "$tree" "$panel" rotation)" = "$rotation" ]
		has "$tree" "$panel" "dc-gpios=$(gpio_cells "$dc" 0)" "reset-gpios=$(gpio_cells "$reset" 1)"
		has "$tree" "${panel%/*}" status=okay
		[[ ! $bus =~ (.*)\ \(M(.) ]] || has "$tree" "${panel%/*}" \
			"pinctrl-0=$(phandle "$tree" "${BASH_REMATCH[1]}m${BASH_REMATCH[2]}_xfer")"

		gives 0 doctor
		refuses 0 already setup --yes --kit "$kit"
		is_undone_to "$before"
	done < <(kits_in_the_manual)
}

flags_adjust_a_kit() {
	local flags

	on_computer 'Raspberry Pi'
	gives 0 setup --yes --kit Waveshare-HAT-1.3 --rotate 0 --reset-pin none --speed 2M
	gives 0 setup --yes --kit adafruit-bonnet-2.23
	gives 0 setup --yes --kit adafruit-pioled
	gives 0 setup --yes --kit pironman-5 --address 0x3d --rotate 180
	boot_pi
	has "$tree" spi0/display@0 rotation=- reset-gpios=- spi-max-frequency=2000000
	has "$tree" i2c1/display@3c compatible=solomon,ssd1306-128x32 reset-gpios=-
	has "$tree" i2c1/display@3d rotation=180
	gives 0 setup --yes --undo --kit adafruit-pioled
	boot_pi
	[ "$(fdtget -l "$tree" i2c1)" = display@3d ]

	while read -ra flags; do
		on_computer 'Raspberry Pi'
		gives 0 setup --yes "${flags[@]}"
	done < <(sed -n 's/.*| .\(--.*\). |$/\1/p' "$ROOT/Documentation/kits.md")

	# The bus stays on the kit's pins, which are not the tree's own choice.
	on_computer 'ROCK 3A'
	gives 0 setup --yes --kit radxa-penta
	set_up ssd1306-128x32 i2c3 --rotate 180
	boot_computer
	has "$tree" i2c3 "pinctrl-0=$(phandle "$tree" i2c3m0_xfer)"
}

a_kit_that_does_not_fit_changes_nothing() {
	local kit=(setup --yes --kit)

	pi_os
	refuses 2 "no kit is called 'adafruit-piled'; did you mean adafruit-pioled?" "${kit[@]}" adafruit-piled
	refuses 2 'did you mean waveshare-hat-1.3 or waveshare-hat-2.23?' "${kit[@]}" waveshare
	refuses 2 'it takes no --bus' "${kit[@]}" adafruit-pioled --bus i2c3
	refuses 2 'it takes no --module' "${kit[@]}" adafruit-pioled --module sh1106-128x64
	refuses 2 'SPI has no address' "${kit[@]}" evo-sabre --address 0x3d
	refuses 2 'has no DC pin' "${kit[@]}" adafruit-pioled --dc-pin 5
	refuses 1 'fits only an ODROID-HC4, and this is a Raspberry Pi' "${kit[@]}" odroid-hc4
	add dtoverlay=w1-gpio
	refuses 1 '(w1-gpio) has GPIO 4' "${kit[@]}" adafruit-bonnet-2.23

	beaglebone
	refuses 1 'fits only a Raspberry Pi, and this is a TI AM335x BeagleBone Black' \
		"${kit[@]}" adafruit-pioled
	on_computer 'ROCK 5B'
	refuses 1 'and this is a Radxa ROCK 5B' "${kit[@]}" radxa-penta
	armbian
	refuses 1 'setup cannot tell' "${kit[@]}" radxa-penta
	lay_out /etc/hostname </dev/null
	refuses 1 'setup cannot tell' "${kit[@]}" waveshare-hat-1.3
}

a_kit_on_a_pi_that_boots_another_way() {
	lay_out /boot/firmware/config.txt <<<'# It is automatically generated upon install or update'
	refuses 0 'reset-gpios = <&gpio 4 1>;' setup --yes --kit adafruit-bonnet-2.23

	armbian
	cp "$out/pi.dtb" "$root/boot/dtb/board.dtb"
	gives 0 setup --yes --kit evo-sabre
	boot_u_boot pi "$root"/boot/overlay-user/*.dtbo
	has "$tree" spi0/display@0 "dc-gpios=$(gpio_cells 27 0)" "reset-gpios=$(gpio_cells 24 1)"
}
