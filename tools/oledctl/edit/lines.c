// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "lines.h"

#define UTF8_MARK	"\xef\xbb\xbf"
#define MAX_TEXT_KIB	256
#define MAX_HEADER	4096

struct line *insert_line(struct line *after, const char *text)
{
	struct line *line = keep(sizeof(*line));

	*line = (struct line) { after->next, after, after->document, text,
			       after->document->newline, .is_new = true };
	line->next->previous = line;
	after->next = line;

	return line;
}

struct line *replace_line(struct line *line, const char *text)
{
	struct line *new = insert_line(line, text);

	new->ending = line->ending;
	new->number = line->number;
	line->removed = true;

	return new;
}

struct line *next_line(const struct line *line)
{
	while (line->next->removed)
		line = line->next;

	return line->next->text ? line->next : NULL;
}

struct line *previous_line(const struct line *line)
{
	while (line->previous->removed)
		line = line->previous;

	return line->previous->text ? line->previous : NULL;
}

struct line *last_line(struct document *document)
{
	return document->head.previous;
}

bool is_comment(const struct line *line)
{
	return *skip_blanks(line->text) == '#';
}

const char *first_comments(const struct document *document)
{
	const char *text = "";

	for_each_line(line, document) {
		if ((!is_comment(line) && *skip_blanks(line->text)) || strlen(text) > MAX_HEADER)
			break;
		text = format("%s\n%s", text, line->text);
	}

	return text;
}

bool warns_off(const char *comments)
{
	const char *const warnings[] = {
		"not edit", "not modify", "not change", "n't edit", "n't modify", "n't change",
		"overwritten", "be replaced", "replaces this", "be lost",
	};

	for (size_t i = 0; i < ARRAY_SIZE(warnings); i++)
		if (strcasestr(comments, warnings[i]))
			return true;

	return false;
}

const char *locate(const struct line *line)
{
	return format(line->number ? "%s:%d" : "a new line of %s", line->document->path,
		      line->number);
}

const char *up_to(const char *text, const char *stops)
{
	return format("%.*s", (int)strcspn(text, stops), text);
}

static void split(struct document *document, const char *text)
{
	int number = 0, with_return = 0;

	while (*text) {
		int length = strcspn(text, "\r\n");
		int returns = strspn(text + length, "\r");
		int ending = returns + (text[length + returns] == '\n');
		struct line *line = insert_line(last_line(document), format("%.*s", length, text));

		if (ending == returns && text[length + returns])
			errx(EXIT_FAILURE, "%s:%d ends with a lone CR; save it with LF or CRLF",
			     document->path, number + 1);
		line->ending = format("%.*s", ending, text + length);
		line->number = ++number;
		line->is_new = false;
		with_return += ending ? (returns ? 1 : -1) : 0;
		text += length + ending;
	}
	document->newline = with_return > 0 ? "\r\n" : "\n";
}

void split_lines(struct document *document)
{
	const char *text = document->old.bytes ?: "";

	if (document->old.size > MAX_TEXT_KIB << 10)
		errx(EXIT_FAILURE, "%s: over the limit of %d KiB", document->path, MAX_TEXT_KIB);
	if (strlen(text) != document->old.size)
		errx(EXIT_FAILURE,
		     "%s is not plain text; if it was saved as UTF-16, save it as UTF-8",
		     document->path);

	document->head = (struct line) { &document->head, &document->head, document };
	document->byte_order_mark = starts_with(text, UTF8_MARK) ? UTF8_MARK : "";
	split(document, text + strlen(document->byte_order_mark));
}

struct blob join_lines(const struct document *document)
{
	size_t size = strlen(document->byte_order_mark);
	char *bytes, *end;

	if (!next_line(&document->head) && (!document->old.bytes || document->is_setups))
		return (struct blob) {};

	for_each_line(line, document)
		size += strlen(line->text) + strlen(line->ending) + strlen(document->newline);

	bytes = keep(size + 1);
	end = stpcpy(bytes, document->byte_order_mark);
	for_each_line(line, document) {
		bool is_ended = strchr(line->ending, '\n') || !next_line(line);

		end = stpcpy(stpcpy(end, line->text), is_ended ? line->ending : document->newline);
	}

	return (struct blob) { bytes, end - bytes };
}
