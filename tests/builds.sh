#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: builds.sh [all]
# Build the driver, with any warning an error, against the supported kernels, and against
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

# build_without OPTIONS SYMBOLS: on a copy of Debian's headers from which those options and
# their exported symbols, both regular expressions, have been struck.
build_without() {
	local stock

	use_kernel any-arm64
	stock=$(readlink -f "$KERNEL/build")
	KERNEL=$BUILD/reduced tree=$BUILD/reduced/tree
	rm -rf "$KERNEL"
	mkdir -p "$tree"
	cp -r Kbuild drivers "$tree"
	cp -a "$stock" "$KERNEL/build"
	ln -sfn "$(readlink -f "$stock/scripts")" "$KERNEL/build/scripts"
	ln -sfn "$(readlink -f "$stock/tools")" "$KERNEL/build/tools"
	sed -i -E "/CONFIG_($1)(_MODULE)?[= ]/d" "$KERNEL"/build/include/{config/auto.conf,generated/autoconf.h}
	sed -i -E "/\s($2)\w*\s/d" "$KERNEL/build/Module.symvers"
	kbuild M="$tree" modules 2>&1 | tee "$KERNEL/log"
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
	tests=('build '{6.1,6.12,6.18,newest}-{arm64,armhf} 'build '{6.1,newest}-amd64 without_spi
		without_i2c_backlight_pwm_fbdev_or_regulators without_shmem_helpers without_headers)
fi
mkdir -p "$BUILD"
ktap "${tests[@]}"
