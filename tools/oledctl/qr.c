// SPDX-License-Identifier: GPL-2.0-only
/* The qr command. */

#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/library.h"
#include "commands.h"
#include "picture/fit.h"

/* What the largest code holds, of any bytes. */
#define MAX_BYTES 2953

static struct target target;

/* Without its last line ending. */
static const char *read_input(void)
{
	char *text = keep(MAX_BYTES + 4);
	size_t length = read_fully(STDIN_FILENO, text, MAX_BYTES + 3, "standard input");

	if (strlen(text) != length)
		errx(EXIT_FAILURE, "standard input has a NUL, so it is not text in UTF-8");
	if (length && text[length - 1] == '\n')
		text[--length] = '\0';
	if (length && text[length - 1] == '\r')
		text[--length] = '\0';

	return starts_with(text, "\xef\xbb\xbf") ? text + 3 : text;
}

static int run(char **arguments)
{
	const char *text;
	struct image *canvas, modules, framed;
	struct display *display;
	struct box box;
	int side;

	if (!HAVE_QRENCODE)
		errx(EXIT_FAILURE, "qr" NEEDS("libqrencode"));

	text = *arguments ?: read_input();
	if (!*text)
		errx(EXIT_FAILURE, "there is no text for the code");
	if (strlen(text) > MAX_BYTES)
		errx(EXIT_FAILURE, "the text is over the limit of %d bytes", MAX_BYTES);

	display = display_open(&target);
	canvas = &display->canvas;
	modules = make_qr_code(text, canvas->depth);
	side = modules.width + 2 * LEAST_QUIET_ZONE;
	if (side > MIN(canvas->width, canvas->height))
		errx(EXIT_FAILURE, "this text's code needs %dx%d pixels, and there are %dx%d", side,
		     side, canvas->width, canvas->height);

	framed = draw_qr_code(&modules, canvas);
	box = image_place(canvas, display->align, framed.width, framed.height);
	image_paste(canvas, box.left, box.top, &framed, image_box(&framed));
	display_flip_part(display, box);
	free(framed.pixels);
	free(modules.pixels);

	return EXIT_SUCCESS;
}

const struct command qr_command = {
	"qr", "[TEXT]", "show this text, or stdin, as a QR code",
	.example = "oledctl qr \"http://$(hostname).local\"",
	.run = run, .target = &target, .placing = ALIGNED_ON_A_PART, .most = 1,
};
