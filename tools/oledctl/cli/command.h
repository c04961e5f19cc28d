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

	/* Where its value goes. The one that is set says how it is read. */
	const char **text;
	const char ***texts;	/* a list that grows each time, and ends with NULL */
	unsigned int *choice;	/* its place among the words of @value, which is as in "a|b|c" */
	int *number;
	struct size *size;
	double *seconds, *rate;
	struct box *crop;
	struct alignment *align;
	struct target *at, *preview;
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
	{ "root", 'R', "FOLDER", "work on the image that is mounted there", .text = (root) }
#define TREE_FLAG(tree) \
	{ "tree", 0, "FILE", "the board's device tree, if it is not found", .text = (tree) }

/* shared.c: all of a command's flags. They end with a NULL name. */
const struct flag *flags_of(const struct command *command);

/* parse.c: runs the one of @commands, which end with NULL, that the command line names. */
int run_command_line(const struct command *const *commands, int argc, char **argv);

/* values.c */
void take_value(const struct flag *flag, const char *text);

/* help.c: the help of @command, or if that is NULL a list of them all. */
void print_help(const struct command *const *commands, const struct command *command);
/* What may stand for a @placeholder of the help. @words ends with NULL. */
void print_words(const char *placeholder, const char *const *words);

#endif
