// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>

#include "characters.h"
#include "page.h"

#define MAX_ROW 256

struct row {
	wchar_t characters[MAX_ROW];
	size_t length;
	enum direction direction;
};

struct page {
	struct font *font;
	struct size size;
	bool scrolls;
	size_t most_rows, row_count, hidden_rows;

	/* The row that is being filled. */
	struct row current;
	int advances[MAX_ROW], width;
	/* Of its line: whether it has a row yet, and rows of spaces that count if text follows. */
	bool has_row;
	size_t blank_rows;

	/* A ring, in which row_count goes on rising if the page scrolls. */
	struct row rows[];
};

static size_t size_for(size_t rows)
{
	return sizeof(struct page) + rows * sizeof(struct row);
}

struct page *page_new(struct font *font, struct size size, bool scrolls)
{
	size_t most_rows = MAX(size.height / font_height(font), 1);
	struct page *page = allocate(size_for(most_rows));

	*page = (struct page) { font, size, scrolls, most_rows };

	return page;
}

struct page *page_copy(const struct page *page)
{
	return memcpy(allocate(size_for(page->most_rows)), page, size_for(page->most_rows));
}

void page_clear(struct page *page)
{
	*page = (struct page) { page->font, page->size, page->scrolls, page->most_rows };
}

static void keep_row(struct page *page, const wchar_t *text, size_t length)
{
	struct row *row = &page->rows[page->row_count % page->most_rows];

	page->has_row = true;
	if (page->row_count == page->most_rows && !page->scrolls) {
		page->hidden_rows += length > 0;
		return;
	}

	wmemcpy(row->characters, text, length);
	row->length = length;
	row->direction = page->current.direction;
	/* Kept small, so that it never wraps round. */
	if (++page->row_count == 2 * page->most_rows)
		page->row_count = page->most_rows;
}

/* What is after @length starts the next row. */
static void end_row(struct page *page, size_t length)
{
	struct row *current = &page->current;
	size_t shown = length;

	while (shown && current->characters[shown - 1] == ' ')
		shown--;
	if (shown) {
		for (; page->blank_rows; page->blank_rows--)
			keep_row(page, L" ", 1);
		keep_row(page, current->characters, shown);
	} else {
		page->blank_rows++;
	}

	current->length -= length;
	wmemmove(current->characters, current->characters + length, current->length);
	memmove(page->advances, page->advances + length, current->length * sizeof(int));
	page->width = 0;
	for (size_t i = 0; i < current->length; i++)
		page->width += page->advances[i];
}

static void add_to_row(struct page *page, wchar_t character, int advance)
{
	struct row *current = &page->current;
	size_t length = current->length;

	if (length == MAX_ROW ||
	    (length && advance && page->width + advance > page->size.width)) {
		/* Break after the last space, if there is one. */
		while (character != ' ' && length && current->characters[length - 1] != ' ' &&
		       current->characters[length - 1] != ZERO_WIDTH_SPACE)
			length--;
		end_row(page, length ?: current->length);
		if (character == ' ')
			return;
	}

	page->advances[current->length] = advance;
	current->characters[current->length++] = character;
	page->width += advance;
}

static void add_tab(struct page *page)
{
	int columns = 0;

	for (size_t i = 0; i < page->current.length; i++)
		columns += columns_of(page->current.characters[i]);
	do
		add_to_row(page, ' ', font_glyph(page->font, ' ')->advance);
	while (page->current.length && ++columns % TAB_STOP);
}

void page_add(struct page *page, const wchar_t *text, size_t length, bool continues)
{
	struct line line = { page->font, text, length, page->current.direction };
	int *advances = allocate(length * sizeof(*advances));

	page->current.direction = line_advances(&line, advances);
	for (size_t i = 0; i < length; i++)
		if (text[i] == '\t')
			add_tab(page);
		else
			add_to_row(page, text[i], advances[i]);
	free(advances);
	if (continues)
		return;

	end_row(page, page->current.length);
	if (!page->has_row)
		keep_row(page, L"", 0);
	page->has_row = false;
	page->blank_rows = 0;
	page->current.direction = BY_FIRST_LETTER;
}

size_t page_length(const struct page *page)
{
	return page->row_count;
}

struct line page_line(const struct page *page, size_t number)
{
	const struct row *row = &page->rows[number % page->most_rows];

	return (struct line) { page->font, row->characters, row->length, row->direction };
}

static struct size size_at(const struct page *page, size_t number)
{
	struct line line = page_line(page, number);

	return line_measure(&line);
}

/* It moves against the way that it reads, and its start follows its end. Returns the steps. */
static int draw_moving(const struct line *line, struct size size, struct image *canvas, int y,
		       int step)
{
	int round = size.width + 2 * size.height, moved = step < round ? step : 0;

	for (int x = -moved; x < canvas->width; x += round)
		line_draw(line, canvas,
			  line->direction == RIGHT_TO_LEFT ? canvas->width - size.width - x : x, y);

	return round;
}

struct page_view page_draw(const struct page *page, struct image *canvas, struct alignment align,
			   int step)
{
	size_t end = page->row_count, first = end - MIN(end, page->most_rows);
	struct page_view view = { page->hidden_rows };
	int y = 0;

	/* Fewer fit if some are taller than the font. */
	for (size_t i = first; i < end; i++)
		y += size_at(page, i).height;
	while (y > canvas->height && end - first > 1) {
		y -= size_at(page, page->scrolls ? first++ : --end).height;
		view.hidden_rows += !page->scrolls && page_line(page, end).length;
	}
	view.box.height = MIN(y, canvas->height);
	view.box.top = aligned(align.down, view.box.height, canvas->height);

	image_clear(canvas);
	for (y = view.box.top; first < end; first++) {
		struct line line = page_line(page, first);
		struct size size = line_measure(&line);
		int round = 0, width = MIN(size.width, canvas->width);

		if (page->size.width > canvas->width && size.width > canvas->width)
			round = draw_moving(&line, size, canvas, y, step);
		else
			line_draw(&line, canvas, aligned(align.across, width, canvas->width), y);
		view.round = MAX(view.round, round);
		view.box.width = MAX(view.box.width, width);
		y += size.height;
	}
	view.box.left = aligned(align.across, view.box.width, canvas->width);

	return view;
}
