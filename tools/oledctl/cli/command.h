/* SPDX-License-Identifier: GPL-2.0-only */
/* How a command describes itself. Parsing, the help and bash's completion all follow from this. */
#ifndef COMMAND_H
#define COMMAND_H

#include "panel/display.h"
#include "picture/fit.h"

#define MAX_PREVIEW 1024

/* Flags may come before the command, so those of one name agree on their letter and value. */
struct flag {
	const char *name;
	char letter;		/* 0 if it is long only */
	const char *value;	/* what the help calls that, or NULL if it takes none */
	const char *summary;

	/* One of those below, and where it puts the value. */
	void (*take)(const struct flag *flag, const char *text);
	void *to;
	/* Of a number, or of a size's sides. */
	int most;
	bool *given;
};

struct command {
	const char *name, *usage, *summary, *example;
	/* It takes the arguments, which end with NULL, and returns the exit status. */
	int (*run)(char **arguments);
	int least, most;
	/* Its own, if it has any. They end with a NULL name. */
	const struct flag *flags;
	/* Each of these that is set brings the shared flags that fill it in. */
	const char **device;
	struct target *target;
	struct fitting *fitting;
	enum placing { ON_THE_WHOLE, ON_A_PART, ALIGNED_ON_A_PART } placing;
	/* Its arguments are any text, so they may start with a minus. */
	bool takes_lines;
	/* Prints the end of its help. May be NULL. */
	void (*explain)(void);
};

#define ROOT_FLAG(root) \
	{ "root", 'R', "FOLDER", "work on the image that is mounted there", take_text, (root) }
#define TREE_FLAG(tree) \
	{ "tree", 0, "FILE", "the board's device tree, if it is not found", take_text, (tree) }

/* shared.c: all of a command's flags. They end with a NULL name. */
const struct flag *flags_of(const struct command *command);

/* parse.c: runs the one of @commands, which end with NULL, that the command line names. */
int run_command_line(const struct command *const *commands, int argc, char **argv);

/* values.c. Beside each is the type that a flag's @to points at. */
typedef void take_value_t(const struct flag *flag, const char *text);
take_value_t take_text;		/* const char * */
take_value_t take_another_text;	/* const char **, a list that grows and ends with NULL */
take_value_t take_choice;	/* an enum, in the order of the flag's value, as in "a|b|c" */
take_value_t take_number;	/* int */
take_value_t take_size;		/* struct size */
take_value_t take_seconds, take_rate;		/* double */
take_value_t take_crop;		/* struct box */
take_value_t take_alignment;	/* struct alignment */
take_value_t take_place, take_preview;		/* struct target */

/* help.c: the help of @command, or if that is NULL a list of them all. */
void print_help(const struct command *const *commands, const struct command *command);
/* What may stand for a @placeholder of the help. @words ends with NULL. */
void print_words(const char *placeholder, const char *const *words);

#endif
