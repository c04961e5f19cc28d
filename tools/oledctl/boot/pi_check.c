// SPDX-License-Identifier: GPL-2.0-only
/* What doctor looks for in config.txt. The firmware passes over all of it without a word. */

#include <limits.h>
#include <string.h>

#include "pi.h"
#include "report.h"
#include "tree/merge.h"

#define RUN_SETUP "Run 'sudo oledctl setup'."

static bool looks_like_a_chip(const char *name)
{
	return strcasestr(name, "ssd1") || strcasestr(name, "sh11");
}

static int width_of(const struct overlay_use *use)
{
	int width = module_of(use)->width;

	for_each(at, use->parameters)
		if (!strcmp(at->name, "width"))
			width = parse_whole(at->value ?: "", INT_MAX);

	return width;
}

/* Returns the range that the module's chip has, if @number is outside it. */
static const char *check_geometry(const struct overlay_use *use, const char *name, int number)
{
	const struct chip *chip = module_of(use)->chip;
	bool has_page_offset = chip->depth == MONOCHROME && !chip->com_is_column;
	const struct { const char *name; int least, most; } numbers[] = {
		{ "width", 1, chip->columns },
		{ "height", chip->min_rows, chip->rows },
		{ "offset", 0, has_page_offset ? (chip->rows - 1) / 8 : 0 },
		{ "com_offset", 0, chip->rows - 1 },
	};
	const char *range = NULL;

	if (!strcmp(name, "col_offset") && !is_offset(chip, width_of(use), number))
		range = offset_range(chip, width_of(use));
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (!strcmp(name, numbers[i].name) &&
		    (number < numbers[i].least || number > numbers[i].most))
			range = numbers[i].most ?
				format("%d to %d", numbers[i].least, numbers[i].most) : "only 0";

	return range ? format("%s on %s", range, module_of(use)->name) : NULL;
}

static void check_value(const struct overlay_use *use, const struct parameter *parameter,
			const char *place)
{
	static const struct { const char *name; int most; const char *range; } numbers[] = {
		{ "contrast", 255, "0 to 255" },
		{ "remap", 255, "0 to 0xff" },
		{ "iref", 30, "0 for the module's resistor, or a current in uA that the chip has" },
		{ "mux", 7, "0 to 7" },
		{ "cs", 3, "0 to 3" },
		{ "dc_pin", 53, "a GPIO's number" },
		{ "reset_pin", 53, "a GPIO's number" },
		{ "speed", 100000000, "a number of Hz" },
	};
	const char *name = parameter->name, *value = parameter->value ?: "";
	int number = parse_whole(value, 100000000);
	const char *range = check_geometry(use, name, number);

	if (starts_with(name, "addr") && is_panel_address(number / 2)) {
		report(format("Write %s=%#x.", name, number / 2),
		       "%s: %s=%s is the 8-bit form that is printed on modules", place, name,
		       value);
		return;
	}

	if (starts_with(name, "addr") && !is_panel_address(number))
		range = "0x3c or 0x3d";
	if (starts_with(name, "rotat") && (number < 0 || number > 270 || number % 90))
		range = "0, 90, 180 or 270";
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		if (!strcmp(name, numbers[i].name) && (number < 0 || number > numbers[i].most))
			range = numbers[i].range;
	if (range)
		report(format("It takes %s.", range), "%s: %s cannot be '%s'", place, name, value);
}

static void check_feature(const struct module *module, const char *name, const char *place)
{
	if (!strcmp(name, "no_dc") && check_bus(module, true, false))
		report("Wire DC, and take no_dc out.", "%s: %s", place,
		       check_bus(module, true, false));
	if (module->chip->depth != MONOCHROME && is_listed(name, monochrome_parameters))
		report("Take it out.", "%s: %s has no effect on %s", place, name, module->name);
	if (!module->chip->remap_bits && !strcmp(name, "remap"))
		report("Take it out, or use flip_horizontal or flip_vertical.",
		       "%s: the chip of %s has no remap setting", place, module->name);
}

/* The board's own parameters may stand among an overlay's. */
static bool is_the_boards(const struct boot *boots, const char *name)
{
	for_each(boot, boots)
		if (find_property(find_node(boot->base, OVERRIDES), name))
			return true;

	return starts_with(name, "i2c_") || starts_with(name, "drm_fb") ||
	       strstr(name, "_baudrate") ||
	       is_listed(name,
			 (const char *[]) { "i2c", "i2c0", "i2c1", "i2s", "spi", "audio", NULL }) ||
	       exists(format("/proc/device-tree/__overrides__/%s", name));
}

