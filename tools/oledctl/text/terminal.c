// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <vterm.h>

#include "characters.h"
#include "screen.h"
#include "terminal.h"

#define SUBSTITUTE	0x1a
#define ESCAPE		0x1b
#define CANCEL		"\x18"
#define HOME		"\033[H"
#define CLEAR		HOME "\033[2J"
/* libvterm is given these for other characters, so that its own tables of widths do not count. */
#define ANY_NARROW	0xc0
#define ANY_NARROW_UTF8	"\xc3\x80"
#define ANY_WIDE	0x4e00
#define ANY_WIDE_UTF8	"\xe4\xb8\x80"
/* libvterm checks neither: it writes past its 16 parameters, and lets each overflow. */
#define MAX_SEPARATORS	15
#define MAX_DIGITS	6

struct terminal {
	VTerm *vterm;
	struct font *font;
	struct size size;
	bool follows;
	/* The second is for programs that take the whole terminal, and then give it back. */
	struct screen screens[2], *screen;
	/* What has scrolled off the first. */
	struct page *history;

	wchar_t character;
	/* Whether that character was put in a cell, and so was not part of an escape; and where. */
	bool printed;
	VTermPos printed_at;
	/* The last that was not ASCII. */
	wchar_t stood_for;
	/* Characters of no width, waiting for one to share a cell with. */
	struct cell waiting;
	/* Of the escape so far. */
	bool after_escape;
	int separators, digits;
	bool cleared;
};

static VTermPos cursor_of(const struct terminal *terminal)
{
	VTermPos cursor;

	vterm_state_get_cursorpos(vterm_obtain_state(terminal->vterm), &cursor);

	return cursor;
}

static bool is_alternate(const struct terminal *terminal)
{
	return terminal->screen != terminal->screens;
}

/* Leaves @spare places free. */
static void append(struct cell *cell, wchar_t character, size_t spare)
{
	size_t length = wcsnlen(cell->characters, CELL_CHARACTERS);

	if (length + spare < CELL_CHARACTERS)
		cell->characters[length] = character;
}

static int on_glyph(VTermGlyphInfo *glyph, VTermPos place, void *data)
{
	struct terminal *terminal = data;
	struct cell cell = terminal->waiting;
	wchar_t character = *glyph->chars;

	if (character == ANY_NARROW || character == ANY_WIDE) {
		terminal->stood_for = terminal->character > '~' ? terminal->character :
				      terminal->stood_for;
		character = terminal->stood_for;
	}
	append(&cell, terminal->character == '\t' ? '\t' : character, 0);

	if (place.row >= 0 && place.row < SCREEN_ROWS && place.col >= 0 &&
	    place.col < SCREEN_COLUMNS) {
		screen_put(terminal->screen, place.row, place.col, glyph->width, &cell);
		terminal->printed = true;
		terminal->printed_at = place;
	}

	return true;
}

static int on_scroll(VTermRect area, int up, int left, void *data)
{
	struct terminal *terminal = data;

	if (left) {
		if (area.end_row == area.start_row + 1)
			screen_shift(terminal->screen, area.start_row, area.start_col, left);
		return true;
	}

	/* By a new line at the bottom, and not by deleting the top one. */
	if (up == 1 && !area.start_row && cursor_of(terminal).row == area.end_row - 1 &&
	    !is_alternate(terminal))
		screen_add_row(terminal->screen, 0, terminal->history);
	screen_scroll(terminal->screen, area.start_row, area.end_row, up);

	return true;
}

static int on_erase(VTermRect area, int selective, void *data)
{
	struct terminal *terminal = data;
	const struct screen_row *top = terminal->screen->rows[0];

	for (int row = area.start_row; row < area.end_row; row++)
		screen_erase(terminal->screen, row, area.start_col, area.end_col);

	/* Erasing down from the top left comes in two parts, of which this is the second. */
	if (area.start_row <= 1 && area.end_row == SCREEN_ROWS && !(top && top->length)) {
		terminal->cleared = !area.start_row;
		if (!is_alternate(terminal))
			page_clear(terminal->history);
	}

	return true;
}

static int on_property(VTermProp property, VTermValue *value, void *data)
{
	struct terminal *terminal = data;

	if (property == VTERM_PROP_ALTSCREEN)
		terminal->screen = &terminal->screens[!!value->boolean];

	return true;
}

/* A pipe has no way back. */
static void on_reply(const char *bytes, size_t length, void *data)
{
}

static void feed(struct terminal *terminal, const char *bytes)
{
	size_t length;

	/* libvterm passes over any other byte that follows ESC. */
	for (length = 0; bytes[length]; length++)
		if ((bytes[length] >= ' ' && bytes[length] <= '~') || bytes[length] == ESCAPE ||
		    bytes[length] == *CANCEL || bytes[length] == SUBSTITUTE)
			terminal->after_escape = bytes[length] == ESCAPE;

	vterm_input_write(terminal->vterm, bytes, length);
}

