/* SPDX-License-Identifier: GPL-2.0-only */
/* How a command describes itself. Parsing, the help and bash's completion all follow from this. */
#ifndef COMMAND_H
#define COMMAND_H

#include "panel/display.h"

#define MAX_PREVIEW 1024

/* Flags may come before the command, so those of one name agree on their letter and value. */
struct flag {
	const char *name;
	char letter;		/* 0 if it is long only */
	const char *value;	/* what the help calls that, or NULL if it takes none */
	const char *summary;

	/* Where its value goes. The one that is set says how it is read. */
	const char **text;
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
	/* These end with a NULL name. */
	const struct flag *flags;
	/* Its arguments are any text, so they may start with a minus. */
	bool takes_lines;
	/* Prints the end of its help. May be NULL. */
	void (*explain)(void);
};

/* Flags that several commands have. */
#define DEVICE_FLAG(name) \
	{ "device", 'd', "PANEL", "a name from list, or a node, if there are several", \
	  .text = (name) }
#define TARGET_FLAGS(target) \
	DEVICE_FLAG(&(target)->device), \
	{ "preview", 'p', "WxH[x4|x16]", "use no panel, and write PNM to stdout", \
	  .preview = (target) }
#define PART_FLAGS(target) \
	{ "at", 'P', "X,Y", "start at this pixel", .at = (target) }, \
	{ "box", 'B', "WxH", "keep to a part of this size", .size = &(target)->box, \
	  .most = MAX_PREVIEW }
#define PLACING_FLAGS(target) \
	PART_FLAGS(target), \
	{ "align", 'A', "WHERE", "left, centre or right; top, middle or bottom; or both", \
	  .align = &(target)->align }, \
	{ "over", 'k', NULL, "keep the rest of the picture", .given = &(target)->over }
#define FITTING_FLAGS(fitting) \
	{ "fit", 'z', FIT_NAMES, "how to scale it", .choice = &(fitting)->fit }, \
	{ "crop", 'c', "WxH+X+Y", "only this part, or with only WxH the middle", \
	  .crop = &(fitting)->crop }, \
	{ "dither", 'D', DITHER_NAMES, "how to mix the shades that the panel lacks", \
	  .choice = &(fitting)->dither, .given = &(fitting)->is_dither_given }, \
	{ "threshold", 'T', "GREY", "light what is at least this grey, of 255", \
	  .number = &(fitting)->threshold, .most = LIT }, \
	{ "invert", 'i', NULL, "swap dark and light", .given = &(fitting)->invert }
#define SYSTEM_FLAGS(root, tree) \
	{ "root", 'R', "FOLDER", "work on the image that is mounted there", .text = (root) }, \
	{ "tree", 0, "FILE", "the board's device tree, if it is not found", .text = (tree) }

/* parse.c: runs the one of @commands, which end with NULL, that the command line names. */
int run_command_line(const struct command *const *commands, int argc, char **argv);

/* values.c */
void take_value(const struct flag *flag, const char *text);

/* help.c: the help of @command, or if that is NULL a list of them all. */
void print_help(const struct command *const *commands, const struct command *command);
/* What may stand for a @placeholder of the help. @words ends with NULL. */
void print_words(const char *placeholder, const char *const *words);

#endif
