#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: boot.sh KERNEL COMMAND
# Run a shell command in a VM that has the driver and the rig loaded. Fails if the command
# does, or if the kernel complains.
#
#   VM_DIR       where the whole console is kept, as console.log (default build/KERNEL)
#   VM_PACKAGES  more Debian packages for the guest
#   VM_FILES     a folder to copy over the guest's root
#   VM_MODULES   more of the kernel's modules for the guest
#   VM_DTS       a device tree source to add to the board's
#   VM_APPEND    more for the kernel's command line
#   VM_FBCON     in place of its fbcon=, which keeps the console away
#   VM_QEMU      more for QEMU's
#   VM_BUILT_IN  a build folder of that kernel with the driver built in, to boot instead
#   VM_DTB       a real board's device tree, to use as it is
#   VM_MACHINE   with VM_DTB, the command that emulates that board
#   VM_TIMEOUT   seconds (default 1800)
#   VM_INJECTS_FAULTS  set if the DRM core will have cause to print errors
#   VM_HARMLESS  a pattern for lines that only look like complaints
#   VM_ENDS_ITSELF  set if the command shuts the VM down

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/lib.sh"

use_kernel "$1"
command=$2
out=${VM_DIR:-$BUILD/$1}
stage=$out/stage
image=$KERNEL/image
[ -z "${VM_BUILT_IN:-}" ] || image=$VM_BUILT_IN/arch/$KERNEL_ARCH/boot/Image

need device-tree-compiler cpio kmod xz-utils cpp
serial=ttyAMA0
if [ -n "${VM_MACHINE:-}" ]; then
	read -ra qemu <<<"$VM_MACHINE"
else
	case $DEB_ARCH in
	arm64) qemu=(qemu-system-aarch64 -M virt -cpu cortex-a53) ;;
	armhf) qemu=(qemu-system-arm -M 'virt,highmem=off' -cpu cortex-a15) ;;
	amd64) qemu=(qemu-system-x86_64 -vga none) serial=ttyS0 ;;
	*) die "$1 boots only in the boards suite" ;;
	esac
	need_qemu
	qemu+=(-m 1024 -smp 2)
fi
read -ra extra <<<"${VM_QEMU:-}"
qemu+=(-display none -monitor none -nic none -no-reboot "${extra[@]}")

# Headers, static libraries, manuals, 3D drivers, Perl and video codecs would only slow the boot.
unused=(include man '*.a' dri 'libLLVM*' 'libz3*' perl 'libperl*' 'perl5*' hwdb.d
	'libav*' 'libcodec2*' 'librsvg*' 'libaom*' 'libSvt*' 'libx26*' 'libvpx*')

# archive FOLDER [NAME]: without those, or anything of that name.
archive() {
	local name tests=(-name "${2:-}")

	for name in "${unused[@]}"; do tests+=(-o -name "$name"); done
	(cd "$1" && find . \( "${tests[@]}" \) -prune -o -print | cpio --quiet -o -H newc -R 0:0)
}

cached_archive() (
	lock "$1"
	[ -e "$1.cpio" ] || { archive "$@" >"$1.cpio.new" && mv "$1.cpio.new" "$1.cpio"; }
	cat "$1.cpio"
)

