// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who owns which pin. A node takes one through a pin group, which each SoC writes in its own way,
 * or as a GPIO or an interrupt. All are brought to one form, the pin controller and a number.
 */

#include <fnmatch.h>
#include <stdio.h>
#include <string.h>

#include "devices.h"

#define BANK_SIZE	32
#define PAD_MODE(value)	((value) & 7)
#define PAD_MODE_GPIO	7

struct search {
	const struct node *tree, *owner;
	struct claim **link;
};

static void add_claim(struct search *search, const char *pin, const char *name, int how)
{
	*search->link = NEW(struct claim, NULL, search->owner, pin, name, how);
	search->link = &(*search->link)->next;
}

static void add_mux(struct search *search, const char *pin, const char *name, bool is_gpio)
{
	add_claim(search, pin, name, is_gpio ? MUXED_AS_GPIO : MUXED);
}

static const char *pin_of(const struct node *controller, uint32_t number)
{
	return format("%s:%u", path_of(controller), number);
}

/* As struct claim's pin, for a line of a GPIO controller. */
static const char *pin_of_gpio(const struct node *controller, uint32_t line)
{
	/* Each is a pin controller, the first line, the first pin and a count. */
	const struct property *ranges = find_property(controller, "gpio-ranges");

	for (int i = 0; i + 4 <= count_cells(ranges); i += 4) {
		const struct node *pins = find_phandle(root_of(controller), cell_at(ranges, i));
		uint32_t within = line - cell_at(ranges, i + 1);

		if (pins && within < cell_at(ranges, i + 3))
			return pin_of(pins, cell_at(ranges, i + 2) + within);
	}

	return pin_of(controller, line);
}

/* As setup's flags take it. With three cells, the first is Allwinner's bank. */
static void add_gpio(struct search *search, const struct node *controller,
		     const struct property *property, int index, int cells)
{
	const char *label = label_of(controller, "gpio") ?: controller->name;
	uint32_t first = cell_at(property, index), second = cell_at(property, index + 1);
	const char *name = strcmp(label, "gpio") ? format("%s:%u", label, first) :
						   format("GPIO %u", first);

	if (cells == 3)
		name = format("P%c%u", (strcmp(label, "r_pio") ? 'A' : 'L') + first % 16, second);
	add_claim(search, pin_of_gpio(controller, cells == 3 ? first * BANK_SIZE + second : first),
		  name, USED_AS_GPIO);
}

/* A list of controllers, each with as many cells as its property @size says. */
static void add_gpios(struct search *search, const struct property *list, const char *size)
{
	for (int i = 0; i < count_cells(list); i++) {
		const struct node *controller = find_phandle(search->tree, cell_at(list, i));
		uint8_t cells = get_cell(controller, size, 0);

		if (cell_at(list, i) && !cells)
			return;
		if (find_property(controller, "gpio-controller"))
			add_gpio(search, controller, list, i + 1, cells);
		i += cells;
	}
}

/* The same, for a list that has only the cells. */
static void add_lines(struct search *search, const struct node *controller,
		      const struct property *list, const char *size)
{
	uint8_t cells = find_property(controller, "gpio-controller") ?
			get_cell(controller, size, 2) : 0;

	for (int i = 0; cells && i + cells <= count_cells(list); i += cells)
		add_gpio(search, controller, list, i, cells);
}

static bool names_gpio(const struct node *group)
{
	return starts_with(get_string(group, "function", 0) ?: "gpio", "gpio");
}

/* Functions 0 and 1 are input and output. One function may serve for all the pins. */
static void add_broadcom(struct search *search, const struct node *chip, const struct node *group)
{
	const struct property *pins = find_property(group, "brcm,pins");
	const struct property *functions = find_property(group, "brcm,function");

	for (int i = 0; i < count_cells(pins); i++)
		add_mux(search, pin_of(chip, cell_at(pins, i)), format("GPIO %u", cell_at(pins, i)),
			functions ? cell_at(functions, count_cells(functions) > 1 ? i : 0) <= 1 :
				    names_gpio(group));
}

/* TI's: a register's offset, and one or two cells that make up its value. */
static void add_pads(struct search *search, const struct node *chip, const struct node *group)
{
	const struct property *pads = find_property(group, "pinctrl-single,pins");
	int cells = get_cell(chip, "#pinctrl-cells", 1) == 2 ? 3 : 2;

	for (int i = 0; i + cells <= count_cells(pads); i += cells)
		add_mux(search, pin_of(chip, cell_at(pads, i) / CELL),
			format(PAD_NAME, cell_at(pads, i)),
			PAD_MODE(cell_at(pads, i + 1) | cell_at(pads, i + cells - 1)) ==
			PAD_MODE_GPIO);
}

