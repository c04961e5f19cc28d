// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>

#include "items.h"
#include "text/decoder.h"

#define BLANKS	L" \t\r\u00a0\ufeff"
#define WIDEST	L"000000000"

static struct span decode(struct items *items, const char *bytes, size_t size)
{
	struct decoder decoder = { "the status screen", .forgiving = true, .warned = true };

	decoder_feed(&decoder, bytes, size);
	decoder_finish(&decoder);
	if (decoder_has_cr_lines(&decoder))
		decoder_end_lines_at_cr(&decoder);
	items->texts[items->text_count++] = decoder.text;

	return (struct span) { decoder.text, decoder.length };
}

static struct span trimmed(const wchar_t *start, const wchar_t *end)
{
	while (start < end && wcschr(BLANKS, *start))
		start++;
	while (start < end && wcschr(BLANKS, end[-1]))
		end--;

	return (struct span) { start, end - start };
}

/* If @line starts with that word, takes it off and returns true. */
static bool read_word(struct span *line, const wchar_t *word)
{
	size_t length = wcslen(word);

	if (line->length < length || wmemcmp(line->text, word, length) ||
	    (line->length > length && !wcschr(BLANKS, line->text[length])))
		return false;

	*line = trimmed(line->text + length, line->text + line->length);

	return true;
}

/* With a decimal point or comma. Moves @at past it, and leaves that alone if there is none. */
static double read_number(const wchar_t **at, const wchar_t *end)
{
	char digits[32] = "", *after;
	double number;

	for (size_t i = 0; i < sizeof(digits) - 1 && *at + i < end; i++)
		if (wcschr(L"0123456789.,+-", (*at)[i]))
			digits[i] = (*at)[i] == ',' ? '.' : (*at)[i];
	number = strtod(digits, &after);
	*at += after - digits;

	return number;
}

/* The bar is the value's number out of 100, or out of the first number after a slash. */
static void read_value(struct item *meter, struct span value)
{
	const wchar_t *at = value.text, *end = at + value.length, *slash;
	double number = read_number(&at, end), most = 0;

	meter->text = at > value.text ? value : (struct span) { L"" MISSING, strlen(MISSING) };
	meter->brief = (struct span) { value.text, at - value.text };
	slash = wmemchr(at, '/', end - at);
	if (slash) {
		at = trimmed(slash + 1, end).text;
		most = read_number(&at, end);
	}
	meter->percent = MIN(MAX(100 * number / (most > 0 ? most : 100) + 0.5, 0), 100);
}

/* A line that is not quite one of these is plain text, so that the mistake shows. */
static struct item read_line(const wchar_t *start, const wchar_t *end)
{
	struct item item = { PLAIN_TEXT, LINES, FIXED };
	struct span rest = trimmed(start, end);
	const wchar_t *sign = wmemchr(rest.text, '=', rest.length);

	if (read_word(&rest, L"::large")) {
		item.kind = LARGE_TEXT;
		item.text = rest;
	} else if (sign && read_word(&rest, L"::meter")) {
		item.kind = METER;
		item.label = trimmed(rest.text, sign);
		read_value(&item, trimmed(sign + 1, end));
	} else if (read_word(&rest, L"::page") && !rest.length) {
		item.kind = PAGE_BREAK;
	}

	return item;
}

/* Plain lines that follow each other stay one text, since escapes can reach from one to another. */
static void add_lines(struct items *items, struct span all)
{
	const wchar_t *end = all.text + all.length;
	struct item *last = NULL;

	for (const wchar_t *start = all.text, *next; start < end; start = next) {
		const wchar_t *newline = wmemchr(start, '\n', end - start);
		struct item item = read_line(start, newline ?: end);

		next = newline ? newline + 1 : end;
		if (item.kind == PLAIN_TEXT)
			item.text = (struct span) { start, next - start };
		if (item.kind == PLAIN_TEXT && last && last->kind == PLAIN_TEXT) {
			last->text.length += item.text.length;
		} else {
			last = &items->list[items->count++];
			*last = item;
		}
	}
}

static void add_reading(struct items *items, const struct reading *reading, int index)
{
	enum field field = reading->field;
	struct item *item = &items->list[items->count++];

	*item = (struct item) { METER, field, index, .text = { WIDEST, reading->width } };
	if (reading->label)
		item->label = decode(items, reading->label, strlen(reading->label));
	if (field == UPTIME || field == NETWORK)
		item->kind = FIGURE;
	if (field == CLOCK)
		*item = (struct item) { LARGE_TEXT, field, index, .text = { L"00:00", 5 } };
	if (field == HOST || field == ADDRESS) {
		*item = (struct item) { NAME, field, FIXED };
		item->text = decode(items, reading->text, strlen(reading->text));
	}
}

struct items items_new(const struct readings *readings)
{
	/* No two items in a row are plain text, and any other takes seven bytes of the lines. */
	struct items items = {
		allocate((MAX_READINGS + readings->lines_size / 3) * sizeof(*items.list)),
	};

	for (int i = 0; i < readings->count; i++)
		if (readings->of[i].field != LINES)
			add_reading(&items, &readings->of[i], i);
		else if (readings->lines_size)
			add_lines(&items, decode(&items, readings->lines, readings->lines_size));

	return items;
}

void items_free(struct items *items)
{
	for (int i = 0; i < items->text_count; i++)
		free(items->texts[i]);
	free(items->list);
}

static bool have_same_words(const struct item *a, const struct item *b)
{
	struct span first = a->kind == METER ? a->label : a->text;
	struct span second = b->kind == METER ? b->label : b->text;

	return a->kind == b->kind && first.length == second.length &&
	       (!first.length || !wmemcmp(first.text, second.text, first.length));
}

static struct items items_of_lines(const struct readings *readings)
{
	struct readings lines = *readings;

	lines.of[0].field = LINES;
	lines.count = 1;

	return items_new(&lines);
}

bool have_other_words(const struct readings *a, const struct readings *b)
{
	struct items first, second;
	bool differ;

	if (have_same_lines(a, b))
		return false;

	first = items_of_lines(a);
	second = items_of_lines(b);
	differ = first.count != second.count;
	for (int i = 0; i < first.count && !differ; i++)
		differ = !have_same_words(&first.list[i], &second.list[i]);
	items_free(&first);
	items_free(&second);

	return differ;
}
