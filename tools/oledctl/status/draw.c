// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
#include <sys/param.h>
#include <unistr.h>

#include "layout.h"
#include "panel/bar.h"

#define LABEL_GREY	0xa0a0a0
#define ACCENT		0x50c8ff
#define RULE_BLUE	0x2878a0
#define CALM		0x50e080
#define WARNING		0xffb000
#define ALARM		0xff4030

static uint32_t colour_of(const struct part *part, const struct image *canvas, int percent)
{
	/* Boards begin to slow themselves down at about 80 degrees. */
	int alarm = part->field == TEMPERATURE ? 80 : 90;

	if (canvas->depth == MONOCHROME)
		return WHITE;
	if (part->kind == LABEL || (part->reading != FIXED && part->line.length))
		return LABEL_GREY;
	if (part->kind == RULE)
		return RULE_BLUE;
	if (canvas->depth != COLOUR)
		return WHITE;
	if (part->kind == BAR)
		return percent >= alarm ? ALARM : percent >= alarm - 15 ? WARNING : CALM;

	return part->field == HOST ? ACCENT : WHITE;
}

/* With each of its pixels enlarged by the part's factor, and white turned into @colour. */
static void stamp(const struct part *part, struct image *canvas, const struct image *ink, int left,
		  uint32_t colour)
{
	const uint8_t rgb[] = { colour >> 16, colour >> 8, colour };
	int zoom = part->zoom;

	for (int y = 0; y < ink->height; y++) {
		const uint8_t *row = image_at(ink, 0, y);

		for (int x = 0; x < ink->width; x++)
			for (int i = 0; row[x] && i < zoom * zoom; i++)
				image_put(canvas, left + x * zoom + i % zoom,
					  part->box.top + y * zoom + i / zoom, rgb, row[x]);
	}
}

/* The blank column after the last glyph may pass the box. Returns whether the rest fits. */
static bool draw_line(const struct part *part, struct image *canvas, const struct line *line,
		      uint32_t colour, bool may_cut)
{
	int room = part->box.width / part->zoom, width = line_measure(line).width, left;
	struct image ink;

	if (width - 1 > room && !may_cut)
		return false;

	left = aligned(part->align, MIN(MAX(width - 1, 0), room) * part->zoom, part->box.width);
	ink = image_new(MIN(width, (part->box.width - left) / part->zoom),
			part->box.height / part->zoom, MIN(canvas->depth, GREY));
	line_draw(line, &ink, 0, -part->headroom / part->zoom);
	stamp(part, canvas, &ink, part->box.left + left, colour);
	free(ink.pixels);

	return true;
}

static bool draw_reading(const struct part *part, struct image *canvas, const char *text,
			 uint32_t colour)
{
	wchar_t characters[sizeof(((struct reading *)NULL)->text)];
	struct line line = { part->line.font, characters, part->line.length };
	size_t length = ARRAY_SIZE(characters) - line.length;

	wmemcpy(characters, part->line.text, line.length);
	u8_to_u32((const uint8_t *)text, strlen(text), (uint32_t *)characters + line.length,
		  &length);
	line.length += length;
	for (size_t i = 0; i < line.length; i++)
		characters[i] = with_plain_dots(characters[i]);

	return draw_line(part, canvas, &line, colour, false);
}

static void draw_part(const struct part *part, struct image *canvas, const struct reading *reading)
{
	int percent = reading ? reading->percent : part->percent;
	uint32_t colour = colour_of(part, canvas, percent);

	if (part->kind == RULE)
		image_paint(canvas, part->box, colour);
	else if (part->kind == BAR)
		draw_bar(canvas, part->box, percent, colour);
	else if (!reading)
		draw_line(part, canvas, &part->line, colour, true);
	else if (!draw_reading(part, canvas, reading->text, colour))
		draw_reading(part, canvas, reading->brief, colour);
}

static bool has_changed(const struct part *part, const struct readings *now,
			const struct readings *before)
{
	int i = part->reading;

	return i != FIXED && (strcmp(now->of[i].text, before->of[i].text) ||
			      now->of[i].percent != before->of[i].percent);
}

bool draw_status(const struct layout *layout, int page, struct image *canvas,
		 const struct readings *now, const struct readings *before)
{
	bool drew = !before;

	if (!before)
		image_clear(canvas);

	for (int i = 0; i < layout->part_count; i++) {
		const struct part *part = &layout->parts[i];

		if (part->page != page || (before && !has_changed(part, now, before)))
			continue;
		if (before)
			image_paint(canvas, part->box, 0);
		draw_part(part, canvas, part->reading == FIXED ? NULL : &now->of[part->reading]);
		drew = true;
	}

	return drew;
}
