// SPDX-License-Identifier: GPL-2.0-only
/* The comments by which setup finds its own work again. Users' files hold these texts. */

#include <string.h>

#include "lines.h"

#define BEGIN		"# oledctl setup begins "
#define END		"# oledctl setup ends"
#define END_UNENDED	END ", in a file that had no last newline"
#define END_MADE	END ", in a file that setup made"
#define OFF		"#oledctl "

/* An editor may have indented a mark, or padded it. */
const char *key_after(const struct line *line, const char *mark)
{
	const char *text = skip_blanks(line->text);

	return starts_with(text, mark) ? up_to(text + strlen(mark), ": \t") : NULL;
}

static struct line *find_end(const struct line *begin)
{
	struct line *line = next_line(begin);

	for (; line && !key_after(line, BEGIN); line = next_line(line))
		if (key_after(line, END))
			return line;

	errx(EXIT_FAILURE, "%s: the comment '%s' is missing after this; put it back", locate(begin),
	     END);
}

/* Returns the last line that it removes, or @begin. */
static struct line *empty_block(struct line *begin, bool (*is_setups)(const struct line *line))
{
	struct line *end = find_end(begin), *last = begin;

	for (struct line *line = next_line(begin); line != end; line = next_line(line)) {
		if (is_setups && is_setups(line)) {
			line->removed = true;
			last = line;
		}
	}

	return last;
}

struct line *new_block(struct line *place, const char *key)
{
	struct line *begin = insert_line(place, format(BEGIN "%s", key));
	const struct line *before = previous_line(begin);

	if (!before && (!place->document->old.bytes || place->document->is_setups))
		insert_line(begin, END_MADE);
	else
		insert_line(begin, before && !*before->ending ? END_UNENDED : END);

	return begin;
}

struct line *renew_block(struct document *document, const char *key,
			 bool (*is_setups)(const struct line *line))
{
	for_each_line(line, document)
		if (!strcmp(key_after(line, BEGIN) ?: "", key))
			return empty_block(line, is_setups);

	return new_block(last_line(document), key);
}

const char *block_of(const struct line *line)
{
	while ((line = previous_line(line)) && !key_after(line, END))
		if (key_after(line, BEGIN))
			return key_after(line, BEGIN);

	return NULL;
}

/* Puts back what the end of a block says of the file, or hands that on to the next block. */
static void restore_file(const struct line *end)
{
	const char *note = key_after(end, END_UNENDED) ? END_UNENDED :
			   key_after(end, END_MADE) ? END_MADE : NULL;
	struct line *next = next_line(end), *previous = previous_line(end);

	if (note && next && key_after(next, BEGIN))
		replace_line(find_end(next), note);
	else if (key_after(end, END_MADE))
		end->document->is_setups = true;
	else if (note && !next && previous)
		previous->ending = "";
}

/* From the last, so that the file's own end is laid bare last of all. */
void remove_blocks(struct document *document, const char *wanted,
		   bool (*is_setups)(const struct line *line))
{
	for (struct line *line = previous_line(&document->head); line; line = previous_line(line)) {
		const char *key = key_after(line, BEGIN);
		struct line *end;

		if (!key || !starts_with(key, wanted))
			continue;

		end = find_end(line);
		empty_block(line, is_setups);
		line->removed = true;
		end->removed = true;
		restore_file(end);
	}
}

void switch_off(struct line *line, const char *key)
{
	if (!line->removed)
		replace_line(line, format(OFF "%s: %s", key, line->text));
}

void switch_on(struct document *document, const char *wanted)
{
	for_each_line(line, document) {
		const char *key = key_after(line, OFF), *rest = strstr(line->text, ": ");

		if (key && rest && starts_with(key, wanted))
			replace_line(line, rest + 2);
	}
}
