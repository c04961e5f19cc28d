# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Paths and Debian package helpers shared by the test scripts.

set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${SSD13XX_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/ssd13xx}
# Runs that overlap need a build folder each. They may share the cache.
BUILD=${SSD13XX_BUILD:-$ROOT/build}
export ROOT CACHE BUILD
# depmod and modprobe live in sbin, which a plain user's PATH lacks.
export PATH=$PATH:/usr/sbin:/sbin
mkdir -p "$CACHE/locks"

say() {
	echo "==> $*" >&2
}

die() {
	echo "error: $*" >&2
	exit 1
}

SKIPPED=77

skip() {
	echo "$*" >&2
	exit $SKIPPED
}

# quietly COMMAND...: show the output only if the command fails.
quietly() {
	local log status=0

	log=$(mktemp)
	"$@" >"$log" 2>&1 || status=$?
	[ $status -eq 0 ] || tail -n 60 "$log" >&2
	rm -f "$log"
	return $status
}

# lock NAME: wait for that part of the cache, and hold it until this subshell ends.
lock() {
	local fd

	exec {fd}>"$CACHE/locks/${1//\//_}"
	flock "$fd"
}

as_root() {
	if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

not_installed() {
	local installed

	installed=$(dpkg-query -Wf '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null |
		sed -n 's/^installed //p') || true
	printf '%s\n' "$@" | grep -vxF "$installed" || true
}

# need PACKAGE...: install on the host whichever are missing.
need() (
	local missing

	[ -n "$(not_installed "$@")" ] || return 0
	lock apt
	mapfile -t missing < <(not_installed "$@")
	[ ${#missing[@]} -gt 0 ] || return 0

	say "Installing ${missing[*]}"
	# A broken third-party source must not stop packages that Debian has.
	quietly as_root apt-get update || true
	quietly as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get install -y --no-install-recommends "${missing[@]}"
)

# host_mirror LABEL: where the host's apt gets the archive with that label.
host_mirror() {
	# shellcheck disable=SC2016 # apt expands the field
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" 'Identifier: Packages' | sed -n 1p
}

apt_sources() {
	local suite=$1 mirror security
	local deb='deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	[ -n "$(host_mirror Debian)" ] || quietly as_root apt-get update || true
	mirror=${DEBIAN_MIRROR:-$(host_mirror Debian)}
	security=${DEBIAN_SECURITY_MIRROR:-$(host_mirror Debian-Security)}
	[ -n "$mirror" ] || die "apt knows no Debian mirror; set DEBIAN_MIRROR"

	echo "$deb $mirror ${suite%-backports} main"
	[ -z "$security" ] || echo "$deb $security ${suite%-backports}-security main"
	[[ $suite != *-backports ]] || echo "$deb $mirror $suite main"
}

# use_archive SUITE ARCH: point apt at a private state, leaving the host's alone.
use_archive() {
	local state=$CACHE/apt/$1-$2

	(
		lock "$state"
		[ ! "$(find "$state/updated" -mmin -600 2>/dev/null)" ] || exit 0
		mkdir -p "$state"/{lists/partial,archives/partial,none}
		(unset APT_CONFIG && apt_sources "$1") >"$state/sources.list" || exit
		: >"$state/status"
		cat >"$state/apt.conf" <<-END
			Dir::State "$state";
			Dir::State::status "$state/status";
			Dir::Cache "$state";
			Dir::Etc::SourceList "$state/sources.list";
			Dir::Etc::SourceParts "$state/none";
			Dir::Etc::Preferences "$state/none/preferences";
			Dir::Etc::PreferencesParts "$state/none";
			APT::Architecture "$2";
			APT::Architectures { "$2"; };
			APT::Install-Recommends "false";
			APT::Sandbox::User "$(id -un)";
			Acquire::Languages "none";
			Acquire::Retries "3";
			Debug::NoLocking "true";
		END
		# Keep the host's proxy settings, but not hooks that touch its own cache.
		apt-config dump | grep -i '^Acquire::https\?::Proxy' >>"$state/apt.conf" || true
		sed -i "1i Dir::Etc::Parts \"$state/none\";" "$state/apt.conf"
		APT_CONFIG=$state/apt.conf quietly apt-get update --error-on=any || exit
		touch "$state/updated"
	) || return
	export APT_CONFIG=$state/apt.conf
}

# with_dependencies PACKAGE...: NAME=VERSION for them and for all that they depend on.
with_dependencies() {
	apt-get install --simulate "$@" | awk '$1 == "Inst" { print $2 "=" substr($3, 2) }'
}

# parts PACKAGE PATTERN: those of its dependencies that match.
parts() {
	apt-cache depends "$1" | awk -v pattern="$2" '$1 == "Depends:" && $2 ~ pattern { print $2 }'
}

is_listed() {
	[ -n "$(apt-cache show "$1" 2>/dev/null)" ]
}

# unpack DIR PACKAGE...: extract from the archive in use; no maintainer script runs.
unpack() {
	local dir=$1 debs deb name

	shift
	for name in bin sbin lib lib64; do
		mkdir -p "$dir/usr/$name"
		ln -sfn "usr/$name" "$dir/$name"
	done
	debs=$(mktemp -d "$CACHE/debs.XXXXXX")
	(cd "$debs" && quietly apt-get download "$@") || { rm -r "$debs" && return 1; }
	for deb in "$debs"/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" |
			tar -C "$dir" -x --keep-directory-symlink --no-same-owner \
				--exclude=./usr/share/doc --exclude=./usr/share/locale || return
	done
	rm -r "$debs"
}

# Such a kernel needs Debian 13's compiler.
is_from_trixie() {
	[[ $KERNEL_RELEASE = *+deb13* ]]
}

# offered_releases SUITE ARCH: the kernels that have headers there, oldest first.
offered_releases() (
	use_archive "$1" "$2" || exit
	case $2 in
	armhf) flavour=armmp ;;
	armel) flavour=rpi ;;
	*) flavour=$2 ;;
	esac
	apt-cache pkgnames linux-headers- |
		sed -n "s/^linux-headers-\([0-9.]*[-+][0-9deb.]*-$flavour\)$/\1/p" | sort -V
)

