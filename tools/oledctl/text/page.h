/* SPDX-License-Identifier: GPL-2.0-only */
/* Breaks lines into rows of the panel's width, and keeps a screenful of those. */
#ifndef PAGE_H
#define PAGE_H

#include "font.h"

struct page;

/* If it @scrolls it keeps the last screenful, and otherwise the first. Free it when done. */
struct page *page_new(struct font *font, struct image *canvas, bool scrolls);
struct page *page_copy(const struct page *page);
void page_clear(struct page *page);
/* A line, or a piece of one if it @continues. */
void page_add(struct page *page, const wchar_t *text, size_t length, bool continues);
/* On the whole canvas. Returns how many rows are left out at the end, not counting blank ones. */
size_t page_draw(const struct page *page);

#endif
