// SPDX-License-Identifier: GPL-2.0-only
/* The record of what the host did. Nothing that happens inside a mishap goes in. */

#include "model_internal.h"

void model_count(struct model *m, u32 *events)
{
	if (!m->in_mishap)
		(*events)++;
}

void model_breach(struct model *m, enum model_breach kind, const char *format, ...)
{
	struct model_history *history = &m->history;
	va_list arguments;

	if (m->in_mishap)
		return;
	history->breaches[kind]++;
	if (history->texts == MODEL_BREACH_TEXTS)
		return;

	va_start(arguments, format);
	vsnprintf(history->text[history->texts++], MODEL_BREACH_TEXT_SIZE, format, arguments);
	va_end(arguments);
}

/* For a fault that every byte repeats, which would otherwise crowd out the other texts. */
void model_transfer_breach(struct model *m, enum model_breach kind, const char *text)
{
	if (m->bus.kinds_reported & BIT(kind))
		return;
	m->bus.kinds_reported |= BIT(kind);
	model_breach(m, kind, "%s", text);
}

void model_clear_history(struct model *m)
{
	memset(&m->history, 0, sizeof(m->history));
	m->bus.kinds_reported = 0;
}
