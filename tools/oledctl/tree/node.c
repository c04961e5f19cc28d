// SPDX-License-Identifier: GPL-2.0-only
/* Finding and editing a tree's nodes and properties. */

#include <libfdt.h>
#include <sys/param.h>

#include "tree.h"

#define UNRESOLVED 0xffffffff

struct node *next_node(const struct node *node, const struct node *top)
{
	if (node->child)
		return node->child;
	while (node != top && !node->sibling)
		node = node->parent;

	return node == top ? NULL : node->sibling;
}

const struct node *root_of(const struct node *node)
{
	while (node->parent)
		node = node->parent;

	return node;
}

const char *path_of(const struct node *node)
{
	if (!node->parent)
		return "/";

	return format("%s/%s", node->parent->parent ? path_of(node->parent) : "", node->name);
}

bool is_within(const struct node *node, const struct node *ancestor)
{
	while (node && node != ancestor)
		node = node->parent;

	return node;
}

struct node *find_child(const struct node *parent, const char *name)
{
	size_t length = strlen(name);

	for_each_child(child, parent)
		if (!strncmp(child->name, name, length) &&
		    (!child->name[length] || (child->name[length] == '@' && !strchr(name, '@'))))
			return child;

	return NULL;
}

struct node *find_node(const struct node *tree, const char *path)
{
	struct node *node = (struct node *)tree;
	char *rest = format("%s", path), *name;

	if (*path != '/') {
		const char *alias = get_string(find_child(tree, "aliases"), strsep(&rest, "/"), 0);

		node = alias && *alias == '/' ? find_node(tree, alias) : NULL;
	}
	while ((name = strsep(&rest, "/")))
		node = *name ? find_child(node, name) : node;

	return node;
}

struct node *find_label(const struct node *tree, const char *label)
{
	const char *path = get_string(find_node(tree, SYMBOLS), label, 0);

	return path ? find_node(tree, path) : NULL;
}

struct node *find_phandle(const struct node *tree, uint32_t phandle)
{
	for_each_node(node, tree)
		if (phandle && node->phandle == phandle)
			return node;

	return NULL;
}

struct node *find_twin(const struct node *tree, const struct node *node)
{
	if (!node || !node->parent)
		return node ? (struct node *)tree : NULL;

	for_each_child(child, find_twin(tree, node->parent))
		if (!strcmp(child->name, node->name))
			return child;

	return NULL;
}

const char *label_of(const struct node *node, const char *wanted)
{
	const struct node *tree = root_of(node);
	const char *path = path_of(node);

	if (wanted && find_label(tree, wanted) == node)
		return wanted;
	for_each_property(symbol, find_node(tree, SYMBOLS))
		if (symbol->size == (int)strlen(path) + 1 &&
		    !memcmp(symbol->bytes, path, symbol->size))
			return symbol->name;

	return NULL;
}

uint32_t last_phandle(const struct node *tree)
{
	uint32_t last = 0;

	for_each_node(node, tree)
		last = MAX(last, node->phandle);

	return last;
}

struct property *find_property(const struct node *node, const char *name)
{
	for_each_property(property, node)
		if (!strcmp(property->name, name))
			return property;

	return NULL;
}

bool is_same_property(const struct property *a, const struct property *b)
{
	return a && b ? a->size == b->size && !memcmp(a->bytes, b->bytes, a->size) : a == b;
}

bool is_same_node(const struct node *a, const struct node *b)
{
	if (!a || !b)
		return a == b;
	for_each_property(property, a)
		if (!is_same_property(property, find_property(b, property->name)))
			return false;
	for_each_property(property, b)
		if (!find_property(a, property->name))
			return false;

	return a->phandle == b->phandle;
}

int count_cells(const struct property *property)
{
	return property ? property->size / CELL : 0;
}

/* 0 past the end. */
uint32_t cell_at(const struct property *property, int index)
{
	return index >= 0 && index < count_cells(property) ?
	       fdt32_ld(property->bytes + index * CELL) : 0;
}

uint32_t get_cell(const struct node *node, const char *name, uint32_t if_absent)
{
	const struct property *property = find_property(node, name);

	return count_cells(property) ? cell_at(property, 0) : if_absent;
}

const char *get_string(const struct node *node, const char *name, int index)
{
	const struct property *property = find_property(node, name);

	for (int at = 0; property && at < property->size; at += strlen(property->bytes + at) + 1) {
		if (!memchr(property->bytes + at, 0, property->size - at))
			break;
		if (!index--)
			return property->bytes + at;
	}

	return NULL;
}

struct node *new_tree(void)
{
	return NEW(struct node, .name = "");
}

struct node *copy_tree(const struct node *tree)
{
	struct node *copy = NEW(struct node, .name = tree->name, .phandle = tree->phandle);
	struct node **child = &copy->child;
	struct property **link = &copy->properties;

	for_each_property(property, tree) {
		*link = COPY(property);
		link = &(*link)->next;
	}
	for_each_child(original, tree) {
		*child = copy_tree(original);
		(*child)->parent = copy;
		child = &(*child)->sibling;
	}

	return copy;
}

struct node *add_child(struct node *parent, const char *name)
{
	struct node **link = &parent->child;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->sibling;
	if (!*link)
		*link = NEW(struct node, .parent = parent, .name = name);

	return *link;
}

struct node *add_path(struct node *tree, const char *path)
{
	char *rest = format("%s", path), *name;

	while ((name = strsep(&rest, "/")))
		tree = *name ? add_child(tree, name) : tree;

	return tree;
}

void remove_node(struct node *node)
{
	struct node **link = &node->parent->child;

	while (*link != node)
		link = &(*link)->sibling;
	*link = node->sibling;
}

/* Where it is linked, or would be appended. */
static struct property **link_to(struct node *node, const char *name)
{
	struct property **link = &node->properties;

	while (*link && strcmp((*link)->name, name))
		link = &(*link)->next;

	return link;
}

struct property *set_property(struct node *node, const char *name, const void *bytes, int size)
{
	struct property **link = link_to(node, name);

	*link = *link ?: keep(sizeof(**link));
	**link = (struct property) { (*link)->next, name, bytes ?: "", size };

	return *link;
}

void set_string(struct node *node, const char *name, const char *text)
{
	set_property(node, name, text, strlen(text) + 1);
}

void set_cell(struct node *node, const char *name, uint32_t value)
{
	patch_property(set_property(node, name, NULL, 0), 0, CELL, value);
}

void remove_property(struct node *node, const char *name)
{
	struct property **link = link_to(node, name);

	if (*link)
		*link = (*link)->next;
}

void patch_property(struct property *property, int offset, int width, uint64_t value)
{
	int size = MAX(property->size, offset + width);
	uint8_t *bytes = memcpy(keep(size), property->bytes, property->size);

	for (; width--; value >>= 8)
		bytes[offset + width] = value;
	property->bytes = bytes;
	property->size = size;
}

void append_cell(struct node *node, const char *name, uint32_t value)
{
	struct property *property = find_property(node, name) ?: set_property(node, name, NULL, 0);

	patch_property(property, property->size, CELL, value);
}

void append_reference(struct node *node, const char *name, const char *label, struct node *local)
{
	struct property *property;

	if (!label && !local->phandle)
		local->phandle = last_phandle(root_of(local)) + 1;
	append_cell(node, name, label ? UNRESOLVED : local->phandle);

	property = find_property(node, name);
	property->references = NEW(struct reference, property->references, property->size - CELL,
				   label);
}
