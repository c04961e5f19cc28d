// SPDX-License-Identifier: GPL-2.0-only
/* Putting a panel into config.txt, and taking it out. */

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "pi.h"

#define FLASH_KERNEL "/etc/flash-kernel"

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
	return strcmp(pin, NO_PIN) ? format("%s_pin=%d", name, parse_whole(pin, PI_LAST_GPIO)) :
				     format("no_%s", name);
}

static const char **pi_parameters(const struct choice *choice)
{
	const char **words = append_word(NULL, choice->module->name);

	if (strcmp(choice->bus, choice->spi ? choice->board->spi_bus : choice->board->i2c_bus))
		words = append_word(words, bus_parameter(choice));
	if (choice->address != (choice->spi ? 0 : FIRST_ADDRESS))
		words = append_word(words, format(choice->spi ? "cs=%d" : "addr=%#x",
						  choice->address));
	if (choice->rotation)
		words = append_word(words, format("rotate=%d", choice->rotation));
	if (choice->offset >= 0)
		words = append_word(words, format("col_offset=%d", choice->offset));
	if (choice->dc_pin)
		words = append_word(words, pin_parameter("dc", choice->dc_pin));
	if (choice->spi ? !!choice->reset_pin : has_reset_pin(choice))
		words = append_word(words, pin_parameter("reset", choice->reset_pin));
	if (choice->com_offset >= 0)
		words = append_word(words, format("com_offset=%d", choice->com_offset));
	if (choice->mirrored)
		words = append_word(words, "flip_horizontal");
	if (choice->speed)
		words = append_word(words, format("speed=%d", choice->speed));

	return words;
}

const char **pi_load_command(const struct choice *choice)
{
	const char **words = append_word(append_word(NULL, "dtoverlay"), "-d");

	words = append_word(words, overlay_folder(choice->board, read_settings(choice->board)));
	words = append_word(words, choice->spi ? "ssd13xx-spi" : "ssd13xx-i2c");
	for (const char **parameter = pi_parameters(choice); *parameter; parameter++)
		words = append_word(words, *parameter);

	return free_bus_pins(words, choice, NULL);
}

/* What setup does not settle, it takes over from an earlier line of ours for the same panel. */
static bool is_inherited(const struct overlay_use *use, const char *name,
			 const struct choice *choice)
{
	/* The test card is shown without it. */
	if (!strcmp(name, "flip_vertical"))
		return module_of(use) == choice->module && !choice->is_seen;
	if (!strcmp(name, "remap") || !strcmp(name, "iref"))
		return module_of(use) == choice->module;
	if (is_listed(name, monochrome_parameters))
		return choice->module->chip->depth == MONOCHROME;

	return !strcmp(name, "contrast");
}

/* These words keep the earlier line's order, so that the same setup again changes nothing. */
static const char **inherit(const char **words, const struct overlay_use *use,
			    const struct choice *choice)
{
	static const char *const settled[] = { "com_offset", "flip_horizontal", "speed", NULL };

	for_each(at, is_our_overlay(use->name) ? use->parameters : NULL) {
		const char *word = up_to(text_of(at), " \t#");
		const char **others = NULL;

		if (is_listed(at->name, settled))
			word = NULL;
		else if (!is_inherited(use, at->name, choice) || strlen(word) > PI_LINE_LIMIT / 2)
			continue;

		for (; *words; words++)
			if (!starts_with(format("%s=", *words), format("%s=", at->name)))
				others = append_word(others, *words);
			else if (!word)
				word = *words;
		words = word ? append_word(others, word) : others;
	}

	return words;
}

