#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Style and static checks over every file that git does not ignore. Prints KTAP.

# shellcheck source=tests/vm/lib.sh
. "$(dirname "$0")/vm/lib.sh"

cd "$ROOT"
need git shellcheck yamllint mypy perl
tests/vm/source-kernel.sh source

files() {
	git ls-files --cached --others --exclude-standard -- "$@"
}

# checkpatch IGNORED PATHSPEC...
checkpatch() {
	local source=$CACHE/linux-source

	# It would look for our bindings in the kernel's tree, and for that tree's git history.
	files "${@:2}" | GIT_DIR=none xargs -r -P "$(nproc)" -n 20 "$source/scripts/checkpatch.pl" \
		--root "$source" --strict --terse --no-summary --show-types \
		--ignore "UNDOCUMENTED_DT_STRING,$1" --file
}

id_lists=('drivers/*/'{bare_chip_ids.h,id_tables.h,modules.c})

kernel_style() {
	checkpatch '' {drivers,tests/{kunit,model,rig}}/'*.[ch]' '*/Kconfig' '*.dts*' \
		':!*compat*' "${id_lists[@]/#/:!}" ':!*/chips/controllers.h' ':!tests/kunit/host'
}

# Testing the kernel's version is what these are for, and they edit a copy of its fb_ops.
compat_style() {
	checkpatch LINUX_VERSION_CODE,CONSTANT_COMPARISON,CONST_STRUCT 'drivers/*/compat/*.[ch]' '*_compat.h'
}

# Lists that are expanded in several ways, each of which takes only some of a row.
id_list_style() {
	checkpatch COMPLEX_MACRO,MACRO_ARG_REUSE,MACRO_ARG_UNUSED "${id_lists[@]}"
	# The rows have no semicolon, so the macros that declare them must end in one.
	checkpatch TRAILING_SEMICOLON '*/chips/controllers.h'
}

# Stand-ins for the kernel's macros, which keep their arguments whether they need them or not.
stand_in_style() {
	checkpatch MACRO_ARG_UNUSED,MACRO_ARG_REUSE,LINUX_VERSION_CODE,CAMELCASE 'tests/kunit/host/*.[ch]'
}

# User space has libdrm's names and the C library's types, no BIT(), and a loop macro that
# names its variable.
program_style() {
	checkpatch CAMELCASE,PREFER_KERNEL_TYPES,BIT_MACRO,MACRO_ARG_REUSE '*.[ch]' \
		':!'{drivers,tests/{kunit,model,rig}}
}

shell_scripts() {
	files ':!*.md' | xargs grep -lIE '^#!/bin/(ba|busybox )?sh|^# shellcheck shell=' |
		xargs -P "$(nproc)" -n 8 shellcheck -x
}

yaml() {
	files '*.yaml' .yamllint | xargs yamllint --strict
}

python_style() {
	local version=0.17.4

	if [ ! -d "$CACHE/ruff-$version/node_modules" ]; then
		command -v npm >/dev/null || need nodejs npm
		quietly npm install --prefix "$CACHE/ruff-$version" --ignore-scripts \
			@astral-sh/ruff-wasm-nodejs@$version
	fi
	files '*.py' | NODE_PATH=$CACHE/ruff-$version/node_modules xargs node tests/ruff.js
}

python_types() {
	files '*.py' | xargs /usr/bin/mypy --strict --ignore-missing-imports --cache-dir "$BUILD/mypy"
}

# The page that links to an example shows it whole, so what the tests run is what people copy.
examples_in_manual() {
	local example page

	for example in Documentation/examples/*; do
		page=$(grep -lF "](${example#*/})" Documentation/*.md) || die "no page has $example"
		[[ $(<"$page") = *"$(grep -v SPDX "$example")"* ]] || die "$example differs"
	done
}

ktap kernel_style compat_style id_list_style stand_in_style program_style shell_scripts yaml \
	python_style python_types examples_in_manual
