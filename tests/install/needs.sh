#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What `make install` gets with apt, and what it refuses to. The real apt and dpkg run on mock
# systems, whose packages are empty. Then DESTDIR. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

cd "$ROOT"
need bubblewrap cpp device-tree-compiler gcc libc6-dev libdrm-dev libfdt-dev pkgconf
work=$BUILD/needs
system=$work/system
said=$work/said
arch=$(dpkg --print-architecture)
old=6.12.40+deb13-board new=6.12.50+deb13-board

# start: a system that has only dpkg, and an empty archive whose lists it has never fetched.
start() {
	rm -rf "$work"
	mkdir -p "$work"/{archive,bin} "$system"/{boot,etc/apt/{apt.conf,preferences}.d} \
		"$system"/var/{lib/{dpkg,apt/lists},cache/apt/archives,log/apt}
	touch "$system/var/lib/dpkg/status" "$work/archive/Packages"
	echo "deb [trusted=yes] copy:$work/archive ./" >"$system/etc/apt/sources.list"
	cat >"$work/apt.conf" <<-END
		Dir "$system";
		Dir::State::status "$system/var/lib/dpkg/status";
		DPkg::Options { "--root=$system"; "--log=/dev/null"; "--force-not-root,script-chrootless,unsafe-io"; };
		APT::Sandbox::User "$(id -un)";
	END
	export APT_CONFIG=$work/apt.conf DPKG_ADMINDIR=$system/var/lib/dpkg SSD13XX_ROOT=$system
	has dpkg 1
}

# build NAME VERSION [FIELD or /FILE]...: sets deb.
build() {
	local part tree=$work/tree

	rm -rf "$tree"
	install -d "$tree/DEBIAN"
	printf '%s\n' "Package: $1" "Version: $2" "Architecture: ${ARCHITECTURE:-$arch}" \
		'Maintainer: none' 'Description: none' >"$tree/DEBIAN/control"
	for part in "${@:3}"; do
		case $part in
		/DEBIAN/*) install "$work/${part##*/}" "$tree$part" ;;
		/*) install -D /dev/null "$tree$part" ;;
		*) echo "$part" >>"$tree/DEBIAN/control" ;;
		esac
	done
	deb=$work/archive/$1_$2.deb
	dpkg-deb -Znone --root-owner-group --build "$tree" "$deb" >/dev/null
}

# The archive offers that package.
offers() {
	build "$@"
	cat "$work/tree/DEBIAN/control" - >>"$work/archive/Packages" <<-END
		Filename: ./${deb##*/}
		Size: $(stat -c %s "$deb")
		SHA256: $(sha256sum <"$deb" | cut -d' ' -f1)

	END
}

# The system has it.
has() {
	build "$@"
	dpkg --root="$system" --log=/dev/null --force-not-root,unsafe-io -i "$deb" >/dev/null
	rm "$deb"
}

# offers_headers NAME VERSION RELEASE [FIELD...]
offers_headers() {
	offers "$1" "$2" "/lib/modules/$3/build/Makefile" "/usr/src/linux-headers-$3/Makefile" "${@:4}"
}

# A system that runs the old kernel, and follows the latest.
start_debian() {
	start
	has "linux-image-$old" 40
	has linux-image-board 40 "Depends: linux-image-$old"
	offers tool 1
}

# get RELEASE NEED...: from a terminal at which nobody types.
get() {
	mkfifo "$work/keyboard"
	timeout 60 tools/install-needs "$1" "$system/lib/modules/$1/build" "${@:2}" \
		<>"$work/keyboard" 2>&1 | tee "$said"
}

installed() {
	dpkg-query -Wf '${Package}=${Version}\n' | sort
}

# installs 'PACKAGE=VERSION...' RELEASE NEED...: those, and changes no other.
installs() {
	local before

	before=$(installed)
	get "${@:2}"
	rm "$work/keyboard"
	diff <(xargs -n 1 <<<"$before $1" | sort) <(installed)
}

