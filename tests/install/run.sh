#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install in a clean Debian 12 root, from the packages and from a clone, boot what DKMS built,
# and remove it all again. Needs root, or sudo. Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

cd "$ROOT"

make_variable() {
	make -s --eval "print: ; @echo \$($1)" print
}

read -ra build_packages < <(make_variable BUILD_PACKAGES)
# Only version 1.0 needs libnetpbm-dev.
need mmdebstrap bubblewrap git lintian build-essential debhelper dh-dkms libnetpbm-dev "${build_packages[@]}"
arch=$(dpkg --print-architecture)
root=$CACHE/roots/scratch
log=$BUILD/install.log
version=$(sed -n 's/^PACKAGE_VERSION=//p' dkms.conf)

# Any two releases that Debian 12's DKMS can build for. Only the second is booted.
use_kernel "6.1-$arch"
first=$KERNEL_RELEASE
for second in $(offered_releases bookworm "$arch" | tac) ''; do
	if [ "$second" ] && [ "$second" != "$first" ] && use_kernel "$second"; then break; fi
done
[ "$second" ] || die "Debian 12 offers no second kernel for $arch"
base_packages='initramfs-tools libnetpbm-dev make pahole python3-luma.core systemd'
needs=$(make_variable install_needs)
base=$CACHE/roots/clean-$first-$second-$(cat tools/*-needs - <<<"$base_packages $needs" | cksum | cut -d' ' -f1)
initramfs=/boot/initrd.img-$first
# The last that had version 1.0.
release=bd2336c
# For builds that another test makes with the usual flags.
quickly='CFLAGS=-O0 KCFLAGS=-g0'

# inside COMMAND: if SMALL names a folder, a one-megabyte file system is mounted there.
inside() {
	as_root bwrap --bind "$root" / --dev /dev --proc /proc --ro-bind /sys /sys --clearenv \
		--ro-bind-try /etc/resolv.conf{,} --ro-bind-try /etc/hosts{,} \
		${http_proxy:+--setenv http_proxy "$http_proxy"} ${https_proxy:+--setenv https_proxy "$https_proxy"} \
		${SMALL:+--size 1048576 --tmpfs "$SMALL"} \
		--setenv PATH /usr/local/bin:/usr/bin:/usr/sbin --setenv DEBIAN_FRONTEND noninteractive \
		bash -ec "$*"
}

# A root with no compiler and no apt lists, in which the first step of `make install` gets all that
# it needs. The second kernel's headers wait in /tmp.
make_base() {
	local root=$base.new

	as_root rm -rf "$root"
	apt_sources bookworm | quietly as_root mmdebstrap --variant=apt --dpkgopt=force-unsafe-io \
		--include="$base_packages" bookworm "$root" -
	add_clone
	quietly inside "/tmp/clone/tools/install-needs $first /lib/modules/$first/build $needs
		apt-get clean && rm -r /tmp/clone"
	(
		use_archive bookworm "$arch"
		cd "$root/tmp"
		mapfile -t packages < <(parts "linux-headers-$second" '^linux-(headers|kbuild)-')
		quietly apt-get download "linux-headers-$second" "${packages[@]}"
	)
	as_root mv "$root" "$base"
}

list_files() {
	inside 'find /boot /etc /usr/bin /usr/local /usr/share /usr/lib/udev /usr/lib/modprobe.d \
		/usr/lib/systemd /usr/lib/python3 -name __pycache__ -prune -o -print |
		grep -v linux- | sort'
}

# start BOARD_FILE: a fresh root that looks like that board. Its initramfs, once it has one, is
# small and takes the driver, as MODULES=dep does while a panel is bound. It denies being a chroot.
start() {
	as_root rm -rf "$root"
	as_root cp -a "$base" "$root"
	inside "mkdir -p ${1%/*} /boot/dtbs/$first && echo '# mine' >$1
		mkdir -p /lib/modules/$first/kernel && touch /lib/modules/$first/modules.{builtin,order}
		echo CONFIG_RD_GZIP=y >/boot/config-$first
		printf '%s\n' MODULES=list COMPRESS=gzip COMPRESSLEVEL=1 >/etc/initramfs-tools/conf.d/small
		echo ssd13xx >>/etc/initramfs-tools/modules
		ln -s /bin/false /usr/local/bin/ischroot"
	before=$(list_files)
}

add_clone() {
	mkdir "$root/tmp/clone"
	git ls-files --cached --others --exclude-standard | tar -cT - | tar -x -C "$root/tmp/clone"
}

add_release() {
	git cat-file -e "$release" || skip "this clone lacks the history of version 1.0"
	mkdir "$root/tmp/release"
	git archive "$release" | tar -x -C "$root/tmp/release"
}

# The value of the console parameter, as modprobe would leave it.
console_is() {
	[ "$(inside 'modprobe -c' | grep -o '^options ssd13xx .*console=.' | tail -c 2)" = "$1" ]
}

has_modules() {
	inside "ls /lib/modules/$1/updates/dkms/ssd13xx{,-i2c,-spi}.ko*"
}

make_initramfs() {
	inside "update-initramfs -c -k $first && lsinitramfs $initramfs" | grep '/ssd13xx\.ko'
}

# An initramfs with a stand-in for an earlier driver, which is nowhere else.
make_stale_initramfs() {
	local module=/lib/modules/$first/kernel/ssd13xx.ko

	inside "gcc -c -x c -o $module /dev/null && depmod $first"
	make_initramfs
	inside "rm $module && depmod $first"
}

# initramfs_is_current CONSOLE: it holds the installed driver, and its own modprobe would load that
# with the defaults and end on console=CONSOLE.
initramfs_is_current() {
	local module=lib/modules/$first/updates/dkms/ssd13xx.ko options

	inside "rm -rf /tmp/initramfs && unmkinitramfs $initramfs /tmp/initramfs && cmp {,/tmp/initramfs}/$module"
	options=$(inside "chroot /tmp/initramfs modprobe -S $first --show-depends ssd13xx")
	echo "$options"
	[[ $options = *' mainline_nodes=N mainline_deep_nodes=N console=N'* && ${options##*console=} = "$1"* ]]
}

initramfs_has_no_driver() {
	inside "lsinitramfs $initramfs >/tmp/listed && grep -x init /tmp/listed"
	if grep 'ssd13xx.*\.ko' "$root/tmp/listed"; then false; fi
}

# What the image's package would do is done here by hand, to save unpacking it.
add_second_kernel() {
	inside "dpkg --force-depends -i /tmp/linux-*.deb && mkdir /boot/dtbs/$second &&
		INITRD=No run-parts --arg=$second --arg=/boot/vmlinuz-$second /etc/kernel/postinst.d"
	has_modules "$second"
}

# boots_and_draws PREFIX CONSOLE: with the installed modules, rules and options in place of the
# built ones. CONSOLE is 1 if the text console must be on the panel, and otherwise 0.
boots_and_draws() {
	local files=$BUILD/installed

	rm -rf "$files"
	mkdir -p "$files/usr/lib/modules/$second" "$files$1/lib" "$files/etc"
	cp "$root/lib/modules/$second"/updates/dkms/* "$files/usr/lib/modules/$second"
	find "$files" -name '*.xz' -exec unxz {} +
	cp -r "$root$1/lib/udev" "$files$1/lib"
	cp -r "$root/usr/lib/modprobe.d" "$files/usr/lib"
	cp -r "$root/etc/modprobe.d" "$files/etc"
	tests/vm/modules.sh "$second"
	tests/vm/programs.sh "$arch" with-panel
	# udev settles twice: on the panel's event, and on those of the driver that it loads.
	VM_FBCON='' VM_FILES=$files VM_PACKAGES='udev kmod' tests/vm/boot.sh "$second" \
		'rmmod ssd13xx-i2c ssd13xx-spi ssd13xx && /lib/systemd/systemd-udevd --daemon &&
		with-panel "udevadm settle && udevadm settle && test -c /dev/oled/*-003c-fb &&
			grep N /sys/module/ssd13xx/parameters/mainline_nodes &&
			grep '"$2"' /sys/class/vtconsole/vtcon1/bind"'
}

# python_finds_the_package PREFIX: and so does a copy of ssd13xx_luma.py, where python3 sees none of
# the system's packages. Python leaves its cache behind, for removal to deal with.
python_finds_the_package() {
	inside "SSD13XX_PREVIEW=128x32:/tmp/glass.png python3 -c 'import ssd13xx_luma, ssd13xx.adafruit as a
a.SSD1306_I2C(128, 32, None)' && ls /tmp/glass.png
		mkdir /tmp/mine && cd /tmp/mine && cp $1/share/ssd13xx/ssd13xx_luma.py .
		ln -s /usr/lib/python3/dist-packages/{PIL,luma,smbus2} .
		SSD13XX_PREVIEW=8x8 python3 -Sc 'from ssd13xx_luma import ssd13xx; ssd13xx()'"
}

# Installing has left it off.
enable_status() {
	if inside 'ls -d /etc/systemd/system/oled*'; then false; fi
	inside 'systemctl enable oledctl-status@1-003c && ls /etc/systemd/system/oled-1-003c.device.wants/*'
}

# nothing_is_left BOARD_FILE
nothing_is_left() {
	initramfs_has_no_driver
	inside "rm $initramfs; rmdir /boot/dtbs/$second; [ \"\$(cat $1)\" = '# mine' ]"
	diff <(echo "$before") <(list_files)
	if inside "find / -xdev -path /tmp -prune -o -name '*ssd13xx*' -print" | grep .; then false; fi
}

packages_are_lintian_clean() {
	make deb
	touch "$BUILD/install.packaged"
	lintian --fail-on error,warning,info --display-info build/deb/*.changes
	[ -e "build/deb/ssd13xx-dkms_${version}_all.deb" ]
	# The driver brings none of oledctl's libraries.
	[[ $(dpkg-deb -f build/deb/ssd13xx-dkms_*.deb Depends Recommends) =~ ^Depends:\ dkms[^,]*\)$ ]]
}

packages_on_a_raspberry_pi() {
	local config=/boot/firmware/config.txt

	[ -e "$BUILD/install.packaged" ] || make deb
	start $config
	make_stale_initramfs
	as_root cp build/deb/*.deb "$root/tmp"
	inside 'dpkg -i /tmp/{ssd13xx-dkms,oledctl}_*.deb && oledctl -p 64x32 text hi >/dev/null' 2>&1 | tee "$log"
	grep -q 'sudo oledctl setup' "$log"
	grep -q "apt install linux-headers-$(uname -r)" "$log" || [ "$(uname -r)" = "$first" ]
	has_modules "$first"
	initramfs_is_current N
	python_finds_the_package /usr
	inside 'oledctl -p 128x64 show -' <tests/oledctl/cases/logo.bmp | cmp - tests/oledctl/cases/logo-wanted.pbm

	# A firmware upgrade may rewrite the folder.
	inside 'rm /boot/firmware/overlays/ssd13xx-{i2c,spi}.dtbo'
	add_second_kernel
	inside 'ls /boot/firmware/overlays/ssd13xx-{i2c,spi}.dtbo'
	boots_and_draws /usr 0

	enable_status
	inside 'dpkg --purge ssd13xx-dkms oledctl'
	nothing_is_left $config
}

a_clone_on_a_beaglebone() {
	local config=/boot/uEnv.txt overlay=overlays/ssd13xx-bone-spi0-sh1106-128x64.dtbo lacking removal

	start $config
	add_clone

	inside 'dpkg --remove dkms libvterm-dev'
	lacking=$(list_files)
	if inside 'make -C /tmp/clone install KVER=6.18.0-bone1' 2>&1 | tee "$log"; then false; fi
	grep -q 'apt has no headers for Linux 6.18.0-bone1' "$log"
	diff <(echo "$lacking") <(list_files)

	# Where earlier versions had the defaults. It would hide the new file.
	inside 'install -D /dev/null /usr/local/lib/modprobe.d/00-ssd13xx.conf'
	inside "make -C /tmp/clone install KVER=$first" | tee "$log"
	grep -q 'missing: libvterm-dev dkms$' "$log"
	[ ! -e "$root/usr/local/lib/modprobe.d/00-ssd13xx.conf" ]
	[ ! -e "$root$initramfs" ]
	grep -q 'sudo oledctl setup' "$log"
	has_modules "$first"
	inside 'oledctl --version'
	python_finds_the_package /usr/local
	[ ! -e "$root/tmp/clone/build" ] || die "root's files are in the way of the clone's owner"
	inside 'echo options ssd13xx console=Y >/etc/modprobe.d/oled.conf'
	console_is Y
	make_initramfs
	initramfs_is_current Y
	inside 'mv /etc/modprobe.d/oled.conf /tmp'
	add_second_kernel
	inside "ls /boot/dtbs/{$first,$second}/$overlay"
	boots_and_draws /usr/local 0

	# The removal hook also runs when a kernel is upgraded in place, and its image stays.
	removal="run-parts --arg=$second --arg=/boot/vmlinuz-$second /etc/kernel/postrm.d"
	inside "touch /boot/vmlinuz-$second && $removal && ls /boot/dtbs/$second/$overlay"
	inside "rm /boot/vmlinuz-$second && $removal && ls /boot/dtbs/$first/$overlay"
	inside "mkdir /boot/dtbs/$second" || die "the removed kernel's folder was left behind"

	enable_status
	inside 'make -C /tmp/clone uninstall'
	nothing_is_left $config
	inside "$quickly make -C /tmp/clone KVER=$first && ls /tmp/clone/ssd13xx{,-i2c,-spi}.ko"
}

installed_sums() {
	inside 'find /boot /etc /usr/lib/modprobe.d /usr/local /usr/src/ssd13xx-* /var/lib/dkms \
		/lib/modules/*/updates -type f -exec cksum {} + -o -print | sort; dkms status'
}

