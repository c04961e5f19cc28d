// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "strips.h"
#include "text/characters.h"
#include "text/decoder.h"
#include "text/terminal.h"

#define LEAST_BAR	16
/* Between a label, a bar and a value. */
#define SPACE		3

static const wchar_t *const labels[][2] = {
	[UPTIME] = { L"UP", L"UP" }, [CPU] = { L"CPU", L"CPU" },
	[TEMPERATURE] = { L"TEMP", L"TMP" }, [MEMORY] = { L"MEM", L"MEM" },
	[DISK] = { L"DISK", L"DSK" },
};

/* A font's measures. */
struct type {
	struct font *font;
	int advance, headroom, capital, descent;
};

static const struct type *type_of(const struct plan *plan, enum type_size size)
{
	static const struct { int height; const char *bold; } fonts[] = {
		{ 15, FIXED_FONTS "/9x15B.pcf.gz" }, { 13, FIXED_FONTS "/7x13B.pcf.gz" },
		{ 13 }, { 10 }, { 7 }, { 6 },
	};
	static struct type types[ARRAY_SIZE(fonts)];
	const char *bold = fonts[size].bold;
	struct type *type = &types[size];

	if (!type->font) {
		type->font = font_open(bold && !access(bold, R_OK) ? bold : NULL,
				       fonts[size].height, plan->canvas);
		type->advance = line_measure(&(struct line) { type->font, L"0", 1 }).width;
		type->headroom = font_headroom(type->font);
		type->descent = font_descent(type->font);
		type->capital = font_height(type->font) - type->headroom - type->descent;
	}

	return type;
}

/* Without the blank column after the last. */
static int width_of(const struct type *type, int characters)
{
	return characters * type->advance - 1;
}

/* A row must hold a piece of an address, with its dot. */
static const struct type *type_for_words(const struct plan *plan, enum type_size size)
{
	return type_of(plan, width_of(type_of(plan, size), 4) > plan->room.width ? TINY : size);
}

static struct strip *add_strip(struct plan *plan, enum field field, int height, int gap)
{
	plan->strips[plan->strip_count] = (struct strip) {
		field, plan->layout.part_count, height, gap,
	};

	return &plan->strips[plan->strip_count++];
}

/* The box's top is within the last strip. */
static struct part *add_part(struct plan *plan, enum part_kind kind, enum field field,
			     const struct type *type, struct box box)
{
	struct part *part = &plan->layout.parts[plan->layout.part_count++];

	*part = (struct part) { kind, field, box, 0, { type->font }, type->headroom };

	return part;
}

static void set_text(struct part *part, const wchar_t *text, size_t length)
{
	part->line.text = wmemcpy(allocate(length * sizeof(*text)), text, length);
	part->line.length = length;
}

static void add_label(struct plan *plan, enum field field, const struct type *type, int x, int y,
		      const wchar_t *text)
{
	struct box box = { x, y, width_of(type, wcslen(text)), type->capital };

	set_text(add_part(plan, LABEL, field, type, box), text, wcslen(text));
}

static void add_row(struct plan *plan, enum field field, const struct type *type, struct line line)
{
	struct size size = line_measure(&line);
	int headroom = type->headroom, footroom = field == ADDRESS ? type->descent : 0;
	struct part *part;

	/* Accents and other scripts need all of the line, as may brackets and quotes. */
	for (size_t i = 0; i < line.length; i++)
		if (field == LINES || (line.text[i] > '~' && line.text[i] != ZERO_WIDTH_SPACE &&
				       line.text[i] != ONE_DOT_LEADER))
			headroom = 0;
	size.height = MIN(size.height - headroom - footroom, plan->room.height);

	add_strip(plan, field, size.height, footroom ? 2 : headroom == type->headroom);
	part = add_part(plan, WORDS, field, type,
			(struct box) { 0, 0, MIN(size.width, plan->room.width), size.height });
	part->headroom = headroom;
	part->line.direction = line.direction;
	set_text(part, line.text, line.length);
}

static void add_rows(struct plan *plan, enum field field, const struct type *type,
		     struct page *page)
{
	size_t length = page_length(page);

	while (length && !page_line(page, length - 1).length)
		length--;
	for (size_t i = 0; i < MIN(length, MAX_ROWS); i++)
		add_row(plan, field, type, page_line(page, i));
	plan->layout.has_hidden_rows |= length > MAX_ROWS;
	free(page);
}

static struct size page_size(const struct plan *plan, const struct type *type)
{
	return (struct size) { plan->room.width + 1, (MAX_ROWS + 1) * font_height(type->font) };
}

/* Free the text. */
static struct decoder decode(const char *name, const char *bytes, size_t size)
{
	struct decoder decoder = { name, .forgiving = true, .warned = true };

	decoder_feed(&decoder, bytes, size);
	decoder_finish(&decoder);

	return decoder;
}