# use_kernel NAME: get that kernel ready, and set KERNEL (its folder), KERNEL_RELEASE, MODULES
# (where ours are built for it) and the ARCH variables. NAME is one of:
#   debug, plain or plain-armhf  built from Debian's source
#   FOLDER or FLAVOUR:FOLDER     built from the source there, by default as plain
#   SERIES-ARCH                  one of Debian's, such as 6.1-arm64, newest-armhf or any-amd64
use_kernel() {
	local flavour=${1%%:*} folder=

	[[ $1 != *:* ]] || folder=${1#*:}
	[[ $flavour != */* ]] || flavour=plain folder=$1
	case $flavour in
	debug | plain | plain-armhf)
		if [ "$flavour" = plain-armhf ]; then use_arch armhf; else use_arch arm64; fi
		KERNEL=$("$ROOT/tests/vm/source-kernel.sh" "$flavour" "$folder") || return
		;;
	*-*)
		use_arch "${1##*-}"
		"$ROOT/tests/vm/debian-kernel.sh" "${1%-*}" "${1##*-}" || return
		KERNEL=$CACHE/kernels/$1
		;;
	*) die "no kernel is called '$1'; try debug, plain, 6.1-arm64 or a folder such as ../linux" ;;
	esac
	KERNEL=$(readlink -f "$KERNEL")
	KERNEL_RELEASE=$(basename "$(readlink "$KERNEL/modules")")
	MODULES=$BUILD/modules/${KERNEL##*/}
	export KERNEL KERNEL_RELEASE MODULES
}

use_arch() {
	case $1 in
	arm64) KERNEL_ARCH=arm64 TRIPLET=aarch64-linux-gnu ;;
	armhf) KERNEL_ARCH=arm TRIPLET=arm-linux-gnueabihf ;;
	armel) KERNEL_ARCH=arm TRIPLET=arm-linux-gnueabi ;;
	amd64) KERNEL_ARCH=x86 TRIPLET=x86_64-linux-gnu ;;
	*) die "no architecture is called '$1'; try arm64, armhf, armel or amd64" ;;
	esac
	DEB_ARCH=$1
	export KERNEL_ARCH TRIPLET DEB_ARCH
}

