// SPDX-License-Identifier: GPL-2.0-only
/* The text command: the arguments or standard input, through a terminal. */

#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "panel/display.h"
#include "text/decoder.h"
#include "text/terminal.h"

#define MAX_INPUT_KIB	1024
/* While input keeps coming, it is read for this long between frames. */
#define FLOOD_NS	100000000
#define CLOSING_MS	50
/* Of --scroll: pixels a second, and the time to read the start. */
#define USUAL_RATE	30
#define PAUSE_NS	NS_PER_S

static void pass_on(struct decoder *decoder, struct terminal *terminal, bool cr_ends_lines)
{
	if (cr_ends_lines)
		decoder_end_lines_at_cr(decoder);
	terminal_write(terminal, decoder->text, decoder->length);
	decoder->length = 0;
}

static void read_arguments(struct decoder *decoder, struct terminal *terminal, char **arguments)
{
	for (; *arguments; arguments++) {
		bool cr_ends_lines;

		decoder_feed(decoder, *arguments, strlen(*arguments));
		cr_ends_lines = decoder_has_cr_lines(decoder);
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
	pass_on(decoder, terminal, decoder_has_cr_lines(decoder));
}

/* POLLIN if there is more to read, and POLLHUP if a pipe has been closed. */
static int input_state(int wait_ms)
{
	struct pollfd input = { STDIN_FILENO, POLLIN };

	return poll(&input, 1, wait_ms) > 0 ? input.revents : 0;
}

/* In a pipe that is still being written, a newline may be yet to come. */
static bool is_all_written(void)
{
	struct stat input;

	return (!fstat(STDIN_FILENO, &input) && S_ISREG(input.st_mode)) ||
	       input_state(CLOSING_MS) == POLLHUP;
}

static struct page_view show(const struct page *page, struct image *canvas, int step)
{
	struct page_view view = page_draw(page, canvas, step);

	display_flip_part(view.box);

	return view;
}

/* It ends at the start, even if it is interrupted. A slow bus slows it, and skips no step. */
static void scroll(const struct page *page, struct image *canvas, int round)
{
	int64_t step_ns = NS_PER_S / (options.fps ?: USUAL_RATE), due = now_ns();

	for (int step = 1; step <= round && !interrupted();) {
		due = MAX(due + (step == 1 ? PAUSE_NS : step_ns), now_ns());
		if (options.preview.width || sleep_until(due))
			show(page, canvas, step);
		step = step == round && options.loop ? 1 : step + 1;
	}
	if (interrupted())
		show(page, canvas, 0);
}

static void follow(struct decoder *decoder, struct terminal *terminal, struct image *canvas)
{
	int64_t drawn = now_ns();
	bool cr_ends_lines = false, judged = false;
	char bytes[16384];
	struct page *page;
	size_t count;

	/* One bad byte in a log must not end it. */
	decoder->forgiving = true;
	while ((count = read_some(STDIN_FILENO, bytes, sizeof(bytes), decoder->name))) {
		decoder_feed(decoder, bytes, count);
		if (!judged)
			cr_ends_lines = decoder_has_cr_lines(decoder) && is_all_written();
		judged = true;
		pass_on(decoder, terminal, cr_ends_lines);

		if (input_state(0) & POLLIN && now_ns() - drawn < FLOOD_NS)
			continue;
		page = terminal_page(terminal);
		show(page, canvas, 0);
		free(page);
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
	struct page_view view;
	struct page *page;
	struct size size;
	struct font *font;

	if (*arguments && options.follow)
		errx(EXIT_USAGE, "--follow reads standard input, so it takes no lines");
	if (options.scroll && options.follow)
		errx(EXIT_USAGE, "--scroll is for text that is complete, so not with --follow");
	if (!options.scroll && (options.loop || options.fps))
		errx(EXIT_USAGE, "text takes --loop and --fps only with --scroll");

	canvas = display_open(display_depth());
	/* Where it is placed does not change its size, unless it would be cut off. */
	font = font_open(options.font, options.text_size,
			 canvas->height < USUAL_LINE ? canvas : display_whole());
	if (font_height(font) > canvas->height)
		warnx("a line of %d pixels is cut off at %d; try a smaller --size or --font",
		      font_height(font), canvas->height);
	size = (struct size) { options.scroll ? INT_MAX : canvas->width, canvas->height };
	terminal = terminal_open(font, size, options.follow);

	if (*arguments)
		read_arguments(&decoder, terminal, arguments);
	else if (options.follow)
		follow(&decoder, terminal, canvas);
	else
		read_to_end(&decoder, terminal);

	page = terminal_page(terminal);
	view = show(page, canvas, 0);
	if (view.hidden_rows)
		warnx("%zu more rows did not fit", view.hidden_rows);
	if (view.round)
		scroll(page, canvas, view.round);

	free(page);
	free(decoder.text);
	terminal_close(terminal);
	font_close(font);

	return EXIT_SUCCESS;
}
