// SPDX-License-Identifier: GPL-2.0-only
/*
 * The script is not run, since its conditions depend on the board. It is read from top to bottom as
 * if every branch were taken, so a variable has all the values that it has been given so far.
 */

#include <fnmatch.h>
#include <string.h>

#include "boot.h"
#include "script.h"

#define MAX_VALUES	32
#define MAX_VALUE	256
#define MAX_NESTING	8

struct variable {
	struct variable *next;
	const char *name;
	const char **values;
};

struct reader {
	struct script *script;
	struct variable *variables;
	const struct document *env;	/* once it has been imported */
	const char *tree_address;
	/* The loop over overlays that is open, and how many loops are open within it. */
	struct overlay_loop *loop;
	int depth;
};

/* Returns the list with @word, unless that is a repeat or past a limit. */
static const char **add_value(const char **list, const char *word)
{
	int count = 0;

	for (; list && list[count]; count++)
		if (!strcmp(list[count], word))
			return list;

	return count < MAX_VALUES && strlen(word) < MAX_VALUE ? append_word(list, word) : list;
}

static struct variable *find(struct reader *reader, const char *name)
{
	for_each(known, reader->variables)
		if (!strcmp(known->name, name))
			return known;

	reader->variables = NEW(struct variable, reader->variables, name);

	return reader->variables;
}

/* What the environment file says is final. */
static const char **values_of(struct reader *reader, const char *name)
{
	const struct line *line = reader->env ? find_variable(reader->env, name) : NULL;

	return line ? append_word(NULL, value_of(line)) :
		      find(reader, name)->values ?: append_word(NULL, "");
}

/* Each text that the word may stand for, with its $NAME and ${NAME} filled in. */
static const char **expand(struct reader *reader, const char *word, int depth)
{
	const char *dollar = strchr(word, '$'), *name, **rests, **results = NULL;
	int length;

	if (!dollar || depth == MAX_NESTING)
		return append_word(NULL, word);

	name = dollar + 1 + (dollar[1] == '{');
	length = strspn(name, NAME_CHARACTERS);
	if (dollar[1] != '{' && memchr(name, '-', length))
		length = strcspn(name, "-");
	rests = expand(reader, name + length + (name[length] == '}'), depth + 1);

	for (const char **value = values_of(reader, format("%.*s", length, name)); *value; value++)
		for (const char **rest = rests; *rest; rest++)
			results = add_value(results, format("%.*s%s%s", (int)(dollar - word), word,
							    *value, *rest));

	return results ?: append_word(NULL, "");
}

/* A script's paths start at the partition, which is either /boot or the root. */
static const char *as_system_path(const char *path)
{
	path += strspn(path, "/");

	return format(starts_with(path, "boot/") ? "/%s" : "/boot/%s", path);
}

static void take_path(struct reader *reader, const char *word, bool is_loaded)
{
	struct script *script = reader->script;
	const char *path = as_system_path(word);

	if (strchr(word, ' '))
		return;
	if (!fnmatch("*.txt", word, 0) && !reader->env && !script->env_file)
		script->env_file = path;
	if (!fnmatch("*.dtb", word, 0) && is_loaded)
		script->trees = add_value(script->trees, path);
	if (!fnmatch("*.dtbo", word, 0) && reader->loop && strchr(word, WORD_HOLE))
		reader->loop->paths = add_value(reader->loop->paths, path);
}

static void set_variable(struct reader *reader, const char *name, const char *word, bool is_list)
{
	struct variable *variable = find(reader, name);

	/* Scripts set this for one board or another, and only the board knows which it is. */
	if (!strcmp(name, "fdtfile"))
		return;

	for (const char **value = expand(reader, word, 0); *value; value++) {
		char *rest = format("%s", *value), *part;

		while ((part = strsep(&rest, is_list ? " \"" : "")))
			variable->values = *part ? add_value(variable->values, part) :
						   variable->values;
	}
}

static void begin_loop(struct reader *reader, const char *name, const char *list)
{
	struct overlay_loop **link = &reader->script->loops;

	if (reader->loop || *list != '$' || !strstr(list, "overlay")) {
		reader->depth += !!reader->loop;
		set_variable(reader, name, list, true);
		return;
	}

	while (*link)
		link = &(*link)->next;
	*link = keep(sizeof(**link));
	list += strspn(list, "${");
	(*link)->variable = format("%.*s", (int)strspn(list, NAME_CHARACTERS), list);
	reader->loop = *link;
	find(reader, name)->values = append_word(NULL, format("%c", WORD_HOLE));
}

/* The overlays' paths must not be taken for the next loop's too. */
static void end_loop(struct reader *reader)
{
	if (reader->depth) {
		reader->depth--;
		return;
	}

	reader->loop = NULL;
	for_each(variable, reader->variables) {
		const char **old = variable->values;

		for (variable->values = NULL; old && *old; old++)
			if (!strchr(*old, WORD_HOLE))
				variable->values = add_value(variable->values, *old);
	}
}

static bool is_command(const char **words, const char *first, const char *second)
{
	return !strcmp(words[0], first) && words[1] && !strcmp(words[1], second);
}

static void take_command(struct reader *reader, const char **words)
{
	static const char *const keywords[] = { "if", "then", "elif", "else", "do", "!", NULL };
	bool is_load;

	while (*words && is_listed(*words, keywords))
		words++;
	if (!*words || !strcmp(*words, "echo"))
		return;

	is_load = !fnmatch("*load", *words, 0);
	for (int i = 1; words[i] && (is_load || !strcmp(*words, "test")); i++)
		for (const char **text = expand(reader, words[i], 0); *text; text++)
			take_path(reader, *text, is_load);
	if (is_load && reader->tree_address && is_listed(reader->tree_address, words))
		reader->script->restores_tree = true;

	if (!strcmp(*words, "setenv") && words[1] && words[2])
		set_variable(reader, words[1], words[2], false);
	if (!strcmp(*words, "for") && words[1] && words[2] && words[3])
		begin_loop(reader, words[1], words[3]);
	if (!strcmp(*words, "done"))
		end_loop(reader);
	if (is_command(words, "env", "import") && reader->script->env_file)
		reader->env = open_text(reader->script->env_file);
	if (is_command(words, "fdt", "addr"))
		reader->tree_address = words[2];
	if (is_command(words, "fdt", "apply"))
		reader->script->restores_tree = false;
}

/* Takes one word off the text, less its quotes. */
static const char *take_word(const char **text)
{
	char word[MAX_VALUE], quote = 0;
	size_t length = 0;

	for (; **text && **text != '\n' && (quote || !strchr(" \t\r;&|", **text)); ++*text) {
		if (**text == quote || (!quote && strchr("\"'", **text)))
			quote = quote ? 0 : **text;
		else if (length < sizeof(word))
			word[length++] = **text;
	}

	return format("%.*s", (int)length, word);
}

const struct script *read_script(const char *text)
{
	struct reader reader = { keep(sizeof(*reader.script)) };
	const char **words = NULL;

	set_variable(&reader, "prefix", "/boot/", false);
	for (text = format("%s\n", text); *text;) {
		if (*text == '#') {
			text += strcspn(text, "\n");
		} else if (!strchr(" \t\r\n;&|", *text)) {
			words = append_word(words, take_word(&text));
		} else if (strchr("\n;&|", *text++) && words) {
			take_command(&reader, words);
			words = NULL;
		}
	}

	if (!reader.env)
		reader.script->env_file = NULL;

	return reader.script;
}
