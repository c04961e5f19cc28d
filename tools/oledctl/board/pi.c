// SPDX-License-Identifier: GPL-2.0-only
/* Setting a panel up in config.txt, on Raspberry Pi OS, Ubuntu and others. */

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "i2c.h"
#include "overlay.h"
#include "panel/panel.h"
#include "pi.h"

#define MAX_PARAMETERS	32
#define LAST_GPIO	45
#define FLASH_KERNEL	"/etc/flash-kernel"
/* Or the panel may come first, and get fb0 and the console in place of HDMI. */
#define KEEP_FB0	"dtparam=drm_fb0_vc4"

#define GENMASK(high, low) ((2U << (high)) - (1U << (low)))

static bool is_pin(const char *pin)
{
	return parse_whole(pin, LAST_GPIO) >= 0;
}

static const char *bus_parameter(const struct choice *choice)
{
	if (bus_number(choice) >= 0)
		return format("%.3s%d", choice->bus, bus_number(choice));
	if (!strcmp(choice->bus, "i2c-gpio"))
		return choice->bus;
	if (!choice->spi && strchr(choice->bus, '/'))
		return format("i2c-path=%s", choice->bus);

	errx(EXIT_USAGE,
	     "a Raspberry Pi has no bus called %s; try i2c0 to i2c6, i2c-gpio, or spi0 to spi6",
	     choice->bus);
}

static const char *pin_parameter(const char *name, const char *pin)
{
	return strcmp(pin, NO_PIN) ? format("%s_pin=%d", name, parse_whole(pin, LAST_GPIO)) :
				     format("no_%s", name);
}

const char **pi_parameters(const struct choice *choice)
{
	const char **words = keep((MAX_PARAMETERS + 1) * sizeof(*words)), **word = words;

	*word++ = choice->module->name;
	if (strcmp(choice->bus, choice->spi ? board.spi_bus : board.i2c_bus))
		*word++ = bus_parameter(choice);
	if (choice->address != (choice->spi ? 0 : FIRST_ADDRESS))
		*word++ = format(choice->spi ? "cs=%d" : "addr=%#x", choice->address);
	if (choice->rotation)
		*word++ = format("rotate=%d", choice->rotation);
	if (choice->offset >= 0)
		*word++ = format("col_offset=%d", choice->offset);
	if (choice->dc_pin)
		*word++ = pin_parameter("dc", choice->dc_pin);
	if (choice->reset_pin && (choice->spi || strcmp(choice->reset_pin, NO_PIN)))
		*word++ = pin_parameter("reset", choice->reset_pin);

	return words;
}

/* What setup does not settle, it takes over from an earlier line for the same panel. */
static bool is_inherited(const struct overlay_use *use, const char *name,
			 const struct choice *choice)
{
	if (is_listed(name, dc_parameters))
		return !choice->dc_pin;
	if (is_listed(name, reset_parameters))
		return !choice->reset_pin;
	if (!is_our_overlay(use->name))
		return false;
	/* It is the only cure for an SH1107 whose glass is shifted. */
	if (!strcmp(name, "com_offset"))
		return !choice->module->chip->column_step && module_of(use) == choice->module;
	if (is_listed(name, monochrome_parameters))
		return choice->module->chip->depth == MONOCHROME;

	return !strcmp(name, "speed") || !strcmp(name, "contrast");
}

static void inherit(const char **words, const struct overlay_use *use, const struct choice *choice)
{
	for (const struct parameter *at = use->parameters; at; at = at->next) {
		const char *value = at->value ? format("%.*s", (int)strcspn(at->value, " \t#"),
						       at->value) : NULL;
		const char *word = value ? format("%s=%s", at->name, value) : at->name;
		int i = 0;

		if (!is_inherited(use, at->name, choice) || strlen(word) > PI_LINE_LIMIT / 2)
			continue;
		while (words[i] && !starts_with(words[i], at->name))
			i++;
		if (i < MAX_PARAMETERS)
			words[i] = word;
	}
}

