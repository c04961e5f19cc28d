/* SPDX-License-Identifier: GPL-2.0-only */
/* What U-Boot's scripts and variables say. Paths are the system's, and lists end with NULL. */
#ifndef SCRIPT_H
#define SCRIPT_H

#include "edit/lines.h"

/* In a path, where the name of an overlay goes. */
#define WORD_HOLE '\1'

/* A loop over a variable that lists overlays. */
struct overlay_loop {
	struct overlay_loop *next;
	const char *variable;
	/* Where it looks for each, in order. */
	const char **paths;
};

struct script {
	const char *env_file;	/* or NULL */
	const char **trees;	/* where it may look for the base, or NULL */
	struct overlay_loop *loops;
	/* It loads the base again after the overlays, as it must if one has failed. */
	bool restores_tree;
};

/* script.c */
const struct script *read_script(const char *text);

/* env.c */
/* The last line that sets it, which is the one that counts, or NULL. */
struct line *find_variable(const struct document *document, const char *name);
/* If @line is setup's, an earlier one of the user's for the same variable; or NULL. */
const struct line *find_hidden(const struct line *line);
/* Empty if @line is NULL. */
const char *value_of(const struct line *line);

#endif