# fails_to_install WORDS [VARIABLE...]: and leaves all as it was.
fails_to_install() {
	local sums

	sums=$(installed_sums)
	if inside "${*:2} $quickly make -C /tmp/clone install MINIMAL=1 KVER=$first" >"$log" 2>&1; then false; fi
	tail -n 20 "$log"
	grep -q "$1" "$log"
	diff <(echo "$sums") <(installed_sums)
}

upgrading_a_clone_on_ubuntu() {
	local config=/boot/firmware/config.txt source=/tmp/clone/drivers/gpu/drm/ssd13xx/settings/backlight.c

	start $config
	add_release
	add_clone
	inside "echo os_prefix=current/ >$config && mkdir -p /boot/firmware/current/overlays /etc/flash-kernel"
	inside "$quickly make -j2 -C /tmp/release install KVER=$first" >"$log"
	make_initramfs

	inside "cp $source /tmp && echo '#error on purpose' >>$source"
	fails_to_install "its log is /var/log/ssd13xx/$first.log"
	grep -q 'on purpose' "$root/var/log/ssd13xx/$first.log"
	inside "cp /tmp/${source##*/} $source"

	inside 'mkdir -p /lib/modules/6.9.1/{kernel,updates/dkms} &&
		touch /lib/modules/6.9.1/updates/dkms/ssd13xx.ko'
	fails_to_install 'would lose the driver'
	inside 'rm -r /lib/modules/6.9.1'

	inside "mkdir /tmp/bin && printf '#!/bin/sh\\n[ \$1 != install ] && exec /usr/sbin/dkms \"\$@\"' \
		>/tmp/bin/dkms && chmod +x /tmp/bin/dkms"
	fails_to_install 'everything is as it was' PATH=/tmp/bin:/usr/bin:/usr/sbin

	inside "$quickly make -C /tmp/clone install KVER=$first" >"$log"
	[ "$(inside 'dkms status' | cut -d, -f1)" = "ssd13xx/$version" ]
	grep -q 'on purpose' "$root/var/log/ssd13xx/$first.log"
	inside 'ls /{boot/firmware/current,etc/flash-kernel/dtbs}/overlays/ssd13xx-{i2c,spi}.dtbo'
	console_is Y
	initramfs_is_current Y
	add_second_kernel
	boots_and_draws /usr/local 1

	inside 'make -C /tmp/clone uninstall'
	if inside "find / -xdev -path /tmp -prune -o -name '*ssd13xx*' -print" | grep .; then false; fi
}

