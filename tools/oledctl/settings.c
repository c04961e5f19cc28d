// SPDX-License-Identifier: GPL-2.0-only
/* The commands that change a panel but draw nothing. */

#include <errno.h>
#include <string.h>

#include "commands.h"

static const char *device;

static int run_get(char **arguments)
{
	const char **names = setting_names(false);
	int only = *arguments ? choose("setting", *arguments, names) : -1;
	struct panel panel = choose_panel(device);
	char value[32];

	for (int i = 0; names[i]; i++) {
		if (only >= 0 && i != only)
			continue;
		if (!read_text(value, sizeof(value), "%s/%s", panel.sysfs, names[i])) {
			/* After an upgrade, the older driver runs until the next boot. */
			if (only < 0 && i && errno == ENOENT)
				continue;
			err(EXIT_FAILURE, "%s/%s", panel.sysfs, names[i]);
		}
		if (only < 0)
			printf("%-20s ", names[i]);
		puts(value);
	}

	return EXIT_SUCCESS;
}

static int run_set(char **arguments)
{
	int which = choose("setting", arguments[0], setting_names(true));
	struct panel panel = choose_panel(device);

	change_setting(&panel, which,
		       arguments[2] ? format("%s %s", arguments[1], arguments[2]) : arguments[1]);

	return EXIT_SUCCESS;
}

static int run_brightness(char **arguments)
{
	char *words[3] = { "brightness", *arguments };
	char *sign = *arguments ? strchr(*arguments, '%') : NULL;

	if (sign && !sign[1])
		*sign = '\0';

	return *arguments ? run_set(words) : run_get(words);
}

static int switch_chosen_panel(bool on)
{
	struct panel panel = choose_panel(device);

	switch_panel(&panel, on);

	return EXIT_SUCCESS;
}

static int run_off(char **arguments)
{
	return switch_chosen_panel(false);
}

static int run_on(char **arguments)
{
	return switch_chosen_panel(true);
}

static void explain_get(void)
{
	print_words("SETTING", setting_names(false));
}

static void explain_set(void)
{
	print_words("SETTING", setting_names(true));
}

const struct command off_command = {
	"off", "", "turn the panel off, whatever is drawn",
	.example = "oledctl off --device 1-003c",
	.run = run_off, .device = &device,
};

const struct command on_command = {
	"on", "", "turn the panel on again", .example = "oledctl on --device 1-003c",
	.run = run_on, .device = &device,
};

const struct command brightness_command = {
	"brightness", "[0-100]", "print or set the brightness; 0 is for night",
	.example = "oledctl brightness 30",
	.run = run_brightness, .device = &device, .most = 1,
};

const struct command get_command = {
	"get", "[SETTING]", "print one setting, or all", .example = "oledctl get contrast",
	.run = run_get, .device = &device, .most = 1, .explain = explain_get,
};

const struct command set_command = {
	"set", "SETTING VALUE", "change a setting", .example = "oledctl set idle_timeout_ms 600000",
	.run = run_set, .device = &device, .least = 2, .most = 3, .explain = explain_set,
};
