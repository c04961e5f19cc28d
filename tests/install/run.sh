#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install in a clean Debian 12 root, from the packages and from a clone, boot what DKMS built,
# and remove it all again. Needs root, or sudo. Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

cd "$ROOT"
# shellcheck disable=SC2016 # make expands it
read -ra build_packages < <(make -s --eval 'print: ; @echo $(BUILD_PACKAGES)' print)
need mmdebstrap bubblewrap git lintian build-essential debhelper dh-dkms "${build_packages[@]}"
arch=$(dpkg --print-architecture)
root=$CACHE/roots/scratch
log=$BUILD/install.log

# Any two releases that Debian 12's DKMS can build for. Only the second is booted.
use_kernel "6.1-$arch"
first=$KERNEL_RELEASE
for second in $(offered_releases bookworm "$arch" | tac) ''; do
	if [ "$second" ] && [ "$second" != "$first" ] && use_kernel "$second"; then break; fi
done
[ "$second" ] || die "Debian 12 offers no second kernel for $arch"
base=$CACHE/roots/clean-$first-$second

inside() {
	as_root bwrap --bind "$root" / --dev /dev --proc /proc --ro-bind /sys /sys --clearenv \
		--setenv PATH /usr/local/bin:/usr/bin:/usr/sbin --setenv DEBIAN_FRONTEND noninteractive \
		bash -ec "$*"
}

# A root with the first kernel's headers, and those of the second waiting in /tmp.
make_base() {
	as_root rm -rf "$base.new"
	apt_sources bookworm | quietly as_root mmdebstrap --variant=apt \
		--include="dkms linux-headers-$first linux-base pahole xfonts-base ${build_packages[*]}" \
		bookworm "$base.new" -
	(
		use_archive bookworm "$arch"
		cd "$base.new/tmp"
		mapfile -t packages < <(parts "linux-headers-$second" '^linux-(headers|kbuild)-')
		quietly apt-get download "linux-headers-$second" "${packages[@]}"
	)
	as_root mv "$base.new" "$base"
}

list_files() {
	inside 'find /boot /etc /usr/bin /usr/local /usr/share /usr/lib/udev /usr/lib/modprobe.d |
		grep -v linux- | sort'
}

# start BOARD_FILE: a fresh root that looks like that board.
start() {
	as_root rm -rf "$root"
	as_root cp -a "$base" "$root"
	inside "mkdir -p ${1%/*} /boot/dtbs/$first && echo '# mine' >$1"
	before=$(list_files)
}

has_modules() {
	inside "ls /lib/modules/$1/updates/dkms/ssd13xx{,-i2c,-spi}.ko*"
}

# What the image's package would do is done here by hand, to save unpacking it.
add_second_kernel() {
	inside "dpkg --force-depends -i /tmp/linux-*.deb && mkdir /boot/dtbs/$second &&
		run-parts --arg=$second --arg=/boot/vmlinuz-$second /etc/kernel/postinst.d"
	has_modules "$second"
}

# boots_and_draws PREFIX: with the installed modules, rules and options in place of the built ones.
boots_and_draws() {
	local files=$BUILD/installed

	rm -rf "$files"
	mkdir -p "$files/usr/lib/modules/$second" "$files$1/lib"
	cp "$root/lib/modules/$second"/updates/dkms/* "$files/usr/lib/modules/$second"
	find "$files" -name '*.xz' -exec unxz {} +
	cp -r "$root$1"/lib/{udev,modprobe.d} "$files$1/lib"
	tests/vm/modules.sh "$second"
	tests/vm/programs.sh "$arch" with-panel
	VM_FILES=$files VM_PACKAGES='udev kmod' tests/vm/boot.sh "$second" \
		'rmmod ssd13xx-i2c ssd13xx-spi ssd13xx && /lib/systemd/systemd-udevd --daemon &&
		with-panel "udevadm settle && test -c /dev/oled/*-003c-fb &&
			grep N /sys/module/ssd13xx/parameters/mainline_nodes"'
}

# nothing_is_left BOARD_FILE
nothing_is_left() {
	inside "rmdir /boot/dtbs/$second; [ \"\$(cat $1)\" = '# mine' ]"
	diff <(echo "$before") <(list_files)
	if inside "find / -xdev -path /tmp -prune -o -name '*ssd13xx*' -print" | grep .; then false; fi
}

packages_are_lintian_clean() {
	make deb
	touch "$BUILD/install.packaged"
	lintian --fail-on error,warning,info --display-info build/deb/*.changes
	[ -e "build/deb/ssd13xx-dkms_$(sed -n 's/^PACKAGE_VERSION=//p' dkms.conf)_all.deb" ]
}

packages_on_a_raspberry_pi() {
	local config=/boot/firmware/config.txt

	[ -e "$BUILD/install.packaged" ] || make deb
	start $config
	as_root cp build/deb/*.deb "$root/tmp"
	inside 'dpkg -i /tmp/{ssd13xx-dkms,oledctl}_*.deb && oledctl -p 64x32 text hi >/dev/null' 2>&1 | tee "$log"
	grep -q 'dtoverlay=ssd13xx-i2c,' "$log"
	grep -q "apt install linux-headers-$(uname -r)" "$log" || [ "$(uname -r)" = "$first" ]
	has_modules "$first"

	# A firmware upgrade may rewrite the folder.
	inside 'rm /boot/firmware/overlays/ssd13xx-{i2c,spi}.dtbo'
	add_second_kernel
	inside 'ls /boot/firmware/overlays/ssd13xx-{i2c,spi}.dtbo'
	boots_and_draws /usr

	inside 'dpkg --purge ssd13xx-dkms oledctl'
	nothing_is_left $config
}

a_clone_on_a_beaglebone() {
	local config=/boot/uEnv.txt overlay=overlays/ssd13xx-bone-spi0-sh1106-128x64.dtbo removal

	start $config
	mkdir "$root/tmp/clone"
	git ls-files --cached --others --exclude-standard | tar -cT - | tar -x -C "$root/tmp/clone"

	if inside 'make -C /tmp/clone install KVER=6.18.0-bone1' 2>&1 | tee "$log"; then false; fi
	grep -q 'apt install linux-headers-6.18.0-bone1' "$log"
	diff <(echo "$before") <(list_files)

	inside "make -C /tmp/clone install KVER=$first" | tee "$log"
	grep -q 'uboot_overlay_addr4=ssd13xx-bone-' "$log"
	has_modules "$first"
	inside 'oledctl --version'
	add_second_kernel
	inside "ls /boot/dtbs/{$first,$second}/$overlay"
	boots_and_draws /usr/local

	# The removal hook also runs when a kernel is upgraded in place, and its image stays.
	removal="run-parts --arg=$second --arg=/boot/vmlinuz-$second /etc/kernel/postrm.d"
	inside "touch /boot/vmlinuz-$second && $removal && ls /boot/dtbs/$second/$overlay"
	inside "rm /boot/vmlinuz-$second && $removal && ls /boot/dtbs/$first/$overlay"
	inside "mkdir /boot/dtbs/$second" || die "the removed kernel's folder was left behind"

	inside 'make -C /tmp/clone uninstall'
	nothing_is_left $config
	inside "make -C /tmp/clone KVER=$first && ls /tmp/clone/ssd13xx{,-i2c,-spi}.ko"
}

lock "$root"
rm -f "$BUILD/install.packaged"
[ -d "$base" ] || { say "Making a clean root" && make_base; }
trap 'as_root rm -rf "$root"' EXIT
ktap packages_are_lintian_clean packages_on_a_raspberry_pi a_clone_on_a_beaglebone
