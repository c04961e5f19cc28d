/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A terminal's cells. It is far larger than a panel, so that a program's lines stay whole
 * while it rewrites them, and are broken only on their way to a page.
 */
#ifndef SCREEN_H
#define SCREEN_H

#include "page.h"

#define SCREEN_ROWS	64
#define SCREEN_COLUMNS	512
#define CELL_CHARACTERS	8

/* A character and its marks, ending with 0 if there is room. The right of a wide one is empty. */
struct cell {
	wchar_t characters[CELL_CHARACTERS];
};

struct screen_row {
	/* The cells after these are blank, whatever they hold. */
	int length;
	/* By a newline, so that it counts even if it is blank. */
	bool ended;
	/* It ran over the right edge. */
	bool continues;
	struct cell cells[SCREEN_COLUMNS];
};

/* A row is NULL until it is first used. */
struct screen {
	struct screen_row *rows[SCREEN_ROWS];
};

void screen_free(struct screen *screen);
struct screen_row *screen_row(struct screen *screen, int row);
/* A tab leaves what is there. */
void screen_put(struct screen *screen, int row, int column, int width, const struct cell *cell);
/* Each range is from its first to just before its end. */
void screen_erase(struct screen *screen, int row, int first, int end);
/* Moves the cells from @first on to the left, or to the right if @count is negative. */
void screen_shift(struct screen *screen, int row, int first, int count);
/* Moves rows up, or down if @count is negative. */
void screen_scroll(struct screen *screen, int first, int end, int count);
void screen_add_row(const struct screen *screen, int row, struct page *page);
/* As far as the last that has text, or that was ended above @cursor_row. */
void screen_add_rows(const struct screen *screen, int cursor_row, struct page *page);

#endif
