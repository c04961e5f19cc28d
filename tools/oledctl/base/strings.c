// SPDX-License-Identifier: GPL-2.0-only
/* Text for commands that run briefly, and so need never free it. */

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base.h"

void *keep(size_t size)
{
	/* Chained, so that a leak checker still tells these from real leaks. */
	static struct kept { struct kept *earlier; max_align_t memory[]; } *latest;
	struct kept *kept = allocate(sizeof(*kept) + size);

	kept->earlier = latest;
	latest = kept;

	return kept->memory;
}

char *format(const char *pattern, ...)
{
	va_list arguments;
	size_t size;
	char *text;

	va_start(arguments, pattern);
	size = vsnprintf(NULL, 0, pattern, arguments) + 1;
	va_end(arguments);

	text = keep(size);
	va_start(arguments, pattern);
	vsnprintf(text, size, pattern, arguments);
	va_end(arguments);

	return text;
}

const char *skip_blanks(const char *text)
{
	return text + strspn(text, " \t");
}

const char *trim(const char *text)
{
	const char *start = skip_blanks(text);
	int length = strlen(start);

	while (length && strchr(" \t", start[length - 1]))
		length--;

	return format("%.*s", length, start);
}

bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

const char *last_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

bool is_listed(const char *word, const char *const *list)
{
	while (*list && strcmp(word, *list))
		list++;

	return *list;
}

const char **append_word(const char *const *list, const char *word)
{
	size_t count = 0;
	const char **longer;

	while (list && list[count])
		count++;
	longer = keep((count + 2) * sizeof(*longer));
	longer[count] = word;

	return count ? memcpy(longer, list, count * sizeof(*longer)) : longer;
}

bool is_same_list(const char *const *a, const char *const *b)
{
	if (!a || !*a || !b || !*b)
		return (!a || !*a) && (!b || !*b);

	return !strcmp(*a, *b) && is_same_list(a + 1, b + 1);
}

bool is_same_blob(struct blob a, struct blob b)
{
	return a.bytes && b.bytes ? a.size == b.size && !memcmp(a.bytes, b.bytes, a.size) :
				    a.bytes == b.bytes;
}

int parse_whole(const char *text, int most)
{
	bool is_hex = !strncasecmp(text, "0x", 2);
	char *end;
	unsigned long value = strtoul(text, &end, is_hex ? 16 : 10);

	if (!isdigit((unsigned char)*text) || *end || value > (unsigned int)most)
		return -1;

	return value;
}
