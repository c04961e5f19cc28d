/* SPDX-License-Identifier: GPL-2.0-only */
/* The device tree that would boot: a base, and each listed overlay, by the loader's rules. */
#ifndef BOOT_H
#define BOOT_H

#include "board.h"
#include "tree/devices.h"

/* A property of each fragment that setup took over from another overlay. It names that one. */
#define ADOPTED "oledctl,from"

/* An overlay that is listed, or on a Pi some of the base tree's own parameters. */
struct step {
	struct step *next;
	struct line *line;
	const char *name;	/* as the line has it */
	const char *path;	/* NULL if there are only parameters */
	struct blob file;	/* its bytes are NULL if it is missing */
	const char **parameters;
	/* The file is missing, and @file is made up from what the line says. */
	bool is_guess;
	/* The loader does this by itself, and no line lists it. @line may be NULL. */
	bool is_implied;
	/* For one that setup wrote, a text that starts with its key and a hyphen. Or NULL. */
	const char *key;
	/* A line of the user's that the loader passes over for this one of setup's, or NULL. */
	const struct line *hidden;

	/* build.c fills these in. A step that fails leaves the tree as it was. */
	const struct node *before, *after;
	const char *failure;
};

struct boot {
	struct boot *next;	/* another board that the same files may start */
	const struct board *board;
	/* The base tree's host path. If it is NULL, @base is an outline, which grows as needed. */
	const char *path;
	const struct node *base, *tree;
	struct step *steps;
	/* Steps for the panel that is being set up, which are left out of @steps and @tree. */
	struct step *rivals;
	struct stage *first_stage;
	/* What it has been judged to have wrong, or NULL. */
	const struct problem *problem;
};

/* build.c */
/* One for each base tree, from the files as they stand. There is always at least one. */
struct boot *find_boots(const struct board *board);
/* On the same base, from the files as they have been edited since. */
struct boot *boot_again(const struct boot *boot);
/* The same boot, with @rival moved from its steps to its rivals. */
struct boot *boot_without(const struct boot *boot, const struct step *rival);
struct step *new_step(struct line *line, const char *name, const char *path);
/* Makes @step the last of @steps, and returns it. */
struct step *append_step(struct step **steps, struct step *step);
/* Such as "/boot/uEnv.txt:12". */
const char *locate_step(const struct boot *boot, const struct step *step);
/* Whether the step adds or alters that node, which may be in any of the boot's trees. */
bool changes(const struct step *step, const struct node *node);
bool is_ssd13xx_step(const struct step *step);
/* Whether it adds that panel, other than one that it only took over from another overlay. */
bool adds_panel(const struct step *step, const struct node *node);

/* dtmerge.c: returns false if dtmerge cannot be run. Otherwise it may set @failure. */
bool run_dtmerge(struct blob *tree, const struct step *step, const char **failure);
bool lacks_dtmerge(void);

/* trees.c: choosing among base trees. Lists end with NULL. */
/* The paths of the trees in @folder and in its subfolders. */
const char **list_trees(const char *folder);
/* The host path of the first of those whose file has the name that @name ends with, or NULL. */
const char *find_tree_in(const char *folder, const char *name);
/* The host paths of those that the running system or else @hint points to; none if too many. */
const char **narrow_trees(const struct machine *machine, const char **paths, const char *hint);
/* The BOARD that a file such as /etc/armbian-release gives, or "". */
const char *board_hint(void);
/* A property of a flat tree's root, or no bytes. */
struct blob root_property(struct blob flat, const char *name);
bool has_text(struct blob list, const char *part);

#endif
