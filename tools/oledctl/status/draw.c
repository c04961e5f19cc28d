// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>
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
	if (part->kind == LABEL || (part->kind == VALUE && part->line.length))
		return LABEL_GREY;
	if (part->kind == RULE)
		return RULE_BLUE;
	if (canvas->depth != COLOUR)
		return WHITE;
	if (part->kind == BAR)
		return percent >= alarm ? ALARM : percent >= alarm - 15 ? WARNING : CALM;

	return part->field == HOST ? ACCENT : WHITE;
}

/* Against the right of its box, which the blank column after the last glyph may pass. */
static bool draw_value(const struct part *part, struct image *canvas, const char *text)
{
	wchar_t characters[sizeof(((struct reading *)NULL)->text)];
	struct line line = { part->line.font, characters, part->line.length };
	size_t length = ARRAY_SIZE(characters) - line.length;
	int spare;

	wmemcpy(characters, part->line.text ?: L"", line.length);
	u8_to_u32((const uint8_t *)text, strlen(text), (uint32_t *)characters + line.length,
		  &length);
	line.length += length;
	spare = part->box.width + 1 - line_measure(&line).width;
	if (spare >= 0)
		line_draw(&line, canvas, part->box.left + spare, part->box.top - part->headroom);

	return spare >= 0;
}

static void draw_part(const struct part *part, struct image *canvas, const struct reading *reading)
{
	uint32_t colour = colour_of(part, canvas, reading->percent);

	switch (part->kind) {
	case RULE:
		image_paint(canvas, part->box, colour);
		return;
	case BAR:
		draw_bar(canvas, part->box, reading->percent, colour);
		return;
	case VALUE:
		if (!draw_value(part, canvas, reading->text))
			draw_value(part, canvas, reading->brief);
		break;
	default:
		line_draw(&part->line, canvas, part->box.left, part->box.top - part->headroom);
	}

	if (colour != WHITE)
		image_tint(canvas, part->box, colour);
}

bool draw_status(const struct layout *layout, int page, struct image *canvas,
		 const struct readings *now, const struct readings *before)
{
	static const struct reading none;
	bool drew = !before;

	if (!before)
		image_clear(canvas);

	for (int i = 0; i < layout->part_count; i++) {
		const struct part *part = &layout->parts[i];
		bool follows = part->kind >= VALUE;
		const struct reading *reading = follows ? &now->of[part->field] : &none;

		if (part->page != page ||
		    (before && (!follows || !strcmp(reading->text, before->of[part->field].text))))
			continue;
		if (before)
			image_paint(canvas, part->box, 0);
		draw_part(part, canvas, reading);
		drew = true;
	}

	return drew;
}
