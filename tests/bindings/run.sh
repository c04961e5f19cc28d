#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Check the schemas, their examples and the nodes in nodes.txt. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

need cpp device-tree-compiler dt-schema yamllint
# Debian's tools must win over any that pip put on PATH.
PATH=/usr/bin:$PATH

here=$ROOT/tests/bindings
bindings=$ROOT/dts-bindings
out=$BUILD/bindings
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
	dt-extract-example "$1" | compile "$out/example.dtb" - && validate "$out/example.dtb"
}

check_nodes() {
	local compatibles compatible module bus properties message matched
	local names=() messages=() i output status

	compatibles=$(sed -n 's/^ *compatible = "\(.*\)";$/\1/p' "$bindings"/*.yaml | sort -u)
	while IFS='|' read -r module bus properties message; do
		matched=
		for compatible in $compatibles; do
			# shellcheck disable=SC2053 # a glob
			[[ $compatible == $module ]] || continue
			matched=1
			quietly compile "$out/node-${#names[@]}.dtb" -DBUS="$bus" \
				-DCOMPATIBLE="\"$compatible\"" -DPROPERTIES="$properties" "$here/node.dts"
			names+=("$compatible on $bus: $properties")
			messages+=("$message")
		done
		[ "$matched" ] || die "no compatible matches $module"
	done < <(sed '/^#/d; /^$/d; s/ *| */|/g' "$here/nodes.txt")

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

echo "KTAP version 1"
silent yamllint yamllint --strict -c "$ROOT/.yamllint" "$bindings"
silent dt-mk-schema dt-mk-schema --json -o "$out/schema.json" "$bindings"/*.yaml
for schema in "$bindings"/*.yaml; do
	silent "schema ${schema##*/}" dt-doc-validate -u "$bindings" "$schema"
	if grep -q '^examples:' "$schema"; then
		silent "examples ${schema##*/}" check_examples "$schema"
	fi
done
check_nodes
echo "1..$count"
[ $failed -eq 0 ]