upgrading_the_packages() {
	[ -e "$BUILD/install.packaged" ] || make deb
	start /boot/firmware/config.txt
	add_release
	DEB_BUILD_OPTIONS=noopt make -s -j"$(nproc)" -C "$root/tmp/release" deb >"$log" 2>&1
	as_root cp build/deb/ssd13xx-dkms*.deb "$root/tmp"
	# With no headers, DKMS has nothing to spend time on.
	inside "rm /lib/modules/$first/build && dpkg -i /tmp/release/build/deb/ssd13xx-dkms*.deb"

	make_stale_initramfs
	inside 'dpkg -i /tmp/ssd13xx-dkms*.deb'
	initramfs_has_no_driver
	console_is Y
	inside 'rm /etc/modprobe.d/10-ssd13xx-console.conf && dpkg -i /tmp/ssd13xx-dkms*.deb'
	console_is N
}

# is_left_alone WORDS [SETUP]: refreshing succeeds and changes nothing in /boot. It warns with WORDS,
# or is silent if they are empty.
is_left_alone() {
	inside "${2:-}
		list() { find /boot -type f -printf '%p %i %T@\n'; }
		list >/tmp/boot && /tmp/refresh-initramfs 2>/tmp/said && list | diff /tmp/boot -"
	cat "$root/tmp/said"
	if [ "$1" ]; then grep -q "^ssd13xx: warning: .*$1" "$root/tmp/said"; else [ ! -s "$root/tmp/said" ]; fi
}

