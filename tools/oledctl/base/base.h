/* SPDX-License-Identifier: GPL-2.0-only */
/* What every part uses. Any error ends the program. */
#ifndef BASE_H
#define BASE_H

#include <err.h>
#include <glob.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(text, first)	__attribute((format(printf, text, first)))
/* For a list whose entries are linked by their member next. */
#define for_each(at, first)	for (typeof((first) + 0)(at) = (first); at; at = (at)->next)

#define EXIT_USAGE		2
#define NS_PER_S		1000000000LL
#define REPLACEMENT_CHARACTER	0xfffd
#define NAME_CHARACTERS		"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"

struct size {
	int width;
	int height;
};

struct blob {
	const void *bytes;
	size_t size;
};

struct box {
	int left, top;
	int width, height;
};

/* What glass can show, in bits for each pixel. */
enum depth { MONOCHROME = 1, GREY = 4, COLOUR = 16 };

/* strings.c. What these return lasts until the program ends, and must not be freed. */
void *keep(size_t size);
__printf(1, 2) char *format(const char *pattern, ...);
const char *skip_blanks(const char *text);
const char *trim(const char *text);
bool starts_with(const char *text, const char *start);
/* What follows the last slash, if there is one. */
const char *last_name(const char *path);
/* @list ends with NULL. */
bool is_listed(const char *word, const char *const *list);
/* Returns a longer copy of such a list, or of NULL. */
const char **append_word(const char *const *list, const char *word);
/* NULL is taken for an empty list. */
bool is_same_list(const char *const *a, const char *const *b);
bool is_same_blob(struct blob a, struct blob b);
/* Decimal or 0x hex. Returns -1 for anything else, or for more than @most. */
int parse_whole(const char *text, int most);

/* nearest.c: those of @names, which ends with NULL, that are most like @word, as "a, b or c". */
const char *nearest(const char *word, const char *const *names, int *distance);

/* system.c */
void *allocate(size_t size);
/* Ends the program if any write to standard output has failed. */
void flush_output(void);
/* With no shell. @words ends with NULL. Returns whether it ran and succeeded. */
bool run_program(const char *const *words);
/* The same, with its output sent to @output. Returns its wait status, or -1 if it cannot start. */
int run_into(const char *const *words, int output);
/* The index of @word in @names, which ends with NULL. */
int choose(const char *what, const char *word, const char *const *names);
/* What matches each of @patterns in turn, which end with NULL. Free it with globfree(). */
glob_t find_paths(const char *const *patterns);
/* Opens a file for reading, or standard input if @path is "-". */
int open_input(const char *path);
/* Without the final newline, and empty if the file cannot be read. Returns whether it could. */
__printf(3, 4) bool read_text(char *text, size_t size, const char *path_format, ...);
/* Returns 0 or the errno. */
__printf(2, 3) int write_text(const char *text, const char *path_format, ...);

/* waiting.c. The first returns 0 at the end of the input, or once interrupted. */
size_t read_some(int fd, void *bytes, size_t size, const char *name);
/* Stops short only for those same reasons. */
size_t read_fully(int fd, void *bytes, size_t size, const char *name);
/* From now on SIGINT, SIGTERM and SIGHUP end the input rather than the program. */
void catch_interrupts(void);
void interrupt_after(double seconds);
bool interrupted(void);
int64_t now_ns(void);
/* By that clock. Returns false as soon as it is interrupted. */
bool sleep_until(int64_t due_ns);
/* The same, but it also ends when any of these can be read. One that is -1 never can. */
#define MOST_SOURCES 4
bool sleep_or_listen(int64_t due_ns, const int *fds, int count);
/* Has all of those waits break off this often, for a call that must not wait in turn. */
void call_while_waiting(void (*call)(void), int64_t period_ns);
/* A descriptor for inotify's @events on a file, and those that have come since the last look. */
int watch_file(const char *path, uint32_t events);
uint32_t read_watch(int fd);

#endif
