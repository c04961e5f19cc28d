// SPDX-License-Identifier: GPL-2.0-only

#include <libfdt.h>
#include <stdio.h>

#include "i2c.h"
#include "overlay.h"

#define OVERLAY_ROOM	8192
#define FRAGMENT	"fragment@100"
#define UNRESOLVED	0xffffffff
#define ACTIVE_LOW	1

struct gpio {
	const char *controller;
	int cells[2], count;
};

static int checked(int result)
{
	if (result < 0)
		errx(EXIT_FAILURE, "cannot build the overlay: %s", fdt_strerror(result));

	return result;
}

/* LABEL:LINE, LABEL:BANK:LINE, or Allwinner's PC7, where banks from L on are another chip's. */
static bool parse_gpio(const char *pin, struct gpio *gpio)
{
	char *rest = format("%s", pin);

	*gpio = (struct gpio) { strsep(&rest, ":") };
	if (!rest && pin[0] == 'P' && pin[1] >= 'A' && pin[1] <= 'N') {
		bool is_late = pin[1] >= 'L';

		gpio->controller = is_late ? "r_pio" : "pio";
		gpio->cells[gpio->count++] = pin[1] - (is_late ? 'L' : 'A');
		gpio->cells[gpio->count++] = parse_whole(pin + 2, 31);
	}
	while (rest && gpio->count < 2)
		gpio->cells[gpio->count++] = parse_whole(strsep(&rest, ":"), 1023);

	return !rest && gpio->count && gpio->cells[0] >= 0 && gpio->cells[1] >= 0 &&
	       *gpio->controller && strlen(gpio->controller) < 32 &&
	       !gpio->controller[strspn(gpio->controller, NAME_CHARACTERS)];
}

bool is_gpio(const char *pin)
{
	struct gpio gpio;

	return parse_gpio(pin, &gpio);
}

const char *overlay_name(const struct choice *choice)
{
	return format(BUILT_PREFIX "%s-%s", key_of(choice), choice->module->name);
}

void *begin_overlay(struct blob start)
{
	void *overlay = keep(OVERLAY_ROOM);

	checked(start.bytes ? fdt_open_into(start.bytes, overlay, OVERLAY_ROOM) :
			      fdt_create_empty_tree(overlay, OVERLAY_ROOM));

	return overlay;
}

int add_node(void *overlay, int parent, const char *name)
{
	int node = fdt_subnode_offset(overlay, checked(parent), name);

	return node >= 0 ? node : checked(fdt_add_subnode(overlay, parent, name));
}

void disable_node(void *overlay, int parent, const char *name)
{
	checked(fdt_setprop_string(overlay, add_node(overlay, parent, name), "status", "disabled"));
}

/* Begins a property with a phandle, which the boot loader looks up by @label. */
static void refer(void *overlay, const char *path, const char *property, const char *label)
{
	const char *fixup = format("%s:%s:0", path, property);

	checked(fdt_setprop_u32(overlay, fdt_path_offset(overlay, path), property, UNRESOLVED));
	checked(fdt_appendprop_string(overlay, add_node(overlay, 0, "__fixups__"), label, fixup));
}

static const char *look_up(const void *tree, const char *table, const char *name)
{
	return tree ? fdt_getprop(tree, fdt_path_offset(tree, table), name, NULL) : NULL;
}

static void add_gpio(void *overlay, const void *tree, const char *path, const char *property,
		     const char *pin, int flags)
{
	const fdt32_t *cells = NULL;
	const char *controller;
	struct gpio gpio;
	int node;

	if (!pin || !parse_gpio(pin, &gpio))
		return;

	controller = look_up(tree, "/__symbols__", gpio.controller);
	if (controller)
		cells = fdt_getprop(tree, fdt_path_offset(tree, controller), "#gpio-cells", NULL);
	if (tree && (!cells || (int)fdt32_ld(cells) != gpio.count + 1))
		errx(EXIT_FAILURE, "this board's device tree has no pin such as %s", pin);

	refer(overlay, path, property, gpio.controller);
	node = fdt_path_offset(overlay, path);
	for (int i = 0; i <= gpio.count; i++)
		checked(fdt_appendprop_u32(overlay, node, property,
					   i < gpio.count ? gpio.cells[i] : flags));
}

static const void *load_tree(const char *path)
{
	struct blob tree = !options.root ? read_blob("/sys/firmware/fdt") :
			   path ? read_blob(rooted(path)) : (struct blob) {};

	return tree.bytes && !fdt_check_full(tree.bytes, tree.size) ? tree.bytes : NULL;
}

/* As the running system numbers its buses, or else by alias or by label. NULL if it is unknown. */
static const char *find_bus(const struct choice *choice, const void *tree)
{
	const struct adapter *adapter = find_adapter(choice->bus);
	const char *path = adapter ? adapter->node : NULL;

	if (choice->spi && !options.root)
		path = node_of(format("/sys/class/spi_master/%s", choice->bus));
	if (strchr(choice->bus, '/'))
		return path ?: choice->bus;

	return path ?: look_up(tree, "/aliases", choice->bus) ?:
	       look_up(tree, "/__symbols__", choice->bus);
}

