/* SPDX-License-Identifier: GPL-2.0-only */
/* A device tree or an overlay in memory, where it can be searched and edited. */
#ifndef TREE_H
#define TREE_H

#include <string.h>

#include "base/base.h"

#define CELL		4
#define FRAGMENT_BODY	"__overlay__"
#define SYMBOLS		"/__symbols__"

/* A copy of an object, and a new one from its initialiser, in memory from keep(). */
#define COPY(object)	memcpy(keep(sizeof(*(object))), object, sizeof(*(object)))
#define NEW(type, ...)	((type *)COPY((&(type) { __VA_ARGS__ })))

/* A cell of an overlay's property that the boot loader fills in with a phandle. */
struct reference {
	struct reference *next;
	int offset;
	/* In the base tree. NULL if the cell has the phandle of one of the overlay's own nodes. */
	const char *label;
};

struct property {
	struct property *next;
	const char *name;
	/* Trees share these, so they are replaced and never written to. */
	const void *bytes;
	int size;
	struct reference *references;
};

struct node {
	struct node *parent, *child, *sibling;
	const char *name;
	uint32_t phandle;	/* or 0; it is not among the properties */
	struct property *properties;
};

/* node.c: those that only look take a NULL node, and find nothing in it. */
struct node *next_node(const struct node *node, const struct node *top);
const struct node *root_of(const struct node *node);
const char *path_of(const struct node *node);
/* True also if they are one node. */
bool is_within(const struct node *node, const struct node *ancestor);
/* As in libfdt, a name may leave out its @address, and a path may start with an alias. */
struct node *find_child(const struct node *parent, const char *name);
struct node *find_node(const struct node *tree, const char *path);
struct node *find_label(const struct node *tree, const char *label);
struct node *find_phandle(const struct node *tree, uint32_t phandle);
/* The node of another tree that has exactly the same path. */
struct node *find_twin(const struct node *tree, const struct node *node);
/* @wanted if the node has that label, or else its first, or NULL. */
const char *label_of(const struct node *node, const char *wanted);
uint32_t last_phandle(const struct node *tree);
/* In its phandle and its properties, whatever its children are. Two NULLs are the same. */
bool is_same_node(const struct node *a, const struct node *b);
bool is_same_property(const struct property *a, const struct property *b);

struct property *find_property(const struct node *node, const char *name);
int count_cells(const struct property *property);
uint32_t cell_at(const struct property *property, int index);
uint32_t get_cell(const struct node *node, const char *name, uint32_t if_absent);
/* One of a list of strings, or NULL past the last. */
const char *get_string(const struct node *node, const char *name, int index);

struct node *new_tree(void);
struct node *copy_tree(const struct node *tree);
/* These two make the node only if it is not there. */
struct node *add_child(struct node *parent, const char *name);
struct node *add_path(struct node *tree, const char *path);
void remove_node(struct node *node);
struct property *set_property(struct node *node, const char *name, const void *bytes, int size);
void set_string(struct node *node, const char *name, const char *text);
void set_cell(struct node *node, const char *name, uint32_t value);
void remove_property(struct node *node, const char *name);
/* Writes a big-endian number of @width bytes, and grows the property if need be. */
void patch_property(struct property *property, int offset, int width, uint64_t value);
void append_cell(struct node *node, const char *name, uint32_t value);
/* Appends a cell that refers to the base's @label, or if that is NULL to the overlay's @local. */
void append_reference(struct node *node, const char *name, const char *label, struct node *local);

/* flat.c: to and from a .dtb or .dtbo. */
/* NULL if it is not well formed. */
struct node *read_tree(struct blob flat);
struct blob write_tree(const struct node *tree);
/* As U-Boot does, with libfdt. Returns why it cannot, or NULL. */
const char *apply_overlay(struct blob *tree, struct blob overlay);

static inline struct node *first_child(const struct node *parent)
{
	return parent ? parent->child : NULL;
}

static inline struct property *first_property(const struct node *node)
{
	return node ? node->properties : NULL;
}

#define for_each_node(at, top) \
	for (struct node *(at) = (struct node *)(top); at; at = next_node(at, top))
#define for_each_child(at, parent) \
	for (struct node *(at) = first_child(parent); at; at = (at)->sibling)
#define for_each_property(at, node) \
	for (struct property *(at) = first_property(node); at; at = (at)->next)

#endif
