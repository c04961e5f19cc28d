#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: builds.sh [all]
# Build the driver, with any warning an error, against the supported kernels, the next one, and
# kernels that lack an option. With "all", against every series on offer instead. Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"

build() {
	use_kernel "$1"
	build_driver
	echo "# $KERNEL_RELEASE"
	[ "$(cd "$MODULES" && echo ./*.ko)" = './ssd13xx-i2c.ko ./ssd13xx-spi.ko ./ssd13xx.ko' ]
}

# copy_headers KERNEL: use a copy of Debian's headers, whose shared include folder is in $include,
# and a copy of the driver in $tree.
copy_headers() {
	local stock common

	use_kernel "$1"
	stock=$KERNEL
	KERNEL=$BUILD/edited tree=$BUILD/edited/tree
	common=$(echo "$stock"/usr/src/*-common)
	rm -rf "$KERNEL"
	mkdir -p "$tree" "$KERNEL/usr/src"
	cp -r Kbuild drivers "$tree"
	cp -a "$stock/build" "$KERNEL"
	cp -a "$(readlink -f "$stock/build")" "$common" "$KERNEL/usr/src"
	ln -s "$stock/usr/lib" "$KERNEL/usr/lib"
	sed -i "s|$stock/|$KERNEL/|" "$KERNEL/build/Makefile"
	include=$KERNEL/usr/src/${common##*/}/include
}

# build_without OPTIONS SYMBOLS: with those options and their exported symbols, both regular
# expressions, struck from the headers.
build_without() {
	copy_headers any-arm64
	sed -i -E "/CONFIG_($1)(_MODULE)?[= ]/d" "$KERNEL"/build/include/{config/auto.conf,generated/autoconf.h}
	sed -i -E "/\s($2)\w*\s/d" "$KERNEL/build/Module.symvers"
	kbuild M="$tree" modules 2>&1 | tee "$KERNEL/log"
}

# The newest headers, edited as Linux 7.4 and drm-misc-next change them: the fbdev helper's header
# moves, and planes, CRTCs and connectors lose their reset hooks.
with_the_next_interfaces() {
	copy_headers newest-arm64
	cd "$include/drm"
	[ ! -e drm_fb_helper.h ] || mv drm_fb_helper.h clients/drm_fbdev_helper.h
	sed -i '/^\tvoid (\*reset)(/d' drm_{plane,crtc,connector}.h
	sed -i -E '/^void drm_atomic_helper_(plane|crtc|connector)_reset\(/d' drm_atomic_state_helper.h
	sed -i -e 's/^void drm_gem_reset_shadow_plane(/struct drm_plane_state *drm_gem_reset_shadow_plane(/' \
		-e 's/\.reset = drm_gem_reset_shadow_plane/.atomic_create_state = drm_gem_reset_shadow_plane/' \
		-e 's/\<drm_gem_reset_shadow_plane\>/drm_gem_create_shadow_plane_state/' \
		drm_gem_atomic_helper.h "$KERNEL/build/Module.symvers"
	kbuild M="$tree" modules
	grep -q drm_gem_create_shadow_plane_state "$tree/ssd13xx.ko"
}

# code_in KERNEL SOURCE: how many bytes of code that file of the driver has in that kernel's build.
code_in() {
	use_kernel "$1"
	"$TRIPLET-size" -A "$MODULES/${2%.c}.o" | awk '$1 ~ /\.text/ { sum += $2 } END { print sum + 0 }'
}

old_compat_is_empty_on_the_newest() {
	local source bytes

	build 6.1-arm64 >/dev/null
	build newest-arm64
	# A mirror may lag behind the kernel that the driver is written for.
	printf '%s\n' 7.3 "$KERNEL_RELEASE" | sort -CV || skip "the newest on offer is $KERNEL_RELEASE"
	for source in drivers/gpu/drm/ssd13xx/compat/old_*.c; do
		bytes=$(code_in 6.1-arm64 "$source")
		[ "$bytes" -gt 0 ] || die "$source has no code on 6.1"
		bytes=$(code_in newest-arm64 "$source")
		[ "$bytes" -eq 0 ] || die "$source has $bytes bytes of code on $KERNEL_RELEASE"
	done
}

without_spi() {
	build_without 'SPI|SPI_MASTER' 'spi_|__spi_'
	grep -q 'lacks CONFIG_SPI_MASTER' "$KERNEL/log"
	[ -e "$tree/ssd13xx-i2c.ko" ] && [ ! -e "$tree/ssd13xx-spi.ko" ]
}

without_i2c_backlight_pwm_fbdev_or_regulators() {
	build_without 'I2C|REGMAP_I2C|BACKLIGHT_CLASS_DEVICE|PWM|FB\w*|DRM_FBDEV_EMULATION|REGULATOR' \
		'i2c_|\w*backlight|\w*pwm_|drm_fb_helper|drm_fbdev|\w*regulator_'
	grep -q 'lacks CONFIG_REGMAP_I2C' "$KERNEL/log"
	[ -e "$tree/ssd13xx-spi.ko" ] && [ ! -e "$tree/ssd13xx-i2c.ko" ]
}

without_shmem_helpers() {
	# In the condition below, a failure to get the kernel would not stop the test.
	use_kernel any-arm64
	if build_without DRM_GEM_SHMEM_HELPER drm_gem_shmem; then false; fi
	grep -q 'needs a kernel with CONFIG_DRM_GEM_SHMEM_HELPER' "$KERNEL/log"
}

without_headers() {
	if make KVER=6.12.47+rpt-rpi-2712 2>"$BUILD/no-headers.log"; then false; fi
	grep -q 'apt install linux-headers-rpi-2712' "$BUILD/no-headers.log"
}

tests=()
if [ "${1:-}" = all ]; then
	offered=$({ offered_releases bookworm arm64 && offered_releases trixie-backports arm64; } |
		cut -d. -f1,2 | sort -uV)
	for series in $offered; do
		tests+=("build $series"-{arm64,armhf,amd64})
	done
else
	tests=('build '{6.1,6.12,6.18,newest}-{arm64,armhf} 'build '{6.1,newest}-amd64
		old_compat_is_empty_on_the_newest with_the_next_interfaces without_spi
		without_i2c_backlight_pwm_fbdev_or_regulators without_shmem_helpers without_headers)
fi
mkdir -p "$BUILD"
ktap "${tests[@]}"