/* A dtparam line that is left behind would apply to the overlay before. */
static bool has_only_overlay_parameters(const struct overlay_use *use, const struct setting *line)
{
	static const char *const fbtft[] = { "fps", "debug", NULL };
	const char *const *ours = our_parameters(strstr(use->name, "-spi"));

	for (const struct parameter *at = use->parameters; at; at = at->next) {
		bool is_bus = starts_with(at->name, "i2c") || starts_with(at->name, "spi");

		if (at->setting == line && !is_listed(at->name, fbtft) &&
		    (!is_listed(at->name, ours) || (is_bus && !is_our_overlay(use->name))))
			return false;
	}

	return true;
}

static void switch_off_use(const struct overlay_use *use, const char *key)
{
	printf("%s loads %s%s for the same panel, so it is switched off.\n",
	       locate(use->setting->line), is_stock_overlay(use->name) ? "the stock overlay " : "",
	       use->name);

	switch_off(use->setting->line, key);
	for (const struct parameter *at = use->parameters; at; at = at->next)
		if (has_only_overlay_parameters(use, at->setting))
			switch_off(at->setting->line, key);
}

static bool is_for_panel(const struct overlay_use *use, const struct choice *choice)
{
	struct choice place;

	if ((!is_our_overlay(use->name) && !is_stock_overlay(use->name)) ||
	    !strcasecmp(use->setting->filter ?: "", "[none]"))
		return false;

	find_place(use, &place);
	/* Nothing can be at the address that modules have printed on them. */
	if (!place.spi &&
	    (place.address == choice->wrong_address || !is_panel_address(place.address)))
		place.address = choice->address;

	return is_same_place(&place, choice);
}

static bool is_setups(const struct line *line)
{
	static const char *const whole_lines[] = {
		KEEP_FB0, "dtparam=i2c_vc=on", "dtoverlay=i2c-gpio", "dtoverlay=i2c[2-6]",
		"dtoverlay=spi[1-6]-[1-3]cs", "dtoverlay=ssd13xx-*",
	};
	char *text = format("%s", trim(line->text)), *word;

	for (size_t i = 0; i < ARRAY_SIZE(whole_lines); i++)
		if (!fnmatch(whole_lines[i], text, 0))
			return true;
	if (!strcmp(text, "[all]"))
		return strcmp(trim(next_line(line)->text), "[all]") && is_setups(next_line(line));
	if (strcmp(strsep(&text, "="), "dtparam"))
		return false;

	/* The rest of a line that was too long. A bus's name with a value is the board's. */
	while ((word = strsep(&text, ","))) {
		const char *name = strsep(&word, "=");

		if (!is_listed(name, our_parameters(false)) &&
		    !is_listed(name, our_parameters(true)))
			return false;
		if (word && !fnmatch("i2c[01]", name, 0))
			return false;
	}

	return true;
}

/* Unless the user has given it away, or has no monitor and the console on a panel. */
static bool must_keep_fb0(const struct setting *setting)
{
	struct panel panels[MAX_PANELS];
	int count = options.root || find_monitor() >= 0 ? 0 : find_panels(panels, false);

	while (count--)
		if (has_console(&panels[count]))
			return false;

	for (; setting; setting = setting->next)
		if (!setting->filter && !strcmp(setting->name, "dtparam") &&
		    strstr(setting->value, "drm_fb0_") && !block_of(setting->line))
			return false;

	return true;
}

/* A line that the user added after a block of ours may owe its [all] to that block. */
static void keep_filters(const struct setting *before)
{
	const struct setting *after = read_settings(board.config);

	for (; before; before = before->next) {
		const struct setting *same = after;

		while (same && same->line != before->line)
			same = same->next;
		after = same ?: after;
		if (same && same->filter && !before->filter) {
			insert_line(same->line->previous, "[all]");
			after = read_settings(board.config);
		}
	}
}

/* Wherever the firmware looks now, may look after a trial boot, or flash-kernel copies from. */
static void put_overlay(const struct setting *settings, bool spi, struct blob content)
{
	const char *file = spi ? "ssd13xx-spi.dtbo" : "ssd13xx-i2c.dtbo";

	put_file(format("%s%s", overlay_folder(settings), file), content);
	for (const struct setting *setting = settings; setting; setting = setting->next) {
		const char *folder = format("%s/%soverlays/", pi_folder, setting->value);

		if (!strcmp(setting->name, "os_prefix") && exists(folder))
			put_file(format("%s%s", folder, file), content);
	}
	if (exists(FLASH_KERNEL))
		put_file(format(FLASH_KERNEL "/dtbs/overlays/%s", file), content);
}

