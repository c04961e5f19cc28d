// SPDX-License-Identifier: GPL-2.0-only
/*
 * The 32-bit BeagleBones, whose U-Boot loads the overlays that /boot/uEnv.txt names. It does not
 * notice when one fails, and hands the damaged tree to the kernel.
 */

#include <stdio.h>
#include <string.h>

#include "overlay.h"
#include "report.h"
#include "script.h"

#define CONFIG		"/boot/uEnv.txt"
/* Not a kernel's own folder, which an upgrade would leave behind. */
#define FOLDER		"/lib/firmware/"
#define SHIPPED_PREFIX	"ssd13xx-bone-"
#define ENABLE		"enable_uboot_overlays"
#define BLACK		"am335x-boneblack"

/* In the order of loading. The first four stand in for the capes' EEPROMs. */
static const struct { const char *name; bool is_for_setup; } slots[] = {
	{ "uboot_overlay_addr0" }, { "uboot_overlay_addr1" },
	{ "uboot_overlay_addr2" }, { "uboot_overlay_addr3" },
	{ "uboot_overlay_addr4", true }, { "uboot_overlay_addr5", true },
	{ "uboot_overlay_addr6", true }, { "uboot_overlay_addr7", true },
	{ "uboot_overlay_pru" }, { "dtb_overlay", true },
};

static const char *setting(const char *name)
{
	return value_of(find_variable(open_text(CONFIG), name));
}

static const char *tree_folder(void)
{
	return format("/boot/dtbs/%s", setting("uname_r"));
}

static const char *find_tree(const char *name)
{
	return find_tree_in(tree_folder(), name);
}

/* The one that this U-Boot switches to on a Black or a Green, once overlays are on. */
static const char *find_tree_for_overlays(void)
{
	bool is_universal = *setting("enable_uboot_cape_universal");

	return (is_universal ? find_tree(BLACK "-uboot-univ.dtb") : NULL) ?:
	       find_tree(BLACK "-uboot.dtb");
}

/* Some versions switch even from the tree that dtb= names, so then both must do. */
static const char **find_named_trees(void)
{
	const char *named = find_tree(setting("dtb")), *other = find_tree_for_overlays();
	const char **trees = named ? append_word(NULL, named) : NULL;

	if (named && other && strcmp(named, other) &&
	    has_text(root_property(read_blob(named), "compatible"), "ti,am335x-bone-black"))
		return append_word(trees, other);

	return trees;
}

/* The board's EEPROM decides, so an image is taken to be for a Black. */
static const char **find_trees(const struct board *board)
{
	const struct machine *machine = board->machine;
	const char *running = machine->tree_name, *path = NULL;

	if (*setting("dtb"))
		return find_named_trees();

	if (running && *setting(ENABLE))
		path = find_tree(format("%s.dtb", up_to(running, ".")));
	if (!machine->compatible.bytes || has_text(machine->compatible, "ti,am335x-bone-black"))
		path = path ?: find_tree_for_overlays() ?: find_tree(BLACK ".dtb");

	return path ? append_word(NULL, path) :
		      narrow_trees(machine, list_trees(tree_folder()), "");
}

/* Where U-Boot finds it, or else where it should be. */
static const char *find_overlay(const char *name)
{
	const char *const paths[] = {
		format("%s/overlays/%s", tree_folder(), name), format(FOLDER "%s", name),
		format("/%s", name + (*name == '/')),
	};

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++)
		if (planned_file(paths[i]).bytes)
			return paths[i];

	return paths[*name == '/' ? 2 : 0];
}

/* The trees that are made for this U-Boot leave the eMMC and HDMI to overlays of its choosing. */
static void imply(struct step **steps, const struct boot *boot, const char *part, const char *name)
{
	if (strstr(boot->path ?: "", BLACK "-uboot") &&
	    !*setting(format("disable_uboot_overlay_%s", part)) && exists(find_overlay(name)))
		append_step(steps, new_step(NULL, name, find_overlay(name)))->is_implied = true;
}

static struct step *list_steps(const struct boot *boot)
{
	struct step *steps = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(slots) && *setting(ENABLE); i++) {
		struct line *line = find_variable(open_text(CONFIG), slots[i].name);

		if (!*value_of(line) ||
		    (!slots[i].is_for_setup && *setting(format("disable_%s", slots[i].name))))
			continue;
		add_u_boot_step(&steps, line, value_of(line), find_overlay(value_of(line)),
				find_hidden(line));
	}

	imply(&steps, boot, "emmc", "BB-BONE-eMMC1-01-00A0.dtbo");
	if (!strstr(boot->board->machine->model, "Green"))
		imply(&steps, boot, "video", *setting("disable_uboot_overlay_audio") ?
		      "BB-NHDMI-TDA998x-00A0.dtbo" : "BB-HDMI-TDA998x-00A0.dtbo");

	return steps;
}

static const char *file_in(const struct line *line)
{
	return last_name(value_of(line));
}