# refuses WORDS RELEASE NEED...
refuses() {
	local before

	before=$(installed)
	if get "${@:2}"; then false; fi
	rm "$work/keyboard"
	grep -qF -- "$1" "$said"
	diff <(echo "$before") <(installed)
}

only_what_is_missing_is_installed() {
	start_debian
	has library 1
	offers library 2
	offers other 1
	offers compiler 1 'Recommends: other'
	offers_headers "linux-headers-$old" 40 $old "Depends: linux-image-$old"
	offers linux-headers-board 40 "Depends: linux-headers-$old"
	has linux-image-6.12.40+deb13-rt-board 40
	has linux-image-rt-board 40 'Depends: linux-image-6.12.40+deb13-rt-board'
	offers linux-headers-rt-board 40
	installs "compiler=1 tool=1 linux-headers-$old=40 linux-headers-board=40" \
		$old library compiler:none.h tool:none.pc other:sh
	grep -F "missing: compiler tool, and the headers of Linux $old" "$said"

	rm -r "$work/archive"
	installs '' $old library compiler tool
	[ ! -s "$said" ]
}

later_kernels_get_headers_unless_that_brings_a_kernel() {
	start_debian
	offers_headers "linux-headers-$old" 40 $old
	offers "linux-image-$new" 50
	offers_headers "linux-headers-$new" 50 $new "Depends: linux-image-$new"
	offers linux-headers-board 50 "Depends: linux-headers-$new"
	installs "linux-headers-$old=40" $old
	grep 'warning: linux-headers-board is left out' "$said"

	start_debian
	offers_headers "linux-headers-$old" 40 $old
	offers_headers "linux-headers-$new" 50 $new
	offers linux-headers-board 50 "Depends: linux-headers-$new"
	installs "linux-headers-$old=40 linux-headers-$new=50 linux-headers-board=50" $old
}

the_boot_files_are_left_alone() {
	start_debian
	offers "linux-image-$old" 41
	offers_headers "linux-headers-$old" 41 $old "Depends: linux-image-$old (= 41)"
	refuses "by installing linux-image-$old" $old tool
	grep -F "sudo apt install tool linux-headers-$old" "$said"

	offers u-boot-sunxi 1
	offers library 1 'Depends: u-boot-sunxi'
	refuses 'by installing u-boot-sunxi' $old library
}

nothing_is_removed() {
	start_debian
	has mine 1
	offers_headers "linux-headers-$old" 40 $old 'Conflicts: mine'
	refuses 'apt would remove mine' $old tool
}

what_apt_lacks_stops_it_all() {
	start_debian
	offers_headers "linux-headers-$old-16k" 40 $old-16k
	refuses "apt has no headers for Linux $old" $old tool
	grep -F "missing: tool, and the headers of Linux $old" "$said"

	offers_headers "linux-headers-$old" 40 $old
	refuses 'Unable to locate package library' $old tool library
}

with_no_network() {
	start_debian
	offers_headers "linux-headers-$old" 40 $old
	mv "$work/archive" "$work/away"
	refuses 'Is the network up?' $old tool
	grep -F "tool, and the headers of Linux $old" "$said"

	mv "$work/away" "$work/archive"
	apt-get update
	mv "$work/archive" "$work/away"
	refuses 'apt failed' $old tool

	mv "$work/away" "$work/archive"
	echo "deb [trusted=yes] copy:$work/none ./" >>"$system/etc/apt/sources.list"
	installs "tool=1 linux-headers-$old=40" $old tool
}

one_name_for_every_release() {
	local family=current-sunxi64

	start
	offers tool 1
	has linux-image-$family 25.5 /lib/modules/6.12.30-$family/kernel/module
	offers_headers linux-headers-$family 25.8 6.12.43-$family
	refuses 'upgrade, reboot' 6.12.30-$family tool
	offers_headers linux-headers-$family 25.5 6.12.30-$family
	installs "tool=1 linux-headers-$family=25.5" 6.12.30-$family tool

	# The image was built between two of the archive's, under the version of the first.
	start
	has linux-image-$family 25.5 /lib/modules/6.12.35-$family/kernel/module
	offers_headers linux-headers-$family 25.5 6.12.30-$family
	refuses 'apt has no headers' 6.12.35-$family

	start
	offers_headers raspberrypi-kernel-headers 1 6.1.21-v7+
	refuses 'apt has no headers' 6.1.19-v7+
	installs raspberrypi-kernel-headers=1 6.1.21-v7+
}