# Ours, whatever they depend on, and whichever rivals and helpers this kernel has.
stage_modules() {
	local dir=$stage/usr/lib/modules/$KERNEL_RELEASE wanted module

	mkdir -p "$dir"
	cp "$MODULES"/*.ko "$KERNEL"/modules/modules.builtin* "$dir"
	[ -z "${VM_BUILT_IN:-}" ] || { rm "$dir"/*.ko && cp "$VM_BUILT_IN"/modules.builtin* "$dir"; }
	[ -n "${VM_MACHINE:-}" ] || cp "$MODULES"/tests/*.ko "$dir"
	: >"$dir/modules.order"
	wanted=$(for module in "$dir"/*.ko; do modinfo -F depends "$module"; done | tr , ' ')
	wanted+=" ${VM_MODULES:-}"
	for module in $wanted i2c-dev spidev bochs ssd130x-i2c ssd130x-spi ssd1307fb \
		fb_ssd1306 fb_ssd1351; do
		modprobe -C /dev/null -d "$KERNEL" -S "$KERNEL_RELEASE" -q --show-depends "$module" || true
	done | awk '$1 == "insmod" { print $2 }' | sort -u | xargs -r cp -t "$dir"
	find "$dir" -name '*.xz' -exec unxz {} +
	ln -s usr/lib "$stage/lib"
	depmod -b "$stage" "$KERNEL_RELEASE"
	rm "$stage/lib"
}

make_initramfs() {
	local root packages

	rm -rf "$stage"
	stage_modules
	cp -r "$BUILD/$DEB_ARCH/bin" "$stage/tests"
	cp "$ROOT"/tests/vm/{init,load-modules} "$stage"
	echo "$command" >"$stage/command"
	[ -z "${VM_FILES:-}" ] || cp -a "$VM_FILES/." "$stage"

	root=$(guest_root)
	cached_archive "$root" gconv
	if [ -n "${VM_PACKAGES:-}" ]; then
		read -ra packages <<<"$VM_PACKAGES"
		root=$(cached_root bookworm "$DEB_ARCH" "${packages[@]}")
		cached_archive "$root"
	fi
	archive "$stage"
}

make_device_tree() {
	quietly "${qemu[@]}" -machine dumpdtb="$out/board.dtb"
	{
		dtc -q -I dtb -O dts "$out/board.dtb"
		cat "$ROOT/tests/vm/sockets.dtsi" ${VM_DTS:+"$VM_DTS"} |
			cpp -nostdinc -undef -x assembler-with-cpp -I"$ROOT/tests/vm"
	} | dtc -q -I dts -O dtb -o "$out/board.dtb.new"
	mv "$out/board.dtb.new" "$out/board.dtb"
}

mkdir -p "$out"
trap 'rm -rf "$stage" "$out"/{initramfs,board.dtb}' EXIT
make_initramfs >"$out/initramfs"
if [ -n "${VM_DTB:-}" ]; then
	qemu+=(-dtb "$VM_DTB")
elif [ "$DEB_ARCH" != amd64 ]; then
	make_device_tree
	qemu+=(-dtb "$out/board.dtb")
fi

# No framebuffer ever gets the number 9, so the console waits until a test hands it one.
append="console=$serial loglevel=1 log_buf_len=4M panic=-1 oops=panic"
append+=" ${VM_FBCON-fbcon=nodefer,map:9}"
# In Debian's kernels, these take a third of the boot, and the last keeps a worker waking.
append+=" initcall_blacklist=bpf_tcp_ca_kfunc_init,bpf_dummy_struct_ops_init,jent_mod_init"
append+=" cryptomgr.notests cgroup_disable=memory ${VM_APPEND:-}"
timeout --foreground "${VM_TIMEOUT:-1800}" "${qemu[@]}" -serial stdio -kernel "$image" \
	-initrd "$out/initramfs" -append "$append" </dev/null |
	sed -u 's/\r//g' | tee "$out/console.log" | sed -un '/^@@ exit/,$!p' ||
	die "the VM timed out or did not start; see $out/console.log"

complaints='BUG:|WARNING:|INFO: |Call [tT]race:|Oops|Kernel panic|kmemleak: [0-9]+ new'
[ -n "${VM_INJECTS_FAULTS:-}" ] || complaints+='|\*ERROR\*'
if trace=$(grep -E -m 1 -A 60 "$complaints" <(grep -avE "${VM_HARMLESS:-^$}" "$out/console.log") |
	sed 's/^@@ log //'); then
	echo "$trace" >&2
	die "the kernel complained: ${trace%%$'\n'*}"
fi
[ -z "${VM_ENDS_ITSELF:-}" ] || exit 0
# A log that was cut short could have hidden a complaint.
grep -q '^@@ done$' "$out/console.log" || die "the VM stopped early; see $out/console.log"
grep -q '^@@ exit 0$' "$out/console.log"
