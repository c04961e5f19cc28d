// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "boot.h"
#include "tree/merge.h"

/* A tree on the way. It remembers what each step made of it, since boots share most steps. */
struct stage {
	struct stage *next, *later;
	const struct step *step;
	const struct node *tree;
	struct blob flat;	/* made only when needed */
	const char *failure;
};

static bool has_same_effect(const struct step *a, const struct step *b)
{
	return is_same_blob(a->file, b->file) && a->is_guess == b->is_guess &&
	       is_same_list(a->parameters, b->parameters);
}

static const char *merge_in_memory(const struct boot *boot, struct stage *stage)
{
	const struct step *step = stage->step;
	struct node *tree = copy_tree(stage->tree);
	const char *failure = NULL;

	if (step->path)
		failure = merge_overlay(tree, read_tree(step->file),
					step->is_guess ? NULL : step->parameters,
					!boot->path || step->is_guess);
	for (int i = 0; !step->path && step->parameters[i]; i++)
		set_parameter(tree, step->parameters[i]);

	if (!failure) {
		stage->tree = tree;
		stage->flat = (struct blob) {};
	}

	return failure;
}

/* @stage starts as the tree before its step. Returns why the step fails, or NULL. */
static const char *apply(const struct boot *boot, struct stage *stage)
{
	const struct step *step = stage->step;
	const struct node *overlay = step->path ? read_tree(step->file) : NULL, *tree;
	const char *failure = NULL;
	struct blob flat;

	if (step->path && !overlay)
		return "the file is not a compiled overlay";
	if (!boot->path || !step->path || step->is_guess ||
	    (boot->board->is_pi && lacks_dtmerge()))
		return merge_in_memory(boot, stage);
	if (missing_label(stage->tree, overlay))
		return format("the tree has no label %s", missing_label(stage->tree, overlay));

	flat = stage->flat.bytes ? stage->flat : write_tree(stage->tree);
	if (!boot->board->is_pi)
		failure = apply_overlay(&flat, step->file);
	else if (!run_dtmerge(&flat, step, &failure))
		return merge_in_memory(boot, stage);
	if (failure)
		return failure;

	tree = read_tree(flat);
	if (!tree)
		return "it damages the tree";
	stage->tree = tree;
	stage->flat = flat;

	return NULL;
}

static struct stage *advance(const struct boot *boot, struct stage *from, const struct step *step)
{
	struct stage *stage;

	for_each(known, from->later)
		if (has_same_effect(known->step, step))
			return known;

	stage = NEW(struct stage, from->later, NULL, step, from->tree, from->flat);
	stage->failure = apply(boot, stage);
	from->later = stage;

	return stage;
}

static struct boot *build(const struct boot *like, struct step *steps, struct step *rivals)
{
	struct boot *boot = COPY(like);
	struct stage *stage = boot->first_stage;

	for_each(step, steps) {
		step->before = stage->tree;
		/* Every loader passes over a file that is missing. */
		if (step->file.bytes || !step->path) {
			stage = advance(boot, stage, step);
			step->failure = stage->failure;
		}
		step->after = stage->tree;
	}
	boot->next = NULL;
	boot->steps = steps;
	boot->rivals = rivals;
	boot->tree = stage->tree;

	return boot;
}

struct boot *boot_again(const struct boot *boot)
{
	return build(boot, boot->board->list_steps(boot), NULL);
}

struct step *append_step(struct step **steps, struct step *step)
{
	while (*steps)
		steps = &(*steps)->next;
	*steps = step;
	step->next = NULL;

	return step;
}

struct boot *boot_without(const struct boot *boot, const struct step *rival)
{
	struct step *steps = NULL, *rivals = NULL;

	for_each(step, boot->rivals)
		append_step(&rivals, COPY(step));
	for_each(step, boot->steps)
		append_step(step == rival ? &rivals : &steps, COPY(step));

	return build(boot, steps, rivals);
}

/* Its tree is NULL if the file holds none. */
static struct stage *load_base(const struct board *board, const char *path)
{
	static struct stage *bases;
	struct blob flat = path ? read_blob(path) : board->outline;

	if (path && !flat.bytes)
		errx(EXIT_FAILURE, "%s: there is no such file", path);
	for_each(known, bases)
		if (is_same_blob(known->flat, flat))
			return known;

	bases = NEW(struct stage, bases, .tree = flat.bytes ? read_tree(flat) : new_tree(), flat);

	return bases;
}

static struct boot *boot_from(const struct board *board, const char *path)
{
	struct stage *stage = load_base(board, path);
	const struct boot bare = {
		.board = board, .path = path, .base = stage->tree, .first_stage = stage,
	};

	return stage->tree ? boot_again(&bare) : NULL;
}

struct boot *find_boots(const struct board *board)
{
	const char *given = board->machine->given_tree;
	const char **paths = given ? append_word(NULL, given) : board->find_trees(board);
	struct boot *first = NULL, **link = &first;

	for (; paths && *paths; paths++) {
		*link = boot_from(board, *paths);
		link = *link ? &(*link)->next : link;
	}
	if (given && (!first || find_child(first_child(first->base), FRAGMENT_BODY)))
		errx(EXIT_FAILURE, "%s is not a compiled device tree (.dtb)", given);

	return first ?: boot_from(board, NULL);
}

struct step *new_step(struct line *line, const char *name, const char *path)
{
	struct step *step = NEW(struct step, .line = line, .name = name, .path = path);

	if (path)
		step->file = planned_file(path);
	if (!step->file.size)
		step->file = (struct blob) {};

	return step;
}

const char *locate_step(const struct boot *boot, const struct step *step)
{
	return step->line ? locate(step->line) : rooted(boot->board->config);
}

bool changes(const struct step *step, const struct node *node)
{
	return !is_same_node(find_twin(step->before, node), find_twin(step->after, node));
}

bool is_ssd13xx_step(const struct step *step)
{
	return step->path && !step->is_guess && starts_with(last_name(step->name), "ssd13xx-");
}

bool adds_panel(const struct step *step, const struct node *node)
{
	if (!is_panel(node) || !is_switched_on(node) || !changes(step, node))
		return false;

	/* A key is the bus, a hyphen and the address. */
	return !step->key || !has_text(step->file, ADOPTED) ||
	       strstr(step->key, format("-%x-", get_cell(node, "reg", 0)));
}
