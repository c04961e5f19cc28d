// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>

#include "characters.h"
#include "screen.h"

static const struct cell blank = { { ' ' } };

void screen_free(struct screen *screen)
{
	for (int row = 0; row < SCREEN_ROWS; row++)
		free(screen->rows[row]);
}

struct screen_row *screen_row(struct screen *screen, int row)
{
	struct screen_row **place = &screen->rows[row];

	/* Not zeroed, so that cells which are never used take no memory. */
	if (!*place) {
		*place = malloc(sizeof(**place));
		if (!*place)
			errx(EXIT_FAILURE, "out of memory");
		memset(*place, 0, offsetof(struct screen_row, cells));
	}

	return *place;
}

static void fill(struct screen_row *row, int first, int end)
{
	for (int column = first; column < end; column++)
		row->cells[column] = blank;
}

/* A wide character goes if either half does. */
static void split_at(struct screen_row *row, int column)
{
	if (column && column < SCREEN_COLUMNS && column < row->length &&
	    !*row->cells[column].characters)
		fill(row, column - 1, column + 1);
}

void screen_put(struct screen *screen, int number, int column, int width, const struct cell *cell)
{
	struct screen_row *row = screen_row(screen, number);
	int end = MIN(column + width, SCREEN_COLUMNS);

	if (*cell->characters == '\t' && column < row->length)
		return;

	split_at(row, column);
	split_at(row, end);
	fill(row, row->length, column);
	row->cells[column] = *cell;
	if (end > column + 1)
		row->cells[column + 1] = (struct cell) {};
	row->length = MAX(row->length, end);
	/* The last column stays empty if a wide character comes next. */
	row->continues |= end >= SCREEN_COLUMNS - 1;
}

void screen_erase(struct screen *screen, int number, int first, int end)
{
	struct screen_row *row = screen->rows[number];

	if (!row)
		return;

	split_at(row, first);
	split_at(row, end);
	if (end < row->length) {
		fill(row, first, end);
	} else {
		row->length = MIN(row->length, first);
		row->continues = false;
		row->ended &= first > 0;
	}
}

void screen_shift(struct screen *screen, int number, int first, int count)
{
	struct screen_row *row = screen_row(screen, number);
	int from = first + MAX(count, 0), to = first + MAX(-count, 0);
	int moved = MIN(row->length - from, SCREEN_COLUMNS - to);

	if (moved <= 0) {
		screen_erase(screen, number, first, SCREEN_COLUMNS);
		return;
	}

	split_at(row, first);
	split_at(row, from);
	memmove(row->cells + to, row->cells + from, moved * sizeof(*row->cells));
	fill(row, first, to);
	row->length = to + moved;
}

void screen_scroll(struct screen *screen, int first, int end, int count)
{
	struct screen_row **rows = screen->rows + first, *before[SCREEN_ROWS];
	int height = end - first, turn = count > 0 ? count : height + count;

	/* Those that leave at one end come back blank at the other. */
	for (int i = 0; i < abs(count); i++)
		screen_erase(screen, count > 0 ? first + i : end - 1 - i, 0, SCREEN_COLUMNS);
	memcpy(before, rows, height * sizeof(*rows));
	memcpy(rows, before + turn, (height - turn) * sizeof(*rows));
	memcpy(rows + height - turn, before, turn * sizeof(*rows));
}

/* Whether the cells from here to the next stop are all of one tab. */
static bool is_whole_tab(const struct screen_row *row, int column)
{
	do {
		if (column == row->length || *row->cells[column].characters != '\t')
			return false;
	} while (++column % TAB_STOP);

	return true;
}

void screen_add_row(const struct screen *screen, int number, struct page *page)
{
	static wchar_t text[SCREEN_COLUMNS * CELL_CHARACTERS];
	const struct screen_row *row = screen->rows[number];
	size_t length = 0;

	for (int column = 0; row && column < row->length; column++) {
		const wchar_t *characters = row->cells[column].characters;

		/* A tab stays one, since its stop depends on where the page breaks the line. */
		if (is_whole_tab(row, column)) {
			text[length++] = '\t';
			column = roundup(column + 1, TAB_STOP) - 1;
			continue;
		}
		for (int i = 0; i < CELL_CHARACTERS && characters[i]; i++)
			text[length++] = characters[i] == '\t' ? ' ' : characters[i];
	}

	page_add(page, text, length, row && row->continues);
}

void screen_add_rows(const struct screen *screen, int cursor_row, struct page *page)
{
	struct screen_row *const *rows = screen->rows;
	int last = SCREEN_ROWS - 1;

	while (last >= 0 &&
	       !(rows[last] && (rows[last]->length || (rows[last]->ended && last < cursor_row))))
		last--;

	for (int row = 0; row <= last; row++)
		screen_add_row(screen, row, page);
	if (last >= 0 && rows[last]->continues)
		page_add(page, L"", 0, false);
}
