/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * How programs share a panel: by record locks on its /dev/fbN. The kernel drops those however a
 * program ends, and says whose they are. It also drops them when the program closes any other
 * descriptor of that node. Without the node, each lock seems to be free.
 */
#ifndef LOCKS_H
#define LOCKS_H

#include <sys/types.h>

#include "panel.h"

/* Below this there is a byte for each pixel, row by row. A command locks those that it draws. */
#define PIXEL_LOCKS	(1 << 20)
/* Guards the framebuffer's bytes from reading to writing, since boxes can share a row. */
#define WRITING_LOCK	PIXEL_LOCKS
/* A status screen has this plus its process number, while the framebuffer's picture is its own. */
#define STATUS_LOCKS	(PIXEL_LOCKS + 1)
/*
 * A program's rank is one of these plus the time of its start, and it locks that byte. The highest
 * is the one that shows. Commands that draw in boxes of the framebuffer have no rank.
 */
#define BACKGROUND_RANK	(1LL << 60)
#define ORDINARY_RANK	(2LL << 60)
#define MESSAGE_RANK	(3LL << 60)
#define END_OF_RANKS	(4LL << 60)

/* These take the bytes from @start to before @end. The first returns whether it could. */
bool try_lock(int fd, off_t start, off_t end);
/* Waits for up to @patience_ns, and then ends the program with the holder's name. */
void lock_or_refuse(int fd, off_t start, off_t end, int64_t patience_ns, const struct panel *panel);
void unlock(int fd, off_t start, off_t end);
/* A process that has locked any of them: its number, -1 if that is hidden, or 0 for none. */
pid_t lock_holder(int fd, off_t start, off_t end);
/* The highest rank below @rank, but for status screens'. Returns 0 if there is none. */
off_t rank_below(int fd, off_t rank);

/* holders.c: as in "mpv film.mp4 (process 12)". With no @pid, those that have @node open. */
const char *name_holder(pid_t pid, const char *node);
_Noreturn void refuse_busy(const struct panel *panel, pid_t pid, const char *node);

#endif
