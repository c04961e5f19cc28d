// SPDX-License-Identifier: GPL-2.0-only
/*
 * The flat form that boot loaders read. There, an overlay lists its references by path, in two
 * nodes of their own. In memory they hang on the properties, so that nodes can be moved or deleted.
 */

#include <libfdt.h>

#include "tree.h"

#define FIXUPS		"__fixups__"
#define LOCAL_FIXUPS	"__local_fixups__"
#define MAX_DEPTH	64

static bool read_node(struct node *node, const void *flat, int offset, int depth)
{
	struct property **property = &node->properties;
	struct node **child = &node->child;
	int at;

	node->name = fdt_get_name(flat, offset, NULL);
	node->phandle = fdt_get_phandle(flat, offset);
	fdt_for_each_property_offset(at, flat, offset) {
		struct property found = {};

		found.bytes = fdt_getprop_by_offset(flat, at, &found.name, &found.size);
		if (node->phandle && (!strcmp(found.name, "phandle") ||
				      !strcmp(found.name, "linux,phandle")))
			continue;
		*property = COPY(&found);
		property = &(*property)->next;
	}

	fdt_for_each_subnode(at, flat, offset) {
		*child = NEW(struct node, .parent = node);
		if (depth == MAX_DEPTH || !read_node(*child, flat, at, depth + 1))
			return false;
		child = &(*child)->sibling;
	}

	return node->name;
}

static bool add_reference(struct node *node, const char *name, long offset, const char *label)
{
	struct property *property = find_property(node, name);

	/* Old compilers list the phandles themselves. */
	if (!property)
		return node && strstr(name, "phandle");
	if (offset < 0 || offset > property->size - CELL)
		return false;

	property->references = NEW(struct reference, property->references, offset, label);

	return true;
}

/* Each property is a label, and lists its uses as PATH:PROPERTY:OFFSET. */
static bool read_fixups(struct node *tree, const struct node *fixups)
{
	for_each_property(label, fixups) {
		const char *use;

		for (int i = 0; (use = get_string(fixups, label->name, i)); i++) {
			char *rest = format("%s", use);
			const char *path = strsep(&rest, ":"), *name = strsep(&rest, ":");

			if (!rest || !add_reference(find_node(tree, path), name,
						    strtol(rest, NULL, 10), label->name))
				return false;
		}
	}

	return true;
}

/* They mirror the overlay's nodes, and each property lists offsets. */
static bool read_local_fixups(struct node *node, const struct node *fixups)
{
	for_each_property(offsets, fixups)
		for (int i = 0; i < count_cells(offsets); i++)
			if (!add_reference(node, offsets->name, cell_at(offsets, i), NULL))
				return false;
	for_each_child(child, fixups)
		if (!read_local_fixups(find_child(node, child->name), child))
			return false;

	return true;
}

struct node *read_tree(struct blob flat)
{
	struct node *tree = keep(sizeof(*tree)), *fixups, *local_fixups;

	if (flat.size < sizeof(struct fdt_header) || fdt_check_full(flat.bytes, flat.size) ||
	    !read_node(tree, flat.bytes, 0, 0))
		return NULL;

	fixups = find_child(tree, FIXUPS);
	local_fixups = find_child(tree, LOCAL_FIXUPS);
	if (fixups)
		remove_node(fixups);
	if (local_fixups)
		remove_node(local_fixups);

	return read_fixups(tree, fixups) && read_local_fixups(tree, local_fixups) ? tree : NULL;
}

static void append_string(struct node *node, const char *name, const char *text)
{
	const struct property *old = find_property(node, name) ?: set_property(node, name, NULL, 0);
	int size = old->size + strlen(text) + 1;
	char *bytes = memcpy(keep(size), old->bytes, old->size);

	memcpy(bytes + old->size, text, size - old->size);
	set_property(node, name, bytes, size);
}

static void list_references(struct node *lists, const struct node *node,
			    const struct property *property)
{
	for (const struct reference *at = property->references; at; at = at->next) {
		if (at->label)
			append_string(add_child(lists, FIXUPS), at->label,
				      format("%s:%s:%d", path_of(node), property->name,
					     at->offset));
		else
			append_cell(add_path(add_child(lists, LOCAL_FIXUPS), path_of(node)),
				    property->name, at->offset);
	}
}

/* Leaves the node open. Returns whether there was room. */
static bool write_node(void *flat, const struct node *node)
{
	if (fdt_begin_node(flat, node->name ?: ""))
		return false;
	for_each_property(property, node)
		if (fdt_property(flat, property->name, property->bytes, property->size))
			return false;
	if (node->phandle && fdt_property_u32(flat, "phandle", node->phandle))
		return false;
	for_each_child(child, node)
		if (!write_node(flat, child) || fdt_end_node(flat))
			return false;

	return true;
}

struct blob write_tree(const struct node *tree)
{
	struct node lists = {};

	for_each_node(node, tree)
		for_each_property(property, node)
			list_references(&lists, node, property);

	for (int size = 128 << 10;; size *= 2) {
		void *flat = keep(size);
		bool fits = !fdt_create(flat, size) && !fdt_finish_reservemap(flat) &&
			    write_node(flat, tree);

		for_each_child(list, &lists)
			fits = fits && write_node(flat, list) && !fdt_end_node(flat);
		if (fits && !fdt_end_node(flat) && !fdt_finish(flat))
			return (struct blob) { flat, fdt_totalsize(flat) };
	}
}

const char *apply_overlay(struct blob *tree, struct blob overlay)
{
	/* The overlay's labels become whole paths, so it can add more than its own size. */
	int size = tree->size + 8 * overlay.size;
	void *merged = keep(size);
	/* libfdt spoils both trees if it fails, so it gets copies. */
	void *copy = memcpy(keep(overlay.size), overlay.bytes, overlay.size);
	int error = fdt_open_into(tree->bytes, merged, size) ?: fdt_overlay_apply(merged, copy) ?:
		    fdt_pack(merged);

	if (error)
		return error == -FDT_ERR_NOTFOUND || error == -FDT_ERR_BADPATH ?
		       "it is for a node that the tree lacks" : fdt_strerror(error);
	*tree = (struct blob) { merged, fdt_totalsize(merged) };

	return NULL;
}
