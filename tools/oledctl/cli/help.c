// SPDX-License-Identifier: GPL-2.0-only
/* The help. completion.bash reads it, and counts on two spaces before each summary. */

#include <ctype.h>
#include <string.h>

#include "command.h"

#define LEFT_COLUMN	21
#define COLUMNS		79

static void print_entry(const char *left, const char *summary)
{
	if (strlen(left) > LEFT_COLUMN) {
		printf("  %s\n", left);
		left = "";
	}
	printf("  %-*s  %s\n", LEFT_COLUMN, left, summary);
}

static const char *usage_of(const struct command *command)
{
	return trim(format("%s %s", command->name, command->usage));
}

static void print_commands(const struct command *const *commands)
{
	puts("Usage: oledctl COMMAND [OPTION...] [ARGUMENT...]");
	puts("Draw on, set up and check the OLED panels of the ssd13xx driver.\n");
	for (; *commands; commands++)
		print_entry(usage_of(*commands), (*commands)->summary);
	puts("\nSee also 'oledctl COMMAND --help', 'oledctl --version' and oledctl(1).");
}

void print_help(const struct command *const *commands, const struct command *command)
{
	if (!command)
		return print_commands(commands);

	printf("Usage: oledctl [OPTION...] %s\n", usage_of(command));
	printf("%c%s.\n", toupper(*command->summary), command->summary + 1);

	puts("\nOptions:");
	for (const struct flag *flag = flags_of(command); flag->name; flag++)
		print_entry(format("%3s --%s%s%s", flag->letter ? format("-%c,", flag->letter) : "",
				   flag->name, flag->value ? " " : "", flag->value ?: ""),
			    flag->summary);
	if (command->explain)
		command->explain();
	printf("\nExample:\n  %s\n", command->example);
}

void print_words(const char *placeholder, const char *const *words)
{
	printf("\n%s is one of:", placeholder);
	for (size_t column = COLUMNS; *words; words++) {
		if (column + 1 + strlen(*words) > COLUMNS)
			column = printf("\n ") - 1;
		column += printf(" %s", *words);
	}
	putchar('\n');
}
