// SPDX-License-Identifier: GPL-2.0-only
/* The list and info commands. */

#include <json.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"

#define JSON_FLAG { "json", 'j', NULL, "print JSON", .given = &config.json }

static struct config {
	const char *device;
	bool json;
} config;

static const struct flag list_flags[] = { JSON_FLAG, {} };
static const struct flag info_flags[] = { JSON_FLAG, DEVICE_FLAG(&config.device), {} };

static void add_string(struct json_object *object, const char *key, const char *value)
{
	json_object_object_add(object, key, *value ? json_object_new_string(value) : NULL);
}

/* A number, or an array if @text has two. */
static void add_numbers(struct json_object *object, const char *key, const char *text)
{
	struct json_object *value = json_object_new_int64(atoll(text));
	const char *second = strchr(text, ' ');

	if (second) {
		struct json_object *first = value;

		value = json_object_new_array();
		json_object_array_add(value, first);
		json_object_array_add(value, json_object_new_int64(atoll(second)));
	}
	json_object_object_add(object, key, value);
}

static struct json_object *summarise(const struct panel *panel)
{
	struct json_object *object = json_object_new_object();

	add_string(object, "name", panel->name);
	add_string(object, "module", panel->module);
	add_string(object, "bus", panel->bus);
	json_object_object_add(object, "width", json_object_new_int(panel->size.width));
	json_object_object_add(object, "height", json_object_new_int(panel->size.height));
	json_object_object_add(object, "depth", json_object_new_int(panel->depth));
	add_string(object, "card", panel->card);
	add_string(object, "fb", panel->fb);

	return object;
}

static struct json_object *gather_settings(const struct panel *panel)
{
	struct json_object *object = json_object_new_object();
	char value[32];

	for (const char **name = setting_names(false); *name; name++)
		if (read_text(value, sizeof(value), "%s/%s", panel->sysfs, *name))
			add_numbers(object, *name, value);

	return object;
}

static struct json_object *gather_counters(const struct panel *panel)
{
	char text[512], *rest = text, *line, *name;
	struct json_object *object;

	if (!read_counters(panel, text, sizeof(text)))
		return NULL;

	object = json_object_new_object();
	while ((line = strsep(&rest, "\n"))) {
		name = strsep(&line, ":");
		if (line)
			add_numbers(object, name, line + 1);
	}

	return object;
}

static void print_json(struct json_object *object)
{
	int style = JSON_C_TO_STRING_PRETTY | JSON_C_TO_STRING_SPACED;

	puts(json_object_to_json_string_ext(object, style | JSON_C_TO_STRING_NOSLASHESCAPE));
}

static void print_plain(struct json_object *object, int indent)
{
	json_object_object_foreach(object, key, value) {
		if (json_object_is_type(value, json_type_object)) {
			printf("%s\n", key);
			print_plain(value, indent + 2);
		} else {
			printf("%*s%-*s %s\n", indent, "", 22 - indent, key,
			       value ? json_object_get_string(value) : "-");
		}
	}
}

static int run_list(char **arguments)
{
	struct json_object *list = json_object_new_array();
	struct panel panels[MAX_PANELS];
	int count = find_panels(panels, false);

	for (const struct panel *panel = panels; panel < panels + count; panel++) {
		if (config.json)
			json_object_array_add(list, summarise(panel));
		else
			printf("%-8s %3s %3dx%-3d %-14s %-8s %s\n", panel->name, panel->bus,
			       panel->size.width, panel->size.height, panel->card,
			       *panel->fb ? panel->fb : "-", panel->module);
	}

	if (config.json)
		print_json(list);
	else if (!count)
		warnx("no panel was found; 'oledctl doctor' says why");
	json_object_put(list);

	return EXIT_SUCCESS;
}

static int run_info(char **arguments)
{
	struct panel panel = choose_panel(config.device);
	struct json_object *object = summarise(&panel);

	add_string(object, "sysfs", panel.sysfs);
	json_object_object_add(object, "settings", gather_settings(&panel));
	json_object_object_add(object, "counters", gather_counters(&panel));

	if (config.json)
		print_json(object);
	else
		print_plain(object, 0);
	json_object_put(object);

	return EXIT_SUCCESS;
}

const struct command list_command = {
	"list", "", "print one line for each panel", .example = "oledctl list --json",
	.run = run_list, .flags = list_flags,
};

const struct command info_command = {
	"info", "", "print a panel's nodes, settings and counters",
	.example = "oledctl info --device 1-003c",
	.run = run_info, .flags = info_flags,
};
