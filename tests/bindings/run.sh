#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Check the schemas, their examples and the nodes in nodes.txt, and hold the schemas and the manual
# to the driver's modules and chips. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# shellcheck source=rows.sh
. "$ROOT/tests/bindings/rows.sh"

need make gcc libc6-dev cpp device-tree-compiler dt-schema yamllint
# Debian's tools must win over any that pip put on PATH.
PATH=/usr/bin:$PATH

here=$ROOT/tests/bindings
bindings=$ROOT/dts-bindings
out=$BUILD/bindings
limits=$out/limits
count=0
failed=0

# report STATUS NAME OUTPUT
report() {
	count=$((count + 1))
	if [ "$1" -eq 0 ]; then
		echo "ok $count $2"
	else
		echo "# ${3//$'\n'/$'\n'# }"
		echo "not ok $count $2"
		failed=1
	fi
}

# silent NAME COMMAND...: the dt-schema tools exit 0 on most errors, so any output fails.
silent() {
	local output status=0

	output=$("${@:2}" 2>&1) && [ -z "$output" ] || status=1
	report $status "$1" "$output"
}

# compile DTB CPP_ARGUMENT...
compile() {
	cpp -nostdinc -undef -x assembler-with-cpp -I "$here/include" "${@:2}" |
		dtc -Wno-unit_address_vs_reg -Wno-avoid_unnecessary_addr_size -o "$1"
}

validate() {
	dt-validate --show-unmatched --schema "$out/schema.json" "$@"
}

check_examples() {
	local schema

	for schema in $(grep -l '^examples:' "$bindings"/*.yaml | xargs); do
		dt-extract-example "$schema" | compile "$out/example-${schema##*/}.dtb" - || return
	done
	validate "$out"/example-*.dtb
}

# default_of SCHEMA PROPERTY: its own, or else the common one.
default_of() {
	sed -n "s/^ *solomon,$2: { default: \(\w*\).*/\1/p" "$1" | grep . ||
		sed -n "/^  solomon,$2:/,/^$/s/^ *default: //p" "$bindings/solomon,ssd13xx-common.yaml"
}

