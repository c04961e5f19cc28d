// SPDX-License-Identifier: GPL-2.0-only
/* A BeagleBone's header: its pads, and the pin groups that an overlay needs for them. */

#include <string.h>

#include "overlay.h"

#define PADS		"pinctrl-single,pins"
#define OUTPUT		0x08
#define OUTPUT_PULLUP	0x10
#define INPUT_PULLUP	0x30
#define MODE_GPIO	7

/* @use is a GPIO or a bus. @offset is that of the pad's register. */
static const struct pad {
	const char *name, *use;
	uint32_t offset, configuration, mode;
} pads[] = {
	/* Those that neither the eMMC, HDMI nor a bus needs. */
	{ "P8_11", "gpio1:13", 0x034, OUTPUT, MODE_GPIO },
	{ "P8_12", "gpio1:12", 0x030, OUTPUT, MODE_GPIO },
	{ "P8_14", "gpio0:26", 0x028, OUTPUT, MODE_GPIO },
	{ "P8_15", "gpio1:15", 0x03c, OUTPUT, MODE_GPIO },
	{ "P8_16", "gpio1:14", 0x038, OUTPUT, MODE_GPIO },
	{ "P8_26", "gpio1:29", 0x07c, OUTPUT, MODE_GPIO },
	{ "P9_12", "gpio1:28", 0x078, OUTPUT, MODE_GPIO },
	{ "P9_15", "gpio1:16", 0x040, OUTPUT, MODE_GPIO },
	{ "P9_23", "gpio1:17", 0x044, OUTPUT, MODE_GPIO },
	{ "P9_27", "gpio3:19", 0x1a4, OUTPUT, MODE_GPIO },

	{ "P9_17", "i2c1", 0x15c, INPUT_PULLUP, 2 },
	{ "P9_18", "i2c1", 0x158, INPUT_PULLUP, 2 },
	{ "P9_19", "i2c2", 0x17c, INPUT_PULLUP, 3 },
	{ "P9_20", "i2c2", 0x178, INPUT_PULLUP, 3 },
	/* The controller retimes its clock through the pad, so that must be an input too. */
	{ "P9_22", "spi0", 0x150, INPUT_PULLUP, 0 },
	{ "P9_18", "spi0", 0x158, OUTPUT_PULLUP, 0 },
	{ "P9_17", "spi0", 0x15c, OUTPUT_PULLUP, 0 },
};

/* By either name. */
static const struct pad *find_gpio(const char *name)
{
	for (size_t i = 0; name && i < ARRAY_SIZE(pads); i++)
		if (pads[i].mode == MODE_GPIO &&
		    (!strcasecmp(name, pads[i].name) || !strcmp(name, pads[i].use)))
			return &pads[i];

	return NULL;
}

bool is_bone_pin(const char *name)
{
	return find_gpio(name) || is_gpio(name);
}

const char *name_bone_pin(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(pads); i++)
		if (!strcmp(name, pads[i].use) || !strcmp(name, format(PAD_NAME, pads[i].offset)))
			return pads[i].name;

	return name;
}

struct muxing {
	struct draft draft;
	const struct node *controller;
	/* The bodies of two fragments: for pin groups, and for cape-universal's helpers. */
	struct node *groups, *helpers;
};

/* The group that @user has of ours, which is made if need be. */
static struct node *group_for(struct muxing *muxing, struct node *user, const char *name)
{
	if (!muxing->groups) {
		muxing->groups = add_fragment(&muxing->draft, muxing->controller, NULL);
		muxing->helpers = add_fragment(&muxing->draft,
					       find_node(muxing->draft.tree, "/ocp"), NULL);
	}
	if (!find_child(muxing->groups, name)) {
		append_reference(user, "pinctrl-0", NULL, add_child(muxing->groups, name));
		set_string(user, "pinctrl-names", "default");
	}

	return add_child(muxing->groups, name);
}

static void add_pad(struct muxing *muxing, struct node *group, const struct pad *pad)
{
	/* Before Linux 5.9, the configuration and the mode share a cell. */
	bool is_split = get_cell(muxing->controller, "#pinctrl-cells", 1) == 2;

	append_cell(group, PADS, pad->offset);
	append_cell(group, PADS, pad->configuration | (is_split ? 0 : pad->mode));
	if (is_split)
		append_cell(group, PADS, pad->mode);
}

