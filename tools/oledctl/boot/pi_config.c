// SPDX-License-Identifier: GPL-2.0-only

#include <fnmatch.h>
#include <string.h>

#include "pi.h"
#include "tree/merge.h"

#define MAX_INCLUDES 16

const char *const monochrome_parameters[] = {
	"external_vcc", "normal", "inverted", "sequential", "remapped", NULL
};

struct reader {
	const char *folder, *pi;
	struct setting **link;
	/* A model's filter replaces another's. Other kinds add up, until [all]. */
	const char *model, *other;
	bool is_off;
	int includes;
};

#define PI "Raspberry Pi "
#define CM PI "Compute Module "

static bool is_other_model(const char *filter, const char *model)
{
	/* By how the model's name starts. */
	static const struct { const char *filter, *models[3]; } filters[] = {
		{ "[pi0]", { PI "Zero", CM "0" } },
		{ "[pi0w]", { PI "Zero W", PI "Zero 2" } },
		{ "[pi02]", { PI "Zero 2", CM "0" } },
		{ "[pi1]", { PI "Model", CM "Rev" } },
		{ "[pi2]", { PI "2" } },
		{ "[pi3]", { PI "3", CM "3" } },
		{ "[pi3+]", { PI "3 Model ?+", PI "3 Model ? Plus", CM "3 Plus" } },
		{ "[pi4]", { PI "4", CM "4" } },
		{ "[pi400]", { PI "400" } },
		{ "[pi5]", { PI "5", CM "5" } },
		{ "[pi500]", { PI "500" } },
		{ "[cm0]", { CM "0" } },
		{ "[cm1]", { CM "Rev" } },
		{ "[cm3]", { CM "3" } },
		{ "[cm3+]", { CM "3 Plus" } },
		{ "[cm4]", { CM "4 " } },
		{ "[cm4s]", { CM "4S" } },
		{ "[cm5]", { CM "5" } },
	};
	/* The firmware adds a revision to the name that the tree has. */
	const char *revised = format("%s Rev", model);

	for (size_t i = 0; i < ARRAY_SIZE(filters); i++)
		for (int j = 0; j < 3 && !strcasecmp(filter, filters[i].filter); j++)
			if (filters[i].models[j] &&
			    !fnmatch(format("%s*", filters[i].models[j]), revised, 0))
				return false;

	return starts_with(model, PI);
}

static void take_filter(struct reader *reader, const char *text)
{
	const char *filter = format("%s]", up_to(text, "]"));

	if (!strcasecmp(filter, "[all]")) {
		*reader = (struct reader) { reader->folder, reader->pi, reader->link,
					    .includes = reader->includes };
	} else if (!strncasecmp(filter, "[pi", 3) || !strncasecmp(filter, "[cm", 3)) {
		reader->model = filter;
	} else if (!reader->is_off) {
		reader->other = filter;
		reader->is_off = !strcasecmp(filter, "[none]") || !strcasecmp(filter, "[tryboot]");
	}
}

static const char *usual_name(const char *name)
{
	if (!strcasecmp(name, "dtoverlay") || !strcmp(name, "device_tree_overlay"))
		return "dtoverlay";

	return !strcasecmp(name, "dtparam") || starts_with(name, "device_tree_param") ? "dtparam" :
											name;
}

static void read_file(struct reader *reader, const char *path)
{
	const struct document *document = open_text(path);

	for_each_line(line, document) {
		const char *text = skip_blanks(format("%.*s", PI_LINE_LIMIT, line->text));
		int length = strcspn(text, "= \t");
		const char *value = skip_blanks(text + length);
		struct setting *setting;

		if (*text == '[')
			take_filter(reader, text);
		if (strchr("[#", *text))
			continue;

		setting = keep(sizeof(*setting));
		*setting = (struct setting) {
			.line = line,
			.name = usual_name(format("%.*s", length, text)),
			.value = trim(value + (*value == '=')),
			.filter = reader->other ?: reader->model,
			.is_skipped = reader->is_off ||
				      (reader->model && is_other_model(reader->model, reader->pi)),
		};
		*reader->link = setting;
		reader->link = &setting->next;

		if (strcmp(setting->name, "include") || !*setting->value)
			continue;
		if (++reader->includes > MAX_INCLUDES)
			errx(EXIT_FAILURE, "%s: over the limit of %d includes", locate(line),
			     MAX_INCLUDES);
		read_file(reader, format("%s/%s", reader->folder, setting->value));
	}
}

