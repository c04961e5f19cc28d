// SPDX-License-Identifier: GPL-2.0-only
/* The terminal of a build without libvterm. It has one row, as a printer does, and no escapes. */

#include "characters.h"
#include "screen.h"
#include "terminal.h"

struct terminal {
	bool follows;
	struct screen screen;
	int column;
	/* The rows that have ended. */
	struct page *history;
	enum { TEXT, ESCAPE, SEQUENCE, STRING } state;
};

__weak struct terminal *terminal_open(struct font *font, struct size size, bool follows)
{
	struct terminal *terminal = allocate(sizeof(*terminal));

	*terminal = (struct terminal) { follows, .history = page_new(font, size, follows) };

	return terminal;
}

__weak void terminal_close(struct terminal *terminal)
{
	screen_free(&terminal->screen);
	free(terminal->history);
	free(terminal);
}

/* A newline ends any escape, so that one which is cut short does not swallow the rest of a log. */
static bool skip_escape(struct terminal *terminal, wchar_t character)
{
	if (character == '\033') {
		warn_once("escapes are left out; acting on them" NEEDS("libvterm"));
		terminal->state = ESCAPE;
	} else if (terminal->state == TEXT || character == '\n') {
		terminal->state = TEXT;
		return false;
	} else if (terminal->state == ESCAPE && wcschr(L"[]PX^_k", character)) {
		terminal->state = character == '[' ? SEQUENCE : STRING;
	} else if (terminal->state == STRING ? character == '\a' :
		   character >= (terminal->state == ESCAPE ? '0' : '@')) {
		terminal->state = TEXT;
	}

	return true;
}

static void end_row(struct terminal *terminal, bool continues)
{
	screen_row(&terminal->screen, 0)->continues = continues;
	screen_add_row(&terminal->screen, 0, terminal->history);
	screen_erase(&terminal->screen, 0, 0, SCREEN_COLUMNS);
	terminal->column = 0;
}

static void print(struct terminal *terminal, wchar_t character)
{
	if (terminal->column == SCREEN_COLUMNS)
		end_row(terminal, true);
	screen_put(&terminal->screen, 0, terminal->column++, 1, &(struct cell) { { character } });
	if (character == '\t' && terminal->column % TAB_STOP)
		print(terminal, character);
}

__weak void terminal_write(struct terminal *terminal, const wchar_t *text, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		wchar_t character = text[i];

		if (skip_escape(terminal, character))
			continue;

		if (character == '\r') {
			terminal->column = 0;
		} else if (character == '\b') {
			terminal->column -= terminal->column > 0;
		} else if (character == '\f' && terminal->follows) {
			end_row(terminal, false);
			page_clear(terminal->history);
		} else if (wcschr(L"\n\v\f\u2028\u2029", character)) {
			if (character != '\f' || terminal->column)
				end_row(terminal, false);
		} else if (character == '\t' || !is_control(character)) {
			print(terminal, character);
		}
	}
}

__weak struct page *terminal_page(struct terminal *terminal)
{
	struct page *page = page_copy(terminal->history);

	screen_add_rows(&terminal->screen, 0, page);

	return page;
}
