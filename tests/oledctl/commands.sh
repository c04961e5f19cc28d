#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# oledctl's command line: the flags, the help and bash's completion. Prints KTAP.

# shellcheck source-path=SCRIPTDIR source=../vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

# shellcheck source=preview.sh
. "$ROOT/tests/oledctl/preview.sh"
need man-db
out=$BUILD/commands
rm -rf "$out"
mkdir -p "$out/empty" "$out/files/a folder"
cd "$out"
pgmramp -ellipse 48 48 >ramp.pgm
mapfile -t commands < <("$oledctl" --help | sed -nE 's/^  ([a-z]+).*/\1/p')

# Users' scripts count on each of these. NAME, LETTER, a value that shows it arrived, COMMANDS.
released_flags='
json j - list
dither D none show play
threshold T 99 show play
invert i - show play
fit z stretch show play
crop c 8x8+1+1 show play
follow f - text
loop l - text
size s 20 text
font F no-font text
encoding e no-encoding text
scroll M - text
align A right,bottom show text bar qr
at P 999,5 show text bar qr clear
box B 999x9 show text bar qr clear
fields H no-field status
lines L / status
disk K /no-disk status
interval I 5 status
sleep Z 5 status
wake w /dev/null status
size s 8 status
page-time - 5 status
interface - / status
frame g 4x4 play
format t monob play
fps r 0 play text
preview p 0x0 status show text bar qr clear play pattern
kit - no-kit setup
module m no-module setup
bus b ? setup
address a 0x99 setup
rotate o 45 setup
offset O 2 setup
com-offset - 2 setup
mirror - maybe setup
speed - 1 setup
dc-pin C ? setup
reset-pin S ? setup
yes y - setup
dry-run n - setup
undo u - setup
root R no-root setup doctor'
# With no panel or board, these change nothing that shows, so they are only seen to be taken.
quiet_flags='
device d 9-003c status show text bar qr clear play pattern info off on brightness get set console
tree - no-tree setup doctor
json j - info
loop l - show
over k - show text bar qr
for - 0.1 status show text bar qr clear play pattern
fahrenheit - - status
once N - status'

# outcome COMMAND BEFORE AFTER: all that it prints and its status, with those flags round its name.
outcome() {
	local first=() last=() status=0

	case $1 in
	setup | doctor) first=(--root empty) ;;
	status) first=(--preview 64x32 --once --fields host) ;;
	play) first=(--preview 48x24 --frame 48x48) ;;
	show | text | bar | qr | clear | pattern) first=(--preview 48x24) ;;
	esac
	case $1 in
	show) last=(ramp.pgm) ;;
	text) last=('a line that is long') ;;
	bar | qr) last=(42) ;;
	set) last=(invert 1) ;;
	console) last=(off) ;;
	esac
	# shellcheck disable=SC2086 # lists
	ASAN_OPTIONS+=:detect_leaks=0 timeout 20 "$oledctl" "${first[@]}" $2 "$1" $3 "${last[@]}" \
		< <(tail -c $((48 * 48)) ramp.pgm) 2>&1 | cat -v || status=$?
	echo "status $status"
}

# each_spelling CHECK: calls CHECK COMMAND OUTCOME FLAG for each row of the input that works alike
# in every form.
each_spelling() {
	local name letter value names command long

	set -f
	while read -r name letter value names; do
		[ "$value" != - ] || value=
		for command in $names; do
			long=$(outcome "$command" '' "--$name $value")
			[[ $long != *"$command takes no"* && $long != *'unrecognized option'* ]] ||
				die "$command refuses --$name"
			[ "$long" = "$(outcome "$command" "--$name${value:+=$value}" '')" ] ||
				die "--$name differs before $command"
			[ "$letter" = - ] ||
				[ "$long" = "$(outcome "$command" "-$letter $value" '')" ] ||
				die "-$letter differs before $command"
			"$1" "$command" "$long" "--$name"
		done
	done
}

has_an_effect() {
	[ "$2" != "$(outcome "$1" '' '')" ] || die "$1 ignores $3"
}

every_released_flag_works_before_and_after_the_command() {
	each_spelling has_an_effect <<<"$released_flags"
	each_spelling true <<<"$quiet_flags"
	# A value that is a command's name stays a value.
	refuses 1 '^oledctl: show: No such file' --font show text a
	same <(preview -iz none SHOW ramp.pgm) <(preview show ramp.pgm --fit=none --invert)
}

released_abbreviations_work() {
	local word

	same <(preview text --s 20 a) <(preview text --size 20 a)
	same <(preview show --di none --c 9x9 ramp.pgm) <(preview show -D none -c 9x9 ramp.pgm)
	same <(preview --t 99 show --inv ramp.pgm) <(preview show -T 99 -i ramp.pgm)
	same <(preview text a) <("$oledctl" --p 128x64 text a)
	same <(preview play -g 8x8 --for monob <<<ABCDEFG) <(preview play -g 8x8 -t monob <<<ABCDEFG)
	for word in int inte inter; do refuses 2 'interval takes from' status --$word 0; done
	[[ $(outcome setup '' '--m no-module') = *"no module is called 'no-module'"* ]]
}