/* Returns the first of the lines. */
static struct line *insert_overlay(struct line *line, bool spi, const char **words)
{
	const char *text = spi ? "dtoverlay=ssd13xx-spi" : "dtoverlay=ssd13xx-i2c";
	const struct line *before = line;

	for (; *words; words++) {
		if (strlen(text) + 1 + strlen(*words) <= PI_LINE_LIMIT) {
			text = format("%s,%s", text, *words);
		} else {
			line = insert_line(line, text);
			text = format("dtparam=%s", *words);
		}
	}
	insert_line(line, text);

	return before->next;
}

static void add(const struct choice *choice)
{
	const struct setting *before = read_settings(board.config), *rest;
	const char *key = key_of(choice), **words = pi_parameters(choice), *bus_line;
	struct line *line;

	for (const struct overlay_use *use = find_uses(before); use; use = use->next) {
		if (!is_for_panel(use, choice))
			continue;
		inherit(words, use, choice);
		if (strcmp(block_of(use->setting->line) ?: "", key) || !is_our_overlay(use->name))
			switch_off_use(use, key);
	}

	line = renew_block(open_text(board.config), key, is_setups);
	rest = read_settings(board.config);
	bus_line = line_for_bus(rest, choice);

	line = insert_line(line, "[all]");
	if (must_keep_fb0(rest))
		line = insert_line(line, KEEP_FB0);
	if (bus_line)
		line = insert_line(line, bus_line);
	refuse_shared_pins(insert_overlay(line, choice->spi, words));
	keep_filters(before);
	put_overlay(rest, choice->spi, pi_overlay(choice->spi));
}

static bool is_installed(void)
{
	return exists("/usr/share/ssd13xx/overlays") || exists("/usr/local/share/ssd13xx/overlays");
}

static bool is_used(const struct setting *settings, bool spi)
{
	for (const struct overlay_use *use = find_uses(settings); use; use = use->next)
		if (!strcmp(use->name, spi ? "ssd13xx-spi" : "ssd13xx-i2c"))
			return true;

	return false;
}

static void undo(const char *wanted)
{
	const struct setting *before = read_settings(board.config), *after;

	remove_blocks(open_text(board.config), wanted, is_setups);
	keep_filters(before);
	switch_on(open_text(board.config), wanted);
	for (const struct setting *setting = before; setting; setting = setting->next)
		if (!strcmp(setting->name, "include") && *setting->value)
			switch_on(open_text(format("%s/%s", pi_folder, setting->value)), wanted);

	/* Otherwise the overlays are the installation's. */
	after = read_settings(board.config);
	for (int spi = 0; spi < 2 && !is_installed(); spi++)
		if (is_used(before, spi) && !is_used(after, spi))
			put_overlay(after, spi, (struct blob) {});
}

bool find_pi(void)
{
	/* --root may also name the boot partition itself. */
	static const char *const folders[] = { "/boot/firmware", "/boot", "" };
	const char *config, *text;

	for (size_t i = 0; i < ARRAY_SIZE(folders) - !options.root && !pi_folder; i++)
		if (exists(format("%s/config.txt", folders[i])))
			pi_folder = folders[i];
	/* Some other boards have a file of that name. */
	if (!pi_folder || has_soc("rockchip,") || has_soc("amlogic,"))
		return false;

	config = format("%s/config.txt", pi_folder);
	text = open_text(config)->old.bytes;
	if (!strcmp(pi_folder, "/boot") && strstr(text, "has moved to /boot/firmware"))
		errx(EXIT_FAILURE, "the boot partition is not mounted at %s/firmware",
		     rooted(pi_folder));
	/* Debian's own is written anew for each kernel. */
	if (strstr(text, "automatically generated"))
		return false;

	board = (struct board) {
		.name = "a Raspberry Pi", .config = config,
		.header_buses = has_soc("bcm2712") ? GENMASK(3, 0) :
				has_soc("bcm2711") ? GENMASK(6, 3) | GENMASK(1, 0) : GENMASK(1, 0),
		.i2c_bus = "i2c1", .spi_bus = "spi0", .dc_pin = "24", .reset_pin = "25",
		.pin_form = "its GPIO number, such as 24, not its place on the header",
		.is_pi = true, .is_pin = is_pin, .add = add, .undo = undo, .check = pi_check,
	};

	return true;
}