static bool has_only_overlay_parameters(const struct overlay_use *use, const struct step *step,
					const struct setting *line)
{
	for_each(at, use->parameters)
		if (at->setting == line &&
		    (!step->parameters || !is_listed(text_of(at), step->parameters)))
			return false;

	return true;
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

/* Setup's own lines in the panel's block are written anew instead. */
static void switch_off_outside(struct line *line, const char *key)
{
	if (strcmp(block_of(line) ?: "", key) || !is_setups(line))
		switch_off(line, key);
}

/* A dtparam line that is left behind would apply to the overlay before. */
static void switch_off_use(const struct overlay_use *use, const struct step *step, const char *key)
{
	switch_off_outside(step->line, key);
	for_each(at, use->parameters)
		if (has_only_overlay_parameters(use, step, at->setting))
			switch_off_outside(at->setting->line, key);
}

/* The board's own parameters may stand on an overlay's line, as i2c_arm_baudrate often does. */
static const char **keep_base_parameters(const char **words, const struct boot *boot,
					 const struct step *rival, const struct choice *choice)
{
	for_each(step, boot->steps) {
		const char *text = step->path ? NULL : *step->parameters;

		if (text && step->line == rival->line && !is_listed(text, words) &&
		    !is_listed(up_to(text, "="), our_parameters(choice->spi)))
			words = append_word(words, text);
	}

	return words;
}

static const struct step *find_rival(const struct boot *boots, const struct line *line)
{
	for_each(boot, boots)
		for_each(rival, boot->rivals)
			if (rival->line == line)
				return rival;

	return NULL;
}

/* A line that the user added after a block of ours may owe its [all] to that block. */
static void keep_filters(const struct board *board, const struct setting *before)
{
	const struct setting *after = read_settings(board);

	for (; before; before = before->next) {
		const struct setting *same = after;

		while (same && same->line != before->line)
			same = same->next;
		after = same ?: after;
		if (same && before->filter && !same->filter)
			errx(EXIT_FAILURE,
			     "%s would no longer be under %s; put that before it, or [all]",
			     locate(same->line), before->filter);
		if (same && same->filter && !before->filter) {
			insert_line(same->line->previous, "[all]");
			after = read_settings(board);
		}
	}
}

/* Wherever the firmware looks now, may look after a trial boot, or flash-kernel copies from. */
static void put_overlay(const struct board *board, bool spi, struct blob content)
{
	const struct setting *settings = read_settings(board);
	const char *file = spi ? "ssd13xx-spi.dtbo" : "ssd13xx-i2c.dtbo";

	put_file(format("%s%s", overlay_folder(board, settings), file), content);
	for_each(setting, settings) {
		const char *folder = format("%s/%soverlays/", board->folder, setting->value);

		if (!strcmp(setting->name, "os_prefix") && exists(folder))
			put_file(format("%s%s", folder, file), content);
	}
	if (exists(FLASH_KERNEL))
		put_file(format(FLASH_KERNEL "/dtbs/overlays/%s", file), content);
}

static void insert_overlay(struct line *line, bool spi, const char **words)
{
	const char *text = spi ? "dtoverlay=ssd13xx-spi" : "dtoverlay=ssd13xx-i2c";

	for (; *words; words++) {
		if (strlen(text) + 1 + strlen(*words) <= PI_LINE_LIMIT) {
			text = format("%s,%s", text, *words);
		} else {
			line = insert_line(line, text);
			text = format("dtparam=%s", *words);
		}
	}
	insert_line(line, text);
}

/* Volumio's and Ubuntu 20.04's updates replace config.txt, which says so and names another. */
const char *users_config(const struct board *board)
{
	const char *comments = first_comments(open_text(board->config)), *best = board->config;
	int top = 1;

	for_each(setting, read_settings(board)) {
		const char *path = format("%s/%s", board->folder, setting->value);
		int signs;

		if (strcmp(setting->name, "include") || !*setting->value || setting->filter ||
		    warns_off(first_comments(open_text(path))))
			continue;

		signs = warns_off(comments) + !!strstr(comments, setting->value) +
			!!strcasestr(setting->value, "user");
		best = signs > top ? path : best;
		top = signs > top ? signs : top;
	}

	return best;
}

/* config.txt and all that it includes, ending with NULL. */
static const char **list_configs(const struct board *board)
{
	const char **paths = append_word(NULL, board->config);

	for_each(setting, read_settings(board))
		if (!strcmp(setting->name, "include") && *setting->value)
			paths = append_word(paths, format("%s/%s", board->folder, setting->value));

	return paths;
}

/* An earlier block may have it, from before the other screen came. */
static void release_fb0(const struct board *board, const char *screen)
{
	for_each(setting, read_settings(board))
		if (block_of(setting->line) && !strcmp(trim(setting->line->text), KEEP_FB0))
			setting->line->removed = true;
	printf("/dev/fb0 is not kept for HDMI, so that %s can have the console.\n", screen);
}

void pi_add(const struct choice *choice, const struct boot *boots)
{
	const struct board *board = choice->board;
	const struct setting *before = read_settings(board), *rest;
	const char *key = key_of(choice), **words = pi_parameters(choice), *bus_line;
	struct document *config = open_text(users_config(board));
	const char *screen = find_other_screen(boots);
	struct line *line;

	words = free_bus_pins(words, choice, boots);
	for_each(use, find_uses(before)) {
		const struct step *rival = find_rival(boots, use->setting->line);

		if (!rival)
			continue;
		words = inherit(words, use, choice);
		words = keep_base_parameters(words, boots, rival, choice);
		switch_off_use(use, rival, key);
	}
	for (const char **path = list_configs(board); *path; path++)
		if (open_text(*path) != config)
			remove_blocks(open_text(*path), key, is_setups);

	line = renew_block(config, key, is_setups);
	rest = read_settings(board);
	bus_line = line_for_bus(rest, choice, boots);

	line = insert_line(line, "[all]");
	if (must_keep_fb0(before, boots))
		line = insert_line(line, KEEP_FB0);
	if (bus_line)
		line = insert_line(line, bus_line);
	insert_overlay(line, choice->spi, words);
	if (screen)
		release_fb0(board, screen);
	keep_filters(board, before);
	put_overlay(board, choice->spi, pi_overlay(choice->spi));
}

static bool is_installed(void)
{
	return exists("/usr/share/ssd13xx/overlays") || exists("/usr/local/share/ssd13xx/overlays");
}

static bool is_used(const struct setting *settings, bool spi)
{
	for_each(use, find_uses(settings))
		if (!strcmp(use->name, spi ? "ssd13xx-spi" : "ssd13xx-i2c"))
			return true;

	return false;
}

void pi_undo(const struct board *board, const char *wanted)
{
	const struct setting *before = read_settings(board);
	const char **paths = list_configs(board);

	for (int i = 0; paths[i]; i++)
		remove_blocks(open_text(paths[i]), wanted, is_setups);
	keep_filters(board, before);
	for (int i = 0; paths[i]; i++)
		switch_on(open_text(paths[i]), wanted);

	/* Otherwise the overlays are the installation's. */
	for (int spi = 0; spi < 2 && !is_installed(); spi++)
		if (is_used(before, spi) && !is_used(read_settings(board), spi))
			put_overlay(board, spi, (struct blob) {});
}
