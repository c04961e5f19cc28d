// SPDX-License-Identifier: GPL-2.0-only
/* The text command: breaks characters into rows, and keeps a screenful of those. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"
#include "panel/display.h"
#include "text/decoder.h"
#include "text/font.h"

#define MAX_INPUT_KIB	1024
#define MAX_ROW		256
#define TAB_STOP	4
#define ESCAPE		0x1b

struct row {
	wchar_t characters[MAX_ROW];
	size_t length;
};

static struct image *canvas;
static int row_height;
/* Those that are showing. When following, the oldest scrolls off to make room. */
static struct row *rows;
static size_t row_count, most_rows, hidden_rows;
static struct row current;
static int current_width;

static void end_row(size_t length)
{
	if (row_count == most_rows && options.follow)
		memmove(rows, rows + 1, --row_count * sizeof(*rows));

	if (row_count < most_rows) {
		rows[row_count] = current;
		rows[row_count++].length = length;
	} else {
		/* Blank rows at the end are not worth a warning. */
		hidden_rows += length > 0;
	}

	current.length -= length;
	wmemmove(current.characters, current.characters + length, current.length);
	current_width = 0;
	for (size_t i = 0; i < current.length; i++)
		current_width += font_advance(current.characters[i]);
}

static void add_to_row(wchar_t character)
{
	int advance = font_advance(character);
	size_t length = current.length;

	if (length == MAX_ROW || (length && current_width + advance > canvas->width)) {
		/* Break after the last space, if there is one. */
		while (character != ' ' && length && current.characters[length - 1] != ' ')
			length--;
		end_row(length ?: current.length);
		if (character == ' ')
			return;
	}

	current.characters[current.length++] = character;
	current_width += advance;
}

/* Logs carry colours and the like, as ESC [ parameters and a letter. */
static bool is_in_escape(wchar_t character)
{
	static enum { OUTSIDE, AFTER_ESCAPE, IN_PARAMETERS } state;
	bool inside = state != OUTSIDE && character >= ' ';

	if (character == ESCAPE)
		state = AFTER_ESCAPE;
	else if (state == AFTER_ESCAPE && character == '[')
		state = IN_PARAMETERS;
	else if (!inside || character >= '@' || (state == AFTER_ESCAPE && character >= '0'))
		state = OUTSIDE;

	return inside;
}

static bool is_invisible(wchar_t character)
{
	return character < ' ' || (character >= 0x7f && character < 0xa0) ||
	       (character >= 0x200b && character <= 0x200f) || character == 0xfeff;
}

static void take_character(wchar_t character)
{
	static wchar_t previous;

	if (is_in_escape(character))
		return;

	if (character == '\r' || (character == '\n' && previous != '\r')) {
		end_row(current.length);
	} else if (character == '\t') {
		do
			add_to_row(' ');
		while (current.length % TAB_STOP);
	} else if (!is_invisible(character)) {
		add_to_row(character);
	}
	previous = character;
}

static void draw_rows(void)
{
	image_clear(canvas);
	for (size_t i = 0; i < row_count; i++)
		font_draw(canvas, 0, i * row_height, rows[i].characters, rows[i].length);
	display_flip();
}

static void read_arguments(char **arguments)
{
	struct decoder decoder = { .name = "the arguments", .take = take_character };

	for (; *arguments; arguments++) {
		decoder_feed(&decoder, *arguments, strlen(*arguments));
		decoder_feed(&decoder, "\n", 1);
	}
	decoder_finish(&decoder);
}

/* All of it first, so that too much is refused before any time goes into laying it out. */
static void read_to_end(struct decoder *decoder)
{
	size_t limit = MAX_INPUT_KIB << 10;
	char *bytes = allocate(limit + 1);
	size_t count = read_fully(STDIN_FILENO, bytes, limit + 1, decoder->name);

	if (interrupted())
		errx(EXIT_FAILURE, "interrupted");
	if (count > limit)
		errx(EXIT_FAILURE, "%s: over the limit of %d KiB; use --follow for a log",
		     decoder->name, MAX_INPUT_KIB);

	decoder_feed(decoder, bytes, count);
	free(bytes);
}

static void follow(struct decoder *decoder)
{
	char bytes[4096];
	size_t count;

	/* One bad byte in a log must not end it. */
	decoder->forgiving = true;
	while ((count = read_some(STDIN_FILENO, bytes, sizeof(bytes), decoder->name))) {
		decoder_feed(decoder, bytes, count);
		if (row_count)
			draw_rows();
	}
}

static void read_input(void)
{
	struct decoder decoder = { .name = "standard input", .take = take_character };

	if (options.follow)
		follow(&decoder);
	else
		read_to_end(&decoder);

	decoder_finish(&decoder);
	if (current.length)
		end_row(current.length);
}

int run_text(char **arguments)
{
	if (*arguments && options.follow)
		errx(EXIT_USAGE, "--follow reads standard input, so it takes no lines");

	canvas = display_open(display_depth());
	row_height = font_open(canvas);
	most_rows = MAX(canvas->height / row_height, 1);
	rows = allocate(most_rows * sizeof(*rows));

	if (*arguments)
		read_arguments(arguments);
	else
		read_input();

	draw_rows();
	if (hidden_rows)
		warnx("%zu more rows did not fit", hidden_rows);

	return EXIT_SUCCESS;
}
