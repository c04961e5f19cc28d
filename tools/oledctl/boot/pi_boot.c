// SPDX-License-Identifier: GPL-2.0-only
/* The trees and the steps that a Raspberry Pi's firmware makes of config.txt. */

#include <string.h>

#include "pi.h"
#include "tree/merge.h"

/* It says which overlay stands for a name on each generation of Pi. */
#define OVERLAY_MAP "overlay_map.dtb"

/* As the map calls it. */
static const char *generation_of(struct blob compatible)
{
	return has_text(compatible, "bcm2712") ? "bcm2712" :
	       has_text(compatible, "bcm2711") ? "bcm2711" : "bcm2835";
}

/* Two Pis with the same signature load the same overlays. */
static const char *signature_of(const struct board *board, struct blob flat)
{
	const char *signature = generation_of(root_property(flat, "compatible"));

	for_each(setting, read_settings_as(board, root_property(flat, "model").bytes ?: ""))
		if (is_overlay_setting(setting) && setting->filter)
			signature = format("%s%d", signature, setting->is_skipped);

	return signature;
}

/* An image has trees for every model. One of each signature is enough, the plain model B first. */
const char **pi_find_trees(const struct board *board)
{
	static const char *const patterns[] = {
		"bcm271?-rpi-[345]-b.dtb", "bcm27*.dtb", "bcm28*.dtb",
	};
	const struct setting *settings = read_settings(board);
	const char *prefix = find_setting(settings, "os_prefix", "");
	const char *folder = format("%s/%s", board->folder, prefix);
	const char *named = format("%s%s", folder, find_setting(settings, "device_tree", "?"));
	const char **trees = NULL, **signatures = append_word(NULL, NULL);
	struct blob running = board->machine->compatible;

	if (*last_name(named) && exists(named))
		return append_word(NULL, resolve(named));

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++) {
		/* The last are mainline's, which the firmware takes only if it has no others. */
		if (trees && i == ARRAY_SIZE(patterns) - 1)
			break;
		for (const char **path = list_folder(folder, patterns[i]); *path; path++) {
			struct blob flat = read_blob(resolve(*path));
			struct blob compatible = root_property(flat, "compatible");
			const char *signature = running.bytes ? "" : signature_of(board, flat);

			if (running.bytes && is_same_blob(running, compatible))
				return append_word(NULL, resolve(*path));
			if (!flat.bytes || is_listed(signature, signatures))
				continue;
			if (running.bytes &&
			    strcmp(generation_of(running), generation_of(compatible)))
				continue;
			signatures = append_word(signatures, signature);
			trees = append_word(trees, resolve(*path));
		}
	}

	return trees;
}

struct lister {
	struct step *steps;
	const char *folder, *generation;
	const struct node *map;
	/* A copy of the base, on which to try each parameter. */
	struct node *scratch;
};

/* NAME or NAME,PARAMETERS; or NULL if the firmware loads nothing for it on this Pi. */
static const char *remap(const struct lister *lister, const char *name)
{
	const struct node *entry = find_child(lister->map, name);

	if (!entry)
		return name;
	if (find_property(entry, lister->generation))
		return get_string(entry, lister->generation, 0) ?: name;

	return get_string(entry, "renamed", 0);
}

static struct step *overlay_step(const struct lister *lister, const struct overlay_use *use)
{
	const char *mapped = *use->name ? remap(lister, use->name) : NULL, *key;
	char *rest = mapped ? format("%s", mapped) : NULL, *word = strsep(&rest, ",");
	struct step *step;

	if (!word)
		return NULL;

	step = new_step(use->setting->line, use->name, format("%s%s.dtbo", lister->folder, word));
	while ((word = strsep(&rest, ",")))
		step->parameters = append_word(step->parameters, word);

	if (is_our_overlay(use->name)) {
		key = block_of(step->line);
		step->key = key ? format("%s-", key) : NULL;
		/* Setup would put it there. */
		if (!step->file.bytes)
			step->file = pi_overlay(strstr(use->name, "-spi"));
	}
	/* A folder with no map is not the firmware's own, so the file may be there at boot. */
	step->is_guess = !step->file.bytes && !lister->map;

	return step;
}

/* The firmware passes over a parameter that it cannot set, where dtmerge would stop. */
static void take_use(struct lister *lister, const struct overlay_use *use)
{
	struct step *step = overlay_step(lister, use);
	struct node *overlay = step && step->file.bytes ? read_tree(step->file) : NULL;

	for_each(parameter, use->parameters) {
		const char *text = text_of(parameter);
		struct step *own;

		if (find_property(find_node(overlay, OVERRIDES), parameter->name)) {
			if (set_parameter(overlay, text))
				step->parameters = append_word(step->parameters, text);
		} else if (set_parameter(lister->scratch, text)) {
			own = new_step(parameter->setting->line, format("dtparam=%s", text), NULL);
			own->parameters = append_word(NULL, text);
			append_step(&lister->steps, own);
		} else if (step && step->is_guess && may_be_overlays(use, parameter)) {
			step->parameters = append_word(step->parameters, text);
		}
	}

	if (step && step->is_guess)
		step->file = guess_overlay(use->name, step->parameters);
	if (step)
		append_step(&lister->steps, step);
}

/* No tree shows the serial console's pins, which the firmware itself sets. */
static void take_uart(struct lister *lister, const struct setting *settings)
{
	static const char *const pins[] = { "tx_pin=14", "rx_pin=15", NULL };

	for_each(setting, atoi(find_setting(settings, "enable_uart", "0")) ? settings : NULL) {
		struct step *step;

		if (setting->is_skipped || strcmp(setting->name, "enable_uart"))
			continue;
		step = new_step(setting->line, setting->name, NULL);
		step->path = setting->name;
		step->file = guess_overlay("serial", pins);
		step->is_guess = true;
		step->is_implied = true;
		append_step(&lister->steps, step);
		return;
	}
}

struct step *pi_list_steps(const struct boot *boot)
{
	const struct machine *machine = boot->board->machine;
	const struct property *own = find_property(boot->base, "compatible");
	const struct setting *settings =
		read_settings_as(boot->board, *machine->model ? machine->model :
					      get_string(boot->base, "model", 0) ?: "");
	struct lister lister = {
		NULL, overlay_folder(boot->board, settings),
		generation_of(own ? (struct blob) { own->bytes, own->size } : machine->compatible),
		.scratch = copy_tree(boot->base),
	};

	lister.map = read_tree(planned_file(format("%s" OVERLAY_MAP, lister.folder)));
	take_uart(&lister, settings);
	for_each(use, find_uses(settings))
		if (!use->setting->is_skipped)
			take_use(&lister, use);

	return lister.steps;
}
