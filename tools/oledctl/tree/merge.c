// SPDX-License-Identifier: GPL-2.0-only

#include <libfdt.h>

#include "merge.h"

const char *missing_label(const struct node *tree, const struct node *overlay)
{
	for_each_node(node, overlay)
		for_each_property(property, node)
			for_each(at, property->references)
				if (at->label && !find_label(tree, at->label))
					return at->label;

	return NULL;
}

/* Only its label says that a node is a GPIO controller. Allwinner's take a bank and a line. */
static struct node *grow_label(struct node *tree, const char *label)
{
	struct node *node = add_child(tree, label);

	set_string(add_path(tree, SYMBOLS), label, path_of(node));
	if (strstr(label, "pio")) {
		set_property(node, "gpio-controller", NULL, 0);
		set_cell(node, "#gpio-cells", strstr(label, "gpio") ? 2 : 3);
	}

	return node;
}

/* An alias is taken for the label of the same name. */
static struct node *grow_path(struct node *tree, const char *path)
{
	char *rest = format("%s", path);
	const char *alias = strsep(&rest, "/");

	if (*alias)
		tree = find_node(tree, alias) ?: find_label(tree, alias) ?: grow_label(tree, alias);

	return add_path(tree, rest ?: "");
}

static void shift_reference(struct property *property, const struct reference *at, uint32_t shift)
{
	patch_property(property, at->offset, CELL, fdt32_ld(property->bytes + at->offset) + shift);
}

/* Fills in the labels' phandles, and moves the overlay's own past the tree's. */
static void resolve(struct node *tree, struct node *overlay)
{
	uint32_t shift;

	for_each_node(node, overlay) {
		for_each_property(property, node) {
			for_each(at, property->references) {
				struct node *target = NULL;

				if (at->label)
					target = find_label(tree, at->label);
				if (!target)
					continue;
				target->phandle = target->phandle ?: last_phandle(tree) + 1;
				patch_property(property, at->offset, CELL, target->phandle);
			}
		}
	}

	shift = last_phandle(tree);
	for_each_node(node, overlay) {
		node->phandle += node->phandle ? shift : 0;
		for_each_property(property, node)
			for_each(at, property->references)
				if (!at->label)
					shift_reference(property, at, shift);
	}
}

/* A new node goes first, as in libfdt, which decides what a name with no address finds. */
static struct node *prepend_child(struct node *parent, const char *name)
{
	parent->child = NEW(struct node, .parent = parent, .sibling = parent->child, .name = name);

	return parent->child;
}

/* The target keeps its phandle, but a child's is overwritten by the overlay's. */
static void merge_node(struct node *target, const struct node *source)
{
	for_each_property(property, source)
		if (strcmp(property->name, "name"))
			set_property(target, property->name, property->bytes, property->size);

	for_each_child(child, source) {
		struct node *into = find_child(target, child->name) ?:
				    prepend_child(target, child->name);

		into->phandle = child->phandle ?: into->phandle;
		merge_node(into, child);
	}
}

static struct node *find_target(struct node *tree, const struct node *fragment, bool is_outline)
{
	const char *path = get_string(fragment, "target-path", 0);

	if (!path)
		return find_phandle(tree, get_cell(fragment, "target", 0));

	return find_node(tree, path) ?: is_outline ? grow_path(tree, path) : NULL;
}

/* A Pi passes a label on to later overlays only if it is exported. U-Boot passes on all. */
static void export_labels(struct node *tree, const struct node *overlay, bool all)
{
	const struct node *exports = find_child(overlay, "__exports__");

	for_each_property(symbol, find_node(overlay, SYMBOLS)) {
		const struct node *own = find_label(overlay, symbol->name);
		const struct node *merged = own ? find_phandle(tree, own->phandle) : NULL;

		if (merged && (all || find_property(exports, symbol->name)))
			set_string(add_path(tree, SYMBOLS), symbol->name, path_of(merged));
	}
}

const char *merge_overlay(struct node *tree, struct node *overlay, const char *const *parameters,
			  bool is_outline)
{
	const char *label;

	while ((label = missing_label(tree, overlay))) {
		if (!is_outline)
			return format("the tree has no label %s", label);
		grow_label(tree, label);
	}

	resolve(tree, overlay);
	for (; parameters && *parameters; parameters++)
		set_parameter(overlay, *parameters);

	/* First the fragments that add to the overlay's own nodes. */
	for_each_child(fragment, overlay) {
		struct node *body = find_child(fragment, FRAGMENT_BODY);
		struct node *target = find_phandle(overlay, get_cell(fragment, "target", 0));

		if (body && target && !find_property(fragment, "target-path") &&
		    !is_within(target, fragment) && !is_within(fragment, target)) {
			merge_node(target, body);
			remove_node(body);
		}
	}

	for_each_child(fragment, overlay) {
		const struct node *body = find_child(fragment, FRAGMENT_BODY);
		struct node *target = body ? find_target(tree, fragment, is_outline) : NULL;

		if (body && !target)
			return "it is for a node that the tree lacks";
		if (body)
			merge_node(target, body);
	}
	export_labels(tree, overlay, is_outline);

	return NULL;
}
