/* SPDX-License-Identifier: GPL-2.0-only */
/* What a program's output comes to, once libvterm has acted on its controls and escapes. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "font.h"

struct terminal;

/* If it @follows, it shows the last screenful, and otherwise the first. */
struct terminal *terminal_open(struct font *font, struct image *canvas, bool follows);
void terminal_close(struct terminal *terminal);
void terminal_write(struct terminal *terminal, const wchar_t *text, size_t length);
/* On the whole canvas. Returns how many rows did not fit. */
size_t terminal_draw(struct terminal *terminal);

#endif
