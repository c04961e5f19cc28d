// SPDX-License-Identifier: GPL-2.0-only
/* The text command: the arguments or standard input, through a terminal. */

#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"
#include "text/decoder.h"
#include "text/terminal.h"

#define MAX_INPUT_KIB	1024
/* While input keeps coming, it is read for this long between frames. */
#define FLOOD_NS	100000000
#define CLOSING_MS	50
/* Of --scroll: pixels a second, and the time to read the start. */
#define USUAL_RATE	30
#define PAUSE_NS	NS_PER_S

static struct config {
	struct target target;
	const char *font, *encoding;
	int size;
	bool follow, scroll, loop;
	double fps;
} config;

static const struct flag flags[] = {
	{ "size", 's', "PIXELS", "the height of a line", take_number, &config.size, .most = 200 },
	{ "font", 'F', "FILE", "a TrueType, OpenType, BDF, PCF or PSF font",
	  take_text, &config.font },
	{ "encoding", 'e', "NAME", "of input that is not UTF-8 and has no byte order mark",
	  take_text, &config.encoding },
	{ "follow", 'f', NULL, "keep reading, and scroll", .given = &config.follow },
	{ "scroll", 'M', NULL, "move a long line sideways, instead of breaking it",
	  .given = &config.scroll },
	{ "loop", 'l', NULL, "go on moving it until interrupted", .given = &config.loop },
	{ "fps", 'r', "RATE", "how many pixels a second; 30 if not given", take_rate, &config.fps },
	{}
};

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

static struct page_view show(const struct page *page, struct display *display, int step)
{
	struct page_view view = page_draw(page, &display->canvas, config.target.align, step);

	display_flip_part(display, view.box);

	return view;
}

/* It ends at the start, even if it is interrupted. A slow bus slows it, and skips no step. */
static void scroll(const struct page *page, struct display *display, int round)
{
	int64_t step_ns = NS_PER_S / (config.fps ?: USUAL_RATE), due = now_ns();

	for (int step = 1; step <= round && !interrupted();) {
		due = MAX(due + (step == 1 ? PAUSE_NS : step_ns), now_ns());
		if (display->is_recording || sleep_until(due))
			show(page, display, step);
		step = step == round && config.loop ? 1 : step + 1;
	}
	if (interrupted())
		show(page, display, 0);
}

static void follow(struct decoder *decoder, struct terminal *terminal, struct display *display)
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
		/* What was typed has moved the cursor. */
		if (isatty(STDIN_FILENO))
			display->preview_lines = 0;
		page = terminal_page(terminal);
		show(page, display, 0);
		free(page);
		drawn = now_ns();
	}
	decoder_finish(decoder);
	pass_on(decoder, terminal, cr_ends_lines);
}

static int run(char **arguments)
{
	struct decoder decoder = {
		*arguments ? "the arguments" : "standard input", config.encoding,
	};
	struct terminal *terminal;
	struct display *display;
	struct image *canvas;
	struct page_view view;
	struct page *page;
	struct size size;
	struct font *font;

	if (*arguments && config.follow)
		errx(EXIT_USAGE, "--follow reads standard input, so it takes no lines");
	if (config.scroll && config.follow)
		errx(EXIT_USAGE, "--scroll is for text that is complete, so not with --follow");
	if (!config.scroll && (config.loop || config.fps))
		errx(EXIT_USAGE, "text takes --loop and --fps only with --scroll");

	display = display_open(&config.target);
	canvas = &display->canvas;
	/* Where it is placed does not change its size, unless it would be cut off. */
	font = font_open(config.font, config.size,
			 canvas->height < USUAL_LINE ? canvas : &display->shown);
	if (font_height(font) > canvas->height)
		warnx("a line of %d pixels is cut off at %d; try a smaller --size or --font",
		      font_height(font), canvas->height);
	size = (struct size) { config.scroll ? INT_MAX : canvas->width, canvas->height };
	terminal = terminal_open(font, size, config.follow);

	if (*arguments)
		read_arguments(&decoder, terminal, arguments);
	else if (config.follow)
		follow(&decoder, terminal, display);
	else
		read_to_end(&decoder, terminal);

	page = terminal_page(terminal);
	view = show(page, display, 0);
	if (view.hidden_rows)
		warnx("%zu more rows did not fit", view.hidden_rows);
	if (view.round)
		scroll(page, display, view.round);

	free(page);
	free(decoder.text);
	terminal_close(terminal);
	font_close(font);

	return EXIT_SUCCESS;
}

const struct command text_command = {
	"text", "[LINE...]", "show these lines, or stdin",
	.example = "oledctl text --size 20 --align centre Hello \"$(date +%R)\"",
	.run = run, .flags = flags, .most = INT_MAX, .takes_lines = true,
	.target = &config.target, .placing = ALIGNED_ON_A_PART,
};
