// SPDX-License-Identifier: GPL-2.0-only

#include <string.h>

#include "devices.h"
#include "panel/modules.h"

#define NO_ADDRESS UINT32_MAX
/* Bounds the walk, since a tree's i2c-parent links could form a ring. */
#define MAX_STEPS 64

bool is_switched_on(const struct node *node)
{
	const char *status = get_string(node, "status", 0) ?: "okay";

	/* Such as /__symbols__, whose properties are not a device's. */
	if (!node || starts_with(node->name, "__"))
		return false;

	return !strcmp(status, "okay") || !strcmp(status, "ok");
}

bool is_enabled(const struct node *node)
{
	return is_switched_on(node) && (!node->parent || is_enabled(node->parent));
}

bool is_device(const struct node *node)
{
	return find_property(node, "compatible") && is_enabled(node);
}

bool is_like(const struct node *node, const char *part)
{
	const char *compatible;

	for (int i = 0; (compatible = get_string(node, "compatible", i)); i++)
		if (strcasestr(compatible, part))
			return true;

	return false;
}

bool names_a_chip(const char *text)
{
	return find_chip(text) || strcasestr(text, "ssd13") || strcasestr(text, "sh11");
}

bool is_panel(const struct node *node)
{
	const char *compatible;

	for (int i = 0; (compatible = get_string(node, "compatible", i)); i++)
		if (names_a_chip(compatible))
			return true;

	return false;
}

bool is_placeholder(const struct node *node)
{
	/* The kernel refuses "spidev" itself, so boards borrow the names of chips that it takes. */
	static const char *const parts[] = {
		"spidev", "spi-dev", "rohm,dh2228fv", "rohm,bh2228fv", "bone-pinmux-helper",
		"gpio-of-helper", "mikrobus-connector",
	};

	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (is_like(node, parts[i]))
			return true;

	return starts_with(node->name, "spidev");
}

/* One step from a device or a multiplexer's channel towards the controller, or NULL at the root. */
static const struct node *upstream_of(const struct node *node)
{
	const struct node *above = find_phandle(root_of(node), get_cell(node, "i2c-parent", 0)) ?:
				   node->parent;

	return above && above->parent ? above : NULL;
}

bool leads_to(const struct node *node, const struct node *device)
{
	for (int i = 0; device && i < MAX_STEPS; i++, device = upstream_of(device))
		if (device == node)
			return true;

	return false;
}

const struct node *find_disabled_upstream(const struct node *device)
{
	for (int i = 0; device && i < MAX_STEPS; i++, device = upstream_of(device))
		if (!is_switched_on(device))
			return device;

	return NULL;
}

bool is_i2c(const struct node *bus)
{
	return strstr(bus->name, "i2c") || is_like(bus, "i2c");
}

bool is_mux_channel(const struct node *bus)
{
	for (int i = 0; bus && i < MAX_STEPS; i++, bus = upstream_of(bus))
		if (i && is_i2c(bus))
			return true;

	return false;
}

uint32_t count_chip_selects(const struct node *bus)
{
	const struct property *gpios = find_property(bus, "cs-gpios");
	uint32_t count = 0;

	/* A phandle of 0 has no cells, and stands for the controller's own line. */
	for (int i = 0; i < count_cells(gpios); count++)
		i += 1 + (uint8_t)get_cell(find_phandle(root_of(bus), cell_at(gpios, i)),
					   "#gpio-cells", 0);

	return count ?: get_cell(bus, "num-cs", get_cell(bus, "ti,spi-num-cs", UINT32_MAX));
}

static bool is_bus(const struct node *node)
{
	return is_i2c(node) || starts_with(node->name, "spi");
}

bool has_pins(const struct node *bus)
{
	for (int i = 0; bus && i < MAX_STEPS; i++, bus = upstream_of(bus)) {
		if (find_phandle(root_of(bus), get_cell(bus, "pinctrl-0", 0)) ||
		    is_like(bus, "-gpio"))
			return true;
		/* Stop at the controller, but not at a multiplexer, which hangs on another bus. */
		if (find_property(bus, "compatible") && !find_property(bus, "i2c-parent") &&
		    !is_bus(bus->parent ?: bus))
			break;
	}

	return false;
}

const struct node *find_same_address(const struct node *device)
{
	uint32_t address = get_cell(device, "reg", NO_ADDRESS);

	for_each_node(node, root_of(device)) {
		const struct node *bus = node->parent;

		if (node == device || !bus || get_cell(node, "reg", NO_ADDRESS) != address ||
		    !is_device(node))
			continue;
		if (bus == device->parent)
			return node;
		/* A multiplexer's channel and the I2C bus that it branches from share addresses. */
		if (is_i2c(bus) && is_i2c(device->parent) &&
		    (leads_to(bus, device) || leads_to(device->parent, node)))
			return node;
	}

	return NULL;
}