struct terminal *terminal_open(struct font *font, struct size size, bool follows)
{
	static const VTermStateCallbacks callbacks = {
		.putglyph = on_glyph, .scrollrect = on_scroll, .erase = on_erase,
		.settermprop = on_property,
	};
	struct terminal *terminal = allocate(sizeof(*terminal));
	VTermState *state;

	*terminal = (struct terminal) {
		vterm_new(SCREEN_ROWS, SCREEN_COLUMNS), font, size, follows,
		.screen = terminal->screens, .history = page_new(font, size, follows),
	};
	vterm_set_utf8(terminal->vterm, true);
	vterm_output_set_callback(terminal->vterm, on_reply, NULL);
	state = vterm_obtain_state(terminal->vterm);
	vterm_state_reset(state, true);
	/* Told to repeat the last character when there is none, libvterm would never finish. */
	feed(terminal, " \r");
	vterm_state_set_callbacks(state, &callbacks, terminal);

	return terminal;
}

void terminal_close(struct terminal *terminal)
{
	vterm_free(terminal->vterm);
	screen_free(&terminal->screens[0]);
	screen_free(&terminal->screens[1]);
	free(terminal->history);
	free(terminal);
}

/* It also ends any escape, so that one which is cut short does not swallow the rest of a log. */
static void new_line(struct terminal *terminal)
{
	struct screen_row *row = screen_row(terminal->screen, cursor_of(terminal).row);

	row->ended = true;
	row->continues = false;
	feed(terminal, CANCEL "\r\n");
}

static void tab(struct terminal *terminal)
{
	/* There it is a way to move, and programs count on the usual stops. */
	if (is_alternate(terminal)) {
		feed(terminal, "\t");
		return;
	}

	for (int i = 0; i < TAB_STOP; i++) {
		feed(terminal, " ");
		if (!terminal->printed || terminal->printed_at.col % TAB_STOP == TAB_STOP - 1)
			break;
	}
}

/* Keeps from libvterm what it cannot take. */
static void feed_ascii(struct terminal *terminal, char byte)
{
	/* Strings that version 0.1 would print are passed off as the kind that it drops. */
	if (terminal->after_escape && strchr("X^_k", byte))
		byte = ']';
	/* And the test that fills every cell, as an escape that does nothing. */
	if (terminal->after_escape && byte == '#')
		byte = '%';

	if (byte == ';' || byte == ':') {
		if (terminal->separators == MAX_SEPARATORS)
			return;
		terminal->separators++;
		terminal->digits = 0;
	} else if (byte >= '0' && byte <= '9') {
		if (terminal->digits == MAX_DIGITS)
			return;
		terminal->digits++;
	}

	feed(terminal, (char[]) { byte, 0 });
}

static void take_character(struct terminal *terminal, wchar_t character)
{
	terminal->character = character;
	terminal->printed = false;

	if (character == '\f' && terminal->follows)
		feed(terminal, CLEAR);
	else if (character == '\f' && !cursor_of(terminal).col)
		return;
	else if (wcschr(L"\n\v\f\u2028\u2029", character))
		new_line(terminal);
	else if (character == '\t')
		tab(terminal);
	else if (character <= '~')
		feed_ascii(terminal, character);
	else
		feed(terminal, columns_of(character) == 2 ? ANY_WIDE_UTF8 : ANY_NARROW_UTF8);

	/* So much of this screen is out of sight that what comes next must start at the top. */
	if (terminal->cleared)
		feed(terminal, HOME);
	terminal->cleared = false;

	if (terminal->printed || character == ESCAPE) {
		terminal->separators = 0;
		terminal->digits = 0;
	}
	terminal->waiting = (struct cell) {};
}

void terminal_write(struct terminal *terminal, const wchar_t *text, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		VTermPos at = terminal->printed_at;
		wchar_t character = text[i];

		if (!character || (character > '~' && is_control(character)))
			continue;

		if (character <= '~' || columns_of(character))
			take_character(terminal, character);
		else if (terminal->printed && terminal->character != '\t')
			append(&screen_row(terminal->screen, at.row)->cells[at.col], character, 0);
		else
			append(&terminal->waiting, character, 1);
	}
}

struct page *terminal_page(struct terminal *terminal)
{
	/* A program that takes the whole terminal puts what matters most at the top. */
	struct page *page = is_alternate(terminal) ?
			    page_new(terminal->font, terminal->size, false) :
			    page_copy(terminal->history);

	screen_add_rows(terminal->screen, cursor_of(terminal).row, page);

	return page;
}
