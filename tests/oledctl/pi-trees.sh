#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What setup and doctor learn from the tree that a Raspberry Pi would boot. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

out=$BUILD/pi-trees
rm -rf "$out"
mkdir -p "$out/bin"
# shellcheck source=roots.sh
. "$ROOT/tests/oledctl/roots.sh"
ln -s "$merge" "$out/bin/dtmerge"
i2c=(setup -y -m ssd1306-128x64 -b)

# With a tree, and with overlays of our own making in place of the stock ones.
pi_4() {
	local folder=/boot/firmware/overlays

	pi_os
	cp "$out/pi.dtb" "$root/boot/firmware/bcm2711-rpi-4-b.dtb"
	echo '/dts-v1/; / { old-ir { renamed = "remote"; }; only-5 { bcm2712; }; };' |
		dtc -q -o "$root$folder/overlay_map.dtb"
	overlay $folder/remote.dtbo '&{/} { ir: ir { compatible = "ir"; gpios = <&gpio 18 0>; }; };
		/ { __overrides__ { line = <&ir>, "gpios:4"; }; };'
	cp "$root$folder"/{remote,only-5}.dtbo
	overlay $folder/front.dtbo "$(on_bus spi0 'spidev@0 { status = "disabled"; };
		glass: glass@0 { compatible = "solomon,ssd1351"; reg = <0>;
			dc-gpios = <&gpio 5 0>; reset-gpios = <&gpio 6 1>; };')
		/ { __overrides__ { a0 = <&glass>, \"dc-gpios:4\"; }; };"
	overlay $folder/adc.dtbo "$(on_bus spi0 'adc@0 { compatible = "adc"; reg = <0>; };')"
	overlay $folder/clock.dtbo "$(on_bus i2c1 'display@3c { compatible = "rtc"; reg = <0x3c>; };')"
	overlay $folder/tv.dtbo "$(on_bus spi0 'tft@1 { compatible = "lcd"; reg = <1>; rotate = <90>; };')"
	overlay $folder/broken.dtbo '&nothing { a; };'
}

# with_and_without_dtmerge FUNCTION
with_and_without_dtmerge() {
	"$1"
	PATH=$out/bin:$PATH "$1"
}

a_pis_rival_is_known_by_its_node() {
	local before

	pi_4
	add dtoverlay=front dtparam=a0=22 dtparam=spi=on
	before=$(snapshot)
	set_up ssd1351-128x128 spi0
	says 'config.txt:10 loads front for the same panel'
	diff <(sed '1,9d; /^#/d' "$config") - <<-END
		dtparam=spi=on
		[all]
		dtparam=drm_fb0_vc4
		dtoverlay=ssd13xx-spi,ssd1351-128x128,dc_pin=22,reset_pin=6
	END
	gives 0 doctor
	is_undone_to "$before"
}

what_is_in_a_pis_way_is_named() {
	pi_4
	add dtoverlay=old-ir dtparam=line=25
	refuses 1 'config.txt:10 (old-ir) has GPIO 25' "${i2c[@]}" spi0
	refuses 1 'GPIO 10 is one of the pins of spi0' "${i2c[@]}" spi0 --reset-pin 10
	refuses 1 'i2c3 has no pins' "${i2c[@]}" i2c3
	add dtoverlay=ssd13xx-spi
	refuses 1 'config.txt:10 (old-ir) has GPIO 25' doctor

	pi_4
	add dtoverlay=adc dtoverlay=clock
	refuses 1 'config.txt:10 (adc) has adc@0 at chip select 0 of spi0' "${i2c[@]}" spi0
	refuses 1 'config.txt:11 (clock) has display@3c at address 0x3c of i2c1' "${i2c[@]}" i2c1
	add dtoverlay=broken
	refuses 1 'config.txt:12: the overlay broken does not apply' "${i2c[@]}" spi0.1

	# The firmware loads none of these on this Pi.
	pi_4
	add dtoverlay=only-5,line=25 dtoverlay=absent,gpio_pin=25 '[pi5]' dtoverlay=adc
	set_up ssd1306-128x64 spi0
	says 'Not checked: the overlay absent'
}

a_pis_other_lines_keep_their_meaning() {
	pi_4
	add dtoverlay=front,i2c_arm_baudrate=400000' # mine' enable_uart=1
	refuses 1 '(enable_uart) has GPIO 14' "${i2c[@]}" spi0 --dc-pin 14
	set_up ssd1306-128x64 spi0
	grep '^dtoverlay=ssd13xx-spi,.*,i2c_arm_baudrate=400000$' "$config"

	# These would apply to the new line.
	add dtparam=dc_pin=22
	set_up ssd1306-128x64 spi0 --dc-pin 23
	if grep ^dtparam=dc_pin "$config"; then false; fi
	add dtparam=rotate=180,spi=on
	refuses 1 'overrides the new one' "${i2c[@]}" spi0

	pi_os
	add dtoverlay=i2c-gpio,bus=3
	refuses 1 'say --bus /i2c@3' "${i2c[@]}" i2c3
}

# As on a Pi 5, whose tree names its pins and whose overlays number them.
numbered_pins_override_named_ones() {
	local base=$root/boot/firmware/bcm2711-rpi-4-b.dtb group

	pi_4
	group=$(fdtget "$base" /__symbols__ spi0_pins)
	fdtput -t s "$base" "$group" pins gpio11 gpio10
	fdtput -t s "$base" "$group" function spi0
	fdtput -d "$base" "$group" brcm,pins brcm,function
	refuses 1 'GPIO 11 is one of the pins of spi0' "${i2c[@]}" spi0 --dc-pin 11
	overlay /boot/firmware/overlays/fewer.dtbo '&spi0_pins { brcm,pins = <10>; };'
	add dtoverlay=fewer
	refuses 1 'GPIO 10 is one of the pins of spi0' "${i2c[@]}" spi0 --dc-pin 10
	set_up ssd1306-128x64 spi0 --dc-pin 11
}

miso_and_ce1_can_be_the_panels() {
	local pins before

	for pins in '--dc-pin 9' '--dc-pin 7' '--reset-pin 9' '--dc-pin 9 --reset-pin 7'; do
		read -ra pins <<<"$pins"
		for before in pi_os pi_4; do
			$before
			add dtparam=spi=on
			before=$(snapshot)
			set_up ssd1306-128x64 spi0 "${pins[@]}"
			gives 0 doctor
			refuses 0 already "${i2c[@]}" spi0
			is_undone_to "$before"
		done
	done

	# Another panel has no use for MISO.
	set_up ssd1306-128x64 spi0
	set_up ssd1306-128x64 spi0.1 --dc-pin 9 --reset-pin none
	gives 0 doctor
}

# both_refuse LINE MESSAGE PARAMETERS BUS FLAG...: setup with those flags, and doctor by hand.
both_refuse() {
	pi_4
	add "$1"
	refuses 1 "$2" "${i2c[@]}" "${@:4}"
	add "dtoverlay=ssd13xx-$3"
	refuses 1 "$2" doctor
}

miso_and_ce1_are_not_taken_from_their_users() {
	both_refuse '' 'GPIO 7 is chip select 1 of spi0, and the panel needs it' \
		spi,cs=1,dc_pin=7,no_ce1 spi0.1 --dc-pin 7
	both_refuse dtoverlay=tv 'and tft@1 needs it' spi,reset_pin=7,no_ce1 spi0 --reset-pin 7
	both_refuse dtoverlay=adc '(adc) has adc@0 on spi0, which may need GPIO 9' \
		spi,cs=1,dc_pin=9,no_miso spi0.1 --dc-pin 9
	both_refuse dtparam=spi=on 'GPIO 9' i2c,reset_pin=9 i2c1 --reset-pin 9

	pi_4
	add dtoverlay=ssd13xx-spi,dc_pin=9
	refuses 1 'Add no_miso' doctor
	sed -i 's/dc_pin=9/dc_pin=7/' "$config"
	refuses 1 'Add no_ce1' doctor

	# The user has moved the chip select, so there is nothing to free.
	pi_4
	overlay /boot/firmware/overlays/moved.dtbo '&spi0_cs_pins { brcm,pins = <8 22>; };
		&spi0 { status = "okay"; cs-gpios = <&gpio 8 1>, <&gpio 22 1>; };'
	add dtoverlay=moved
	set_up ssd1306-128x64 spi0.1 --dc-pin 7
	grep -x dtoverlay=ssd13xx-spi,ssd1306-128x64,cs=1,dc_pin=7 "$config"
	gives 0 doctor
	sed -i 's/,cs=1,dc_pin=7/,dc_pin=7,no_ce1/' "$config"
	refuses 1 'back on its usual pins' doctor
}

the_systems_dtmerge_has_the_last_word() {
	mkdir -p "$out/strict"
	printf '#!/bin/sh\necho "* not today"; exit 1\n' >"$out/strict/dtmerge"
	chmod +x "$out/strict/dtmerge"
	pi_4
	PATH=$out/strict:$PATH refuses 1 'dtmerge says "not today"' "${i2c[@]}" i2c1
	PATH=$out/bin:$PATH TMPDIR=$out/strict set_up ssd1306-128x64 i2c1
	[ "$(ls "$out/strict")" = dtmerge ]
	if grep dtmerge "$said"; then false; fi
}

doctor_sees_an_overlay_damage_the_tree() {
	local panel ours=/boot/firmware/overlays/ssd13xx-i2c.dtbo

	panel=$(on_bus i2c1 'display@3c { compatible = "solomon,ssd1306-128x64"; reg = <0x3c>; };')
	pi_4
	add dtoverlay=ssd13xx-i2c
	overlay $ours "$panel &{/soc} { controller: i2c@7e205000 { }; };"
	refuses 1 'changes the phandle of /soc/i2c@7e205000' doctor
	overlay $ours "$panel &uart0 { status = \"disabled\"; };"
	refuses 1 'alters /soc/serial@7e201000' doctor
	set_up ssd1306-128x64 i2c1
	gives 0 doctor
}

an_image_is_tried_on_each_pi() {
	local five=$root/boot/firmware/bcm2712-rpi-5-b.dtb

	pi_4
	cp "$out/pi.dtb" "$five"
	fdtput -t s "$five" / model 'Raspberry Pi 5'
	fdtput -t s "$five" / compatible brcm,bcm2712
	fdtput -d "$five" /aliases i2c0
	set_up ssd1306-128x64 i2c0
	says 'it will not work on a Raspberry Pi 5'

	add dtoverlay=only-5,line=24
	refuses 1 'on a Raspberry Pi 5, ' "${i2c[@]}" spi0
	set_up ssd1306-128x64 spi0 --tree "$out/pi.dtb"

	# It may have a DSI screen, which the firmware finds by itself.
	gives 0 setup --undo --yes
	add display_auto_detect=1
	set_up ssd1306-128x64 i2c1
	if grep drm_fb0 "$config"; then false; fi
}

with_no_tree_a_pis_lines_are_read() {
	local line

	pi_os
	add dtparam=spi=on dtoverlay=fbtft,spi0-0,ssd1351,bgr,dc_pin=22,reset_pin=27
	set_up ssd1351-128x128 spi0
	says 'no device tree was found'
	[ "$(grep '^dtoverlay=.*_pin' "$config")" = \
		dtoverlay=ssd13xx-spi,ssd1351-128x128,dc_pin=22,reset_pin=27 ]

	for line in gpio-ir,gpio_pin=25 rotary-encoder,pin_a=5,pin_b=25 gpio-fan,gpiopin=24 i2c-gpio \
		mcp2515-can1,interrupt=25 spi1-1cs,cs0_pin=24 w1-gpio,gpiopin=10; do
		pi_os
		add "dtoverlay=$line"
		refuses 1 "config.txt:10 (${line%%,*}) has GPIO" "${i2c[@]}" spi0
		add dtoverlay=ssd13xx-spi
		refuses 1 "config.txt:10 (${line%%,*}) has GPIO" doctor
	done

	pi_os
	add dtoverlay=fbtft,spi0-0,ili9341 dtoverlay=gpio-ir,gpio_pull=2 dtoverlay=w1-gpio dtoverlay=w1-gpio
	refuses 1 'at chip select 0 of spi0' "${i2c[@]}" spi0
	set_up ssd1306-128x64 i2c1

	# An overlay's file is better than its name.
	pi_4
	rm "$root"/boot/firmware/*.dtb
	add dtoverlay=front
	set_up ssd1351-128x128 spi0
	grep -x dtoverlay=ssd13xx-spi,ssd1351-128x128,dc_pin=5,reset_pin=6 "$config"
}

another_screen_keeps_the_console() {
	local system_and_line

	for system_and_line in 'pi_4 tv' 'pi_os vc4-kms-dsi-7inch' 'pi_os pitft28-resistive'; do
		${system_and_line% *}
		set_up ssd1306-128x64 i2c1
		grep -x dtparam=drm_fb0_vc4 "$config"
		add "dtoverlay=${system_and_line#* }"
		refuses 1 'takes the console from the screen of' doctor
		set_up ssd1306-128x64 i2c1 --address 0x3d
		if grep drm_fb0 "$config"; then false; fi
		gives 0 doctor
	done
}

a_config_txt_that_names_another_file() {
	local header before

	for header in '### DO NOT EDIT: an update replaces this. Use userconfig.txt ###' \
		'# Please DO NOT modify this file' '# Your own lines go in userconfig.txt'; do
		lay_out /boot/config.txt <<-END
			$header
			include system.txt
			include userconfig.txt
		END
		mkdir "$root/boot/overlays"
		before=$(snapshot)
		set_up ssd1306-128x64 i2c1
		[ "$(grep -rl ^dtoverlay=ssd13xx "$root")" = "$root/boot/userconfig.txt" ]
		gives 0 doctor
		is_undone_to "$before"
	done

	add dtoverlay=ssd13xx-i2c
	refuses 1 'config.txt:4: an update will replace this file' doctor

	# Neither an include nor these words send setup away.
	lay_out /boot/config.txt <<-END
		# The next line was automatically generated by a script
		include extra.txt
	END
	mkdir "$root/boot/overlays"
	before=$(snapshot)
	set_up ssd1306-128x64 i2c1
	grep ^dtoverlay=ssd13xx "$config"
	sed -i '1i # It is automatically generated upon install or update' "$config"
	gives 0 setup --undo --yes
	sed -i 1d "$config"
	diff <(echo "$before") <(snapshot '*backup*')
}

armbian_on_a_pi_is_a_pi() {
	armbian
	set_up ssd1306-128x64 i2c1
	install -D /dev/null "$root/boot/firmware/config.txt"
	refuses 1 'this system does not read this line' doctor
	set_up ssd1306-128x64 i2c1
	grep ^dtoverlay=ssd13xx "$root/boot/firmware/config.txt"
	if grep ssd13xx "$config"; then false; fi
	gives 0 doctor
}

ktap 'with_and_without_dtmerge '{a_pis_rival_is_known_by_its_node,what_is_in_a_pis_way_is_named} \
	'with_and_without_dtmerge doctor_sees_an_overlay_damage_the_tree' \
	'with_and_without_dtmerge miso_and_ce1_'{can_be_the_panels,are_not_taken_from_their_users} \
	a_pis_other_lines_keep_their_meaning numbered_pins_override_named_ones \
	the_systems_dtmerge_has_the_last_word an_image_is_tried_on_each_pi \
	with_no_tree_a_pis_lines_are_read another_screen_keeps_the_console \
	a_config_txt_that_names_another_file armbian_on_a_pi_is_a_pi
