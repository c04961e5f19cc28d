// SPDX-License-Identifier: GPL-2.0-only
/* A boot script that loads the overlays of user_overlays: Armbian's, DietPi's and Orange Pi's. */

#include <string.h>

#include "list.h"
#include "overlay.h"
#include "script.h"

#define LIST		"user_overlays"
#define TREES		"/boot/dtb"
/* mkimage's header, and the table of lengths after it. */
#define IMAGE_MAGIC	"\x27\x05\x19\x56"
#define IMAGE_HEADER	72

/* For an image whose script is not there to be read. It takes the environment file's path. */
#define USUAL_SCRIPT \
	"load %s; env import; load $fdt /dtb/$fdtfile; fdt addr $fdt\n" \
	"for name in $overlays; do load /dtb/overlay/$overlay_prefix-$name.dtbo\n" \
	"load /dtb/allwinner/overlay/$overlay_prefix-$name.dtbo\n" \
	"load /dtb/rockchip/overlay/$overlay_prefix-$name.dtbo\n" \
	"load /dtb/amlogic/overlay/$overlay_prefix-$name.dtbo; done\n" \
	"for name in $" LIST "; do load /overlay-user/$name.dtbo; fdt apply; done\n" \
	"load $fdt /dtb/$fdtfile\n"

static const struct overlay_loop *find_user_loop(const struct script *script)
{
	for_each(loop, script->loops)
		if (!strcmp(loop->variable, LIST) && loop->paths)
			return loop;

	return NULL;
}

static const char *fill_in(const char *path, const char *word)
{
	const char *hole = strchr(path, WORD_HOLE);

	return format("%.*s%s%s", (int)(hole - path), path, word, hole + 1);
}

static const char **find_trees(const struct board *board)
{
	const char *name = last_name(value_of(find_variable(open_text(board->config), "fdtfile")));
	const char *path;

	for (const char **trees = board->script->trees; trees && *trees; trees++)
		if (exists(*trees))
			return append_word(NULL, resolve(*trees));
	if (!*name)
		return narrow_trees(board->machine, list_trees(TREES), board_hint());

	path = find_tree_in(TREES, name);

	return path ? append_word(NULL, path) : NULL;
}

static struct step *list_steps(const struct boot *boot)
{
	struct step *steps = NULL;

	for_each(loop, boot->board->script->loops) {
		struct line *line = find_variable(open_text(boot->board->config), loop->variable);

		for (const char **word = list_words(line); *word && loop->paths; word++) {
			const char **path = loop->paths;

			while (*path && !planned_file(fill_in(*path, *word)).bytes)
				path++;
			add_u_boot_step(&steps, line, *word, fill_in(*path ?: *loop->paths, *word),
					find_hidden(line));
		}
	}

	return steps;
}

static struct overlay_list find_list(const struct board *board)
{
	const struct overlay_loop *loop = find_user_loop(board->script);
	const char *path = loop ? *loop->paths : format("/boot/overlay-user/%c.dtbo", WORD_HOLE);
	const char *hole = strchr(path, WORD_HOLE);
	struct document *config = open_text(board->config);

	return (struct overlay_list) {
		.document = config, .line = find_variable(config, LIST),
		.place = last_line(config), .opening = LIST "=",
		.base = format("%.*s", (int)(hole - path), path), .prefix = "", .suffix = hole + 1,
	};
}

/* U-Boot runs the compiled one, whatever the source beside it says. Returns NULL for none. */
static const char *find_script(const char **path)
{
	static const char *const paths[] = { "/boot/boot.scr", "/boot/boot.cmd", "/boot/boot.ini" };

	for (size_t i = 0; i < ARRAY_SIZE(paths); i++) {
		struct blob file = read_blob(resolve(paths[i]));
		bool is_image = file.size > IMAGE_HEADER && starts_with(file.bytes, IMAGE_MAGIC);

		*path = paths[i];
		if (file.size && (is_image || strlen(file.bytes) == file.size))
			return file.bytes + (is_image ? IMAGE_HEADER : 0);
	}

	/* TI's U-Boot runs this variable in place of a script. */
	*path = "/boot/uEnv.txt";

	return strstr(read_whole(*path), "uenvcmd=") && !strstr(read_whole(*path), "uname_r=") ?
	       "" : NULL;
}

static const char *name_system(const char *config)
{
	static const char *const names[][2] = {
		{ "armbianEnv", "Armbian" }, { "dietpiEnv", "DietPi" },
		{ "orangepiEnv", "Orange Pi's own system" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		if (strstr(config, names[i][0]))
			return names[i][1];

	return "a board with a U-Boot script";
}

void find_armbian(struct board *board)
{
	const char *path, *text = find_script(&path), *lone = *list_folder("/boot", "*??Env.txt");

	if (!text && !lone)
		return;

	board->script = read_script(text ?: format(USUAL_SCRIPT, lone));
	board->evidence = text ? BOOT_SCRIPT : LONE_ENV_FILE;
	board->config = board->script->env_file ?: lone ?: "/boot/armbianEnv.txt";
	board->name = name_system(board->script->env_file ?: lone ?: "");
	board->survives = board->script->restores_tree;
	board->ignores_overlays = !board->script->env_file || !find_user_loop(board->script);
	if (board->ignores_overlays)
		board->obstacle = format("the boot script, %s, does not read " LIST, rooted(path));
	if (exists("/boot/fixup.scr") || strstr(read_whole(board->config), "\nparam_"))
		board->unchecked = "what the fixup scripts change, such as for a param_ line";

	board->find_trees = find_trees;
	board->list_steps = list_steps;
	board->find_list = find_list;
	board->add = add_to_list;
	board->undo = undo_list;
	board->check = check_list;
}
