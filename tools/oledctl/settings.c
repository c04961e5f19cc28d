// SPDX-License-Identifier: GPL-2.0-only
/* The get and set commands. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/modules.h"
#include "panel.h"

/* The last can only be written. */
static const struct { const char *name, *range; } settings[] = {
	{ "contrast", "0 to 255" },
	{ "invert", "0 or 1" },
	{ "threshold", "1 to 255" },
	{ "dither", "0 or 1" },
	{ "idle_timeout_ms", "0 to 86400000" },
	{ "shift_interval_ms", "0 to 86400000" },
	{ "lit_at_shutdown", "0 or 1" },
	{ "refresh_interval_ms", "0 to 86400000" },
	{ "precharge", "two numbers, each 1 to 15" },
	{ "max_message_bytes", "1 to 1056" },
	{ "vcomh", "a number in its chip's range" },
	{ "scroll", "0 or 1" },
	{ "reset", "1" },
};

#define READABLE (ARRAY_SIZE(settings) - 1)

const char *setting_name(size_t number)
{
	return number < READABLE ? settings[number].name : NULL;
}

static int choose_setting(const char *word, size_t count)
{
	const char *names[ARRAY_SIZE(settings) + 1] = {};

	while (count--)
		names[count] = settings[count].name;

	return choose("setting", word, names);
}

int run_get(char **arguments)
{
	int only = *arguments ? choose_setting(*arguments, READABLE) : -1;
	struct panel panel;
	char value[32];

	choose_panel(&panel);
	for (int i = 0; i < (int)READABLE; i++) {
		if (only >= 0 && i != only)
			continue;
		if (!read_text(value, sizeof(value), "%s/%s", panel.sysfs, settings[i].name)) {
			/* After an upgrade, the older driver runs until the next boot. */
			if (only < 0 && i && errno == ENOENT)
				continue;
			err(EXIT_FAILURE, "%s/%s", panel.sysfs, settings[i].name);
		}
		if (only < 0)
			printf("%-20s ", settings[i].name);
		puts(value);
	}

	return EXIT_SUCCESS;
}

static const char *range_of(int which, const struct chip *chip)
{
	const char *name = settings[which].name;

	if (chip && !strcmp(name, "vcomh"))
		return format("%s on an %s", chip->vcomh_range, chip->name);
	if (chip && !strcmp(name, "precharge") && chip->has_long_precharge)
		return format("two numbers, 2 to 15 and 3 to 15, on an %s", chip->name);

	return settings[which].range;
}

int run_set(char **arguments)
{
	int error = EINVAL, which = choose_setting(arguments[0], ARRAY_SIZE(settings));
	const char *name = settings[which].name;
	struct panel panel;
	char value[64];

	choose_panel(&panel);
	if (snprintf(value, sizeof(value), arguments[2] ? "%s %s" : "%s", arguments[1],
		     arguments[2]) < (int)sizeof(value))
		error = write_text(value, "%s/%s", panel.sysfs, name);

	if (error == EINVAL)
		errx(EXIT_FAILURE, "%s takes %s, not '%s'", name,
		     range_of(which, find_chip(panel.module)), value);
	if (error)
		errx(EXIT_FAILURE, "%s/%s: %s%s", panel.sysfs, name, strerror(error),
		     error == EACCES ? "; use sudo" : "");

	return EXIT_SUCCESS;
}
