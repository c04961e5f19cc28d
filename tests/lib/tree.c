// SPDX-License-Identifier: GPL-2.0-only
/* Writes a panel's device tree node. */

#include <libfdt.h>
#include <stdlib.h>

#include "panel.h"

#define GPIO_ACTIVE_LOW 1

static void check_fdt(int result)
{
	check(result >= 0, "libfdt: %s", fdt_strerror(result));
}

static int add_node(void *blob, int parent, const char *name)
{
	int node = fdt_add_subnode(blob, parent, name);

	check_fdt(node);

	return node;
}

static void add_property(void *blob, int node, char *word)
{
	char *name = strsep(&word, "=");
	bool bytes = word && *word == '[';

	if (*name == '-') {
		check_fdt(fdt_delprop(blob, node, name + 1));
		return;
	}

	check_fdt(fdt_setprop_empty(blob, node, name));
	for (word += bytes; word;) {
		uint32_t value = strtoul(strsep(&word, ","), NULL, 0);
		uint8_t byte = value;

		check_fdt(bytes ? fdt_appendprop(blob, node, name, &byte, 1) :
				  fdt_appendprop_u32(blob, node, name, value));
	}
}

static void add_properties(void *blob, int node, const char *properties)
{
	char *copy = strdup(properties), *rest = copy, *word;

	while ((word = strsep(&rest, " ")))
		if (*word)
			add_property(blob, node, word);
	free(copy);
}

static void add_panel(const struct setup *setup, void *blob, int bus)
{
	unsigned int socket = setup->socket, gpio = RIG_PHANDLE(socket);
	bool spi = setup->bus >= RIG_SPI;
	int node = add_node(blob, bus, spi ? "oled@0" : "oled@3c");

	check_fdt(fdt_setprop_string(blob, node, "compatible", setup->module->compatible));
	check_fdt(fdt_setprop_u32(blob, node, "reg", spi ? 0 : RIG_I2C_ADDRESS));
	if (setup->bus == RIG_SPI)
		add_properties(blob, node, text("dc-gpios=%u,%u,0", gpio, RIG_GPIO_DC));
	if (setup->flags & RIG_WIRE_RESET)
		add_properties(blob, node, text("reset-gpios=%u,%u,%u", gpio, RIG_GPIO_RESET,
						GPIO_ACTIVE_LOW));
	if (setup->flags & RIG_WIRE_VDD)
		add_properties(blob, node, text("vdd-supply=%u", RIG_PHANDLE_VDD(socket)));
	if (setup->flags & RIG_WIRE_SUPPLY)
		add_properties(blob, node, text("vcc-supply=%u", RIG_PHANDLE_SUPPLY(socket)));
	if (setup->flags & RIG_EXTERNAL_VCC)
		add_properties(blob, node, "solomon,external-vcc");
	if (strstr(setup->module->model, "ssd1307"))
		add_properties(blob, node, text("pwms=%u,0,3000", gpio));
	add_properties(blob, node, setup->properties ?: "");
}

size_t make_bus_tree(const struct setup *setup, void *blob, size_t size)
{
	check_fdt(fdt_create_empty_tree(blob, size));
	add_properties(blob, 0, "#address-cells=1 #size-cells=0");
	if (setup->module->compatible)
		add_panel(setup, blob, 0);
	check_fdt(fdt_pack(blob));

	return fdt_totalsize(blob);
}

size_t make_overlay(const struct setup *setup, void *blob, size_t size)
{
	const char *target = text("/socket-%u/%s", setup->socket,
				  setup->bus >= RIG_SPI ? "spi" : "i2c");
	int fragment;

	check_fdt(fdt_create_empty_tree(blob, size));
	fragment = add_node(blob, 0, "fragment@0");
	check_fdt(fdt_setprop_string(blob, fragment, "target-path", target));
	add_panel(setup, blob, add_node(blob, fragment, "__overlay__"));
	check_fdt(fdt_pack(blob));

	return fdt_totalsize(blob);
}
