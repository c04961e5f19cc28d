// SPDX-License-Identifier: GPL-2.0-only
/* The driver's settings in sysfs. */

#include <errno.h>
#include <string.h>

#include "modules.h"
#include "panel.h"

#define MAX_VALUE 63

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

int choose_setting(const char *word, bool to_write)
{
	const char *names[ARRAY_SIZE(settings) + 1] = {};
	size_t count = to_write ? ARRAY_SIZE(settings) : READABLE;

	while (count--)
		names[count] = settings[count].name;

	return choose("setting", word, names);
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

void change_setting(const struct panel *panel, int which, const char *value)
{
	const char *name = settings[which].name;
	int error = EINVAL;

	if (strlen(value) <= MAX_VALUE)
		error = write_text(value, "%s/%s", panel->sysfs, name);

	if (error == EINVAL)
		errx(EXIT_FAILURE, "%s takes %s, not '%.*s'", name,
		     range_of(which, find_chip(panel->module)), MAX_VALUE, value);
	if (error)
		errx(EXIT_FAILURE, "%s/%s: %s%s", panel->sysfs, name, strerror(error),
		     error == EACCES ? "; use sudo" : "");
}
