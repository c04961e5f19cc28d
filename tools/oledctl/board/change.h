/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A change to several files, which is planned in memory, shown, and then made whole or not at
 * all. Paths are as the system itself sees them, so without --root's folder.
 */
#ifndef CHANGE_H
#define CHANGE_H

#include "base/base.h"

struct blob {
	const void *bytes;
	size_t size;
};

struct line {
	struct line *next, *previous;
	struct document *document;
	const char *text;	/* NULL in a document's head */
	const char *ending;
	int number;		/* 0 if it is new */
	bool removed;
};

struct document {
	struct document *next;
	const char *path;	/* on this machine, with links followed */
	/* Their bytes are NULL if there is no file. */
	struct blob old, new;
	/* The rest is for text, where @new follows from a ring of lines. */
	struct line head;
	const char *byte_order_mark;
	const char *newline;
	const char *temporary;
};

/* change.c */
const char *rooted(const char *path);
bool exists(const char *path);
/* The bytes are NULL if it cannot be read. A zero follows them. */
struct blob read_blob(const char *host_path);
struct document *open_document(const char *path);
/* With NULL bytes, deletes it. */
void put_file(const char *path, struct blob content);
/* Returns whether anything would change. */
bool show_change(void);
void make_change(void);

/* lines.c */
/* A file that is missing is empty. */
struct document *open_text(const char *path);
struct blob join_lines(const struct document *document);
/* These two skip removed lines, and give NULL at the end of the file. */
struct line *next_line(const struct line *line);
struct line *previous_line(const struct line *line);
struct line *last_line(struct document *document);
struct line *insert_line(struct line *after, const char *text);
void replace_line(struct line *line, const char *text);
/* Such as "/boot/uEnv.txt:12". */
const char *locate(const struct line *line);

#define for_each_line(at, document) \
	for (struct line *(at) = next_line(&(document)->head); at; at = next_line(at))

/*
 * marks.c: what setup adds to a file stands between two comments, and what it switches off
 * becomes a comment. Both carry a key. A @wanted key is matched by its start.
 */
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
