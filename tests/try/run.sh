#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# `make try`: run a user's program against an emulated panel, and show the glass. The guest has this
# machine's architecture and sees its files, so it has the program's libraries too.
#   CMD      the shell command
#   MODULE   the module (default ssd1306-128x64)
#   BUS      i2c or spi (default i2c, if the module has it)
#   FOLDER   where the command runs

# Or make would hand those variables on to every build.
unset MAKEFLAGS MFLAGS
# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"
# shellcheck source=tests/bindings/rows.sh
. "$ROOT/tests/bindings/rows.sh"

arch=$(dpkg --print-architecture)
out=$BUILD/try
program=$(awk '{ print $1; exit }' <<<"${CMD:-}")
[ "$program" ] || die "say what to run, as in: make try CMD=./my-program"

# Sets $compatible and $bus.
choose_module() {
	local name=${MODULE:-ssd1306-128x64} buses names=''

	need cpp
	while read -r compatible _ buses _; do
		[[ ${name,,} != "$compatible" && ${name,,} != "${compatible#*,}" ]] || break
		names+=" ${compatible#*,}"
	done < <(module_rows)
	[ "$compatible" ] || die "no module is called '$name'; there are:$names"

	bus=${BUS:-$(if has_bus "$buses" i2c; then echo i2c; else echo spi; fi)}
	bus=${bus,,}
	[[ $bus = @(i2c|spi) ]] || die "BUS takes i2c or spi, not '$BUS'"
	has_bus "$buses" "$bus" || die "$name has no ${bus^^} interface"
}

elf_machine() {
	od -An -tx1 -N 20 "$1" | tr -d '\n' | sed -En 's/^ 7f 45 4c 46.*(.{6})$/\1/p'
}

# The commonest faults, before the wait for a boot. The guest's shell finds the others.
check_program() {
	local cannot="$program cannot run in the guest"

	[[ $program =~ ^[[:alnum:]._+/-]*/[[:alnum:]._+-]*$ ]] || return 0
	[[ -e $program || ! -e $ROOT/$program ]] || cd "$ROOT"
	[ -f "$program" ] || die "$cannot: there is no such file from $PWD"
	[ -x "$program" ] ||
		die "$cannot: it is not executable. Use chmod +x, or as in CMD='python3 $program'"
	case $(head -c 256 "$program" | tr -d '\0' | sed -n 1p) in
	$'\xef\xbb\xbf'*) die "$cannot: it starts with a byte order mark. Save it without one." ;;
	'#!'*$'\r') die "$cannot: its first line ends in a carriage return. Use Unix line ends." ;;
	esac
	[[ $(elf_machine "$program") = @(|"$(elf_machine /bin/sh)") ]] ||
		die "$cannot: it is built for another architecture. Build it for this machine, $arch."
}

build() {
	local packages

	read -ra packages <<<"$OLEDCTL_NEEDS"
	need netpbm python3-pil cpio "${packages[@]}"
	# boot.sh would get it too, but out of sight.
	use_arch "$arch"
	need_qemu
	"$ROOT/tests/vm/modules.sh" "6.1-$arch"
	"$ROOT/tests/vm/programs.sh" "$arch" try
	"$ROOT/tests/oledctl/stage.sh" "$arch" "$work/ours"
	make -s -C "$ROOT" install-python DESTDIR="$work/ours" pythondir=/python
}

# The user's environment, but with our own programs first, and Debian's before any version manager's.
print_launcher() (
	export PATH=$work/ours/usr/bin:${VIRTUAL_ENV:+$VIRTUAL_ENV/bin:}/usr/bin:$PATH
	export PYTHONPATH=$work/ours/python${PYTHONPATH:+:$PYTHONPATH}
	printf 'cd %q || exit 126\nset -- %q\n' "$PWD" "$CMD"
	unset SSD13XX_PREVIEW SSD13XX_PANEL CMD MODULE BUS FOLDER ROOT CACHE BUILD
	export -p
	# shellcheck disable=SC2016 # the guest expands it
	echo 'exec bash -c "$1"'
)

stop_guest() {
	while kill -0 "$guest" 2>/dev/null; do
		[ ! -s "$work/qemu.pid" ] || kill "$(<"$work/qemu.pid")" 2>/dev/null || true
		sleep 0.1
	done
}

cd "${FOLDER:-.}" 2>/dev/null || cd "$ROOT"
choose_module
check_program
work=$(mktemp -d /tmp/ssd13xx-try.XXXXXX)
trap 'rm -rf "$work"' EXIT
mkdir -p "$out" "$work/files"
rm -f "$out/glass.png"
print_launcher >"$work/files/launch"
cp "$ROOT/tests/try/guest.sh" "$work/files"
say "Building the driver and oledctl"
build

say "Booting Linux with ${compatible#*,} on ${bus^^}. Ctrl-C ends it."
mkfifo "$work/messages"
export VM_DIR=$work VM_FILES=$work/files VM_TIMEOUT=0
export VM_MODULES='virtio_pci virtio_console 9pnet_virtio 9p overlay'
export VM_QEMU="-cpu max -pidfile $work/qemu.pid \
	-virtfs local,path=/,mount_tag=host,security_model=none,readonly=on,multidevs=remap \
	-device virtio-serial-pci -device virtserialport,chardev=out -chardev file,id=out,path=/dev/fd/3"
"$BUILD/$arch/try-viewer" "$work/glass.pnm" <"$work/messages" &
viewer=$!
"$ROOT/tests/vm/boot.sh" "6.1-$arch" "/guest.sh $compatible $bus" 3>"$work/messages" \
	>"$work/boot.log" 2>&1 &
guest=$!

stopped='' status=0
trap 'stopped=yes' INT TERM HUP
wait $viewer || status=$?
stop_guest
# SIGPIPE: whatever read the output has had enough.
[ $status != 141 ] || stopped=yes
[ -z "$stopped" ] || { wait $viewer || true; status=0; }

if [ -e "$work/glass.pnm" ]; then
	pnmtopng "$work/glass.pnm" >"$out/glass.png"
	say "Saved the glass in ${out#"$PWD"/}/glass.png"
fi
if ! wait $guest && [ -z "$stopped" ]; then
	cat "$work/boot.log" "$work/console.log" >"$out/guest.log" 2>/dev/null || true
	die "the guest failed; see $out/guest.log"
fi
exit $status