/* Cape-universal trees have a helper on each header pin, which would hold it. */
static void release(struct muxing *muxing, const struct pad *pad)
{
	struct node *helper = add_child(muxing->helpers, format("%s_pinmux", pad->name));

	set_string(helper, "status", "disabled");
}

static bool has_pad(const struct muxing *muxing, const struct node *group, const struct pad *pad)
{
	int cells = get_cell(muxing->controller, "#pinctrl-cells", 1) + 1;

	for (int i = 0; i < count_cells(find_property(group, PADS)); i += cells)
		if (cell_at(find_property(group, PADS), i) == pad->offset)
			return true;

	return false;
}

/* By a group that the panel took over from another overlay's node. */
static bool is_muxed(const struct muxing *muxing, const struct pad *pad)
{
	const struct property *groups = find_property(muxing->draft.panel, "pinctrl-0");

	for_each(at, groups ? groups->references : NULL)
		if (has_pad(muxing, at->label ? find_label(muxing->draft.tree, at->label) :
			    find_phandle(muxing->draft.overlay, cell_at(groups, at->offset / CELL)),
			    pad))
			return true;

	return false;
}

/* If another overlay of ours gives the bus its pins, this one does too, since that may go. */
static void mux_bus(struct muxing *muxing, const char *key)
{
	const struct node *tree = muxing->draft.tree, *bus = muxing->draft.bus;
	const struct node *old = find_phandle(tree, get_cell(bus, "pinctrl-0", 0));
	const struct property *old_pads = find_property(old, PADS);

	if (old && !starts_with(old->name, "ssd13xx-"))
		return;

	for (const struct pad *pad = pads; pad < pads + ARRAY_SIZE(pads); pad++) {
		struct node *group;

		if (find_label(tree, pad->use) != bus || is_muxed(muxing, pad))
			continue;
		group = group_for(muxing, muxing->draft.body, format("ssd13xx-%s-bus-pins", key));
		if (old_pads)
			set_property(group, PADS, old_pads->bytes, old_pads->size);
		else
			add_pad(muxing, group, pad);
		release(muxing, pad);
	}
}

static void mux_gpio(struct muxing *muxing, const struct pad *pad, const char *key)
{
	const char *name = format("ssd13xx-%s-pins", key);

	if (!pad || is_muxed(muxing, pad))
		return;

	add_pad(muxing, group_for(muxing, muxing->draft.panel, name), pad);
	release(muxing, pad);
}

/* Only spi0's first chip select has a pad here, and two boards wire i2c1 to other pads. */
static bool has_usual_pads(const struct draft *draft, const struct choice *choice)
{
	if (choice->spi)
		return !choice->address;

	return draft->bus != find_label(draft->tree, "i2c1") ||
	       !(is_like(draft->tree, "pocket") || is_like(draft->tree, "blue"));
}

struct blob build_bone_overlay(struct choice choice, const struct boot *boots)
{
	const char *usual_reset = choice.spi ? choice.board->reset_pin : NULL;
	const struct pad *dc = choice.spi ? find_gpio(choice.dc_pin ?: choice.board->dc_pin) : NULL;
	const struct pad *reset = find_gpio(choice.reset_pin ?: usual_reset);
	struct muxing muxing = {};
	const struct node *tree;

	choice.dc_pin = dc ? dc->use : choice.dc_pin;
	choice.reset_pin = reset ? reset->use : choice.reset_pin;
	muxing.draft = draft_overlay(&choice, boots);
	tree = muxing.draft.tree;
	muxing.controller = find_label(tree, "am33xx_pinmux");

	/* The BeagleBone AI has another SoC. */
	if (muxing.controller && find_node(tree, "/ocp")) {
		if (has_usual_pads(&muxing.draft, &choice))
			mux_bus(&muxing, key_of(&choice));
		mux_gpio(&muxing, dc, key_of(&choice));
		mux_gpio(&muxing, reset, key_of(&choice));
	}

	return write_tree(muxing.draft.overlay);
}
