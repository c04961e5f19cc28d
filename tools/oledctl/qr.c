// SPDX-License-Identifier: GPL-2.0-only
/* The qr command. */

#include <qrencode.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"
#include "picture/fit.h"

/* What the largest code holds, of any bytes. */
#define MAX_BYTES 2953

static struct target target;

static const struct flag flags[] = { PLACING_FLAGS(&target), TARGET_FLAGS(&target), {} };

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

static QRcode *encode(const char *text, QRecLevel level)
{
	return QRcode_encodeString(text, 0, level, QR_MODE_8, true);
}

/* The smallest code, with as much error correction as fits in that. Free its pixels. */
static struct image make_modules(const char *text, enum depth depth)
{
	QRcode *code = encode(text, QR_ECLEVEL_L), *safer;
	struct image modules;

	if (!code)
		err(EXIT_FAILURE, "cannot make the code");

	for (QRecLevel level = QR_ECLEVEL_M; level <= QR_ECLEVEL_H; level++) {
		safer = encode(text, level);
		if (safer && safer->width == code->width) {
			QRcode_free(code);
			code = safer;
		} else {
			QRcode_free(safer);
		}
	}

	modules = image_new(code->width, code->width, depth);
	for (int i = 0; i < code->width * code->width; i++)
		if (!(code->data[i] & 1))
			image_light(&modules, i % code->width, i / code->width, LIT);
	QRcode_free(code);

	return modules;
}

static int run(char **arguments)
{
	const char *text = *arguments ?: read_input();
	struct image *canvas, modules, framed;
	struct display *display;
	struct box box;
	int side;

	if (!*text)
		errx(EXIT_FAILURE, "there is no text for the code");
	if (strlen(text) > MAX_BYTES)
		errx(EXIT_FAILURE, "the text is over the limit of %d bytes", MAX_BYTES);

	display = display_open(&target);
	canvas = &display->canvas;
	modules = make_modules(text, canvas->depth);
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
	.run = run, .flags = flags, .most = 1,
};
