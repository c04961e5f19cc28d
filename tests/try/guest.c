// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: try-guest COMPATIBLE i2c|spi PORT COMMAND...
 * Plugs that module in and runs the command. Sends its output and the glass to the port.
 */

#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <sys/wait.h>

#include "../lib/fbdev.h"
#include "message.h"

#define POLL_MS		15
/* Once the program has ended: longer than fbdev holds a frame back, and than any frame takes. */
#define QUIET_MS	300
#define LAST_FRAME_MS	3000

static struct panel panel;
static struct message message;
static int counters;
static long first_frame;
static FILE *port;

static void send_message(enum message_kind kind, const void *payload, size_t length)
{
	message.kind = kind;
	message.length = length;
	fwrite(&message, sizeof(message), 1, port);
	fwrite(payload, 1, length, port);
	check_call(fflush(port));
}

/* Returns whether anything has crossed the bus since the last call. */
static bool send_glass(void)
{
	static uint8_t pixels[MAX_PAYLOAD];
	long frames = counters_get(counters, "frames") - first_frame;
	struct rig_traffic traffic = panel_traffic(&panel);
	uint8_t *next = pixels;

	if (frames == message.frames && traffic.transfers == panel.state.traffic.transfers)
		return false;
	if (frames != message.frames)
		message.traffic = traffic;
	message.frames = frames;

	panel_look(&panel);
	for (int y = 0; y < message.height; y++) {
		for (int x = 0; x < message.width; x++) {
			uint32_t colour = picture_colour_at(&panel.glass, x, y);

			*next++ = colour >> 16;
			*next++ = colour >> 8;
			*next++ = colour;
		}
	}
	send_message(MESSAGE_GLASS, pixels, next - pixels);

	return true;
}

/* Waits for a moment if there is none. */
static bool send_text(int terminal)
{
	struct pollfd output = { terminal, POLLIN };
	char bytes[4096];
	ssize_t count = poll(&output, 1, POLL_MS) > 0 ? read(terminal, bytes, sizeof(bytes)) : 0;

	if (count > 0)
		send_message(MESSAGE_TEXT, bytes, count);

	return count > 0;
}

static const struct module *find_module(const char *compatible)
{
	const struct module *const branded[] = { &n042, &x223, &sog, &m096, &tso };
	static struct module preset;

	for (size_t i = 0; i < ARRAY_SIZE(branded); i++)
		if (!strcmp(compatible, branded[i]->compatible))
			return branded[i];
	preset = (struct module) { compatible, strchr(compatible, ',') + 1 };

	return &preset;
}

/* It is left lit and black, so that the count leaves out the power-up, as it does the refresh. */
static void plug(const char *compatible, enum rig_bus bus)
{
	static struct picture black;
	struct fbdev fb;

	panel_try_plug(&panel, &(struct setup) { find_module(compatible), bus, .boot_tree = true });
	panel_new_device(&panel);
	panel_set(&panel, "refresh_interval_ms", "0");
	message.width = panel.glass.width;
	message.height = panel.glass.height;
	message.depth = panel.glass.depth;

	picture_init_deep(&black, message.width, message.height, message.depth);
	fbdev_open(&fb, &panel);
	check_equal(fbdev_write(&fb, &black), 0);
	expect_glass(&panel, &black, 10000);
	fbdev_close(&fb);
	/* This returns only once the worker has finished with that frame, and counted it. */
	panel_set(&panel, "invert", "0");

	counters = counters_open(&panel);
	first_frame = counters_get(counters, "frames");
	panel_clear_history(&panel);
	panel_set_conditions(&panel, (struct rig_conditions) { .real_time = true });
}

/* Its output is a terminal, so that it is not held in a buffer. It has no input. */
static pid_t start(char **command, int *terminal)
{
	int output;
	pid_t child;

	check_call(openpty(terminal, &output, NULL, &(struct termios) {}, NULL));
	child = fork();
	check_call(child);
	if (child)
		return child;

	dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
	dup2(output, STDOUT_FILENO);
	dup2(output, STDERR_FILENO);
	closefrom(STDERR_FILENO + 1);
	execvp(*command, command);
	fail("%s: %s", *command, strerror(errno));
}

int main(int argc, char **argv)
{
	uint64_t ended, busy;
	int terminal;
	pid_t child;

	check(argc > 4, "usage: try-guest COMPATIBLE i2c|spi PORT COMMAND...");
	port = fopen(argv[3], "we");
	check(port, "%s: %s", argv[3], strerror(errno));
	plug(argv[1], strcmp(argv[2], "spi") ? RIG_I2C : RIG_SPI);

	child = start(argv + 4, &terminal);
	while (!waitpid(child, &message.wait_status, WNOHANG)) {
		send_text(terminal);
		send_glass();
	}

	ended = now_us();
	busy = ended;
	while (now_us() < busy + QUIET_MS * 1000 && busy < ended + LAST_FRAME_MS * 1000)
		if (send_text(terminal) + send_glass())
			busy = now_us();
	send_message(MESSAGE_END, "", 0);

	return 0;
}
