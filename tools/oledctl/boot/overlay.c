// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>
#include <string.h>

#include "overlay.h"
#include "tree/merge.h"

#define FIRST_FRAGMENT	100
#define ACTIVE_LOW	1

const char *overlay_name(const struct choice *choice)
{
	return format(BUILT_PREFIX "%s-%s", key_of(choice), choice->module->name);
}

void add_u_boot_step(struct step **steps, struct line *line, const char *name, const char *path,
		     const struct line *hidden)
{
	struct step *step = append_step(steps, new_step(line, name, path));

	step->hidden = hidden;
	if (starts_with(last_name(name), BUILT_PREFIX))
		step->key = last_name(name) + strlen(BUILT_PREFIX);
}

/* NULL if it has only a name. */
static const char *path_to_bus(const struct choice *choice)
{
	return choice->bus_node ?: strchr(choice->bus, '/') ? choice->bus : NULL;
}

/* Another's overlay if there is one, since setup's own holds only what it took from such. */
static const struct step *choose_donor(const struct boot *boot)
{
	const struct step *donor = NULL;

	for_each(rival, boot->rivals)
		if (rival->file.bytes && !rival->failure && (!donor || !is_ssd13xx_step(rival)))
			donor = rival;

	return donor;
}

/*
 * The overlay that is switched off may also give the bus its pins, or have buttons or a supply. So
 * the new one starts as a copy of it, less the panel. Returns that node, or NULL.
 */
static const struct node *adopt(struct node *overlay, const struct step *donor,
				const struct choice *choice)
{
	struct node *panel = NULL;

	for_each_node(node, overlay) {
		int address = get_cell(node, "reg", choice->address);

		if (node->parent && is_panel(node) && (!panel || address == choice->address))
			panel = node;
	}
	if (panel)
		remove_node(panel);

	for_each_child(fragment, overlay) {
		bool is_fragment = find_child(fragment, FRAGMENT_BODY);

		if (is_fragment && !is_ssd13xx_step(donor))
			set_string(fragment, ADOPTED, last_name(donor->name));
		if (!find_property(fragment, ADOPTED) && fragment != find_node(overlay, SYMBOLS))
			remove_node(fragment);
	}
	for_each_property(symbol, find_node(overlay, SYMBOLS))
		if (!find_label(overlay, symbol->name))
			remove_property(find_node(overlay, SYMBOLS), symbol->name);

	return panel;
}

/* The old node's pin groups and supplies, as far as they are still there. */
static void carry_references(struct draft *draft, const struct node *old)
{
	for_each_property(property, old) {
		if (strcmp(property->name, "pinctrl-0") && !strstr(property->name, "-supply"))
			continue;
		for (int i = 0; i < count_cells(property); i++) {
			struct node *local = find_phandle(draft->overlay, cell_at(property, i));

			for_each(at, property->references)
				if (at->offset == i * CELL && (at->label || local))
					append_reference(draft->panel, property->name, at->label,
							 local);
		}
	}
	if (find_property(draft->panel, "pinctrl-0"))
		set_string(draft->panel, "pinctrl-names", "default");
}

static struct node *new_fragment(struct draft *draft, const char *label, const char *path)
{
	struct node *fragment;
	int number = FIRST_FRAGMENT;

	while (find_child(draft->overlay, format("fragment@%d", number)))
		number++;
	fragment = add_child(draft->overlay, format("fragment@%d", number));
	if (label)
		append_reference(fragment, "target", label, NULL);
	else
		set_string(fragment, "target-path", path);

	return add_child(fragment, FRAGMENT_BODY);
}

/* A label outlasts a kernel upgrade that renames a node. The overlay's own cannot be looked up. */
struct node *add_fragment(struct draft *draft, const struct node *target, const char *name)
{
	const char *label = target->phandle ? label_of(target, name) : NULL;

	if (label && find_label(draft->overlay, label))
		label = NULL;

	return new_fragment(draft, label, path_of(target));
}

static void add_gpio(struct draft *draft, const struct boot *boot, const char *property,
		     const char *pin, int flags)
{
	const struct node *controller;
	struct gpio gpio;

	if (!pin || !parse_gpio(pin, &gpio))
		return;

	controller = find_label(draft->tree, gpio.controller);
	if (boot->path && ((int)get_cell(controller, "#gpio-cells", 0) != gpio.count + 1 ||
			   (uint32_t)gpio.cells[0] >= get_cell(controller, "ngpios", UINT32_MAX)))
		errx(EXIT_FAILURE, "this board's device tree has no pin such as %s", pin);

	append_reference(draft->panel, property, gpio.controller, NULL);
	for (int i = 0; i <= gpio.count; i++)
		append_cell(draft->panel, property, i < gpio.count ? gpio.cells[i] : flags);
}

/* Makes way for the panel, where spidev or the board's own node for it has its address. */
static void clear_address(struct draft *draft, const struct choice *choice)
{
	for_each_child(node, draft->bus) {
		if ((int)get_cell(node, "reg", -1) != choice->address ||
		    (!is_placeholder(node) && !is_panel(node)))
			continue;
		if (is_switched_on(node))
			printf("The device tree has %s at %s. The overlay switches it off.\n",
			       node->name, place_of(choice));
		set_string(add_child(draft->body, node->name), "status", "disabled");
	}
}

