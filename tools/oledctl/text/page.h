/* SPDX-License-Identifier: GPL-2.0-only */
/* Breaks lines into rows of a given width, and keeps a screenful of those. */
#ifndef PAGE_H
#define PAGE_H

#include "line.h"

struct page;

/* What page_draw() came to. */
struct page_view {
	/* Rows that are left out at the end, not counting blank ones. */
	size_t hidden_rows;
	/* Round all that was drawn. */
	struct box box;
	/* The steps after which every row that is too wide is back at its start. */
	int round;
};

/* If it @scrolls it keeps the last screenful, and otherwise the first. Free it when done. */
struct page *page_new(struct font *font, struct size size, bool scrolls);
struct page *page_copy(const struct page *page);
void page_clear(struct page *page);
/* A line, or a piece of one if it @continues. */
void page_add(struct page *page, const wchar_t *text, size_t length, bool continues);
/* For a page that does not scroll: how many rows it holds, and one of them. */
size_t page_length(const struct page *page);
struct line page_line(const struct page *page, size_t number);
/* On the whole canvas. If the page is wider, rows that do not fit have moved by @step pixels. */
struct page_view page_draw(const struct page *page, struct image *canvas, struct alignment align,
			   int step);

#endif
