// SPDX-License-Identifier: GPL-2.0-only
/*
 * Splitting the command line. A flag may come before the command's name, so getopt is given
 * every command's flags. What it finds goes to the command's own table afterwards.
 */

#include <ctype.h>
#include <getopt.h>
#include <string.h>

#include "command.h"

#define MAX_FLAGS	80
#define MINUS_ADVICE	"put -- before a line that starts with a minus and a letter"
/* getopt returns this for a word that is no flag, since the short flags start with a minus. */
#define WORD		1
#define FIRST_LONG_ONLY	256

struct known_flags {
	struct option longs[MAX_FLAGS];
	const char *shorts;
};

struct command_line {
	/* NULL until its name has come, or if that is wrong. */
	const struct command *command;
	char **words;
	int word_count;
	/* Of the flags, in their order. */
	const char **names, **values;
};

static const struct flag *find_flag(const struct flag *flags, const char *name)
{
	while (flags->name && strcmp(flags->name, name))
		flags++;

	return flags->name ? flags : NULL;
}

static void learn(struct known_flags *known, const char *name, char letter, bool has_value)
{
	int i = 0;

	while (known->longs[i].name && strcmp(known->longs[i].name, name))
		i++;
	if (i == MAX_FLAGS - 1)
		abort();

	known->longs[i] = (struct option) { name, has_value, NULL, letter ?: FIRST_LONG_ONLY + i };
	if (letter && !strchr(known->shorts, letter))
		known->shorts = format("%s%c%s", known->shorts, letter, has_value ? ":" : "");
}

static void learn_all(struct known_flags *known, const struct command *const *commands)
{
	for (; *commands; commands++)
		for (const struct flag *flag = flags_of(*commands); flag->name; flag++)
			learn(known, flag->name, flag->letter, flag->value);
	learn(known, "help", 'h', false);
	learn(known, "version", 'V', false);

	/* Released abbreviations, which later flags would make ambiguous. */
	learn(known, "c", 'c', true);
	learn(known, "di", 'D', true);
	learn(known, "int", 'I', true);
	learn(known, "inte", 'I', true);
	learn(known, "inter", 'I', true);
	learn(known, "m", 'm', true);
	learn(known, "p", 'p', true);
	learn(known, "s", 's', true);
	learn(known, "t", 'T', true);
}

static const struct command *find_command(const struct command *const *commands, const char *name)
{
	while (*commands && strcasecmp((*commands)->name, name ?: ""))
		commands++;

	return *commands;
}

/* No option starts with anything but a letter, so "-5", "- item" and "--> x" can be lines. */
static bool cannot_be_option(const char *word)
{
	return *word == '-' && strcmp(word, "--") &&
	       !isalpha((uint8_t)word[word[1] == '-' ? 2 : 1]);
}

/* Returns WORD, a flag's code, or -1 at the end of the options. Sets optarg. */
static int next_option(const struct known_flags *known, bool takes_lines, int argc, char **argv)
{
	const char *word = argv[optind], *letter;
	int code;

	if (takes_lines && cannot_be_option(word)) {
		optarg = argv[optind++];
		return WORD;
	}

	opterr = !takes_lines;
	code = getopt_long(argc, argv, known->shorts, known->longs, NULL);
	if (code != '?')
		return code;
	if (opterr)
		exit(EXIT_USAGE);

	letter = optopt < FIRST_LONG_ONLY && isalpha(optopt) ? strchr(known->shorts, optopt) : NULL;
	errx(EXIT_USAGE, "'%s' %s; " MINUS_ADVICE, word,
	     letter && letter[1] == ':' ? "needs a value" : "is not an option");
}

static struct command_line split(const struct command *const *commands, int argc, char **argv)
{
	struct command_line line = { .words = keep((argc + 1) * sizeof(*line.words)) };
	struct known_flags known = { .shorts = "-" };

	learn_all(&known, commands);
	while (optind < argc) {
		bool takes_lines = line.command && line.command->takes_lines;
		int code = next_option(&known, takes_lines, argc, argv);
		const struct option *flag = known.longs;

		if (code == -1)
			break;
		if (code == 'h')
			print_help(commands, line.command ?: find_command(commands, argv[optind]));
		if (code == 'V')
			puts("oledctl " VERSION);
		if (code == 'h' || code == 'V')
			exit(EXIT_SUCCESS);
		if (code == WORD) {
			line.words[line.word_count++] = optarg;
			line.command = find_command(commands, *line.words);
			continue;
		}

		while (flag->val != code)
			flag++;
		line.names = append_word(line.names, flag->name);
		line.values = append_word(line.values, flag->has_arg ? optarg : "");
	}
	while (optind < argc)
		line.words[line.word_count++] = argv[optind++];

	return line;
}

int run_command_line(const struct command *const *commands, int argc, char **argv)
{
	struct command_line line = split(commands, argc, argv);
	const struct command *command;
	const struct flag *flags;
	const char **names = NULL;

	if (!line.word_count)
		errx(EXIT_USAGE, "which command? See oledctl --help");
	for (int i = 0; commands[i]; i++)
		names = append_word(names, commands[i]->name);
	command = commands[choose("command", *line.words, names)];
	flags = flags_of(command);

	if (line.word_count - 1 < command->least || line.word_count - 1 > command->most)
		errx(EXIT_USAGE, "usage: oledctl %s %s", command->name, command->usage);
	for (int i = 0; line.names && line.names[i]; i++) {
		const struct flag *flag = find_flag(flags, line.names[i]);

		/* Before a word, --for is a released abbreviation too. */
		if (!strcmp(line.names[i], "for") && isalpha((uint8_t)*line.values[i]))
			flag = find_flag(flags, "format") ?: flag;
		if (!flag)
			errx(EXIT_USAGE, "%s takes no --%s%s", command->name, line.names[i],
			     command->takes_lines ? "; " MINUS_ADVICE : "");
		if (flag->given)
			*flag->given = true;
		if (flag->take)
			flag->take(flag, line.values[i]);
	}

	return command->run(line.words + 1);
}
