# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The tests of the bus's clock, the mirror and the display offset, for boot-files.sh.
# shellcheck disable=SC2154

# boot_system NAME: one of $SYSTEMS.
boot_system() {
	case $1 in
	pi_os) boot_pi ;;
	ubuntu) boot_pi current/overlays ;;
	beaglebone) boot_u_boot bone "$root"/lib/firmware/*.dtbo ;;
	beagle_64) boot_u_boot play "$root"/boot/firmware/overlays/*.dtbo ;;
	armbian) boot_u_boot orange "$root"/boot/overlay-user/*.dtbo ;;
	esac
}

each_system_gets_the_clock_the_mirror_and_the_reset_line() {
	local system i2c spi dc reset controller cells before

	while read -r system i2c spi dc reset controller cells; do
		$system
		[ "$system" != armbian ] || cp "$out/orange.dtb" "$root/boot/dtb/board.dtb"
		before=$(snapshot)
		set_up sh1107-128x128 "$i2c" --speed 250kHz --mirror yes --com-offset 96 --reset-pin "$reset"
		set_up ssd1351-128x128 "$spi" --speed 12.5M --dc-pin "$dc" --reset-pin none
		refuses 0 already setup -y -m sh1107-128x128 -b "$i2c"
		refuses 0 already setup -y -m ssd1351-128x128 -b "$spi"
		gives 0 doctor
		boot_system "$system"
		has "$tree" "$(labelled "$i2c")" clock-frequency=250000
		has "$tree" "$(labelled "$i2c")/display@3c" flip-horizontal= solomon,com-offset=96 \
			"reset-gpios=$(phandle "$tree" "$controller") $cells 1"
		has "$tree" "$(labelled "$spi")/display@0" spi-max-frequency=12500000 flip-horizontal=-

		set_up sh1107-128x128 "$i2c" --speed 400000 --mirror no --com-offset 0
		set_up ssd1322-256x64 "$spi" --mirror yes
		boot_system "$system"
		has "$tree" "$(labelled "$i2c")/display@3c" flip-horizontal=- solomon,com-offset=0
		# The old clock is too fast for this chip.
		has "$tree" "$(labelled "$spi")/display@0" spi-max-frequency=- flip-horizontal=

		# The clock is the bus's, but the rest was the module's.
		set_up ssd1306-128x64 "$i2c"
		set_up ssd1306-128x64 "$spi"
		boot_system "$system"
		has "$tree" "$(labelled "$i2c")" clock-frequency=400000
		has "$tree" "$(labelled "$i2c")/display@3c" solomon,com-offset=-
		has "$tree" "$(labelled "$spi")/display@0" flip-horizontal=-
		is_undone_to "$before"
	done <<-END
		pi_os i2c1 spi0 22 17 gpio 17
		ubuntu i2c1 spi0 22 17 gpio 17
		beaglebone i2c2 spi0 P9_15 P9_12 gpio1 28
		beagle_64 main_i2c2 main_spi2 main_gpio1:10 main_gpio1:12 main_gpio1 12
		armbian i2c0 spi0 PC7 PL4 r_pio 0 4
	END
}

a_printed_node_has_them_too() {
	local nodes

	lay_out /etc/hostname </dev/null
	set_up sh1107-128x128 i2c1 --speed 400k --mirror yes --com-offset 96 --reset-pin gpio3:5
	nodes=$(sed -n '/^    /p' "$said")
	set_up ssd1306-128x64 spi1 --speed 10M
	{
		echo "/dts-v1/; / { gpio3: gpio { }; i2c1: i2c { }; spi1: spi { }; }; $nodes"
		sed -n '/^    /p' "$said"
	} | dtc -q -@ -o "$tree"
	has "$tree" /i2c clock-frequency=400000
	has "$tree" /i2c/display@3c flip-horizontal= solomon,com-offset=96 spi-max-frequency=- \
		"reset-gpios=$(phandle "$tree" gpio3) 5 1"
	has "$tree" /spi clock-frequency=-
	has "$tree" /spi/display@0 spi-max-frequency=10000000
}

a_lots_own_parameters_stay_with_its_module() {
	local line=dtoverlay=ssd13xx-i2c,ssd1362-256x64,remap=0x53,flip_horizontal,iref=9,flip_vertical

	pi_os
	add $line
	set_up ssd1362-256x64 i2c1
	grep -x $line "$config"
	set_up ssd1327-96x96 i2c1
	grep -x dtoverlay=ssd13xx-i2c,ssd1327-96x96 "$config"
}

a_clock_that_cannot_be_had_changes_nothing() {
	local good=(setup -y -m ssd1306-128x64 -b i2c1) speed

	pi_os
	for speed in '' fast 400 0 -400k 4e5 0x61a80 1.2.3M 400kk 99999999999 $'400k\nkernel=x' 400k,addr=1; do
		refuses 2 '--speed takes a clock of 10 kHz or more' "${good[@]}" --speed "$speed"
	done
	refuses 2 'at most 400 kHz, not 400.001 kHz' "${good[@]}" --speed 400001
	refuses 2 'at most 10 MHz, not 16 MHz' "${good[@]}" -b spi0 --speed 16M
	refuses 2 'at most 3.333333 MHz' "${good[@]}" -b spi0 -m n042-7240tswpg01 --speed 4M
	refuses 2 'set its i2c_gpio_delay_us=' "${good[@]}" -b i2c-gpio --speed 400k
	refuses 2 'set dtparam=i2c_arm_baudrate=' "${good[@]}" -b i2c1/mux@70/i2c@3 --speed 400k
	refuses 2 '--undo takes out' setup -y --undo --speed 400k

	armbian
	cp "$out/orange.dtb" "$root/boot/dtb/board.dtb"
	overlay /boot/overlay-user/more.dtbo "$(on_bus i2c0 'mux@70 { compatible = "nxp,pca9548";
		reg = <0x70>; left_i2c: i2c@0 { reg = <0>; }; };')
		&{/} { soft_i2c: software { compatible = \"i2c-gpio\"; }; };
		&i2c1 { compatible = \"snps,designware-i2c\"; };"
	add user_overlays=more
	refuses 2 "left_i2c is a multiplexer's channel" "${good[@]}" -b left_i2c --speed 400k
	refuses 2 'set its i2c-gpio,delay-us' "${good[@]}" -b soft_i2c --speed 400k
	refuses 2 'only 100k or 400k' "${good[@]}" --speed 250k
}

a_shared_clock_is_pointed_out() {
	beaglebone
	set_up ssd1306-128x64 i2c2 --speed 400k
	says 'is on i2c2 too, and must take 400 kHz'

	pi_os
	set_up ssd1306-128x64 i2c1
	set_up ssd1306-128x64 i2c1 --address 0x3d --speed 200k
	if grep Note: "$said"; then false; fi
	set_up ssd1306-128x64 i2c1 --speed 400k
	says 'comes later, and leaves the clock of i2c1 at 200 kHz'
}

# is_offered yes|no BUS: 400 kHz, to a user at a terminal.
is_offered() {
	local answer=no

	need bsdutils
	echo y | timeout 20 script -qec \
		"$(printf '%q ' "$oledctl" --root "$root" setup -n -m ssd1306-128x64 -b "$2")" /dev/null |
		tee "$said"
	if grep -q 'Use 400 kHz' "$said"; then answer=yes; fi
	[ $answer = "$1" ] || die "for $2, offered: $answer"
}

a_faster_clock_is_offered_only_on_a_bus_of_panels() {
	local overlays=/boot/firmware/overlays

	on_computer 'Raspberry Pi'
	set_up ssd1306-128x32 i2c1 --address 0x3d
	if grep speed "$config"; then false; fi
	is_offered yes i2c1
	says speed=400000
	is_offered no i2c0
	is_offered no i2c-gpio
	add dtoverlay= dtparam=i2c_arm_baudrate=400000
	is_offered no i2c1

	on_computer 'Raspberry Pi'
	add dtoverlay=i2c-rtc,ds3231
	is_offered no i2c1
	overlay $overlays/i2c-rtc.dtbo "$(on_bus i2c1 'rtc@68 { compatible = "rtc"; reg = <0x68>; };')"
	is_offered no i2c1

	# With no base tree to show that it is a channel.
	pi_os
	is_offered no i2c0
	is_offered yes i2c1

	# The capes' EEPROMs are on one of these.
	beaglebone
	is_offered no i2c2
	is_offered yes i2c1

	armbian
	is_offered no i2c0
	cp "$out/orange.dtb" "$root/boot/dtb/board.dtb"
	is_offered yes i2c0
	says 'clock-frequency = <400000>'
}