static void delete_overlays(const struct document *config, const char *wanted)
{
	for_each_line(line, config)
		if (starts_with(value_of(line), format(FOLDER BUILT_PREFIX "%s", wanted)) &&
		    block_of(line))
			put_file(format(FOLDER "%s", file_in(line)), (struct blob) {});
}

static bool is_setups(const struct line *line)
{
	return starts_with(file_in(line), BUILT_PREFIX) || !strcmp(trim(line->text), ENABLE "=1");
}

static bool is_set_outside_blocks(const struct document *config, const char *name)
{
	const struct line *line = find_variable(config, name);

	return line && *value_of(line) && !block_of(line);
}

/* The first that is free after all the user's, whose nodes ours may need; or else any. */
static const char *find_slot(const struct document *config)
{
	const char *first = NULL, *later = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(slots); i++) {
		const char *file = file_in(find_variable(config, slots[i].name));

		if (!slots[i].is_for_setup || starts_with(file, BUILT_PREFIX))
			continue;
		later = *file ? NULL : later ?: slots[i].name;
		first = first ?: later;
	}
	if (!first)
		errx(EXIT_FAILURE,
		     "%s has no free line: uboot_overlay_addr4 to 7 and dtb_overlay are all taken",
		     config->path);

	return later ?: first;
}

static void add(const struct choice *choice, const struct boot *boots)
{
	const char *key = key_of(choice), *path = format(FOLDER "%s.dtbo", overlay_name(choice));
	struct document *config = open_text(CONFIG);
	struct blob overlay = build_bone_overlay(*choice, boots);
	struct line *line;

	if (*setting("dtb") && !*setting(ENABLE) && boots->next)
		errx(EXIT_FAILURE,
		     "%s: with overlays on, U-Boot may pass this tree over; set " ENABLE
		     "=1 yourself if that will do", locate(find_variable(config, "dtb")));

	delete_overlays(config, key);
	put_file(path, overlay);
	for_each(boot, boots) {
		for_each(rival, boot->rivals) {
			const char *slot = up_to(skip_blanks(rival->line->text), "=");

			/* Also any earlier line for that slot, which would then count. */
			if (!rival->key || strcmp(block_of(rival->line) ?: "", key))
				while ((line = find_variable(config, slot)))
					switch_off(line, key);
		}
	}

	line = renew_block(config, key, is_setups);
	if (!is_set_outside_blocks(config, ENABLE))
		line = insert_line(line, ENABLE "=1");
	insert_line(line, format("%s=%s", find_slot(config), path));
}

static void undo(const struct board *board, const char *wanted)
{
	struct document *config = open_text(CONFIG);

	delete_overlays(config, wanted);
	remove_blocks(config, wanted, is_setups);
	switch_on(config, wanted);
}

static void check_file(const struct line *line)
{
	const char *path = find_overlay(value_of(line)), *file = file_in(line), *problem;
	char module[64] = "", *second;
	bool is_shipped = sscanf(file, SHIPPED_PREFIX "%*[^-]-%63[^.]", module) == 1;

	if (exists(path))
		return;

	/* A module's name has one hyphen. */
	second = strchr(module, '-') ? strchr(strchr(module, '-') + 1, '-') : NULL;
	if (second)
		*second = '\0';

	problem = is_shipped && find_module(module) ?
		  check_bus(find_module(module), strstr(file, "-spi"), true) : NULL;
	if (problem)
		report("Run 'sudo oledctl setup'.", "%s: %s", locate(line), problem);
	else if (is_shipped && !find_module(module))
		report(format("Did you mean %s?", nearest(module, module_names(), &(int) { 0 })),
		       "%s: no module is called '%s'", locate(line), module);
	else
		report_missing_overlay(line, path);
}

static int check(const struct board *board, const struct boot *boots)
{
	int panels = 0;

	for (size_t i = 0; i < ARRAY_SIZE(slots); i++) {
		const struct line *line = find_variable(open_text(CONFIG), slots[i].name);

		if (!strstr(file_in(line), "ssd13xx"))
			continue;
		check_file(line);
		if (!panels++ && !*setting(ENABLE))
			report("Add " ENABLE "=1.", "%s: U-Boot loads no overlays", rooted(CONFIG));
	}

	return panels;
}

void find_beaglebone(struct board *board)
{
	/* Other boards have a file of this name too, which means something else. */
	if (!exists(CONFIG) || (!exists("/boot/dtbs") && !strstr(read_whole(CONFIG), "uname_r=") &&
				!strstr(read_whole(CONFIG), "uboot_overlay")))
		return;

	*board = (struct board) {
		.machine = board->machine, .evidence = BEAGLEBONE_ENV_FILE,
		.name = "a BeagleBone", .config = CONFIG, .header_buses = 1 << 1 | 1 << 2,
		.i2c_bus = "i2c2", .spi_bus = "spi0", .dc_pin = "P9_15", .reset_pin = "P9_23",
		.pin_form = "its name: P9_12, 15, 23 or 27, or P8_11, 12, 14, 15, 16 or 26",
		.is_pin = is_bone_pin, .name_pin = name_bone_pin,
		.find_trees = find_trees, .list_steps = list_steps,
		.add = add, .undo = undo, .check = check,
	};
}
