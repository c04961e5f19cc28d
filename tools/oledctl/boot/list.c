// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include "list.h"
#include "overlay.h"
#include "report.h"

#define SEPARATORS	" \t=\""
/* A list is shared by all panels, and by the user's other overlays. */
#define LIST_KEY	"list"
/* Users' files hold these two marks. After the first come KEY: LIST INDEX WORD. */
#define WORD_MARK	"#oledctl-word "
#define FOLDER_MARK	"# oledctl setup made the overlays' folder"

/* The next word from @at on, or NULL. Its text ends at the next separator. */
static const char *find_word(const char *at, const char *start)
{
	for (; *(at += strspn(at, SEPARATORS)); at += strcspn(at, SEPARATORS))
		if (starts_with(at, start))
			return at;

	return NULL;
}

static const char *after_word(const char *word)
{
	return word + strcspn(word, SEPARATORS);
}

/* The list's name is word 0. NULL past the last. */
static const char *nth_word(const char *text, int index)
{
	const char *word = find_word(text, "");

	while (word && index--)
		word = find_word(after_word(word), "");

	return word;
}

const char **list_words(const struct line *line)
{
	const char **words = append_word(NULL, NULL), *word;

	for (word = line ? nth_word(line->text, 1) : NULL; word; word = nth_word(word, 1))
		words = append_word(words, up_to(word, SEPARATORS));

	return words;
}

/* The word takes one space with it. */
static const char *cut_word(const char *text, const char *word)
{
	const char *rest = after_word(word);
	bool follows_space = word > text && word[-1] == ' ';

	return format("%.*s%s", (int)(word - text - follows_space), text,
		      rest + (!follows_space && *rest == ' '));
}

/* After word number @index, or else last; and so before any closing quote or padding. */
static const char *put_word(const char *text, int index, const char *word)
{
	const char *at = nth_word(text, index), *next = nth_word(text, index + 1);

	if (!at)
		return put_word(text, index - 1, word);
	if (!index && next)
		return format("%.*s%s %s", (int)(next - text), text, word, next);

	at = after_word(at);
	if (index || *at != '=')
		return format("%.*s %s%s", (int)(at - text), text, word, at);
	at += at[1] == '"' ? 2 : 1;

	return format("%.*s%s%s", (int)(at - text), text, word, at);
}

static int count_words(const char *text)
{
	int count = 0;

	for (text = nth_word(text, 0); text; text = nth_word(text, 1))
		count++;

	return count;
}

/* The line that has replaced this one, if any has. */
static struct line *current(struct line *line)
{
	return line->removed ? next_line(line) : line;
}

static void drop_rival_words(const struct choice *choice, const struct boot *boots)
{
	const char *key = key_of(choice);

	for_each(boot, boots) {
		for_each(rival, boot->rivals) {
			struct line *line = current(rival->line);
			const char **words = list_words(line);
			int index = 0;

			while (words[index] && strcmp(words[index], rival->name))
				index++;
			if (!words[index] || (rival->key && starts_with(rival->key, key)))
				continue;

			insert_line(rival->line->previous,
				    format(WORD_MARK "%s: %s %d %s", key,
					   up_to(nth_word(line->text, 0), SEPARATORS), index + 1,
					   rival->name));
			replace_line(line, cut_word(line->text, nth_word(line->text, index + 1)));
		}
	}
}

/* Into the next line that has the list's name, or if the user has removed that, a new one. */
static void restore_word(struct line *mark)
{
	char name[64], word[256];
	struct line *line = mark;
	int index;

	if (sscanf(strstr(mark->text, ": ") ?: "", ": %63s %4d %255s", name, &index, word) != 3 ||
	    index < 1)
		return;

	while (line && strcmp(up_to(nth_word(line->text, 0) ?: "", SEPARATORS), name))
		line = next_line(line);
	if (!line)
		insert_line(mark, format(*word == '/' ? "    %s %s" : "%s=%s", name, word));
	else if (!is_listed(word, list_words(line)))
		replace_line(line, put_word(line->text, index - 1, word));
	mark->removed = true;
}

static const char *file_of(const struct overlay_list *list, const char *word)
{
	return format("%s%s%s", list->base, up_to(word, SEPARATORS), list->suffix);
}

/* U-Boot's env import takes a CR for part of the last word, so there a space follows ours. */
static bool needs_padding(const char *text, const char *ending)
{
	return *ending == '\r' && *after_word(nth_word(text, 0)) == '=';
}