a_kernel_that_cannot_have_the_driver() {
	local release

	start_debian
	for release in 5.10.0-30-board 6.12.47+rpt-rpi-v8 $old; do
		offers_headers "linux-headers-$release" 1 "$release"
	done
	refuses 'too old' 5.10.0-30-board tool
	refuses rpi-update 6.12.50-v8+ tool
	printf 'CONFIG_%s=m\n' DRM_KMS_HELPER REGMAP >"$system/boot/config-$old"
	refuses 'lacks CONFIG_DRM_GEM_SHMEM_HELPER' $old tool

	dpkg --root="$system" --log=/dev/null --force-not-root --add-architecture riscv64
	ARCHITECTURE=riscv64 offers_headers linux-headers-6.12.9-foreign 1 6.12.9-foreign
	refuses 'for this architecture' 6.12.9-foreign tool

	install /dev/stdin "$work/bin/dpkg" <<<$'#!/bin/sh\necho armhf'
	PATH=$work/bin:$PATH refuses 'a 32-bit system cannot build' 6.12.47+rpt-rpi-v8 tool
}

a_question_does_not_hang() {
	start_debian
	has "linux-headers-$old" 40 "/lib/modules/$old/build/Makefile"
	# shellcheck disable=SC2016 # for the package's script
	printf '#!/bin/sh\nread answer\n[ "$DEBIAN_FRONTEND" = noninteractive ]\n' >"$work/postinst"
	echo /etc/mine >"$work/conffiles"
	echo mine >"$system/etc/mine"
	offers asker 1 /DEBIAN/postinst /DEBIAN/conffiles /etc/mine
	installs asker=1 $old asker
	grep -x mine "$system/etc/mine"
}

# only_programs NAME...: in the folder that stands for PATH.
only_programs() {
	local name

	for name in awk cut dirname grep mkfifo mktemp rm sed sh tee timeout uname "$@"; do
		ln -s "$(type -P "$name")" "$work/bin"
	done
}

with_no_apt() {
	start
	only_programs cc pkg-config
	if PATH=$work/bin get $old libc6-dev:stdio.h libdrm-dev:libdrm.pc lib:none.h tool:none fonts; then false; fi
	grep 'kernel-devel on Fedora' "$said"
	[ "$(grep '^  ' "$said" | xargs)" = 'none.h (lib) none (tool)' ]
	if grep 'apt install' "$said"; then false; fi

	rm "$work/keyboard"
	install -D /dev/null "$system/lib/modules/$old/build/Makefile"
	PATH=$work/bin get $old libc6-dev:stdio.h libdrm-dev:libdrm.pc dash:sh fonts
}

# sandbox COMMAND...: as a plain user with no network, who can write only under $work.
sandbox() {
	bwrap --ro-bind / / --dev /dev --bind "$work" "$work" --unshare-user --unshare-net --uid 1 "$@"
}

can_sandbox() {
	sandbox true || skip "bubblewrap cannot make a sandbox here"
}

# asks_for [VARIABLE...]: what make install names, on a system with nothing and an empty archive.
asks_for() {
	if sandbox --bind "$work" /var/tmp --tmpfs /usr/sbin env PATH="$work/bin" \
		make -s install KVER=$old KDIR="$ROOT" "$@" >"$said" 2>&1; then false; fi
	cat "$said" >&2
	sed -n 's/^ssd13xx: missing: //p' "$said"
}

