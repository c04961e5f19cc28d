// SPDX-License-Identifier: GPL-2.0-only
/* The console command. */

#include "commands.h"

static const char *device;

static int run(char **arguments)
{
	bool on = choose("state", *arguments, (const char *const[]) { "off", "on", NULL });
	struct panel panel = choose_panel(device);

	move_console(&panel, on);

	return EXIT_SUCCESS;
}

const struct command console_command = {
	"console", "on|off", "put the text console on the panel, or take it off",
	.example = "sudo oledctl console on",
	.run = run, .device = &device, .least = 1, .most = 1,
};
