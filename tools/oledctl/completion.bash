# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Completion for oledctl. It reads the program's own help, and so keeps no list of its own.

# _oledctl_offer PROGRAM HELP PLACEHOLDER WORD: what may stand there, and starts with WORD.
_oledctl_offer() {
	local placeholder=${3//[][]/} word=$4 words='' before=''

	case $placeholder in
	FILE | DEVICE) compgen -f -- "$word" && return ;;
	*FOLDER) compgen -d -- "$word" && return ;;
	PANEL) words=$("$1" list 2>/dev/null | cut -d ' ' -f 1) ;;
	WxH*) ;;
	*'|'*) words=${placeholder//|/ } ;;
	*) words=$(sed -n "/^${placeholder%%[,.]*} is one of:/,/^\$/ s/^  //p" <<<"$2") ;;
	esac
	# In a list, only the last item is completed.
	[[ $placeholder != *,... ]] || before=${word%"${word##*,}"} word=${word##*,}
	compgen -P "$before" -W "$words" -- "$word"
}

# _oledctl_value HELP FLAG: the placeholder for that flag's value, if it takes one.
_oledctl_value() {
	[[ $2 =~ ^-[-a-zA-Z]+$ ]] || return
	sed -nE "s/^  ($2, --[-a-z]+|(-., | {4})$2) ([^ ]+).*/\3/p" <<<"$1" | head -n 1
}

_oledctl() {
	local program=${1/#\~/$HOME} word=$2 command='' help='' placeholder='' place=0
	local commands i usage

	commands=$("$program" --help 2>/dev/null | sed -nE 's/^  ([a-z]+).*/\1/p')
	for ((i = 1; i < COMP_CWORD; i++)); do
		[[ $command || $'\n'$commands$'\n' != *$'\n'"${COMP_WORDS[i]}"$'\n'* ]] ||
			command=${COMP_WORDS[i]}
	done
	# Until there is a command, any command's flags may come.
	[[ $COMP_CWORD = 1 && $word != -* ]] ||
		help=$(for i in ${command:-$commands}; do "$program" "$i" --help; done)

	# Bash splits --flag=value into three words.
	for ((i = 1; i < COMP_CWORD; i++)); do
		[[ ${COMP_WORDS[i]} != = ]] || continue
		[[ $placeholder || ${COMP_WORDS[i]} = -* ]] || place=$((place + 1))
		placeholder=$(_oledctl_value "$help" "${COMP_WORDS[i]}")
	done

	if [[ ! $placeholder && $word = -* ]]; then
		placeholder=$(sed -nE 's/^  (-., | {4})(--[-a-z]+).*/\2/p' <<<"$help" | tr '\n' '|')--help
	elif [[ ! $placeholder && ! $command ]]; then
		placeholder=${commands//$'\n'/|}
	elif [[ ! $placeholder ]]; then
		read -ra usage <<<"${help#*OPTION...]}"
		placeholder=${usage[place]:-}
	fi
	[[ $placeholder != *@(FILE|DEVICE|FOLDER)* ]] || compopt -o filenames 2>/dev/null
	mapfile -t COMPREPLY < <(_oledctl_offer "$program" "$help" "$placeholder" "$word")
}

complete -F _oledctl oledctl
