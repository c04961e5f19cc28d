// SPDX-License-Identifier: GPL-2.0-only
/* U-Boot's environment files, which have a NAME=VALUE on each line. */

#include <string.h>

#include "script.h"

struct line *find_variable(const struct document *document, const char *name)
{
	const char *start = format("%s=", name);
	struct line *line = previous_line(&document->head);

	while (line && !starts_with(skip_blanks(line->text), start))
		line = previous_line(line);

	return line;
}

const char *value_of(const struct line *line)
{
	const char *equals = line ? strchr(line->text, '=') : NULL;

	return equals ? trim(equals + 1) : "";
}

const struct line *find_hidden(const struct line *line)
{
	const char *start = format("%s=", up_to(skip_blanks(line->text), "="));

	if (!block_of(line))
		return NULL;
	while ((line = previous_line(line)))
		if (starts_with(skip_blanks(line->text), start) && *value_of(line))
			break;

	return line;
}