static void check_parameter(const struct boot *boots, const struct overlay_use *use,
			    const struct parameter *parameter)
{
	const char *const *known = our_parameters(strstr(use->name, "-spi"));
	const char *name = parameter->name, *place = locate(parameter->setting->line);
	const char *likely, *remedy;
	int distance;

	if (is_listed(name, known)) {
		check_value(use, parameter, place);
		check_feature(module_of(use), name, place);
		return;
	}

	if (is_the_boards(boots, name))
		return;

	likely = nearest(name, known, &distance);
	remedy = format("Did you mean %s?", likely);
	if (find_module(name) && !strcmp(name, find_module(name)->name))
		report(RUN_SETUP, "%s: %s", place,
		       check_bus(find_module(name), strstr(use->name, "-spi"), true));
	else if (looks_like_a_chip(name) || strchr(likely, '-'))
		report(remedy, "%s: no module is called '%s', so the default is used", place, name);
	/* An image does not tell what else the board has. */
	else if (parameter->setting == use->setting || distance <= 2)
		report(remedy, "%s: %s has no parameter '%s'", place, use->name, name);
}

static void check_line(const struct line *line)
{
	if (strchr(line->text, '#'))
		report("Put it on a line of its own.", "%s: a comment must start its line",
		       locate(line));
	if (strlen(line->text) > PI_LINE_LIMIT)
		report("Put the rest on a dtparam= line straight after it.",
		       "%s: the firmware reads only %d characters of a line", locate(line),
		       PI_LINE_LIMIT);
}

static void check_use(const struct boot *boots, const char *folder, const struct overlay_use *use)
{
	const char *path = format("%s%s.dtbo", folder, use->name);
	const struct board *board = boots->board;
	const struct setting *checked = use->setting;

	if (!exists(path))
		report_missing_overlay(checked->line, path);
	if (checked->line->document == open_text(board->config) &&
	    strcmp(users_config(board), board->config))
		report(format("Move the line to %s, as setup does.", rooted(users_config(board))),
		       "%s: an update will replace this file", locate(checked->line));

	check_line(checked->line);
	for_each(at, use->parameters) {
		if (at->setting != checked)
			check_line(at->setting->line);
		checked = at->setting;
		check_parameter(boots, use, at);
	}
}

static void check_overlay_name(const char *folder, const struct overlay_use *use)
{
	static const char *const stock[] = {
		"ssd1306", "ssd1306-spi", "sh1106-spi", "ssd1327-spi", "ssd1331-spi", "ssd1351-spi",
		NULL
	};
	int distance;

	nearest(use->name, (const char *[]) { "ssd13xx-i2c", "ssd13xx-spi", NULL }, &distance);
	if ((distance <= 2 || looks_like_a_chip(use->name)) && !is_listed(use->name, stock) &&
	    !exists(format("%s%s.dtbo", folder, use->name)))
		report("Ours are ssd13xx-i2c and ssd13xx-spi; the module follows a comma.",
		       "%s: no overlay is called '%s'", locate(use->setting->line), use->name);
}

static void check_fb0(const struct setting *settings, const struct boot *boots)
{
	for_each(setting, settings) {
		if (!block_of(setting->line) || strcmp(trim(setting->line->text), KEEP_FB0))
			continue;
		if (find_other_screen(boots))
			report("Take the line out, or run setup again.",
			       "%s: " KEEP_FB0 " takes the console from %s", locate(setting->line),
			       find_other_screen(boots));
		return;
	}
}

/* Since Bookworm, the file that most guides name is only a signpost. */
static void check_old_file(const struct board *board)
{
	struct document *old = open_text("/boot/config.txt");

	if (old == open_text(board->config))
		return;

	for_each_line(line, old)
		if (starts_with(skip_blanks(line->text), "dtoverlay=ssd13xx"))
			report(format("Move the line to %s.", rooted(board->config)),
			       "%s: this system does not read this file", locate(line));
}

int pi_check(const struct board *board, const struct boot *boots)
{
	const struct setting *settings = read_settings(board);
	const struct overlay_use *uses = find_uses(settings), *skipped = NULL;
	const char *folder = overlay_folder(board, settings);
	int panels = 0;

	for_each(use, uses) {
		if (use->setting->is_skipped) {
			skipped = is_our_overlay(use->name) ? use : skipped;
		} else if (is_our_overlay(use->name)) {
			panels++;
			check_use(boots, folder, use);
		} else if (*use->name) {
			check_overlay_name(folder, use);
		}
	}

	check_fb0(settings, boots);
	if (!panels && skipped)
		report("Put a line that says [all] before it.",
		       "%s: the line is under %s, which this Pi does not read",
		       locate(skipped->setting->line), skipped->setting->filter);
	if (!panels)
		check_old_file(board);

	return panels;
}
