// SPDX-License-Identifier: GPL-2.0-only
/*
 * extlinux.conf, as on the 64-bit Beagles. Only the entry that boots by default is changed. If an
 * overlay of its fails, U-Boot goes on to another entry, which may be one that flashes the eMMC.
 */

#include <string.h>

#include "list.h"
#include "overlay.h"

#define CONFIG "/extlinux/extlinux.conf"

/* Of each kind of line in an entry, U-Boot takes the first. */
struct entry {
	struct line *overlays, *more_overlays, *place;
	const char *kernel, *tree, *tree_folder;
};

/* The rest of the line if it starts with this keyword, or NULL. */
static const char *argument(const struct line *line, const char *keyword)
{
	const char *text = skip_blanks(line->text);
	size_t length = strlen(keyword);

	return !strncasecmp(text, keyword, length) && strchr(" \t", text[length]) ?
	       trim(text + length) : NULL;
}

static struct line *find_default(const struct document *config)
{
	struct line *first = NULL, *label = NULL, *marked = NULL;
	const char *name = NULL;

	for_each_line(line, config) {
		name = argument(line, "default") ?: argument(line, "ontimeout") ?: name;
		label = argument(line, "label") ? line : label;
		first = first ?: label;
		if (!strcasecmp(argument(line, "menu") ?: "", "default"))
			marked = label;
	}
	for_each_line(line, config)
		if (name && !strcmp(argument(line, "label") ?: "", name))
			return line;

	return marked ?: first;
}

static struct entry read_entry(const struct board *board)
{
	struct entry entry = { .place = find_default(open_text(board->config)) };
	struct line *line = entry.place;

	while (line && (line = next_line(line)) && !argument(line, "label")) {
		const char *kernel = argument(line, "kernel") ?: argument(line, "linux");
		const char *tree = argument(line, "fdt") ?: argument(line, "devicetree");

		if (argument(line, "fdtoverlays") || argument(line, "devicetree-overlay"))
			*(entry.overlays ? &entry.more_overlays : &entry.overlays) = line;
		if (kernel || tree)
			entry.place = line;
		entry.kernel = entry.kernel ?: kernel;
		entry.tree = entry.tree ?: tree;
		entry.tree_folder = entry.tree_folder ?: argument(line, "fdtdir") ?:
				    argument(line, "devicetreedir");
	}

	return entry;
}

/* Where the partition is mounted. Absolute paths start there, and others beside the file. */
static const char *partition_of(const struct board *board, const struct entry *entry)
{
	return starts_with(entry->kernel ?: "", "/boot/") && !strcmp(board->folder, "/boot") ?
	       "" : board->folder;
}

static const char *as_system_path(const struct board *board, const struct entry *entry,
				  const char *path)
{
	return *path == '/' ? format("%s%s", partition_of(board, entry), path) :
			      format("%s/%s", folder_of(board->config), path);
}

/* With fdtdir, U-Boot knows the file's name and nothing on the card does. */
static const char **find_trees(const struct board *board)
{
	struct entry entry = read_entry(board);
	const char *hint = board_hint(), *path;

	if (!entry.tree && !entry.tree_folder)
		return NULL;
	path = as_system_path(board, &entry, entry.tree ?: entry.tree_folder);
	if (entry.tree)
		return exists(path) ? append_word(NULL, resolve(path)) : NULL;

	for_each_line(line, open_text(board->config))
		if (!strncasecmp(argument(line, "menu") ?: "", "title", strlen("title")))
			hint = format("%s %s", hint, line->text);

	return narrow_trees(board->machine, list_trees(path), hint);
}

static struct step *list_steps(const struct boot *boot)
{
	struct entry entry = read_entry(boot->board);
	struct step *steps = NULL;

	for (const char **word = list_words(entry.overlays); *word; word++)
		add_u_boot_step(&steps, entry.overlays, *word,
				as_system_path(boot->board, &entry, *word),
				block_of(entry.overlays) ? entry.more_overlays : NULL);

	return steps;
}

static struct overlay_list find_list(const struct board *board)
{
	struct entry entry = read_entry(board);
	const char *partition = partition_of(board, &entry);

	return (struct overlay_list) {
		.document = open_text(board->config), .line = entry.overlays, .place = entry.place,
		.opening = "    fdtoverlays", .base = partition,
		.prefix = *partition ? "/overlays/" : "/boot/overlays/", .suffix = "",
	};
}

static unsigned int header_buses(const char *model)
{
	static const struct { const char *model; unsigned int buses; } boards[] = {
		{ "BeagleY-AI", 1 << 1 },
		{ "BeagleBone AI-64", 1 << 1 | 1 << 2 | 1 << 3 },
		{ "BeaglePlay", 1 << 1 | 1 << 3 | 1 << 5 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		if (strstr(model, boards[i].model))
			return boards[i].buses;

	return 0;
}

void find_extlinux(struct board *board)
{
	bool is_beagle = exists("/boot/firmware" CONFIG);
	const char *header, *path;
	struct entry entry;

	board->folder = is_beagle ? "/boot/firmware" : "/boot";
	board->config = format("%s" CONFIG, board->folder);
	if (!exists(board->config))
		return;

	path = rooted(board->config);
	entry = read_entry(board);
	header = first_comments(open_text(board->config));
	board->ignores_overlays = !entry.tree && !entry.tree_folder;
	board->evidence = board->ignores_overlays ? EXTLINUX_WITHOUT_TREE : EXTLINUX;
	if (board->ignores_overlays)
		board->obstacle = format("U-Boot applies no overlays, since %s %s", path,
					 "has no default entry with fdt or fdtdir");
	else if (strstr(header, "u-boot-update") ||
		 (strcasestr(header, "generated") && warns_off(header)))
		board->obstacle = format("%s is written anew for each kernel", path);

	board->name = is_beagle ? "a 64-bit Beagle, or a board like one" :
		      exists("/etc/armbian-release") ? "Armbian" : "a board with extlinux.conf";
	board->header_buses = header_buses(board->machine->model);
	board->find_trees = find_trees;
	board->list_steps = list_steps;
	board->find_list = find_list;
	board->add = add_to_list;
	board->undo = undo_list;
	board->check = check_list;
}
