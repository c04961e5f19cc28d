// SPDX-License-Identifier: GPL-2.0-only
/* Reading a flag's value. A bad one ends the program. */

#include <string.h>

#include "command.h"

void take_text(const struct flag *flag, const char *text)
{
	*(const char **)flag->to = text;
}

void take_another_text(const struct flag *flag, const char *text)
{
	const char ***list = flag->to;

	*list = append_word(*list, text);
}

void take_choice(const struct flag *flag, const char *text)
{
	const char **names = NULL;

	for (char *rest = format("%s", flag->value); rest;)
		names = append_word(names, strsep(&rest, "|"));

	*(unsigned int *)flag->to = choose(flag->name, text, names);
}

void take_number(const struct flag *flag, const char *text)
{
	char *end;
	long value = strtol(text, &end, 10);

	if (*end || value < 1 || value > flag->most)
		errx(EXIT_USAGE, "--%s takes a whole number from 1 to %d, not '%s'", flag->name,
		     flag->most, text);

	*(int *)flag->to = value;
}

static struct size parse_size(const char *name, const char *text, int most)
{
	char *end;
	long width = strtol(text, &end, 10);
	long height = *end == 'x' || *end == 'X' ? strtol(end + 1, &end, 10) : 0;

	if (*end || width < 1 || width > most || height < 1 || height > most)
		errx(EXIT_USAGE, "--%s takes WIDTHxHEIGHT, each from 1 to %d, not '%s'", name, most,
		     text);

	return (struct size) { width, height };
}

void take_size(const struct flag *flag, const char *text)
{
	*(struct size *)flag->to = parse_size(flag->name, text, flag->most);
}

void take_seconds(const struct flag *flag, const char *text)
{
	char *end;
	double seconds = strtod(text, &end);

	seconds *= *end == 'h' ? 3600 : *end == 'm' ? 60 : 1;
	if (!is_listed(end, (const char *const[]) { "", "s", "m", "min", "h", NULL }) ||
	    !(seconds >= 0.1 && seconds <= 24 * 3600))
		errx(EXIT_USAGE, "--%s takes from 0.1 seconds to 24h, such as 30 or 10m, not '%s'",
		     flag->name, text);

	*(double *)flag->to = seconds;
}

/* A number, or as ffmpeg gives it, a ratio. */
void take_rate(const struct flag *flag, const char *text)
{
	char *end;
	double rate = strtod(text, &end);

	if (*end == '/')
		rate /= strtod(end + 1, &end);
	if (*end || !(rate >= 0.001 && rate <= 1000))
		errx(EXIT_USAGE, "--fps takes a number from 0.001 to 1000, such as 29.97, not '%s'",
		     text);

	*(double *)flag->to = rate;
}

void take_crop(const struct flag *flag, const char *text)
{
	int length = strcspn(text, "+"), end = 0;
	struct size size = parse_size("crop", format("%.*s", length, text), UINT16_MAX);
	struct box box = { -1, -1, size.width, size.height };
	const char *place = text + length;

	if (*place && (sscanf(place, "+%5d+%5d%n", &box.left, &box.top, &end) != 2 || place[end] ||
		       box.left < 0 || box.top < 0))
		errx(EXIT_USAGE, "--crop takes WIDTHxHEIGHT+LEFT+TOP, not '%s'", text);

	*(struct box *)flag->to = box;
}

void take_alignment(const struct flag *flag, const char *text)
{
	static const char *const names[] = {
		"left", "centre", "right", "top", "middle", "bottom", "center", NULL,
	};
	struct alignment *align = flag->to;

	for (char *rest = format("%s", text); rest;) {
		int which = choose("alignment", trim(strsep(&rest, ",")), names);

		if (which / 3 == 1)
			align->down = ALIGN_START + which % 3;
		else
			align->across = which < 3 ? ALIGN_START + which : ALIGN_MIDDLE;
	}
}

void take_place(const struct flag *flag, const char *text)
{
	struct target *target = flag->to;
	int end = 0;

	if (sscanf(text, "%4d,%4d%n", &target->left, &target->top, &end) != 2 || text[end] ||
	    target->left < 0 || target->top < 0)
		errx(EXIT_USAGE, "--at takes LEFT,TOP in pixels, such as 0,16, not '%s'", text);
	target->is_placed = true;
}

void take_preview(const struct flag *flag, const char *text)
{
	struct target *target = flag->to;
	const char *height = strpbrk(text, "xX");
	const char *depth = height ? strpbrk(height + 1, "xX") : NULL;
	int length = depth ? depth - text : (int)strlen(text);

	target->preview = parse_size("preview", format("%.*s", length, text), MAX_PREVIEW);
	if (depth)
		choose("depth", depth + 1, (const char *const[]) { "1", "4", "16", NULL });
	target->depth = depth ? atoi(depth + 1) : MONOCHROME;
}
