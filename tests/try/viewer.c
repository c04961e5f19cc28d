// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: try-viewer PICTURE
 * Reads the guest's messages. Prints the program's output, with the glass below it if this is a
 * terminal. When the guest stops, saves the glass as PNM and says what a frame cost.
 */

#include <linux/types.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "message.h"
#include "panel/preview.h"

/* The rig's I2C clock. */
#define I2C_KHZ		400
/* The shell's statuses. */
#define CANNOT_EXECUTE	126
#define NOT_FOUND	127

/* Programs often clear the panel as they end, so @fullest is the last that lit any new pixel. */
static struct image glass, fullest;
/* The program's unfinished line. At a terminal, it is drawn again with each picture. */
static char pending[4096];
static int pending_length;
/* What the next redraw() replaces. */
static int lines;

static void redraw(void)
{
	if (!isatty(STDOUT_FILENO))
		return;

	preview_rewind(lines);
	lines = pending_length > 0;
	/* With wrapping off, so that it takes one line. */
	if (pending_length)
		printf("\033[?7l\033[K%.*s\033[?7h\n", pending_length, pending);
	if (glass.pixels)
		lines += preview_draw(&glass);
}

static void take_text(const uint8_t *text, size_t length)
{
	if (!isatty(STDOUT_FILENO)) {
		fwrite(text, 1, length, stdout);
		return;
	}

	preview_rewind(lines);
	printf("\033[J");
	lines = 0;
	for (size_t i = 0; i < length; i++) {
		if (text[i] == '\n' || pending_length == sizeof(pending)) {
			printf("%.*s\n", pending_length, pending);
			pending_length = 0;
		}
		if (text[i] != '\n')
			pending[pending_length++] = text[i];
	}
	redraw();
}

static void take_glass(const struct message *message, const uint8_t *rgb)
{
	bool is_brighter = false;

	if (!glass.pixels) {
		glass = image_new(message->width, message->height, message->depth);
		fullest = image_new(message->width, message->height, message->depth);
	}
	for (size_t i = 0; i < image_size(&glass); i++) {
		uint8_t level = rgb[i * 3 / glass.channels];

		is_brighter |= level > glass.pixels[i];
		glass.pixels[i] = level;
	}
	if (is_brighter)
		image_paste(&fullest, 0, 0, &glass, image_box(&glass));
	redraw();
}

static bool save(const char *path)
{
	FILE *file;

	if (!glass.pixels || image_is_dark(&fullest))
		return false;

	file = fopen(path, "w");
	if (file)
		image_write(image_is_dark(&glass) ? &fullest : &glass, file);
	if (!file || fclose(file))
		err(EXIT_FAILURE, "%s", path);

	return true;
}

static void print_cost(const struct message *last)
{
	const struct rig_traffic *traffic = &last->traffic;
	double frames = last->frames, clocks = traffic->clocks / frames;

	printf("%ld frame%s changed the glass. On average, a frame cost ", last->frames,
	       last->frames == 1 ? "" : "s");
	if (traffic->spi_hz)
		printf("%.0f bytes in %.1f SPI transfers: %.2f ms of clocks at %g MHz.\n",
		       traffic->bytes / frames, traffic->transfers / frames,
		       1000 * clocks / traffic->spi_hz, traffic->spi_hz / 1e6);
	else
		printf("%.0f I2C clocks: %.2f ms at %d kHz.\n", clocks, clocks / I2C_KHZ, I2C_KHZ);
}

/* Returns the status that a shell would give. */
static int explain_end(int wait_status, bool has_drawn)
{
	int status = WEXITSTATUS(wait_status);

	if (WIFSIGNALED(wait_status)) {
		printf("The program was killed in the guest: %s.\n",
		       strsignal(WTERMSIG(wait_status)));
		return 128 + WTERMSIG(wait_status);
	}

	if (status == CANNOT_EXECUTE || status == NOT_FOUND)
		puts("The program cannot run in the guest, for the reason above.");
	else if (status)
		printf("The program failed, with status %d.\n", status);
	if (status && !has_drawn) {
		puts("The guest has only this machine's architecture, programs and libraries.");
		puts("It has no network, no keyboard, and no board's pins.");
	}

	return status;
}

int main(int argc, char **argv)
{
	static uint8_t payload[MAX_PAYLOAD];
	struct message message, last = {};
	bool has_drawn;

	if (argc != 2)
		errx(EXIT_FAILURE, "usage: try-viewer PICTURE");
	/* These stop the guest, which ends the input. */
	signal(SIGINT, SIG_IGN);
	signal(SIGTERM, SIG_IGN);

	while (fread(&message, sizeof(message), 1, stdin) && message.length <= sizeof(payload) &&
	       fread(payload, 1, message.length, stdin) == message.length) {
		last = message;
		if (message.kind == MESSAGE_TEXT)
			take_text(payload, message.length);
		if (message.kind == MESSAGE_GLASS)
			take_glass(&message, payload);
		flush_output();
	}

	/* Over the ^C that the terminal may have echoed. */
	if (lines)
		putchar('\r');
	has_drawn = save(argv[1]);
	if (last.frames)
		print_cost(&last);
	if (last.width && !has_drawn)
		puts("Nothing lit the glass. The panel is /dev/fb0 and /dev/dri/card0.");

	return last.kind == MESSAGE_END ? explain_end(last.wait_status, has_drawn) : 0;
}
