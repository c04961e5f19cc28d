// SPDX-License-Identifier: GPL-2.0-only
/* The get and set commands. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "panel.h"

#define SETTINGS(entry) \
	entry("contrast", "0 to 255"), \
	entry("invert", "0 or 1"), \
	entry("threshold", "1 to 255"), \
	entry("dither", "0 or 1"), \
	entry("idle_timeout_ms", "0 to 86400000"), \
	entry("shift_interval_ms", "0 to 86400000"), \
	entry("lit_at_shutdown", "0 or 1"), \
	entry("refresh_interval_ms", "0 to 86400000"), \
	entry("precharge", "two numbers, each 1 to 15"), \
	entry("max_message_bytes", "1 to 1056")
#define NAME(name, ...) name
#define RANGE(name, range) name " takes " range

const char *const settings[] = { SETTINGS(NAME), NULL };

int run_get(char **arguments)
{
	int only = *arguments ? choose("setting", *arguments, settings) : -1;
	struct panel panel;
	char value[32];

	choose_panel(&panel);
	for (int i = 0; settings[i]; i++) {
		if (only >= 0 && i != only)
			continue;
		if (!read_text(value, sizeof(value), "%s/%s", panel.sysfs, settings[i]))
			err(EXIT_FAILURE, "%s/%s", panel.sysfs, settings[i]);
		if (only < 0)
			printf("%-20s ", settings[i]);
		puts(value);
	}

	return EXIT_SUCCESS;
}

int run_set(char **arguments)
{
	static const char *const names[] = { SETTINGS(NAME), "reset", NULL };
	static const char *const ranges[] = { SETTINGS(RANGE), "reset takes 1" };
	int error = EINVAL, which = choose("setting", arguments[0], names);
	struct panel panel;
	char value[64];

	choose_panel(&panel);
	if (snprintf(value, sizeof(value), arguments[2] ? "%s %s" : "%s", arguments[1],
		     arguments[2]) < (int)sizeof(value))
		error = write_text(value, "%s/%s", panel.sysfs, names[which]);

	if (error == EINVAL)
		errx(EXIT_FAILURE, "%s, not '%s'", ranges[which], value);
	if (error)
		errx(EXIT_FAILURE, "%s/%s: %s%s", panel.sysfs, names[which], strerror(error),
		     error == EACCES ? "; use sudo" : "");

	return EXIT_SUCCESS;
}
