/* SPDX-License-Identifier: GPL-2.0-only */
/* A change to several files: planned in memory, shown, and then made whole or not at all. */
#ifndef CHANGE_H
#define CHANGE_H

#include "lines.h"
#include "root.h"

/* change.c */
/* A file that is missing is empty. */
struct document *open_text(const char *path);
/* As the change would leave it. */
struct blob planned_file(const char *path);
/* With NULL bytes, deletes it. */
void put_file(const char *path, struct blob content);
/* Only if the change leaves it empty. */
void delete_folder(const char *path);
/* Returns whether anything would change. */
bool show_change(void);
void make_change(void);

#endif
