// SPDX-License-Identifier: GPL-2.0-only
/* The driver's settings in sysfs. */

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "modules.h"
#include "panel.h"

#define MAX_VALUE	63
#define SHIFT		"%s/shift_interval_ms"
#define SHIFT_MS	"60000"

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
	{ "brightness", "0 to 100" },
	{ "reset", "1" },
};

const char **setting_names(bool to_write)
{
	const char **names = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(settings) - !to_write; i++)
		names = append_word(names, settings[i].name);

	return names;
}

static const char *range_of(int which, const struct chip *chip)
{
	const char *name = settings[which].name;

	if (chip && !strcmp(name, "vcomh"))
		return format("%s on an %s", vcomh_range(chip), chip->name);
	if (chip && !strcmp(name, "precharge") && chip->min_precharge)
		return format("two numbers, %d to 15 and %d to 15, on an %s",
			      chip->min_precharge & 0xf, chip->min_precharge >> 4, chip->name);

	return settings[which].range;
}

static void check_written(int error, const char *path)
{
	if (error)
		errx(EXIT_FAILURE, "%s: %s%s", path, strerror(error),
		     error == EACCES ? "; use sudo" : "");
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
	if (error == ENOENT && !access(panel->sysfs, F_OK))
		errx(EXIT_FAILURE, "the driver that is running is too old for %s; reboot", name);
	check_written(error, format("%s/%s", panel->sysfs, name));
}

bool is_switched_off(const struct panel *panel)
{
	char state[16];

	read_text(state, sizeof(state), POWER_FILE, panel->name);

	return atoi(state);
}

void warn_if_switched_off(const struct panel *panel)
{
	if (is_switched_off(panel))
		warnx("this shows after 'oledctl on', since the panel is off");
}

void switch_panel(const struct panel *panel, bool on)
{
	int error = write_text(on ? "0" : "4", POWER_FILE, panel->name);

	if (error == ENOENT)
		errx(EXIT_FAILURE, "%s has no backlight device, which needs %s in the kernel",
		     panel->name, "BACKLIGHT_CLASS_DEVICE");
	check_written(error, format(POWER_FILE, panel->name));
}

/* Whether this program has turned the pixel shift on. */
static bool is_shifting;

static bool shifts_every(const char *sysfs, const char *ms)
{
	char interval[16];

	read_text(interval, sizeof(interval), SHIFT, sysfs);

	return !strcmp(interval, ms);
}

void stop_shifting(const struct panel *panel)
{
	if (is_shifting && shifts_every(panel->sysfs, SHIFT_MS))
		write_text("0", SHIFT, panel->sysfs);
	is_shifting = false;
}

void start_shifting(const struct panel *panel)
{
	const char *sysfs = panel->sysfs;
	static bool has_failed;

	if (has_failed || !shifts_every(sysfs, "0"))
		return;

	is_shifting = true;
	has_failed = write_text(SHIFT_MS, SHIFT, sysfs);
	if (has_failed)
		warnx("cannot write " SHIFT ", so the picture may burn in", sysfs);
}
