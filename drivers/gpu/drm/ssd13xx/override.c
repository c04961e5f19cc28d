// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "override" module parameter, which binds one device as a module of the user's choice. It lets
 * a user try a module without a reboot, or rotate a panel that has no device tree node.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/string.h>

#include "modules.h"
#include "override.h"

#define SYNTAX		"DEVICE MODULE ROTATION [COLUMN] [OPTION]..."
#define MAX_WORDS	8

/* The parameter's current value. Guarded by kernel_param_lock(). */
static struct ssd13xx_override chosen;

static bool is_valid_offset(const struct ssd13xx_panel *panel, unsigned int offset)
{
	return offset <= ssd13xx_spare_columns(panel) &&
	       !(offset % ssd13xx_panel_grid(panel).cell_width);
}

/* Returns what follows @prefix in @word, or NULL if it starts otherwise. */
static const char *after(const char *word, const char *prefix)
{
	return strstarts(word, prefix) ? word + strlen(prefix) : NULL;
}

/* Parses one of the words that may follow the rotation. Returns as parse() does. */
static const char *parse_option(struct ssd13xx_override *new, const char *word, bool is_first)
{
	const char *com_offset = after(word, "com-offset="), *speed = after(word, "speed=");

	if (!strcmp(word, "flip-horizontal")) {
		new->flips |= SSD13XX_FLIP_HORIZONTAL;
	} else if (!strcmp(word, "flip-vertical")) {
		new->flips |= SSD13XX_FLIP_VERTICAL;
	} else if (com_offset) {
		if (kstrtoint(com_offset, 10, &new->com_offset) || new->com_offset < 0 ||
		    new->com_offset >= new->panel->controller->rows)
			return "com-offset must be one of the chip's COM lines";
	} else if (speed) {
		if (kstrtou32(speed, 10, &new->spi_hz) || !new->spi_hz)
			return "speed must be a number of hertz";
	} else if (!is_first || kstrtoint(word, 10, &new->column_offset)) {
		return "an option is flip-horizontal, flip-vertical, com-offset=N or speed=HZ";
	} else if (new->column_offset != -1 && !is_valid_offset(new->panel, new->column_offset)) {
		return "the module's glass cannot start at that column";
	}

	return NULL;
}

/* Parses @words into @new. Returns an error message, or NULL on success. */
static const char *parse(struct ssd13xx_override *new, char **words, int count)
{
	const char *fault = NULL;
	int i;

	if (count < 3 || count > MAX_WORDS)
		return "it takes " SYNTAX;
	if (strscpy(new->device, words[0], sizeof(new->device)) < 0)
		return "the device's name is too long";

	new->panel = ssd13xx_find_panel(words[1]);
	if (!new->panel)
		return "no module has that name";
	if (kstrtouint(words[2], 10, &new->rotation) || new->rotation % 90 || new->rotation > 270)
		return "the rotation must be 0, 90, 180 or 270";
	for (i = 3; i < count && !fault; i++)
		fault = parse_option(new, words[i], i == 3);

	return fault;
}

/* Allocates nothing, since a built-in driver gets its parameters before kmalloc() works. */
static int set_override(const char *text, const struct kernel_param *param)
{
	struct ssd13xx_override new = { .column_offset = -1, .com_offset = -1 };
	char line[128], *rest = line, *word, *words[MAX_WORDS + 1];
	const char *fault;
	int count = 0;

	if (strscpy(line, text, sizeof(line)) < 0) {
		fault = "the line is too long";
	} else {
		while (count < ARRAY_SIZE(words) && (word = strsep(&rest, " \t\n\v\f\r")))
			if (*word)
				words[count++] = word;
		fault = count ? parse(&new, words, count) : NULL;
	}
	if (fault) {
		pr_err(KBUILD_MODNAME ": override: %s\n", fault);
		return -EINVAL;
	}
	chosen = new;

	return 0;
}

static const struct kernel_param_ops override_ops = {
	.set = set_override,
};

module_param_cb(override, &override_ops, NULL, 0200);
MODULE_PARM_DESC(override, "Bind one device as another module: " SYNTAX);

/* Returns whether the parameter names @dev. Only then is the copy in @override valid. */
bool ssd13xx_get_override(struct device *dev, struct ssd13xx_override *override)
{
	kernel_param_lock(THIS_MODULE);
	*override = chosen;
	kernel_param_unlock(THIS_MODULE);

	return !strcmp(override->device, dev_name(dev));
}
