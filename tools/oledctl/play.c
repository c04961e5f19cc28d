// SPDX-License-Identifier: GPL-2.0-only
/* The play command. */

#include <sys/stat.h>

#include "commands.h"
#include "picture/file.h"
#include "picture/fit.h"

#define MAX_FRAME 4096

/* ffmpeg's names. In monob the leftmost pixel is the top bit, and a set bit is white. */
enum layout { GRAY, RGB24, MONOB };

static struct config {
	struct target target;
	struct fitting fitting;
	struct size frame;
	enum layout layout;
	double fps;
} config = { .fitting.is_video = true };

static const struct flag flags[] = {
	{ "frame", 'g', "WxH", "the size of a frame, if not the panel's", take_size, &config.frame,
	  .most = MAX_FRAME },
	{ "format", 't', "gray|rgb24|monob", "its pixels, by ffmpeg's names; gray if not given",
	  take_choice, &config.layout },
	{ "fps", 'r', "RATE", "no faster than this, such as 29.97", take_rate, &config.fps },
	{}
};

static void unpack(struct image *frame, enum layout layout, const uint8_t *bytes, size_t pitch)
{
	image_clear(frame);
	for (int y = 0; y < frame->height; y++, bytes += pitch) {
		for (int x = 0; x < frame->width; x++) {
			if (layout == RGB24)
				image_put(frame, x, y, &bytes[3 * x], LIT);
			else if (layout == GRAY)
				image_light(frame, x, y, bytes[x]);
			else if (bytes[x / 8] & 0x80 >> x % 8)
				image_light(frame, x, y, LIT);
		}
	}
}

/* A frame that comes late starts the schedule again, so that none is rushed to catch up. */
static void wait_for_turn(void)
{
	static int64_t due;

	if (due > now_ns())
		sleep_until(due);
	else
		due = now_ns();
	due += NS_PER_S / config.fps;
}

/* A file that is not a whole number of frames @is_suspect. */
static void refuse_encoded(const char *name, const uint8_t *bytes, size_t count, bool is_suspect,
			   const struct image *canvas)
{
	const struct format *format = (is_suspect ? find_format : find_sure_format)(bytes, count);

	if (format)
		errx(EXIT_FAILURE,
		     "%s is %s, not raw frames; use %sffmpeg -re -i FILE -s %dx%d -pix_fmt gray -f rawvideo - | oledctl play",
		     name, format->name,
		     format->decode || format->is_animation ? "'oledctl show', or " : "",
		     canvas->width, canvas->height);
}

static int play(int fd, const char *name, struct display *display)
{
	static const char *const formats[] = { "gray", "rgb24", "monob" };
	enum layout layout = config.layout;
	struct image *canvas = &display->canvas;
	struct image frame = image_new(config.frame.width ?: canvas->width,
				       config.frame.height ?: canvas->height, canvas->depth);
	size_t pitch = layout == MONOB ? (frame.width + 7) / 8 : frame.width * (layout ? 3 : 1);
	size_t got, size = pitch * frame.height, played = 0;
	uint8_t *bytes = allocate(size);
	struct stat status;

	config.fitting.align = display->align;
	got = read_fully(fd, bytes, size, name);
	refuse_encoded(name, bytes, got, !fstat(fd, &status) && status.st_size % size, canvas);
	for (; got == size; got = read_fully(fd, bytes, size, name), played++) {
		unpack(&frame, layout, bytes, pitch);
		fit_picture(canvas, &(struct picture) { frame, .shrink = 1 }, &config.fitting);
		if (config.fps)
			wait_for_turn();
		display_flip(display);
	}
	free(bytes);
	free(frame.pixels);

	if ((got || !played) && !interrupted())
		errx(EXIT_FAILURE, "%s ends after %zu of frame %zu's %zu bytes; is it %dx%d %s?",
		     name, got, played + 1, size, frame.width, frame.height, formats[layout]);

	return EXIT_SUCCESS;
}

static int run(char **arguments)
{
	int fd;

	fitting_check(&config.fitting);
	fd = open_input(*arguments ?: "-");

	return play(fd, *arguments ?: "standard input", display_open(&config.target));
}

const struct command play_command = {
	"play", "[FILE]", "show raw frames from stdin or a file",
	.example = "ffmpeg -re -i film.mp4 -s 128x64 -pix_fmt gray -f rawvideo - | oledctl play",
	.run = run, .flags = flags, .target = &config.target, .fitting = &config.fitting, .most = 1,
};
