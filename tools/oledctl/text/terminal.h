/* SPDX-License-Identifier: GPL-2.0-only */
/* What a program's output comes to, once libvterm has acted on its controls and escapes. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "page.h"

struct terminal;

/* If it @follows, it shows the last screenful, and otherwise the first. */
struct terminal *terminal_open(struct font *font, struct size size, bool follows);
void terminal_close(struct terminal *terminal);
void terminal_write(struct terminal *terminal, const wchar_t *text, size_t length);
/* What it shows now. Free it when done. */
struct page *terminal_page(struct terminal *terminal);

#endif
