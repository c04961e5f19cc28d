// SPDX-License-Identifier: GPL-2.0-only

#include <libfdt.h>

#include "i2c.h"
#include "overlay.h"
#include "pi.h"

#define MAX_INCLUDES 16

const char *pi_folder;
const char *const monochrome_parameters[] = {
	"external_vcc", "normal", "inverted", "sequential", "remapped", NULL
};

struct reader {
	struct setting **link;
	/* A model's filter replaces another's. Other kinds add up, until [all]. */
	const char *model, *other;
	bool is_off;
	int includes;
};

/* Goes by generation, which is all that the SoC tells. */
static bool is_other_model(const char *filter)
{
	char generation = filter[3] == '4' || filter[3] == '5' ? filter[3] : 0;

	return has_soc("brcm,bcm2") &&
	       generation != (has_soc("bcm2712") ? '5' : has_soc("bcm2711") ? '4' : 0);
}

static void take_filter(struct reader *reader, const char *text)
{
	const char *filter = format("%.*s]", (int)strcspn(text, "]"), text);

	if (!strcasecmp(filter, "[all]")) {
		*reader = (struct reader) { reader->link, .includes = reader->includes };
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
		const char *text = skip_blanks(line->text);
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
				      (reader->model && is_other_model(reader->model)),
		};
		*reader->link = setting;
		reader->link = &setting->next;

		if (strcmp(setting->name, "include") || !*setting->value)
			continue;
		if (++reader->includes > MAX_INCLUDES)
			errx(EXIT_FAILURE, "%s: over the limit of %d includes", locate(line),
			     MAX_INCLUDES);
		read_file(reader, format("%s/%s", pi_folder, setting->value));
	}
}

const struct setting *read_settings(const char *path)
{
	struct setting *first = NULL;

	read_file(&(struct reader) { &first }, path);

	return first;
}

static struct parameter **split(struct parameter **link, const struct setting *setting, char *text)
{
	char *word;

	while ((word = strsep(&text, ","))) {
		if (!*word)
			continue;
		*link = keep(sizeof(**link));
		(*link)->setting = setting;
		(*link)->name = strsep(&word, "=");
		(*link)->value = word;
		link = &(*link)->next;
	}

	return link;
}

const struct overlay_use *find_uses(const struct setting *setting)
{
	struct overlay_use *first = NULL, **link = &first;
	struct parameter **parameters = NULL;

	for (; setting; setting = setting->next) {
		char *text = format("%s", setting->value);

		if (!strcmp(setting->name, "dtoverlay")) {
			*link = keep(sizeof(**link));
			(*link)->setting = setting;
			(*link)->name = strsep(&text, ",:");
			parameters = split(&(*link)->parameters, setting, text);
			link = &(*link)->next;
		} else if (!strcmp(setting->name, "dtparam") && parameters) {
			parameters = split(parameters, setting, text);
		}
	}

	return first;
}

const char *overlay_folder(const struct setting *setting)
{
	const char *system = "", *overlays = "overlays/";

	for (; setting; setting = setting->next) {
		if (!setting->is_skipped && !strcmp(setting->name, "os_prefix"))
			system = setting->value;
		if (!setting->is_skipped && !strcmp(setting->name, "overlay_prefix"))
			overlays = setting->value;
	}

	/* Without that file, the firmware takes overlays to be shared by all systems. */
	if (!exists(format("%s/%s%sREADME", pi_folder, system, overlays)))
		system = "";

	return format("%s/%s%s", pi_folder, system, overlays);
}

bool is_our_overlay(const char *name)
{
	return !strcmp(name, "ssd13xx-i2c") || !strcmp(name, "ssd13xx-spi");
}

bool is_stock_overlay(const char *name)
{
	return is_listed(name, (const char *[]) { "ssd1306", "ssd1306-spi", "sh1106-spi",
						  "ssd1327-spi", "ssd1331-spi", "ssd1351-spi",
						  NULL });
}

const struct module *module_of(const struct overlay_use *use)
{
	const char *const *known = our_parameters(strstr(use->name, "-spi"));
	const struct module *module = find_module("ssd1306-128x64");

	for (const struct parameter *at = use->parameters; at; at = at->next)
		if (is_listed(at->name, known))
			module = find_module(at->name) ?: module;

	return module;
}

void find_place(const struct overlay_use *use, struct choice *place)
{
	bool spi = strstr(use->name, "-spi");

	*place = (struct choice) { .bus = spi ? "spi0" : "i2c1", .spi = spi,
				   .address = spi ? 0 : FIRST_ADDRESS };

	for (const struct parameter *at = use->parameters; at; at = at->next) {
		const char *name = at->name, *value = at->value ?: "";

		/* After a stock overlay, dtparam=i2c0=on is the board's own parameter. */
		if (at->setting != use->setting && !is_our_overlay(use->name) && *name != 'a')
			continue;
		if (spi ? !strcmp(name, "cs") : !strcmp(name, "addr") || !strcmp(name, "address"))
			place->address = parse_whole(value, 0xff);
		else if (!strncmp(name, spi ? "spi" : "i2c", 3) && parse_whole(name + 3, 6) >= 0)
			place->bus = name;
		else if (!strcmp(name, "i2c-path"))
			place->bus = value;
		else if (!strcmp(name, "i2c-gpio"))
			place->bus = name;
		else if (!strcmp(name, "mux"))
			place->bus = format("i2c1/mux/i2c@%s", value);
	}
}

bool is_same_place(const struct choice *a, const struct choice *b)
{
	return a->spi == b->spi && a->address == b->address &&
	       is_same_node(bus_path(a->bus), bus_path(b->bus));
}

const char *const *our_parameters(bool spi)
{
	struct blob overlay = pi_overlay(spi);
	const char **names = keep(overlay.size / sizeof(struct fdt_property) * sizeof(*names));
	int property, count = 0;

	fdt_for_each_property_offset(property, overlay.bytes,
				     fdt_path_offset(overlay.bytes, "/__overrides__"))
		fdt_getprop_by_offset(overlay.bytes, property, &names[count++], NULL);

	return names;
}
