// SPDX-License-Identifier: GPL-2.0-only
/* The list and info commands. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/json.h"
#include "base/library.h"
#include "commands.h"

#define MAX_FACTS	32
#define COUNTERS_SIZE	512

static struct config {
	const char *device;
	bool json;
} config;

static const struct flag flags[] = {
	{ "json", 'j', NULL, "print JSON", .given = &config.json }, {}
};

/* One number, or two with a space between. */
static struct fact numbers(const char *name, const char *text)
{
	const char *second = strchr(text, ' ');

	return (struct fact) {
		name, second ? format("[ %lld, %lld ]", atoll(text), atoll(second)) :
			       format("%lld", atoll(text)), true
	};
}

/* Returns the place for the next. */
static struct fact *summarise(const struct panel *panel, struct fact *facts)
{
	const struct fact summary[] = {
		{ "name", panel->name }, { "module", panel->module }, { "bus", panel->bus },
		{ "width", format("%d", panel->size.width), true },
		{ "height", format("%d", panel->size.height), true },
		{ "depth", format("%d", panel->depth), true },
		{ "card", panel->card }, { "fb", panel->fb },
	};

	return mempcpy(facts, summary, sizeof(summary));
}

static struct fact *gather_settings(const struct panel *panel)
{
	struct fact *facts = keep(MAX_FACTS * sizeof(*facts)), *next = facts;
	char value[32];

	for (const char **name = setting_names(false); *name; name++)
		if (read_text(value, sizeof(value), "%s/%s", panel->sysfs, *name))
			*next++ = numbers(*name, value);

	return facts;
}

static struct fact *gather_counters(const struct panel *panel)
{
	struct fact *facts = keep(MAX_FACTS * sizeof(*facts)), *next = facts;
	char *rest = keep(COUNTERS_SIZE), *line, *name;

	if (!read_counters(panel, rest, COUNTERS_SIZE))
		return NULL;

	while (next < facts + MAX_FACTS - 1 && (line = strsep(&rest, "\n"))) {
		name = strsep(&line, ":");
		if (line)
			*next++ = numbers(name, line + 1);
	}

	return facts;
}

static void print_plain(const struct fact *fact, int indent)
{
	for (; fact->name; fact++) {
		if (fact->parts) {
			printf("%s\n", fact->name);
			print_plain(fact->parts, indent + 2);
		} else {
			printf("%*s%-*s %s\n", indent, "", 22 - indent, fact->name,
			       *fact->text ? fact->text : "-");
		}
	}
}

static void print_as_json(const struct fact *facts, bool is_array)
{
	if (!HAVE_JSON_C)
		errx(EXIT_FAILURE, "--json" NEEDS("json-c"));
	print_json(facts, is_array);
}

static int run_list(char **arguments)
{
	struct fact list[MAX_PANELS + 1] = {};
	struct panel panels[MAX_PANELS];
	int count = find_panels(panels, false);

	for (const struct panel *panel = panels; panel < panels + count; panel++) {
		struct fact *facts = keep(MAX_FACTS * sizeof(*facts));

		summarise(panel, facts);
		list[panel - panels] = (struct fact) { panel->name, .parts = facts };
		if (!config.json)
			printf("%-8s %3s %3dx%-3d %-14s %-8s %s\n", panel->name, panel->bus,
			       panel->size.width, panel->size.height, panel->card,
			       *panel->fb ? panel->fb : "-", panel->module);
	}

	if (config.json)
		print_as_json(list, true);
	else if (!count)
		warnx("no panel was found; 'oledctl doctor' says why");

	return EXIT_SUCCESS;
}

static int run_info(char **arguments)
{
	struct panel panel = choose_panel(config.device);
	struct fact facts[MAX_FACTS] = {}, *next = summarise(&panel, facts);

	*next++ = (struct fact) { "sysfs", panel.sysfs };
	*next++ = (struct fact) { "settings", .parts = gather_settings(&panel) };
	*next++ = (struct fact) { "counters", "", .parts = gather_counters(&panel) };

	if (config.json)
		print_as_json(facts, false);
	else
		print_plain(facts, 0);

	return EXIT_SUCCESS;
}

const struct command list_command = {
	"list", "", "print one line for each panel", .example = "oledctl list --json",
	.run = run_list, .flags = flags,
};

const struct command info_command = {
	"info", "", "print a panel's nodes, settings and counters",
	.example = "oledctl info --device 1-003c",
	.run = run_info, .flags = flags, .device = &config.device,
};