make_install_asks_for_what_that_build_needs() {
	local least='cpp gcc libc6-dev device-tree-compiler pkgconf libdrm-dev libfdt-dev' package all

	start
	can_sandbox
	only_programs apt-get dpkg dpkg-query echo head make true xargs
	install /dev/stdin "$work/bin/id" <<<$'#!/bin/sh\necho 0'
	[ "$(asks_for MINIMAL=1)" = "$least dkms" ]
	[ "$(asks_for MINIMAL=1 WITH=gif)" = "$least libgif-dev dkms" ]
	[ -z "$(asks_for WITHOUT=giff)" ]
	grep "no optional library is called 'giff'" "$said"
	all=$(asks_for)
	[ "$(asks_for WITHOUT=gif)" = "${all/ libgif-dev/}" ]
	for package in xfonts-base $(grep -oE '[-.a-z0-9]+-dev\b' debian/control); do
		[[ " $all " = *" $package "* ]] || die "$package is not asked for"
	done
}

# staged TARGET DESTDIR [VARIABLE...]
staged() {
	sandbox env PATH="$work/bin:$PATH" make -s -j"$(nproc)" out="$work/build" MINIMAL=1 CFLAGS=-O0 \
		"$1" DESTDIR="$2" "${@:3}" 2>&1 | tee "$said"
}

start_staging() {
	local name

	start
	can_sandbox
	for name in apt-get dkms depmod udevadm systemctl update-initramfs; do
		install /dev/stdin "$work/bin/$name" <<<$'#!/bin/sh\n'"touch $work/ran"
	done
}

destdir_takes_the_files_and_nothing_else_is_touched() {
	local stage="$work/it's a stage"

	start_staging
	staged install "$(realpath -m --relative-to=. "$stage")"
	"$stage/usr/local/bin/oledctl" --version
	cmp tools/oledctl/completion.bash "$stage/usr/local/share/bash-completion/completions/oledctl"
	ls "$stage"/usr/{src/ssd13xx-*/dkms.conf,local/share/ssd13xx/overlays/ssd13xx-i2c.dtbo}
	ls "$stage"/usr/lib/python3/dist-packages/{ssd13xx_luma.py,ssd13xx/{py.typed,adafruit/__init__.py}}
	[ "$(readlink "$stage/etc/kernel/postinst.d/zz-ssd13xx")" = /usr/local/share/ssd13xx/place-overlays ]
	touch "$stage/usr/local/bin/mine"
	staged uninstall "$stage"
	[ "$(find "$stage" ! -type d)" = "$stage/usr/local/bin/mine" ]
	[ ! -e "$work/ran" ]
}

a_destdir_that_leads_elsewhere_is_refused() {
	local target

	start_staging
	install -D /dev/null "$work/real/bin/oledctl"
	mkdir -p "$work/stage/usr"
	ln -s "$work/real" "$work/stage/usr/local"
	for target in install uninstall; do
		if staged $target "$work/stage"; then false; fi
		grep 'leads out of DESTDIR' "$said"
		if staged $target /tmp/..; then false; fi
		grep 'DESTDIR is the running system' "$said"
		# shellcheck disable=SC2088 # as zsh passes it
		if staged $target '~/stage'; then false; fi
		grep 'give the whole path' "$said"
	done
	[ "$(find "$work"/{real,stage} -type f)" = "$work/real/bin/oledctl" ]
}

kbuild_is_told_where_the_modules_go() {
	start_staging
	# shellcheck disable=SC2016 # make expands them
	echo 'modules_install: ; @echo $(M) $(INSTALL_MOD_PATH) $(DEPMOD)' >"$work/Makefile"
	[ "$(staged modules_install stage KERNEL_SRC="$work")" = "$(pwd -P) $(pwd -P)/stage true" ]
	if staged modules_install 'a stage' KERNEL_SRC="$work"; then false; fi
	grep 'with a space' "$said"
}

ktap only_what_is_missing_is_installed later_kernels_get_headers_unless_that_brings_a_kernel \
	the_boot_files_are_left_alone nothing_is_removed what_apt_lacks_stops_it_all with_no_network \
	one_name_for_every_release a_kernel_that_cannot_have_the_driver a_question_does_not_hang \
	with_no_apt make_install_asks_for_what_that_build_needs \
	destdir_takes_the_files_and_nothing_else_is_touched a_destdir_that_leads_elsewhere_is_refused \
	kbuild_is_told_where_the_modules_go