const struct setting *read_settings_as(const struct board *board, const char *model)
{
	struct setting *first = NULL;

	read_file(&(struct reader) { board->folder, model, &first }, board->config);

	return first;
}

const struct setting *read_settings(const struct board *board)
{
	return read_settings_as(board, board->machine->model);
}

const char *find_setting(const struct setting *settings, const char *name, const char *otherwise)
{
	for_each(setting, settings)
		if (!setting->is_skipped && !strcmp(setting->name, name))
			otherwise = setting->value;

	return otherwise;
}

bool is_overlay_setting(const struct setting *setting)
{
	return !strcmp(setting->name, "dtoverlay") || !strcmp(setting->name, "dtparam");
}

static struct parameter **split(struct parameter **link, const struct setting *setting, char *text)
{
	char *word;

	while ((word = strsep(&text, ","))) {
		if (!*word)
			continue;
		*link = NEW(struct parameter, .setting = setting);
		(*link)->name = strsep(&word, "=");
		(*link)->value = word;
		link = &(*link)->next;
	}

	return link;
}

const struct overlay_use *find_uses(const struct setting *settings)
{
	static const struct setting none;
	struct overlay_use *first = NEW(struct overlay_use, NULL, &none, ""), *last = first;
	/* A dtparam line joins the latest overlay that this Pi reads. */
	struct parameter **active = &first->parameters, **latest;

	for_each(setting, settings) {
		/* The firmware's manual allows no comment here. Drop it, to check the line. */
		char *text = format("%s", trim(up_to(setting->value, "#")));

		if (!strcmp(setting->name, "dtoverlay")) {
			last->next = NEW(struct overlay_use, NULL, setting, strsep(&text, ",:"));
			last = last->next;
			latest = split(&last->parameters, setting, text);
			active = setting->is_skipped ? active : latest;
		} else if (!strcmp(setting->name, "dtparam") && !setting->is_skipped) {
			active = split(active, setting, text);
		}
	}

	return first;
}

const char *text_of(const struct parameter *parameter)
{
	return parameter->value ? format("%s=%s", parameter->name, parameter->value) :
				  parameter->name;
}

const char *overlay_folder(const struct board *board, const struct setting *settings)
{
	const char *system = find_setting(settings, "os_prefix", "");
	const char *overlays = find_setting(settings, "overlay_prefix", "overlays/");

	/* Without that file, the firmware takes overlays to be shared by all systems. */
	if (!exists(format("%s/%s%sREADME", board->folder, system, overlays)))
		system = "";

	return format("%s/%s%s", board->folder, system, overlays);
}

bool is_our_overlay(const char *name)
{
	return !strcmp(name, "ssd13xx-i2c") || !strcmp(name, "ssd13xx-spi");
}

const struct module *module_of(const struct overlay_use *use)
{
	const char *const *known = our_parameters(strstr(use->name, "-spi"));
	const struct module *module = find_module("ssd1306-128x64");

	for_each(at, use->parameters)
		if (is_listed(at->name, known))
			module = find_module(at->name) ?: module;

	return module;
}

const char *const *our_parameters(bool spi)
{
	static const char **names[2];

	if (!names[spi])
		for_each_property(parameter, find_node(read_tree(pi_overlay(spi)), OVERRIDES))
			names[spi] = append_word(names[spi], parameter->name);

	return names[spi];
}