need_compiler() {
	if [ "$DEB_ARCH" = "$(dpkg --print-architecture)" ]; then
		need make gcc libc6-dev
	else
		need make "gcc-$TRIPLET" "libc6-dev-$DEB_ARCH-cross"
	fi
}

need_qemu() {
	if [ "$DEB_ARCH" = amd64 ]; then need qemu-system-x86; else need qemu-system-arm; fi
}

# copy_sources PATH...: into MODULES, since kernels before 6.13 can only build a module beside its
# source. It goes by content, as kbuild would miss a file that was put back with its old date.
copy_sources() {
	local names

	mkdir -p "$MODULES"
	rm -f "$MODULES/inputs"
	# The test modules are built from every file in a folder, so a renamed one must not linger.
	names=$(find drivers tests/{kunit,model,rig} -name '*.c' | sort)
	cmp -s - "$MODULES/names" <<<"$names" || rm -rf "$MODULES/tests"
	echo "$names" >"$MODULES/names"
	rsync -rlcR --exclude='*.o' --exclude='.*' "$@" "$MODULES"
}

# kbuild ARGUMENT...: run make for the kernel in use, with the tools that built it.
kbuild() {
	local root tools=() compiler=gcc-${TRIPLET//_/-}

	if ! is_from_trixie; then
		need_compiler
		need libelf1
	else
		need bubblewrap
		root=$(cached_root trixie "$(dpkg --print-architecture)" "$compiler" make bash dash \
			binutils coreutils diffutils findutils grep sed mawk libelf1t64 libdw1t64 pahole sparse)
		[ -e "$root/usr/bin/awk" ] || ln -sf mawk "$root/usr/bin/awk"
		tools=(bwrap --dev-bind / / --ro-bind "$root/usr" /usr)
	fi
	"${tools[@]}" make -s -j"$(nproc)" -C "$KERNEL/build" ARCH="$KERNEL_ARCH" \
		CROSS_COMPILE="$TRIPLET-" W=1 KCFLAGS='-Werror -g0' CONFIG_DEBUG_INFO_BTF_MODULES= \
		"$@" >&2
}

# The debug kernel's CFLAGS_KERNEL. With KASAN, -O1 compiles in two thirds of the time, so only the
# code that the guest spends its time in gets -O2, as our modules do.
debug_cflags() {
	local busy='kernel/locking/% kernel/rcu/% %/stacktrace.o mm/kasan/% mm/slub.o mm/kmemleak.o'

	busy+=' lib/stackdepot.o lib/debugobjects.o lib/fault-inject.o'
	echo "\$(if \$(filter $busy,\$@),,-O1 -fipa-cp) -w"
}

# build_driver: in MODULES, without the test modules.
build_driver() (
	need rsync
	cd "$ROOT"
	lock "$MODULES"
	copy_sources Kbuild drivers
	kbuild M="$MODULES" modules
)

# cached_root SUITE ARCH PACKAGE...: print the folder where those packages are unpacked,
# with their dependencies. A backport is named PACKAGE/SUITE.
cached_root() (
	local folder packages

	folder=$CACHE/roots/$1-$2-${3%/*}-$(echo "$*" | cksum | cut -d' ' -f1)
	lock "$folder"
	if [ ! -d "$folder" ]; then
		say "Unpacking for $1 $2: ${*:3}"
		rm -rf "$folder.new"
		(
			use_archive "$1" "$2" &&
				packages=$(with_dependencies "${@:3}") &&
				mapfile -t packages <<<"$packages" &&
				unpack "$folder.new" "${packages[@]}"
		) >&2 || return
		mv "$folder.new" "$folder"
	fi
	echo "$folder"
)

# The libraries that guest programs link to, with the commands that every guest has.
guest_root() {
	cached_root bookworm "$DEB_ARCH" busybox libdrm-dev libdrm-tests libfdt-dev
}

# What oledctl is built with, and what it links to and reads.
export OLEDCTL_BUILD_NEEDS="libfreetype-dev libjson-c-dev libdrm-dev libexif-dev libjpeg-dev \
libpng-dev libfdt-dev libgif-dev libgdk-pixbuf-2.0-dev libfontconfig-dev \
libfribidi-dev libharfbuzz-dev libqrencode-dev libunistring-dev libvterm-dev"
export OLEDCTL_NEEDS="libfreetype6 libjson-c5 libdrm2 libexif12 libjpeg62-turbo libpng16-16 \
libfdt1 libgif7 libfribidi0 libqrencode4 libunistring2 libvterm0 xfonts-base"
export SANITIZERS='-fsanitize=address,undefined -fno-sanitize-recover=all'

# board_tree SOURCE DTB: compile a tree from the kernel's arch/arm, with symbols, which the
# boards' own builds have and Debian's lack. An absolute SOURCE is one of ours.
board_tree() {
	local source=$CACHE/linux-source file

	need cpp device-tree-compiler
	"$ROOT/tests/vm/source-kernel.sh" source
	file=$source/arch/arm/boot/dts/$1
	[[ $1 != /* ]] || file=$1
	cpp -nostdinc -undef -x assembler-with-cpp -I "$source/scripts/dtc/include-prefixes" "$file" |
		dtc -q -@ -i "${file%/*}" -o "$2"
	# Raspberry Pi's own trees have this label for it.
	[[ $1 != *-rpi-* ]] || fdtput -t s "$2" /__symbols__ spi0 "$(fdtget "$2" /__symbols__ spi)"
}

# newer_qemu ARCHITECTURE: its command. Debian 12's own gives the emulated boards no I2C or SPI.
newer_qemu() {
	local root libraries

	root=$(cached_root bookworm-backports "$(dpkg --print-architecture)" \
		qemu-system-{arm,common,data}/bookworm-backports) || return
	libraries=$(echo "$root"/usr/lib/*-linux-gnu)
	echo env QEMU_MODULE_DIR="$libraries/qemu" "$libraries"/ld-linux*.so.? \
		--library-path "$libraries" "$root/usr/bin/qemu-system-$1"
}

# symbol_users: reads `nm -gA`, and prints pairs of an object and one whose symbol it uses.
symbol_users() {
	awk -F '[ :]+' '
		$(NF - 1) == "U" { uses[$1 " " $NF]; next }
		{ has[$NF] = $1 }
		END { for (use in uses) { split(use, part, " "); if (part[2] in has) print part[1], has[part[2]] } }'
}

# ktap COMMAND...: run each, split at spaces, as one test; or only the one in ONLY_TEST. Output
# shows only on failure, except for lines that start with "# ".
ktap() {
	local test words output number=0 failed=0 status

	if [ -n "${ONLY_TEST:-}" ]; then
		printf '%s\n' "$@" | grep -xF -- "$ONLY_TEST" >/dev/null || die "no test is called '$ONLY_TEST'"
		set -- "$ONLY_TEST"
		unset ONLY_TEST
	fi
	printf 'KTAP version 1\n1..%d\n' $#
	for test; do
		read -ra words <<<"$test"
		# Not in a condition, where bash would ignore set -e all the way down.
		set +e
		output=$(
			set -e
			"${words[@]}" 2>&1
		)
		status=$?
		set -e
		if [ $status -eq $SKIPPED ]; then
			test+=" # SKIP $(tail -n 1 <<<"$output")"
		elif [ $status -ne 0 ]; then
			grep '^@@ [a-z]* [01]*$' <<<"$output" || true
			sed '/^@@ /d; s/^\(# \)\?/# /' <<<"$output" | tail -n 100
			printf 'not '
			failed=1
		else
			grep '^# ' <<<"$output" || true
		fi
		echo "ok $((++number)) $test"
	done
	return $failed
}
