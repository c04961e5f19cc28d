// SPDX-License-Identifier: GPL-2.0-only
/* The play command. */

#include <stdlib.h>
#include <time.h>

#include "commands.h"
#include "panel/display.h"
#include "picture/picture.h"

#define NS_PER_S 1000000000LL

/* ffmpeg's names. In monob the leftmost pixel is the top bit, and a set bit is white. */
enum format { GRAY, RGB24, MONOB };

static void unpack(struct image *frame, enum format format, const uint8_t *bytes, size_t pitch)
{
	image_clear(frame);
	for (int y = 0; y < frame->height; y++, bytes += pitch) {
		for (int x = 0; x < frame->width; x++) {
			if (format == RGB24)
				image_put(frame, x, y, &bytes[3 * x], LIT);
			else if (format == GRAY)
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
	struct timespec now;
	int64_t now_ns;

	clock_gettime(CLOCK_MONOTONIC, &now);
	now_ns = now.tv_sec * NS_PER_S + now.tv_nsec;
	if (due > now_ns)
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
				&(struct timespec) { due / NS_PER_S, due % NS_PER_S }, NULL);
	else
		due = now_ns;
	due += NS_PER_S / options.fps;
}

int run_play(char **arguments)
{
	static const char *const formats[] = { "gray", "rgb24", "monob", NULL };
	enum format format = choose("format", options.format ?: "gray", formats);
	enum depth depth = display_depth();
	/* An ordered dither leaves what stands still unchanged, which costs the bus nothing. */
	enum dither dither = chosen_dither(DITHER_ORDERED, depth);
	const char *name = *arguments ?: "standard input";
	int fd = open_input(*arguments ?: "-");
	struct image *canvas = display_open(depth);
	struct image frame = image_new(options.frame.width ?: canvas->width,
				       options.frame.height ?: canvas->height, depth);
	size_t pitch = format == MONOB ? (frame.width + 7) / 8 : frame.width * (format ? 3 : 1);
	size_t got, size = pitch * frame.height, played = 0;
	uint8_t *bytes = allocate(size);

	for (; (got = read_fully(fd, bytes, size, name)) == size; played++) {
		unpack(&frame, format, bytes, pitch);
		image_fit(canvas, &frame, dither);
		if (options.fps)
			wait_for_turn();
		display_flip();
	}
	free(bytes);
	free(frame.pixels);

	if ((got || !played) && !interrupted())
		errx(EXIT_FAILURE, "%s ends after %zu of frame %zu's %zu bytes; is it %dx%d %s?",
		     name, got, played + 1, size, frame.width, frame.height, formats[format]);

	return EXIT_SUCCESS;
}