/* A bank, a line, a function and a configuration. */
static void add_rockchip(struct search *search, const struct node *chip, const struct node *group)
{
	const struct property *pins = find_property(group, "rockchip,pins");

	for (int i = 0; i + 4 <= count_cells(pins); i += 4) {
		uint32_t number = cell_at(pins, i), line = cell_at(pins, i + 1);
		const struct node *bank = find_label(search->tree, format("gpio%u", number));
		const char *pin = bank ? pin_of_gpio(bank, line) :
					 pin_of(chip, number * BANK_SIZE + line);

		add_mux(search, pin, format("gpio%u:%u", number, line), !cell_at(pins, i + 2));
	}
}

/* Names, such as the Pi 5's gpio7 and Allwinner's PC7. Any other can only match itself. */
static void add_named(struct search *search, const struct node *chip, const struct node *group,
		      const char *list)
{
	const char *name;

	for (int i = 0; (name = get_string(group, list, i)); i++) {
		const char *pin = format("%s:%s", path_of(chip), name);
		unsigned int line;
		char bank;

		if (sscanf(name, "gpio%2u%c", &line, &bank) == 1) {
			pin = pin_of(chip, line);
			name = format("GPIO %u", line);
		} else if (sscanf(name, "P%c%2u", &bank, &line) == 2 && bank >= 'A') {
			pin = pin_of(chip, (bank - (bank >= 'L' ? 'L' : 'A')) * BANK_SIZE + line);
		}
		if (*name)
			add_mux(search, pin, name, names_gpio(group));
	}
}

static void add_group(struct search *search, const struct node *top)
{
	const struct node *chip = top;

	while (chip->parent && !find_property(chip, "compatible") &&
	       !find_property(chip, "gpio-controller"))
		chip = chip->parent;

	for_each_node(group, top) {
		add_broadcom(search, chip, group);
		add_pads(search, chip, group);
		add_rockchip(search, chip, group);
		/* On a Pi 5, an overlay overrides the names with a list of the older form. */
		if (!find_property(group, "brcm,pins"))
			add_named(search, chip, group, "pins");
		add_named(search, chip, group, "groups");
	}
}

static bool is_gpio_list(const char *name)
{
	return (!fnmatch("*gpios", name, 0) || !fnmatch("*gpio", name, 0)) &&
	       fnmatch("*nr-gpio*", name, 0) && fnmatch("*ngpios", name, 0);
}

static void add_node(struct search *search, const struct node *node)
{
	const struct property *groups = find_property(node, "pinctrl-0");

	search->owner = node;
	for (int i = 0; i < count_cells(groups); i++) {
		const struct node *group = find_phandle(search->tree, cell_at(groups, i));

		if (group)
			add_group(search, group);
	}

	/* BeagleBoard's helpers and connectors list GPIOs, but leave them to any driver. */
	if (is_placeholder(node) || is_like(node->parent, "gpio-of-helper"))
		return;
	if (find_property(node, "gpio-hog")) {
		add_lines(search, node->parent, find_property(node, "gpios"), "#gpio-cells");
		return;
	}

	for_each_property(property, node)
		if (is_gpio_list(property->name))
			add_gpios(search, property, "#gpio-cells");
	add_gpios(search, find_property(node, "interrupts-extended"), "#interrupt-cells");
	if (find_property(node, "interrupt-parent"))
		add_lines(search, find_phandle(search->tree, get_cell(node, "interrupt-parent", 0)),
			  find_property(node, "interrupts"), "#interrupt-cells");
}

const struct claim *list_claims(const struct node *tree)
{
	struct claim *first = NULL;
	struct search search = { tree, NULL, &first };

	for_each_node(node, tree)
		if (is_enabled(node))
			add_node(&search, node);

	return first;
}

/* A bus, a controller or a pin helper may make a pin a GPIO for another node to use. */
static bool prepares(const struct claim *mux, const struct claim *use)
{
	return mux->how == MUXED_AS_GPIO && use->how == USED_AS_GPIO &&
	       (is_within(use->owner, mux->owner) || is_placeholder(mux->owner) ||
		find_property(mux->owner, "gpio-controller") || is_like(mux->owner, "pinctrl"));
}

bool is_conflict(const struct claim *a, const struct claim *b)
{
	return a->owner != b->owner && !strcmp(a->pin, b->pin) && !prepares(a, b) &&
	       !prepares(b, a);
}
