#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What setup does to each system's boot files, judged by the device tree that they lead to.
# Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

out=$BUILD/boot-files
rm -rf "$out"
mkdir -p "$out"
# shellcheck source=roots.sh
. "$ROOT/tests/oledctl/roots.sh"
# shellcheck source=../bindings/rows.sh
. "$ROOT/tests/bindings/rows.sh"
# shellcheck source=kits.sh
. "$ROOT/tests/oledctl/kits.sh"
# shellcheck source=tuning.sh
. "$ROOT/tests/oledctl/tuning.sh"

# boot_pi [FOLDER]: with those of our overlays that a Pi of no known model would load.
boot_pi() {
	local words

	cp "$out/pi.dtb" "$tree"
	while IFS=, read -ra words; do
		"$merge" "$tree" "$tree" "${config%/*}/${1:-overlays}/${words[0]}.dtbo" "${words[@]:1}"
	done < <(tr -d '\r' <"$config" | cut -c 1-98 | awk -F= '
		/^\[/ { hidden = $0 != "[all]" }
		hidden { next }
		$1 == "dtoverlay" { ours = /=ssd13xx/; if (ours) printf "\n%s", substr($0, 11) }
		$1 == "dtparam" && ours && $2 !~ /^drm_fb/ { printf ",%s", substr($0, 9) }
		END { print "" }' | grep .)
}

added() {
	diff <(echo "$1") "$config" | sed -n 's/^> \([^#]\)/\1/p' || true
}

raspberry_pi_os() {
	local before

	pi_os
	before=$(<"$config")
	set_up sh1106-128x64 i2c1
	says '+ dtoverlay=ssd13xx-i2c,sh1106-128x64'
	diff <(added "$before") - <<-END
		[all]
		dtparam=drm_fb0_vc4
		dtoverlay=ssd13xx-i2c,sh1106-128x64
	END
	diff <(echo "$before") "$config.oledctl-backup"

	set_up ssd1306-64x48 /dev/i2c-1 --address 3d --rotate 90 --offset 30 --reset-pin 4
	set_up X223-2832ASWCG02 spi0.1 --dc-pin 22 --reset-pin none
	# No other flag began with this letter when it was released.
	refuses 0 already setup --yes --m sh1106-128x64 --bus i2c1
	boot_pi
	has "$tree" i2c1/display@3c compatible=sinowealth,sh1106-128x64 rotation=-
	has "$tree" i2c1/display@3d compatible=solomon,ssd1306-64x48 reg=61 rotation=90 \
		solomon,col-offset=30 "reset-gpios=$(phandle "$tree" gpio) 4 1"
	has "$tree" spi0/display@1 compatible=wisevision,x223-2832aswcg02 reset-gpios=- \
		"dc-gpios=$(phandle "$tree" gpio) 22 0"

	gives 0 setup --undo --yes --bus i2c1 --address 0x3d
	boot_pi
	[ "$(fdtget -l "$tree" i2c1)" = display@3c ]
	has "$tree" spi0/display@1
	diff <(echo "$before") "$config.oledctl-backup"
}

every_module_can_be_set_up_on_its_buses() {
	local compatible buses node words way

	while read -r compatible _ buses _; do
		for words in 'i2c i2c1' 'spi spi0' '3wire spi0 --dc-pin none'; do
			read -ra way <<<"$words"
			pi_os
			if ! has_bus "$buses" "${way[0]}"; then
				refuses 2 "${compatible#*,} has no " setup -y -m "$compatible" -b "${way[@]:1}"
				continue
			fi
			set_up "$compatible" "${way[@]:1}"
			boot_pi
			[ "${way[0]}" = i2c ] && node=i2c1/display@3c || node=spi0/display@0
			has "$tree" $node "compatible=$compatible"
			gives 0 doctor
		done
	done < <(module_rows)
}

the_stock_grey_and_colour_overlays_give_way() {
	local name

	for name in ssd1327-128x128 ssd1331-96x64 ssd1351-128x128; do
		pi_os
		printf '%s\n' "dtoverlay=${name%-*}-spi,dc_pin=23,rotate=180" dtparam=fps=30 >>"$config"
		set_up $name spi0
		says "loads the stock overlay ${name%-*}-spi for the same panel"
		[ "$(grep '^dt.*\(spi\|fps\)' "$config")" = "dtoverlay=ssd13xx-spi,$name,dc_pin=23" ]
	done
}

only_parameters_that_suit_the_new_module_are_kept() {
	pi_os
	echo dtoverlay=ssd13xx-i2c,sh1107-128x128,com_offset=96,inverted,speed=400000 >>"$config"
	set_up sh1107-128x128 i2c1
	grep -x dtoverlay=ssd13xx-i2c,sh1107-128x128,com_offset=96,inverted,speed=400000 "$config"
	set_up ssd1327-96x96 i2c1 --offset 32
	grep -x dtoverlay=ssd13xx-i2c,ssd1327-96x96,col_offset=32,speed=400000 "$config"
}

other_buses_of_a_pi_get_their_pins() {
	pi_os
	set_up ssd1306-128x64 i2c0
	set_up ssd1306-128x64 i2c3
	set_up ssd1306-128x64 i2c-gpio
	set_up ssd1306-128x64 spi1.2 --dc-pin 22
	diff <(grep '^dt.*\(i2c\|spi\)' "$config") - <<-END
		dtparam=i2c_vc=on
		dtoverlay=ssd13xx-i2c,ssd1306-128x64,i2c0
		dtoverlay=i2c3
		dtoverlay=ssd13xx-i2c,ssd1306-128x64,i2c3
		dtoverlay=i2c-gpio
		dtoverlay=ssd13xx-i2c,ssd1306-128x64,i2c-gpio
		dtoverlay=spi1-3cs
		dtoverlay=ssd13xx-spi,ssd1306-128x64,spi1,cs=2,dc_pin=22
	END

	pi_os
	printf '%s\n' dtoverlay=i2c3,pins_2_3 dtparam=drm_fb0_rp1_dsi0 >>"$config"
	set_up ssd1306-128x64 i2c3
	[ "$(grep -c '^dtoverlay=i2c3\|drm_fb0' "$config")" = 2 ]
}

no_line_passes_the_limit() {
	local bus

	pi_os
	bus=$(fdtget "$out/pi.dtb" /aliases i2c1)
	set_up n042-7240tswpg01 "$bus" --address 0x3d --rotate 270 --offset 26 --reset-pin 17
	[ "$(grep -c '^dtparam=.*reset_pin' "$config")" = 1 ]
	[ "$(wc -L <"$config")" -le 98 ]
	boot_pi
	has "$tree" i2c1/display@3d rotation=270 solomon,col-offset=26 \
		"reset-gpios=$(phandle "$tree" gpio) 17 1"
}

panels_that_would_break_each_other_are_refused() {
	pi_os
	set_up ssd1306-128x64 spi0
	refuses 1 'has GPIO 24' setup -y -m ssd1306-128x64 -b spi0.1
	refuses 1 'has GPIO 25' setup -y -m ssd1306-128x64 -b i2c1 --reset-pin 25
	set_up ssd1306-128x64 spi1 --dc-pin 5 --reset-pin none
	refuses 1 'for two panels on spi1' setup -y -m ssd1306-128x64 -b spi1.1 --dc-pin 6 --reset-pin none

	pi_os
	echo dtoverlay=spi1-2cs >>"$config"
	refuses 1 'make it dtoverlay=spi1-3cs' setup -y -m ssd1306-128x64 -b spi1.2
	set_up ssd1306-128x64 spi1.1
	[ "$(grep -c ^dtoverlay=spi1 "$config")" = 1 ]
}

lines_that_the_user_adds_within_a_block_stay() {
	pi_os
	echo '[pi4]' >>"$config"
	set_up ssd1306-128x64 i2c-gpio
	# That is its name once it exists.
	set_up ssd1306-128x32 /i2c@0
	sed -i 's/^dtoverlay=i2c-gpio$/&,i2c_gpio_sda=5/
		/^dtoverlay=ssd13xx/a dtparam=contrast=9\ndtparam=i2c_arm=on\ndtoverlay=w1-gpio' "$config"
	set_up sh1106-128x64 i2c-gpio
	diff <(sed '1,/pi4/d; /^#/d' "$config") - <<-END
		[all]
		dtoverlay=i2c-gpio,i2c_gpio_sda=5
		[all]
		dtparam=drm_fb0_vc4
		dtoverlay=ssd13xx-i2c,sh1106-128x64,i2c-gpio,contrast=9
		dtparam=i2c_arm=on
		dtoverlay=w1-gpio
	END
	gives 0 setup --undo --yes --bus i2c-gpio
	[ "$(sed '1,/pi4/d' "$config" | xargs)" = \
		'[all] dtoverlay=i2c-gpio,i2c_gpio_sda=5 dtparam=i2c_arm=on dtoverlay=w1-gpio' ]

	beaglebone
	set_up ssd1306-128x64 i2c2
	sed -i '/ssd13xx/a disable_uboot_overlay_video=1' "$config"
	set_up sh1106-128x64 i2c2
	gives 0 setup --undo --yes
	[ "$(sed 1,5d "$config")" = disable_uboot_overlay_video=1 ]

	beagle_64
	set_up ssd1306-128x64 i2c2
	sed -i 's|ssd13xx.*|& /overlays/mine.dtbo|; s/^default .*/default new/
		$a label new\nfdt /ti/board.dtb' "$config"
	set_up ssd1306-128x64 i2c2
	grep -q mine.dtbo "$config"
	sed '1,/^label new/d' "$config" | grep 'fdtoverlays /overlays/ssd13xx'
}

a_file_that_ends_in_a_filter() {
	pi_os
	printf '[pi4]\narm_boost=1' >>"$config"
	set_up ssd1306-128x32 i2c1
	boot_pi
	has "$tree" i2c1/display@3c compatible=solomon,ssd1306-128x32
	grep -qx arm_boost=1 "$config"

	# This line is for every Pi, and must stay so.
	echo gpu_mem=16 >>"$config"
	gives 0 setup --undo --yes
	[ "$(tail -n 4 "$config" | xargs)" = '[pi4] arm_boost=1 [all] gpu_mem=16' ]
}

earlier_lines_for_the_panel_give_way() {
	local before

	pi_os
	printf '%s\n' dtoverlay=ssd1306,address=0x3d dtoverlay=ssd1306,inverted dtparam=height=32 \
		dtparam=i2c1=on 'include more.txt' dtoverlay=ssd13xx-i2c,addr=0x78,speed=400000 \
		dtparam=contrast=9,height=48 >>"$config"
	echo dtoverlay=sh1106-spi,dc_pin=23,speed=1 >"${config%/*}/more.txt"
	mkdir -p "$root/usr/share/ssd13xx/overlays"
	cp "${oledctl%/*}"/ssd13xx-{i2c,spi}.dtbo "${config%/*}/overlays"
	before=$(snapshot)

	set_up ssd1306-128x64 i2c1
	says 'config.txt:11 loads the stock overlay ssd1306 for the same panel'
	set_up sh1106-128x64 spi0
	says 'more.txt:1 loads the stock overlay sh1106-spi'
	set_up ssd1306-128x32 i2c1
	diff <(cat "$config" "${config%/*}/more.txt" | grep ^dt | sed 1,2d) - <<-END
		dtoverlay=ssd1306,address=0x3d
		dtparam=i2c1=on
		dtparam=drm_fb0_vc4
		dtoverlay=ssd13xx-i2c,ssd1306-128x32,speed=400000,contrast=9
		dtparam=drm_fb0_vc4
		dtoverlay=ssd13xx-spi,sh1106-128x64,dc_pin=23
	END

	is_undone_to "$before"
}

ubuntu_finds_the_overlay_now_and_after_an_upgrade() {
	ubuntu
	set_up ssd1309-128x64 spi0
	boot_pi current/overlays
	has "$tree" spi0/display@0 compatible=solomon,ssd1309-128x64 \
		"dc-gpios=$(phandle "$tree" gpio) 24 0" "reset-gpios=$(phandle "$tree" gpio) 25 1"
	cmp "$root"/boot/firmware/{current,new}/overlays/ssd13xx-spi.dtbo
	cmp "$root"/{boot/firmware/current,etc/flash-kernel/dtbs}/overlays/ssd13xx-spi.dtbo
}

older_layouts_of_a_pi() {
	local config_path

	for config_path in /boot/config.txt /config.txt; do
		lay_out $config_path </dev/null
		set_up ssd1306-96x16 i2c1
		boot_pi
		has "$tree" i2c1/display@3c compatible=solomon,ssd1306-96x16
	done

	pi_os
	rm -r "$root/boot/firmware"
	refuses 1 'the boot partition is not mounted' setup -y -m ssd1306-96x16 -b i2c1
}

a_beaglebone() {
	local shipped

	beaglebone
	printf '%s\n' enable_uboot_overlays=1 uboot_overlay_addr7=ssd13xx-bone-i2c2-ssd1306-128x64-3d.dtbo \
		>>"$config"
	set_up ssd1306-72x40 i2c2 --address 0x3d --rotate 270
	says 'loads ssd13xx-bone-i2c2-ssd1306-128x64-3d.dtbo for the same panel'
	set_up ssd1306-128x64 spi0
	set_up sh1106-128x64 spi0 --offset 0
	[ "$(grep -c ^enable_uboot_overlays=1 "$config")" = 1 ]
	[ "$(grep -c ^uboot_overlay "$config") $(find "$root/lib/firmware/" -type f | wc -l)" = '3 2' ]

	make -s -C "$ROOT/dts-bindings/overlays" OUT="$out" "$out/ssd13xx-bone-spi0-sh1106-128x64.dtbo"
	boot_u_boot bone "$out/ssd13xx-bone-spi0-sh1106-128x64.dtbo"
	shipped=$(pads "$(labelled spi0)")
	boot_u_boot bone "$(slot 5)" "$(slot 6)"
	has "$tree" "$(labelled i2c2)/display@3d" compatible=solomon,ssd1306-72x40 reg=61 rotation=270
	has "$tree" "$(labelled spi0)" status=okay
	has "$tree" "$(labelled spi0)/display@0" compatible=sinowealth,sh1106-128x64 \
		solomon,col-offset=0 "dc-gpios=$(phandle "$tree" gpio1) 16 0" \
		"reset-gpios=$(phandle "$tree" gpio1) 17 1"
	[ "$(pads "$(labelled spi0)") $(pads "$(labelled spi0)/display@0")" = "$shipped" ]

	set_up sh1106-128x64 spi0 --dc-pin p9_27 --reset-pin none
	boot_u_boot bone "$(slot 6)"
	has "$tree" "$(labelled spi0)/display@0" "dc-gpios=$(phandle "$tree" gpio3) 19 0" reset-gpios=-
	has "$tree" "$(labelled ocp)/P9_27_pinmux" status=disabled
	[ "$(pads "$(labelled spi0)/display@0")" = '1a4 8 7' ]

	printf '%s\n' uboot_overlay_addr7=a.dtbo dtb_overlay=b.dtbo >>"$config"
	refuses 1 'has no free line' setup -y -m ssd1306-128x64 -b i2c1
}

a_64_bit_beagle() {
	local before words

	beagle_64
	before=$(head -n 8 "$config")
	set_up ssd1306-128x64 i2c5
	set_up ssd1306-128x32 i2c5 --rotate 180
	set_up sh1106-128x64 main_spi2 --dc-pin main_gpio1:10 --reset-pin main_gpio1:12
	diff <(echo "$before") <(head -n 8 "$config" | sed '${/^$/d}')

	read -ra words < <(sed -n '9,$s/^ *fdtoverlays //p' "$config")
	[ ${#words[@]} = 2 ]
	boot_u_boot play "${words[@]/#/$root/boot/firmware}"
	has "$tree" i2c5/display@3c compatible=solomon,ssd1306-128x32 rotation=180
	has "$tree" "$(labelled main_spi2)/display@0" "dc-gpios=$(phandle "$tree" main_gpio1) 10 0"
	refuses 1 'has no bus called i2c9' setup -y -m ssd1306-128x64 -b i2c9
	refuses 1 'has no pin such as PC7' setup -y -m ssd1306-128x64 -b main_spi2 --dc-pin PC7
}

an_armbian_board() {
	local words with_tree

	for with_tree in '' yes; do
		armbian
		[ -z "$with_tree" ] || cp "$out/orange.dtb" "$root/boot/dtb/board.dtb"
		echo 'user_overlays=mine ' >>"$config"
		set_up ssd1306-128x64 i2c0
		set_up ssd1309-128x64 spi0 --dc-pin PC7 --reset-pin PL4

		read -ra words < <(sed -n 's/^user_overlays=mine //p' "$config")
		words=("${words[@]/%/.dtbo}")
		boot_u_boot orange "${words[@]/#/$root/boot/overlay-user/}"
		has "$tree" "$(labelled i2c0)" status=okay
		has "$tree" "$(labelled i2c0)/display@3c" compatible=solomon,ssd1306-128x64
		has "$tree" "$(labelled spi0)/display@0" "dc-gpios=$(phandle "$tree" pio) 2 7 0" \
			"reset-gpios=$(phandle "$tree" r_pio) 0 4 1"
	done
	refuses 2 'SPI needs --dc-pin' setup -y -m ssd1306-128x64 -b spi1

	# The user's own overlay, on a line that setup began, outlasts an undo.
	armbian
	set_up ssd1306-128x64 i2c0
	sed -i 's/^user_overlays=.*/& mine/' "$config"
	gives 0 setup --undo --yes
	[ "$(sed 1,3d "$config")" = user_overlays=mine ]
}

another_board_is_told_its_node() {
	lay_out /boot/firmware/config.txt <<<'# It is automatically generated upon install or update'
	refuses 0 'Add this node' setup -y -m sh1106-128x64 -b i2c1

	lay_out /etc/hostname </dev/null
	refuses 0 'Add this node' setup -y -m sh1106-128x64 -b spi1 --dc-pin gpio3:5 --rotate 180
	{
		echo '/dts-v1/; / { gpio3: gpio { }; spi1: spi { }; };'
		sed -n '/^    /p' "$said"
	} | dtc -q -@ -o "$tree"
	has "$tree" /spi/display@0 compatible=sinowealth,sh1106-128x64 rotation=180 \
		"dc-gpios=$(phandle "$tree" gpio3) 5 0"
}

# spoil HOW: as an editor might have left the file.
spoil() {
	[[ $1 != *crlf* ]] || sed -i 's/$/\r/' "$config"
	[[ $1 != *unended* ]] || sed -zi 's/\r\?\n$//' "$config"
	[[ $1 != *marked* ]] || sed -i '1s/^/\xef\xbb\xbf/' "$config"
}

each_change_is_made_once_and_undone_exactly() {
	local system how before after mine

	for system in $SYSTEMS; do
		for how in plain crlf unended crlf-unended marked; do
			echo "$system, $how"
			$system
			spoil $how
			chmod 640 "$config"
			before=$(snapshot)
			mine=$(tr -d '\r' <"$config")

			refuses 0 'dry run' setup --dry-run -m ssd1306-128x64 -b i2c2
			says ssd1306-128x64
			set_up ssd1306-128x64 i2c2
			after=$(snapshot)
			set_up ssd1306-128x64 i2c2
			says already
			diff <(echo "$after") <(snapshot)
			set_up sh1106-128x64 i2c2 --address 0x3d

			if diff <(echo "$mine") <(tr -d '\r' <"$config") | grep '^<'; then false; fi
			[ "$(grep -c $'\r$' "$config")" = "$([[ $how = crlf* ]] && wc -l <"$config" || echo 0)" ]
			[ "$(stat -c %a "$config")" = 640 ]
			gives 0 doctor
			says 'it names 2 panels'

			is_undone_to "$before"
			refuses 0 'nothing of setup' setup --undo --yes
		done
	done
}

# SEQUENCES asks for more of them.
any_sequence_is_undone_exactly() {
	local systems hows=(plain crlf unended crlf-unended) modules=(ssd1306 sh1106) before place number

	build_unsanitized
	read -ra systems <<<"$SYSTEMS"
	for ((number = 0; number < ${SEQUENCES:-20}; number++)); do
		RANDOM=$number
		${systems[number % 5]}
		[ $((RANDOM % 2)) = 0 ] || rmdir "$root"/boot/{overlay-user,firmware/overlays} 2>/dev/null || true
		spoil "${hows[number / 5 % 4]}"
		before=$(snapshot)
		echo "sequence $number"
		for _ in {1..6}; do
			place=("i2c$((1 + RANDOM % 2))" --address $((0x3c + RANDOM % 2)))
			if [ $((RANDOM % 3)) = 0 ]; then
				gives 0 setup --undo --yes --bus "${place[@]}"
			else
				set_up "${modules[RANDOM % 2]}-128x64" "${place[@]}"
			fi
		done
		is_undone_to "$before"
	done
}

bad_flags_change_nothing() {
	local good=(setup -y -m ssd1306-128x64 -b i2c1)

	pi_os
	refuses 2 "no module is called 'ssd1306-128x46'; did you mean ssd1306-128x64?" \
		"${good[@]}" -m ssd1306-128x46
	refuses 2 'did you mean sh1106-128x64, sh1106-72x40' "${good[@]}" -m SH1106
	refuses 2 'did you mean ssd1306-128x64, ssd1306-128x32,' "${good[@]}" -m ssd1306
	refuses 2 'no module is called' "${good[@]}" -m $'ssd1306-128x64\nkernel=x'
	refuses 2 'no bus is called' "${good[@]}" -b $'i2c1\nkernel=x'
	refuses 2 'no bus is called' "${good[@]}" -b /i2c,speed=1
	refuses 2 'no bus is called' "${good[@]}" -b "/i2c$(printf %099d 0)"
	refuses 2 'a Raspberry Pi has no bus called i2c9' "${good[@]}" -b i2c9
	refuses 2 'spi0 has no chip select 2' "${good[@]}" -b spi0.2
	refuses 2 'give 0x3c' "${good[@]}" --address 0x78
	refuses 2 'is 0x3c or 0x3d' "${good[@]}" --address 0x50
	refuses 2 'takes 0, 90, 180 or 270' "${good[@]}" --rotate 45
	refuses 2 'takes 0 to 4' "${good[@]}" -m sh1106-128x64 --offset 5
	refuses 2 'takes 0 to 32 in steps of 2' "${good[@]}" -m ssd1327-96x96 --offset 15
	refuses 2 'takes 0 to 224 in steps of 4' "${good[@]}" -m ssd1322-256x64 -b spi0 --offset 110
	refuses 2 'takes only 0' "${good[@]}" -m sh1107-128x64 --offset 2
	refuses 2 '--com-offset takes 0 to 127' "${good[@]}" -m sh1107-128x64 --com-offset 128
	refuses 2 '--com-offset needs --module' setup -y -b i2c1 --com-offset 1
	refuses 2 "is called 'left'; try no, yes" "${good[@]}" --mirror left
	refuses 2 'no pin is called' "${good[@]}" -b spi0 --dc-pin 24,cs=1
	refuses 2 'cannot both be on pin 25' "${good[@]}" -b spi0 --dc-pin 25
	refuses 2 'has no SPI interface' "${good[@]}" -b spi0 -m tso6432-16
	refuses 2 'has no 3-wire mode' "${good[@]}" -b spi0 -m zjy096-7pin --dc-pin none
	refuses 2 'with no terminal to ask at, setup needs --module and --bus' setup
	refuses 2 'setup needs --yes or --dry-run' setup -m ssd1306-128x64 -b i2c1
	refuses 2 'with --yes, setup needs --module and --bus' setup -y -b i2c1
}

bad_files_change_nothing() {
	local good=(setup -y -m ssd1306-128x64 -b i2c1)

	pi_os
	set_up sh1106-128x64 i2c1
	sed -i '/setup ends/d' "$config"
	refuses 1 "'# oledctl setup ends' is missing" setup --undo --yes
	pi_os
	iconv -t UTF-16 "$root/boot/config.txt" >"$config"
	refuses 1 'save it as UTF-8' "${good[@]}"
	printf 'a=1\rb=2\r' >"$config"
	refuses 1 'a lone CR' "${good[@]}"
	echo 'include config.txt' >"$config"
	refuses 1 'over the limit of 16 includes' "${good[@]}"
	truncate -s 257K "$config"
	refuses 1 'over the limit of 256 KiB' "${good[@]}"
	truncate -s 2M "$config"
	refuses 1 'over the limit of 1024 KiB' "${good[@]}"

	echo a=1 >"$out/outside"
	ln -sf "$out/outside" "$config"
	refuses 1 'leads out of the root' "${good[@]}"
	[ "$(<"$out/outside")" = a=1 ]
}

# In a namespace of its own, with the boot folder on a file system of so many pages.
on_a_small_partition() {
	cp -a "$root/boot" "$out/copy"
	mount -t tmpfs -o "nr_blocks=$1" none "$root/boot"
	cp -a "$out/copy/." "$root/boot"
	rm -r "$out/copy"
	mount -o "remount,$2" "$root/boot"
	refuses 1 "$3" setup -y -m ssd1306-128x64 -b i2c1
}

a_full_or_read_only_partition_changes_nothing() {
	local script room

	unshare -rm true || skip "this machine allows no mount namespace"
	script="$(declare -f; declare -p out root said oledctl); set -euo pipefail; on_a_small_partition"
	# Room for none of the three new files, for one, and for two.
	for room in 2 3 4; do
		pi_os
		rm -r "$root/boot/firmware/overlays"
		unshare -rm bash -c "$script $room rw 'the partition is full'"
	done
	armbian
	unshare -rm bash -c "$script 99 ro 'remount the partition'"
}

# diagnoses LINES WORDS: doctor finds that in a Pi's configuration.
diagnoses() {
	pi_os
	touch "${config%/*}"/overlays/ssd13xx-{i2c,spi}.dtbo
	printf '%b\n' "$1" >>"$config"
	refuses 1 "$2" doctor
}

doctor_reads_config_txt() {
	local line=dtoverlay=ssd13xx-i2c

	diagnoses $line,ssd1306-128x46 "config.txt:10: no module is called 'ssd1306-128x46'"
	says 'Did you mean ssd1306-128x64?'
	diagnoses "$line,sh1106\r" 'Did you mean sh1106-128x64, sh1106-72x40'
	diagnoses $line,adress=0x3d "has no parameter 'adress'"
	says 'Did you mean address?'
	diagnoses "$line\ndtparam=rotat=180" "config.txt:11: ssd13xx-i2c has no parameter 'rotat'"
	diagnoses $line,addr=0x78 'Write addr=0x3c'
	diagnoses $line,rotate=45 "rotate cannot be '45'"
	diagnoses dtoverlay=ssd13xx-spi,tso6432-16 'has no SPI interface'
	diagnoses dtoverlay=ssd13xx_i2c "no overlay is called 'ssd13xx_i2c'"
	diagnoses dtoverlay=ssd1306-128x64 "no overlay is called"
	diagnoses "$line$(printf ',rotate=0%.0s' {1..9})" 'reads only 98 characters'
	diagnoses "dtoverlay=ssd1306\n$line" 'loads ssd1306 for the same panel'
	diagnoses "[none]\n$line" 'under [none], which this Pi does not read'
	diagnoses '' 'no device tree node'
	echo $line >>"$root/boot/config.txt"
	refuses 1 'this system does not read this file' doctor

	printf '%s\n' $line:sh1106-128x64,i2c_arm_baudrate=400000,inverted=0 dtparam=spi=on,act_led_trigger=none \
		dtoverlay=ssd1306,address=0x3d >>"$config"
	refuses 0 'no problem found' doctor
}

doctor_knows_each_chip() {
	local i2c=dtoverlay=ssd13xx-i2c spi=dtoverlay=ssd13xx-spi

	diagnoses $i2c,ssd1351-128x128 'ssd1351-128x128 has no I2C interface'
	diagnoses $spi,ssd1331-96x64,no_dc 'ssd1331-96x64 has no 3-wire mode'
	diagnoses $i2c,height=96 'It takes 16 to 64 on ssd1306-128x64'
	diagnoses $i2c,com_offset=39,ssd1316-128x32 'It takes 0 to 38 on ssd1316-128x32'
	diagnoses $spi,ssd1331-96x64,width=128 'It takes 1 to 96'
	diagnoses $spi,ssd1322-256x64,col_offset=110 'It takes 0 to 224 in steps of 4'
	diagnoses $i2c,sh1107-128x128,width=96,col_offset=2 'It takes only 0'
	diagnoses $i2c,ssd1327-96x96,offset=1 "offset cannot be '1'"
	diagnoses $i2c,remap=0x14 'the chip of ssd1306-128x64 has no remap setting'
	diagnoses $spi,ssd1322-256x64,remap=0x114 'It takes 0 to 0xff'
	diagnoses $spi,ssd1362-256x64,iref "iref cannot be ''"
	diagnoses $spi,flip-horizontal 'Did you mean flip_horizontal?'
	says "has no parameter 'flip-horizontal'"
	diagnoses $i2c,ssd1327-96x96,inverted 'inverted has no effect on ssd1327-96x96'
	diagnoses "dtoverlay=ssd1327-spi\n$spi,ssd1327-128x128" 'loads ssd1327-spi for the same panel'

	sed -i '/ssd13/d' "$config"
	printf '%s\n' $spi,ssd1322-256x64,col_offset=352,width=128,height=128 \
		$i2c,sh1107-128x128,com_offset=96,flip_horizontal,flip_vertical=0 \
		$i2c,ssd1362-256x64,addr=0x3d,remap=0x53,iref=9 >>"$config"
	refuses 0 'no problem found' doctor

	beaglebone
	echo uboot_overlay_addr5=ssd13xx-bone-i2c2-ssd1351-128x96-r180.dtbo >>"$config"
	refuses 1 'ssd1351-128x96 has no I2C interface' doctor
}

doctor_finds_an_overlay_out_of_place() {
	local system

	for system in $SYSTEMS; do
		$system
		set_up ssd1306-128x64 i2c2
		find "$root" -name '*.dtbo' -exec mv {} "$root/etc" \;
		refuses 1 'where this system looks' doctor
	done

	ubuntu
	echo dtoverlay=ssd13xx-i2c >>"$config"
	install -D /dev/null "$root/boot/firmware/overlays/ssd13xx-i2c.dtbo"
	refuses 1 "is not in $root/boot/firmware/current/overlays/" doctor

	beaglebone
	echo uboot_overlay_addr5=ssd13xx-bone-i2c2-sh1160-128x64-r180.dtbo >>"$config"
	refuses 1 'Did you mean sh1106-128x64?' doctor
	says 'Add enable_uboot_overlays=1'
}

ktap panels_that_would_break_each_other_are_refused lines_that_the_user_adds_within_a_block_stay \
	raspberry_pi_os every_module_can_be_set_up_on_its_buses other_buses_of_a_pi_get_their_pins \
	the_stock_grey_and_colour_overlays_give_way only_parameters_that_suit_the_new_module_are_kept \
	no_line_passes_the_limit a_file_that_ends_in_a_filter earlier_lines_for_the_panel_give_way \
	ubuntu_finds_the_overlay_now_and_after_an_upgrade older_layouts_of_a_pi a_beaglebone \
	a_64_bit_beagle an_armbian_board another_board_is_told_its_node \
	each_change_is_made_once_and_undone_exactly any_sequence_is_undone_exactly \
	bad_flags_change_nothing bad_files_change_nothing \
	a_full_or_read_only_partition_changes_nothing doctor_reads_config_txt \
	doctor_knows_each_chip doctor_finds_an_overlay_out_of_place \
	each_kit_is_as_the_manual_says flags_adjust_a_kit a_kit_that_does_not_fit_changes_nothing \
	a_kit_on_a_pi_that_boots_another_way each_system_gets_the_clock_the_mirror_and_the_reset_line \
	a_printed_node_has_them_too a_lots_own_parameters_stay_with_its_module \
	a_clock_that_cannot_be_had_changes_nothing a_shared_clock_is_pointed_out \
	a_faster_clock_is_offered_only_on_a_bus_of_panels