an_initramfs_is_rebuilt_only_when_that_is_safe() {
	local conf=/etc/initramfs-tools

	start /boot/firmware/config.txt
	cp tools/refresh-initramfs "$root/tmp"
	is_left_alone ''
	make_stale_initramfs

	is_left_alone 'there is no update-initramfs' PATH=/usr/bin
	is_left_alone 'this is a chroot' PATH=/usr/bin:/usr/sbin
	is_left_alone 'is switched off' "echo update_initramfs=no >$conf/update-initramfs.conf"
	inside "rm $conf/update-initramfs.conf"
	is_left_alone "updating $initramfs failed" "echo exit 1 >$conf/conf.d/broken"
	inside "rm $conf/conf.d/broken"
	is_left_alone 'cannot list' "mv $initramfs /tmp && echo junk >$initramfs"
	inside "mv /tmp/${initramfs##*/} /boot"
	is_left_alone '' "rmdir /lib/modules/$first/kernel"
	inside "mkdir /lib/modules/$first/kernel"
	SMALL=/boot/firmware is_left_alone '/boot/firmware is nearly full'

	# Armbian's copies, first of another kernel's initramfs and then of this one.
	is_left_alone 'has another initramfs' 'echo other >/boot/firmware/initrd.img'
	is_left_alone 'has another initramfs' 'mv /boot/firmware/initrd.img /boot/uInitrd'
	inside "cp $initramfs /boot/firmware/initrd.img && /tmp/refresh-initramfs"
	initramfs_has_no_driver
	make_stale_initramfs
	inside "rm /boot/firmware/initrd.img && head -c 64 /dev/zero | cat - $initramfs >/boot/uInitrd
		/tmp/refresh-initramfs"
	initramfs_has_no_driver

	is_left_alone '' 'rm /boot/uInitrd'
}

lock "$root"
rm -f "$BUILD/install.packaged"
[ -d "$base" ] || { say "Making a clean root" && make_base; }
trap 'as_root rm -rf "$root"' EXIT
ktap packages_are_lintian_clean packages_on_a_raspberry_pi a_clone_on_a_beaglebone \
	upgrading_a_clone_on_ubuntu upgrading_the_packages an_initramfs_is_rebuilt_only_when_that_is_safe