/* The text without our words. Deletes their files. */
static const char *drop_words(const struct overlay_list *list, const struct line *line,
			      const char *wanted)
{
	const char *start = format("%s" BUILT_PREFIX "%s", list->prefix, wanted);
	const char *text = line->text, *word;

	while (!is_comment(line) && (word = find_word(text, start))) {
		if (!strchr(up_to(word + strlen(start), SEPARATORS), '/'))
			put_file(file_of(list, word), (struct blob) {});
		text = cut_word(text, word);
	}
	if (text != line->text && *text && needs_padding(text, line->ending) &&
	    !strstr(text, BUILT_PREFIX) && text[strlen(text) - 1] == ' ')
		text = format("%.*s", (int)strlen(text) - 1, text);

	return text;
}

/* The index of the panel's word, or -1; also if another's follows, whose nodes it may need. */
static int find_place(const struct line *line, const char *start)
{
	const char **words = list_words(line);
	int place = -1;

	for (int i = 0; words[i]; i++) {
		if (starts_with(words[i], start))
			place = i;
		else if (!strstr(words[i], BUILT_PREFIX))
			place = -1;
	}

	return place;
}

static void add_word(const struct overlay_list *list, const struct choice *choice,
		     const struct boot *boots)
{
	const char *word = format("%s%s%s", list->prefix, overlay_name(choice),
				  *list->suffix ? "" : ".dtbo");
	const char *text = list->line ? drop_words(list, list->line, key_of(choice)) :
					list->opening;
	const char *ending = list->line ? list->line->ending : list->document->newline;
	bool is_padded = needs_padding(text, ending) && !strstr(text, BUILT_PREFIX);
	int place = find_place(list->line,
			       format("%s" BUILT_PREFIX "%s-", list->prefix, key_of(choice)));
	struct line *line;

	if (choice->spi && !choice->dc_pin)
		errx(EXIT_USAGE, "on this board, SPI needs --dc-pin: %s", choice->board->pin_form);
	put_file(file_of(list, word), write_tree(draft_overlay(choice, boots).overlay));
	if (place >= 0 && !strcmp(list_words(list->line)[place], word))
		return;

	text = put_word(text, place >= 0 ? place : count_words(text) - 1, word);
	text = format(is_padded ? "%s " : "%s", text);
	line = list->line ? replace_line(list->line, text) :
			    insert_line(new_block(list->place, LIST_KEY), text);
	if (!exists(folder_of(file_of(list, word))))
		insert_line(line->previous, FOLDER_MARK);
}

void add_to_list(const struct choice *choice, const struct boot *boots)
{
	struct overlay_list list;

	/* This replaces lines, so the list is found after it. */
	drop_rival_words(choice, boots);
	list = choice->board->find_list(choice->board);
	add_word(&list, choice, boots);
}

void undo_list(const struct board *board, const char *wanted)
{
	const struct overlay_list list = board->find_list(board);
	struct document *document = list.document;
	bool any_left = false;

	/* The latest first, since each counts words as they stood when it was made. */
	for (struct line *line = previous_line(&document->head); line; line = previous_line(line))
		if (key_after(line, WORD_MARK) && starts_with(key_after(line, WORD_MARK), wanted))
			restore_word(line);

	for_each_line(line, document) {
		const char *text = drop_words(&list, line, wanted);

		any_left |= !is_comment(line) && strstr(text, BUILT_PREFIX);
		if (text == line->text)
			continue;
		/* In extlinux.conf, a keyword with nothing after it is an error. */
		if (!nth_word(text, 1) && (block_of(line) || !strchr(text, '=')))
			line->removed = true;
		else
			line = replace_line(line, text);
	}
	if (any_left)
		return;

	for_each_line(line, document) {
		if (key_after(line, FOLDER_MARK)) {
			line->removed = true;
			delete_folder(format("%s%s", list.base, list.prefix));
		}
	}
	remove_blocks(document, LIST_KEY, NULL);
}

int check_list(const struct board *board, const struct boot *boots)
{
	int panels = 0;

	for_each(step, boots->steps) {
		if (!is_ssd13xx_step(step))
			continue;
		panels++;
		if (!exists(step->path))
			report_missing_overlay(step->line, step->path);
	}

	return panels;
}
