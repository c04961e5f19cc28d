// SPDX-License-Identifier: GPL-2.0-only
/* The text command: the arguments or standard input, through a terminal. */

#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "panel/display.h"
#include "text/decoder.h"
#include "text/terminal.h"

#define MAX_INPUT_KIB	1024
/* While input keeps coming, it is read for this long between frames. */
#define FLOOD_NS	100000000

/* With no newline, CR ends lines. But progress starts with one, and stops short of the next. */
static bool has_cr_lines(const wchar_t *text, size_t length)
{
	return length && !wmemchr(text, '\n', length) && wmemchr(text, '\r', length) &&
	       !wmemchr(text, '\033', length) && (*text != '\r' || text[length - 1] == '\r');
}

static void pass_on(struct decoder *decoder, struct terminal *terminal, bool cr_ends_lines)
{
	for (size_t i = 0; cr_ends_lines && i < decoder->length; i++)
		if (decoder->text[i] == '\r')
			decoder->text[i] = '\n';

	if (decoder->length)
		terminal_write(terminal, decoder->text, decoder->length);
	decoder->length = 0;
}

static void read_arguments(struct decoder *decoder, struct terminal *terminal, char **arguments)
{
	for (; *arguments; arguments++) {
		bool cr_ends_lines;

		decoder_feed(decoder, *arguments, strlen(*arguments));
		cr_ends_lines = has_cr_lines(decoder->text, decoder->length);
		if (!cr_ends_lines || decoder->text[decoder->length - 1] != '\r')
			decoder_feed(decoder, "\n", 1);
		pass_on(decoder, terminal, cr_ends_lines);
	}
	decoder_finish(decoder);
}

/* All of it first, so that too much is refused before any time goes into laying it out. */
static void read_to_end(struct decoder *decoder, struct terminal *terminal)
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
	decoder_finish(decoder);
	pass_on(decoder, terminal, has_cr_lines(decoder->text, decoder->length));
}

static bool has_more(void)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };

	return poll(&input, 1, 0) > 0 && input.revents & POLLIN;
}

static void follow(struct decoder *decoder, struct terminal *terminal)
{
	int64_t drawn = now_ns();
	struct stat input;
	/* A pipe cannot be judged so, since its newline may be yet to come. */
	bool cr_ends_lines = !fstat(STDIN_FILENO, &input) && S_ISREG(input.st_mode);
	bool judged = false;
	char bytes[16384];
	size_t count;

	/* One bad byte in a log must not end it. */
	decoder->forgiving = true;
	while ((count = read_some(STDIN_FILENO, bytes, sizeof(bytes), decoder->name))) {
		decoder_feed(decoder, bytes, count);
		if (!judged)
			cr_ends_lines &= has_cr_lines(decoder->text, decoder->length);
		judged = true;
		pass_on(decoder, terminal, cr_ends_lines);

		if (has_more() && now_ns() - drawn < FLOOD_NS)
			continue;
		terminal_draw(terminal);
		display_flip();
		drawn = now_ns();
	}
	decoder_finish(decoder);
	pass_on(decoder, terminal, cr_ends_lines);
}

int run_text(char **arguments)
{
	struct decoder decoder = { *arguments ? "the arguments" : "standard input" };
	struct terminal *terminal;
	struct image *canvas;
	size_t hidden_rows;
	struct font *font;

	if (*arguments && options.follow)
		errx(EXIT_USAGE, "--follow reads standard input, so it takes no lines");

	canvas = display_open(display_depth());
	font = font_open(options.font, options.text_size, canvas);
	terminal = terminal_open(font, canvas, options.follow);

	if (*arguments)
		read_arguments(&decoder, terminal, arguments);
	else if (options.follow)
		follow(&decoder, terminal);
	else
		read_to_end(&decoder, terminal);

	hidden_rows = terminal_draw(terminal);
	display_flip();
	if (hidden_rows)
		warnx("%zu more rows did not fit", hidden_rows);

	free(decoder.text);
	terminal_close(terminal);
	font_close(font);

	return EXIT_SUCCESS;
}