# Takes a module's row, and prints what differs.
binding_follows() {
	local schema=$bindings/$1.yaml pair pairs divider
	local -A values=([com_offset]=0)

	for pair in $(grep -oE '\.\w+ = [0-9]\w*' <<<"${*:7}" | tr -d '. '); do
		values[${pair%=*}]=$((${pair#*=}))
	done
	divider=$((values[clock] & 15))
	if grep -qx "${2%_paired}" <("$limits" shift-clock); then
		divider=$((1 << divider))
	else
		divider=$((divider + 1))
	fi
	pairs=("width=$4" "height=$5" "col-offset=$6" "com-offset=${values[com_offset]}"
		"contrast=${values[contrast]}" "vcomh=${values[vcomh]}" "dclk-div=$divider"
		"dclk-frq=$((values[clock] >> 4))" "prechargep1=$((values[precharge] & 15))"
		"prechargep2=$((values[precharge] >> 4))")

	grep -q "const: $1$" "$schema" || return
	grep -q "defs/${2%b}$" "$schema" || echo "its chip is $2"
	for pair in "${pairs[@]}"; do
		[ "$(($(default_of "$schema" "${pair%=*}")))" = "${pair#*=}" ] || echo "the row has $pair"
	done
}

# The manual's rows, as COMPATIBLE CHIP PIXELS BUSES.
manual_follows() {
	local compatible chip buses width height
	local -A words=([ANY_BUS]='I2C, SPI, 3-wire' [NOT_3WIRE]='I2C, SPI' [I2C_ONLY]=I2C
		[SPI_ONLY]='SPI, 3-wire' [SPI_4WIRE_ONLY]=SPI)

	diff <(module_rows | while read -r compatible chip buses width height _; do
		chip=${chip%b}
		chip=${chip%_paired}
		echo "$compatible ${chip^^} ${width}x$height ${words[$buses]}"
	done | sort) <(awk -F ' *[|`]+ *' '/^\| `[a-z-]+,[^`]+` .* [0-9]+x[0-9]+ / { print $3, $6, $7, $8 }' \
		"$ROOT/Documentation/modules.md" | sort)
}

# agrees TOPIC: compares the input with what the rows give, in any order. "<" marks the rows' lines.
agrees() {
	diff <("$limits" "$1" | sort -u) <(sort)
}

# The lines of each chip's entry, after its name. The three entries that chips share are left out.
chips_schema_follows() {
	awk '/^  [^ #]/ { entry = $1; sub(/:$/, "", entry) }
		entry !~ /^(grey-or-colour|even|fours)$/ &&
		/^    +(properties:|\$ref:|solomon,|- )/ { $1 = $1; print entry, $0 }' \
		<(sed '1,/^[$]defs:/d' "$bindings/solomon,ssd13xx-chips.yaml") | agrees schema
}

spi_limits_follow() {
	awk -F ' *[|`]+ *' '/^\| `[a-z-]+,[^`]+` .* [0-9]+x[0-9]+ / && $9 { print $3, $9 }' \
		"$ROOT/Documentation/modules.md" | agrees spi
}

# passage_follows TOPIC PAGE PATTERN: takes a line of passages.txt.
passage_follows() {
	local passage

	passage=$(tr -s '[:space:]' ' ' <"$ROOT/$2" | grep -oP "$3") || echo "nothing matches $3"
	awk -f "$here/passage.awk" <<<"$passage" | agrees "$1"
}

# Each schema is for a module or for a bare chip, and each of those has one. ssd1307fb's share theirs.
no_binding_is_left_over() {
	diff <({
		module_rows | cut -d' ' -f1
		sed -nE 's/.*entry\("([^-]*)", "(.*)"\).*/\2,\1/p' "$ROOT"/drivers/gpu/drm/ssd13xx/*_ids.h
	} | sort -u) <(basename -s .yaml "$bindings"/*.yaml | grep -v 'ssd13xx-\|fb-i2c' | sort)
}

# Rows for nodes.txt: each module on each kind of bus.
bus_nodes() {
	local compatible buses wanted

	while read -r compatible _ buses _; do
		has_bus "$buses" i2c && wanted= || wanted='should not be valid under .*spi-only-module'
		echo "$compatible | i2c | REG | $wanted"
		has_bus "$buses" spi && wanted= || wanted='False schema does not allow'
		echo "$compatible | spi | REG; DC | $wanted"
		has_bus "$buses" 3wire && wanted= || wanted="'dc-gpios' is a required property"
		echo "$compatible | spi | REG | $wanted"
	done < <(module_rows)
}

check_nodes() {
	local compatibles compatible module bus properties message matched
	local names=() messages=() i output status

	compatibles=$(sed -n 's/^ *compatible = "\(.*\)";$/\1/p' "$bindings"/*.yaml | sort -u)
	while IFS='|' read -r module bus properties message; do
		matched=
		for compatible in $compatibles; do
			# shellcheck disable=SC2053 # a glob
			[[ $compatible == ${module//\//|} ]] || continue
			matched=1
			quietly compile "$out/node-${#names[@]}.dtb" -DBUS="$bus" \
				-DCOMPATIBLE="\"$compatible\"" -DPROPERTIES="$properties" "$here/node.dts"
			names+=("$compatible on $bus: $properties")
			messages+=("$message")
		done
		[ "$matched" ] || die "no compatible matches $module"
	done < <(bus_nodes | sed '/^#/d; /^$/d; s/ *| */|/g' - "$here/nodes.txt")

	# One run for all, as starting is the slow part. A message opens with its
	# file's name and goes on in indented lines.
	status=0
	validate "$out"/node-*.dtb >"$out/nodes.log" 2>&1 || status=$?
	report $status "dt-validate reads the nodes" "$(tail "$out/nodes.log")"

	for i in "${!names[@]}"; do
		output=$(awk -v file="/node-$i.dtb:" '!/^\t/ { own = index($0, file) } own' "$out/nodes.log")
		status=0
		if [ "${messages[i]}" ]; then
			[[ $output =~ ${messages[i]} ]] || status=1
			report $status "rejects ${names[i]}" "expected: ${messages[i]}"$'\n'"$output"
		else
			[ -z "$output" ] || status=1
			report $status "accepts ${names[i]}" "$output"
		fi
	done
}

rm -rf "$out"
mkdir -p "$out"
make -s -C "$ROOT" -f "$here/limits.mk" OUT="$out"

echo "KTAP version 1"
silent yamllint yamllint --strict -c "$ROOT/.yamllint" "$bindings"
silent dt-mk-schema dt-mk-schema --json -o "$out/schema.json" "$bindings"/*.yaml
silent schemas dt-doc-validate -u "$bindings" "$bindings"/*.yaml
silent examples check_examples
while read -ra row; do
	silent "the binding of ${row[0]} follows its row" binding_follows "${row[@]}"
done < <(module_rows)
silent "no binding is left over" no_binding_is_left_over
silent "the manual follows the rows" manual_follows
silent "the chips schema follows the rows" chips_schema_follows
silent "the manual's SPI limits follow the rows" spi_limits_follow
while read -r topic page pattern; do
	silent "$topic in ${page##*/} follows the rows" passage_follows "$topic" "$page" "$pattern"
done < <(grep '^[^#]' "$here/passages.txt")
check_nodes
echo "1..$count"
[ $failed -eq 0 ]