/* Makes way for the panel, where the board's tree has a placeholder at its address. */
static void clear_address(void *overlay, int into, const void *tree, int bus,
			  const struct choice *choice)
{
	int node;

	fdt_for_each_subnode(node, tree, bus) {
		const char *name = fdt_get_name(tree, node, NULL);
		const fdt32_t *reg = fdt_getprop(tree, node, "reg", NULL);

		if (!reg || (int)fdt32_ld(reg) != choice->address || starts_with(name, "display@"))
			continue;
		printf("The device tree has %s at %s. The overlay switches it off.\n", name,
		       place_of(choice));
		disable_node(overlay, into, name);
	}
}

/* A boot loader may give up on an overlay that does not apply, and not boot at all. */
static void try_overlay(const void *overlay, const void *tree, const struct choice *choice)
{
	int size = fdt_totalsize(tree) + OVERLAY_ROOM, result;
	void *merged = keep(size);

	checked(fdt_open_into(tree, merged, size));
	result = fdt_overlay_apply(merged, memcpy(keep(OVERLAY_ROOM), overlay, OVERLAY_ROOM));
	if (result)
		errx(EXIT_FAILURE, "an overlay for %s does not fit this device tree: %s",
		     choice->bus, fdt_strerror(result));
}

static void add_panel(void *overlay, const void *tree, const struct choice *choice)
{
	const char *name = format("display@%x", choice->address);
	const char *path = format("/" FRAGMENT "/__overlay__/%s", name);
	int node = add_node(overlay, fdt_path_offset(overlay, "/" FRAGMENT "/__overlay__"), name);

	checked(fdt_setprop_string(overlay, node, "compatible", choice->module->compatible));
	checked(fdt_setprop_u32(overlay, node, "reg", choice->address));
	checked(fdt_setprop_u32(overlay, node, "rotation", choice->rotation));
	if (choice->offset >= 0)
		checked(fdt_setprop_u32(overlay, node, "solomon,col-offset", choice->offset));
	add_gpio(overlay, tree, path, "dc-gpios", choice->dc_pin, 0);
	add_gpio(overlay, tree, path, "reset-gpios", choice->reset_pin, ACTIVE_LOW);
}

struct blob finish_overlay(void *overlay, const struct choice *choice, const char *tree_path)
{
	bool has_pins = fdt_first_subnode(overlay, 0) >= 0;
	const void *tree = load_tree(tree_path);
	const char *path = find_bus(choice, tree);
	int bus = tree && path ? fdt_path_offset(tree, path) : -1;
	int fragment = add_node(overlay, 0, FRAGMENT);
	int into;

	if (tree && bus < 0)
		errx(EXIT_FAILURE, "this board's device tree has no bus called %s", choice->bus);
	if (!tree && !has_pins)
		printf("No device tree was found, so the name %s is taken on trust.\n",
		       choice->bus);
	if (tree && !has_pins && !fdt_getprop(tree, bus, "pinctrl-0", NULL) &&
	    !strcmp(fdt_getprop(tree, bus, "status", NULL) ?: "", "disabled"))
		printf("%s has no pins yet. Turn on the board's own overlay for it too.\n",
		       choice->bus);

	if (!path && board.has_bus_aliases && !strchr(choice->bus, '_'))
		path = choice->bus;
	if (path)
		checked(fdt_setprop_string(overlay, fragment, "target-path", path));
	else
		refer(overlay, "/" FRAGMENT, "target", choice->bus);

	into = add_node(overlay, fdt_path_offset(overlay, "/" FRAGMENT), "__overlay__");
	checked(fdt_setprop_u32(overlay, into, "#address-cells", 1));
	checked(fdt_setprop_u32(overlay, into, "#size-cells", 0));
	checked(fdt_setprop_string(overlay, into, "status", "okay"));
	if (tree)
		clear_address(overlay, into, tree, bus, choice);
	add_panel(overlay, tree, choice);

	checked(fdt_pack(overlay));
	if (tree)
		try_overlay(overlay, tree, choice);
	puts("The overlay holds this node:");
	print_node(choice);

	return (struct blob) { overlay, fdt_totalsize(overlay) };
}

static void print_gpio(const char *property, const char *pin, int flags)
{
	struct gpio gpio;

	if (pin && parse_gpio(pin, &gpio))
		printf("            %s = <&%s %d%s %d>;\n", property, gpio.controller,
		       gpio.cells[0], gpio.count > 1 ? format(" %d", gpio.cells[1]) : "", flags);
	else if (!pin && !flags)
		printf("            /* For 4-wire SPI, add: %s = <&CONTROLLER LINE 0>; */\n",
		       property);
}

void print_node(const struct choice *choice)
{
	const char *path = find_bus(choice, NULL);

	printf(path ? "\n    &{%s} {\n" : "\n    &%s {\n", path ?: choice->bus);
	printf("        #address-cells = <1>;\n        #size-cells = <0>;\n");
	printf("        status = \"okay\";\n\n        display@%x {\n", choice->address);
	printf("            compatible = \"%s\";\n", choice->module->compatible);
	printf("            reg = <%#x>;\n", choice->address);
	if (choice->rotation)
		printf("            rotation = <%d>;\n", choice->rotation);
	if (choice->offset >= 0)
		printf("            solomon,col-offset = <%d>;\n", choice->offset);
	if (choice->spi)
		print_gpio("dc-gpios", choice->dc_pin, 0);
	print_gpio("reset-gpios", choice->reset_pin, ACTIVE_LOW);
	printf("        };\n    };\n");
}

void report_missing_overlay(const struct line *line, const char *name, const char *folder)
{
	report("Run 'sudo oledctl setup', which puts it there.",
	       "%s: the overlay %s is not in %s, where this system looks", locate(line), name,
	       rooted(folder));
}
