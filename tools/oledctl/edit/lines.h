/* SPDX-License-Identifier: GPL-2.0-only */
/* A text file as lines. Every byte of a line that is not edited stays as it was. */
#ifndef LINES_H
#define LINES_H

#include "base/base.h"

struct line {
	struct line *next, *previous;
	struct document *document;
	const char *text;	/* NULL in a document's head */
	const char *ending;
	int number;		/* of the old line that it is or replaces, or else 0 */
	bool is_new, removed;
};

struct document {
	struct document *next;
	const char *path;	/* a host path */
	/* Their bytes are NULL if there is no file. */
	struct blob old, new;
	/* The rest is for text, where @new follows from a ring of lines. */
	struct line head;
	const char *byte_order_mark;
	const char *newline;
	/* Setup made the file, so it goes if no line is left. */
	bool is_setups;
};

/* lines.c */
void split_lines(struct document *document);
struct blob join_lines(const struct document *document);
/* These two skip removed lines, and give NULL at the end of the file. */
struct line *next_line(const struct line *line);
struct line *previous_line(const struct line *line);
struct line *last_line(struct document *document);
struct line *insert_line(struct line *after, const char *text);
struct line *replace_line(struct line *line, const char *text);
bool is_comment(const struct line *line);
/* The comments that the file starts with, as one text. */
const char *first_comments(const struct document *document);
/* Whether they say that the file is not to be edited, or will be replaced. */
bool warns_off(const char *comments);
/* Such as "/boot/uEnv.txt:12". */
const char *locate(const struct line *line);
/* The start of @text, before any of the characters in @stops. */
const char *up_to(const char *text, const char *stops);

#define for_each_line(at, document) \
	for (struct line *(at) = next_line(&(document)->head); at; at = next_line(at))

/*
 * marks.c: what setup adds to a file stands between two comments, and what it switches off
 * becomes a comment. Both carry a key. A @wanted key is matched by its start.
 */
/* The key that follows @mark at the start of the line, or NULL. */
const char *key_after(const struct line *line, const char *mark);
/* Adds an empty block after @place. Returns the line after which to insert. */
struct line *new_block(struct line *place, const char *key);
/* The same at the end of the file, unless it has that block. Then setup's lines in it go. */
struct line *renew_block(struct document *document, const char *key,
			 bool (*is_setups)(const struct line *line));
/* The key of the block that holds the line, or NULL. */
const char *block_of(const struct line *line);
/* Whatever the user has added within them stays, as does all if @is_setups is NULL. */
void remove_blocks(struct document *document, const char *wanted,
		   bool (*is_setups)(const struct line *line));
void switch_off(struct line *line, const char *key);
void switch_on(struct document *document, const char *wanted);

#endif