bad_command_lines_are_refused() {
	refuses 2 "no command is called 'shw'" shw
	refuses 2 'which command'
	refuses 2 'usage: oledctl show FILE' show
	refuses 2 'show takes no --follow' show --follow ramp.pgm
	refuses 2 'clear takes no --over' -k clear
	refuses 2 'is ambiguous' show --f none ramp.pgm
	refuses 2 'try card, on, off' pattern stripes
	refuses 2 'try gray, rgb24, monob' play --format yuv
	refuses 2 'a number from' play --fps 29,97
	refuses 2 'a number from' play --fps 0/0
	refuses 2 'WIDTHxHEIGHT' play --frame 128
}

# flags_in COMMAND: as "-d --device", from its help.
flags_in() {
	"$oledctl" "$1" --help | sed -nE 's/^  (-.|  ).( --[-a-z]+).*/\1\2/p'
}

the_help_fits_a_screen() {
	local command

	[ "$("$oledctl" --help | wc -l)" -le 23 ]
	for command in '' "${commands[@]}"; do
		[ "$("$oledctl" ${command:+"$command"} --help | wc -L)" -le 79 ] || die "$command's is too wide"
	done
	cmp <("$oledctl" --help) <("$oledctl" -d 1-003c shw -h)
}

each_command_has_its_own_help() {
	local command wanted

	[ ${#commands[@]} -ge 18 ]
	for command in "${commands[@]}"; do
		"$oledctl" "$command" --help >page
		"$oledctl" -h "$command" | cmp - page
		tail -n 2 page | grep -z "^Example:.*oledctl $command\b" >/dev/null
		wanted=$(awk -v command="$command" '{ for (i = 4; i <= NF; i++) if ($i == command)
			print $2 == "-" ? "  " : "-" $2, "--" $1 }' <<<"$released_flags$quiet_flags")
		diff <(sort <<<"$wanted") <(flags_in "$command" | sort) || die "in $command"
	done
}

# Each runs as printed, but on a preview or an empty root, and so may fail after it is understood.
the_examples_are_understood() {
	local command example extra status

	for command in "${commands[@]}"; do
		example=$("$oledctl" "$command" --help | sed -n '$s/.*oledctl //p')
		extra=$(flags_in "$command" | sed -n 's/.*--root/-R empty/p; s/.*--preview/-p 128x64/p')
		status=0
		ASAN_OPTIONS+=:detect_leaks=0 eval "timeout 1 \$oledctl $extra $example" </dev/null \
			>/dev/null || status=$?
		[[ $status =~ ^(0|1|124)$ ]] || die "'$example' gives status $status"
	done
}

# The parser keeps one letter and one arity for each name.
a_flag_is_spelt_alike_in_every_command() {
	local command

	for command in "${commands[@]}"; do
		"$oledctl" "$command" --help | sed -nE 's/^  (-.|  ).( --[-a-z]+)( ?[^ ]?).*/\1\2\3/p'
	done | awk '{ name = $(1 + /^-/); form = substr($0, 1, 2) (NF > 1 + /^-/) }
		name in forms && forms[name] != form || /^-/ && $1 in names && names[$1] != name {
			print; bad = 1 }
		{ forms[name] = form; names[$1] = name }
		END { exit bad || !NR }'
}

the_manual_page_has_every_command_and_option() {
	local command word

	MANWIDTH=200 man --warnings -l "$ROOT/tools/oledctl/oledctl.1" >page 2>message
	[ ! -s message ]
	for command in "${commands[@]}"; do
		for word in "$command" $(flags_in "$command" | cut -c 4-); do
			grep -qE -- "^ +(-., )?$word( |$)" page || die "$word is missing"
		done
	done
}

# completes LINE WANTED: at a real bash's prompt, where M-* puts in all that Tab would offer.
completes() {
	local got

	got=$(printf '. %q\nPATH=%q\noledctl %s\033*\001printf "<%%s>" \nexit\n' \
		"$ROOT/tools/oledctl/completion.bash" "${oledctl%/*}:$PATH" "$1" |
		INPUTRC=/dev/null HISTFILE='' TERM=dumb timeout 20 bash --norc -i 2>/dev/null)
	[[ $got = *"$2" ]] || die "'$1' gives $got"
}

bash_completes_commands_flags_and_values() {
	touch files/logo.png
	completes 's' '<oledctl><set><setup><show><status>'
	completes '-d 1-003c st' '<1-003c><status>'
	completes 'status --d' '<status><--device><--disk>'
	completes 'clear --o' '<clear><--o>'
	completes '--fit co' '<--fit><contain><cover>'
	completes 'show -D o' '<-D><ordered>'
	completes 'show --fit=st' '<--fit=stretch>'
	completes 'show --invert files/l' '<--invert><files/logo.png>'
	completes 'doctor --root files/' '<--root><files/a folder>'
	completes 'status --fields cpu,te' '<cpu,temperature>'
	completes 'setup --module sh1107' '<--module><sh1107-128x128><sh1107-128x64>'
	completes 'setup --kit adafruit-p' '<adafruit-pioled>'
	completes 'pattern --device x ch' '<checkerboard>'
	completes 'set res' '<set><reset>'
	completes 'set invert res' '<invert><res>'
	completes 'console ' '<console><off><on>'
}

ktap every_released_flag_works_before_and_after_the_command released_abbreviations_work \
	bad_command_lines_are_refused the_help_fits_a_screen each_command_has_its_own_help \
	the_examples_are_understood a_flag_is_spelt_alike_in_every_command \
	the_manual_page_has_every_command_and_option bash_completes_commands_flags_and_values