static void add_panel(struct draft *draft, const struct boot *boot, const struct choice *choice)
{
	const char *name = format("display@%x", choice->address);

	/* It must not be merged with a node that is there. */
	if (find_child(draft->bus, name))
		name = format("display-ssd13xx@%x", choice->address);

	draft->panel = add_child(draft->body, name);
	set_string(draft->panel, "compatible", choice->module->compatible);
	set_cell(draft->panel, "reg", choice->address);
	set_cell(draft->panel, "rotation", choice->rotation);
	if (choice->offset >= 0)
		set_cell(draft->panel, "solomon,col-offset", choice->offset);
	if (choice->com_offset >= 0)
		set_cell(draft->panel, "solomon,com-offset", choice->com_offset);
	if (choice->mirrored)
		set_property(draft->panel, "flip-horizontal", NULL, 0);
	if (choice->speed && choice->spi)
		set_cell(draft->panel, "spi-max-frequency", choice->speed);
	add_gpio(draft, boot, "dc-gpios", choice->dc_pin, 0);
	add_gpio(draft, boot, "reset-gpios", choice->reset_pin, ACTIVE_LOW);
}

struct draft draft_overlay(const struct choice *choice, const struct boot *boot)
{
	const char *path = path_to_bus(choice);
	const struct step *donor = choose_donor(boot);
	struct node *tree = copy_tree(boot->tree);
	struct draft draft = { donor ? read_tree(donor->file) : new_tree(), .tree = tree };
	const struct node *old_panel = donor ? adopt(draft.overlay, donor, choice) : NULL;

	merge_overlay(tree, read_tree(write_tree(draft.overlay)), NULL, true);
	draft.bus = find_bus(tree, choice);
	if (boot->next && !draft.bus)
		return draft_overlay(choice, boot->next);
	if (boot->path && !draft.bus)
		errx(EXIT_FAILURE, "this board's device tree has no bus called %s", choice->bus);

	draft.body = boot->path ? add_fragment(&draft, draft.bus, choice->bus) :
				  new_fragment(&draft, path ? NULL : choice->bus, path);
	set_cell(draft.body, "#address-cells", 1);
	set_cell(draft.body, "#size-cells", 0);
	set_string(draft.body, "status", "okay");
	if (choice->speed && !choice->spi)
		set_cell(draft.body, "clock-frequency", choice->speed);
	if (choice->bus_pins) {
		append_reference(draft.body, "pinctrl-0", choice->bus_pins, NULL);
		set_string(draft.body, "pinctrl-names", "default");
	}
	clear_address(&draft, choice);
	add_panel(&draft, boot, choice);
	carry_references(&draft, old_panel);

	puts("The overlay holds this node:");
	print_node(choice);

	return draft;
}

static void print_gpio(const char *property, const char *pin, int flags)
{
	struct gpio gpio;

	/* A bare number is a Raspberry Pi's. */
	if (pin && (parse_gpio(pin, &gpio) || parse_gpio(format("gpio:%s", pin), &gpio)))
		printf("            %s = <&%s %d%s %d>;\n", property, gpio.controller,
		       gpio.cells[0], gpio.count > 1 ? format(" %d", gpio.cells[1]) : "", flags);
	else if (!pin && !flags)
		printf("            /* For 4-wire SPI, add: %s = <&CONTROLLER LINE 0>; */\n",
		       property);
}

void print_node(const struct choice *choice)
{
	const char *path = path_to_bus(choice);

	printf(path ? "\n    &{%s} {\n" : "\n    &%s {\n", path ?: choice->bus);
	printf("        #address-cells = <1>;\n        #size-cells = <0>;\n");
	if (choice->speed && !choice->spi)
		printf("        clock-frequency = <%d>;\n", choice->speed);
	if (choice->bus_pins)
		printf("        pinctrl-names = \"default\";\n        pinctrl-0 = <&%s>;\n",
		       choice->bus_pins);
	printf("        status = \"okay\";\n\n        display@%x {\n", choice->address);
	printf("            compatible = \"%s\";\n", choice->module->compatible);
	printf("            reg = <%#x>;\n", choice->address);
	if (choice->rotation)
		printf("            rotation = <%d>;\n", choice->rotation);
	if (choice->offset >= 0)
		printf("            solomon,col-offset = <%d>;\n", choice->offset);
	if (choice->com_offset >= 0)
		printf("            solomon,com-offset = <%d>;\n", choice->com_offset);
	if (choice->mirrored)
		printf("            flip-horizontal;\n");
	if (choice->speed && choice->spi)
		printf("            spi-max-frequency = <%d>;\n", choice->speed);
	if (choice->spi)
		print_gpio("dc-gpios", choice->dc_pin, 0);
	print_gpio("reset-gpios", choice->reset_pin, ACTIVE_LOW);
	printf("        };\n    };\n");
}
