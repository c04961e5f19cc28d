// SPDX-License-Identifier: GPL-2.0-only
/* Which of a folder's many base trees U-Boot would pick, when no file names one. */

#include <ctype.h>
#include <libfdt.h>

#include "boot.h"

#define MAX_TREES	8
/* A shorter name could be in a hint by chance. */
#define MIN_NAME	5
#define EXTENSION	((int)strlen(".dtb"))

struct blob root_property(struct blob flat, const char *name)
{
	const char *bytes = NULL;
	int size = 0;

	if (flat.size >= sizeof(struct fdt_header) && !fdt_check_header(flat.bytes) &&
	    fdt_totalsize(flat.bytes) <= flat.size)
		bytes = fdt_getprop(flat.bytes, 0, name, &size);

	return bytes && size && !bytes[size - 1] ? (struct blob) { bytes, size } : (struct blob) {};
}

bool has_text(struct blob list, const char *part)
{
	return list.bytes && memmem(list.bytes, list.size, part, strlen(part));
}

const char **list_trees(const char *folder)
{
	const char **paths = list_folder(folder, "*.dtb");

	for (const char **entry = list_folder(folder, "*"); *entry; entry++)
		if (!strchr(last_name(*entry), '.') && !starts_with(last_name(*entry), "overlay"))
			for (const char **path = list_folder(*entry, "*.dtb"); *path; path++)
				paths = append_word(paths, *path);

	return paths;
}

const char *find_tree_in(const char *folder, const char *name)
{
	for (const char **path = list_trees(folder); *path; path++)
		if (!strcmp(last_name(*path), last_name(name)))
			return resolve(*path);

	return NULL;
}

const char *board_hint(void)
{
	for (const char **path = list_folder("/etc", "[ao]*i*-release"); *path; path++) {
		const char *line = strstr(format("\n%s", read_whole(*path)), "\nBOARD=");

		if (line)
			return up_to(line + 1, "\n");
	}

	return "";
}

/* Only the letters and digits, since "PocketBeagle 2" is also written "pocketbeagle2". */
static const char *squash(const char *text)
{
	char *squashed = format("%s", text), *end = squashed;

	for (; *text; text++)
		if (isalnum((unsigned char)*text))
			*end++ = tolower((unsigned char)*text);
	*end = '\0';

	return squashed;
}

static int match_name(const char *hint, const char *name)
{
	name = squash(name);

	return strlen(name) >= MIN_NAME && strstr(squash(hint), name) ? strlen(name) : 0;
}

/* Higher is likelier. A model's first word is usually its maker, which a hint leaves out. */
static int score(const struct machine *machine, struct blob flat, const char *hint)
{
	const char *model = root_property(flat, "model").bytes ?: "";
	const char *compatible = root_property(flat, "compatible").bytes ?: "";

	if (machine->compatible.bytes)
		return 2 * !strcmp(compatible, machine->compatible.bytes) +
		       (*model && !strcmp(model, machine->model));

	return match_name(hint, model) ?: match_name(hint, strchrnul(model, ' '));
}

/* Kernels ship BOARD-CAMERA.dtb and the like, which is BOARD.dtb with an overlay applied. */
static bool is_variant(const char *path, const char **paths)
{
	for (; *paths; paths++)
		if (starts_with(path, format("%.*s-", (int)strlen(*paths) - EXTENSION, *paths)))
			return true;

	return false;
}

const char **narrow_trees(const struct machine *machine, const char **paths, const char *hint)
{
	const char **best = NULL, **chosen = NULL;
	/* A tree that has nothing in common with the running one is not it. */
	int count = 0, top = !!machine->compatible.bytes;

	for (; paths && *paths; paths++) {
		struct blob flat = read_blob(resolve(*paths));
		int points = score(machine, flat, hint);

		if (flat.bytes && points >= top)
			best = append_word(points > top ? NULL : best, *paths);
		top = points > top ? points : top;
	}

	for (int i = 0; best && best[i]; i++) {
		if (top && is_variant(best[i], best))
			continue;
		if (++count > MAX_TREES)
			return NULL;
		chosen = append_word(chosen, resolve(best[i]));
	}

	return chosen;
}
