// SPDX-License-Identifier: GPL-2.0-only
/* The commands that change a panel but draw nothing. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "panel/panel.h"

int run_get(char **arguments)
{
	int only = *arguments ? choose_setting(*arguments, false) : -1;
	struct panel panel;
	char value[32];

	choose_panel(&panel);
	for (int i = 0; setting_name(i); i++) {
		if (only >= 0 && i != only)
			continue;
		if (!read_text(value, sizeof(value), "%s/%s", panel.sysfs, setting_name(i))) {
			/* After an upgrade, the older driver runs until the next boot. */
			if (only < 0 && i && errno == ENOENT)
				continue;
			err(EXIT_FAILURE, "%s/%s", panel.sysfs, setting_name(i));
		}
		if (only < 0)
			printf("%-20s ", setting_name(i));
		puts(value);
	}

	return EXIT_SUCCESS;
}

int run_set(char **arguments)
{
	int which = choose_setting(arguments[0], true);
	struct panel panel;

	choose_panel(&panel);
	change_setting(&panel, which,
		       arguments[2] ? format("%s %s", arguments[1], arguments[2]) : arguments[1]);

	return EXIT_SUCCESS;
}

int run_brightness(char **arguments)
{
	char *words[3] = { "brightness", *arguments };
	char *sign = *arguments ? strchr(*arguments, '%') : NULL;

	if (sign && !sign[1])
		*sign = '\0';

	return *arguments ? run_set(words) : run_get(words);
}

static int switch_chosen_panel(bool on)
{
	struct panel panel;

	choose_panel(&panel);
	switch_panel(&panel, on);

	return EXIT_SUCCESS;
}

int run_off(char **arguments)
{
	return switch_chosen_panel(false);
}

int run_on(char **arguments)
{
	return switch_chosen_panel(true);
}
