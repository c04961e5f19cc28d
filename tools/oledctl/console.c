// SPDX-License-Identifier: GPL-2.0-only
/* The console command. */

#include "commands.h"
#include "panel/panel.h"

int run_console(char **arguments)
{
	bool on = choose("state", *arguments, (const char *const[]) { "off", "on", NULL });
	struct panel panel;

	choose_panel(&panel);
	move_console(&panel, on);

	return EXIT_SUCCESS;
}