/* A name or an address, on one row in a smaller font if need be, or else broken at its dots. */
static void add_name(struct plan *plan, enum field field, enum type_size size, const char *name)
{
	struct decoder decoder = decode(name, name, strlen(name));
	int length = decoder.length;
	const struct type *type;
	struct page *page;

	while (size < SMALL && width_of(type_of(plan, size), length) > plan->room.width)
		size++;

	type = type_for_words(plan, size);
	page = page_new(type->font, page_size(plan, type), false);
	for (int i = 0; i < length; i++) {
		wchar_t character = decoder.text[i];
		/* These fonts' full stops are little crosses. */
		wchar_t pair[] = {
			character == '.' ? ONE_DOT_LEADER : character, ZERO_WIDTH_SPACE,
		};

		page_add(page, pair, wcschr(L".:-", character) ? 2 : 1, i < length - 1);
	}
	add_rows(plan, field, type, page);
	free(decoder.text);
}

static void add_lines(struct plan *plan, const struct readings *readings)
{
	const struct type *type = type_for_words(plan, plan->style->body);
	struct decoder decoder = decode("the lines", readings->lines, readings->lines_size);
	struct terminal *terminal = terminal_open(type->font, page_size(plan, type), false);

	if (decoder_has_cr_lines(&decoder))
		decoder_end_lines_at_cr(&decoder);
	terminal_write(terminal, decoder.text, decoder.length);
	add_rows(plan, LINES, type, terminal_page(terminal));
	terminal_close(terminal);
	free(decoder.text);
}

/* Returns whether there was room for it beside the name, which is the only part so far. */
static bool add_uptime_to_title(struct plan *plan)
{
	const struct type *type = type_of(plan, plan->style->title == LARGE ? USUAL : SMALL);
	const struct part *name = plan->layout.parts;
	int left = name->box.width + SPACE, width = plan->room.width - left;
	int top = name->box.height - font_descent(name->line.font) - type->capital;
	struct box box = { left, top, width, type->capital };

	if (plan->strip_count > 1 || width < width_of(type, strlen("UP 23h")) || top < 0)
		return false;

	set_text(add_part(plan, VALUE, UPTIME, type, box), L"UP ", 3);

	return true;
}

static void add_rule(struct plan *plan)
{
	struct strip *title = &plan->strips[plan->strip_count - 1];

	title->height += plan->style->title <= MEDIUM ? 3 : 2;
	title->gap = 2;
	add_part(plan, RULE, HOST, type_of(plan, plan->style->body),
		 (struct box) { 0, title->height - 1, plan->room.width, 1 });
}

/* A label, a value and maybe a bar, in the last strip. Returns the height that they take. */
static int add_meter(struct plan *plan, enum field field, int left, int width)
{
	const struct type *type = type_of(plan, plan->style->body);
	bool is_between = has_bar(field) && plan->style->bars != BELOW;
	int for_text = width - (is_between ? LEAST_BAR + 2 * SPACE : SPACE);
	int fits = (for_text + 2) / type->advance;
	int label = field == UPTIME ? 2 : fits >= 8 ? 4 : 3;
	int value = MIN(MAX(fits - label, 3), field == UPTIME ? 7 : 4);
	struct box box = {
		left + width - width_of(type, value), label + value > fits ? type->capital + 2 : 0,
		width_of(type, value), type->capital,
	};

	add_label(plan, field, type, left, 0, labels[field][label < 4]);
	add_part(plan, VALUE, field, type, box);

	if (is_between) {
		left += width_of(type, label) + SPACE;
		box = (struct box) { left, 0, box.left - SPACE - left, type->capital };
	} else if (has_bar(field)) {
		box = (struct box) {
			left, box.top + box.height + 2, width, plan->style->body < SMALL ? 5 : 3,
		};
	}
	if (has_bar(field))
		add_part(plan, BAR, field, type, box);

	return box.top + box.height;
}

static bool is_shown(const struct readings *readings, enum field field)
{
	return field == LINES ? readings->lines_size > 0 : *readings->of[field].text;
}

void make_strips(struct plan *plan, const struct fields *all, const struct readings *readings)
{
	const struct style *style = plan->style;
	int width = plan->room.width, half = howmany(width * 15, 32);
	struct fields fields = {};

	plan->layout.parts = allocate(MAX_PARTS * sizeof(struct part));
	for (int i = 0; i < all->count; i++)
		if (is_shown(readings, all->list[i]))
			fields.list[fields.count++] = all->list[i];

	for (enum field *at = fields.list, *end = at + fields.count; at < end; at++) {
		if (*at == HOST && at == fields.list) {
			enum field *uptime = at;

			add_name(plan, HOST, style->title, readings->of[HOST].text);
			/* A name of only spaces has no row. */
			if (!plan->strip_count)
				continue;
			while (uptime < end && *uptime != UPTIME)
				uptime++;
			if (uptime < end && add_uptime_to_title(plan))
				memmove(uptime, uptime + 1, (--end - uptime) * sizeof(*uptime));
			if (style->title < SMALL)
				add_rule(plan);
		} else if (*at == HOST || *at == ADDRESS) {
			add_name(plan, *at, style->address, readings->of[*at].text);
		} else if (*at == LINES) {
			add_lines(plan, readings);
		} else {
			struct strip *strip = add_strip(plan, *at, 0,
							style->bars == BELOW ? 3 : 2);
			bool pairs = style->bars == PAIRED && has_bar(*at) && at + 1 < end &&
				     has_bar(at[1]);

			strip->height = add_meter(plan, *at, 0, pairs ? half : width);
			if (pairs)
				add_meter(plan, *++at, width - half, half);
		}
	}
}
