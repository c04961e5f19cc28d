// SPDX-License-Identifier: GPL-2.0-only

#include <libgen.h>
#include <limits.h>
#include <string.h>

#include "i2c.h"

#define DEVICE_TREE "/devicetree/base"

static struct adapter *adapters;

static char *follow(const char *folder, const char *link)
{
	char real[PATH_MAX];

	return realpath(format("%s/%s", folder, link), real) ? format("%s", real) : NULL;
}

const char *node_of(const char *sysfs)
{
	const char *path = strstr(follow(sysfs, "of_node") ?: "", DEVICE_TREE);

	return path ? path + strlen(DEVICE_TREE) : NULL;
}

/* Whether two paths in a device tree can be one node. Either may leave out an @address. */
static bool is_same_path(const char *a, const char *b)
{
	for (; *a == *b && *a; a++)
		b++;
	if (*a == '@' && (!*b || *b == '/'))
		return is_same_path(strchrnul(a, '/'), b);
	if (*b == '@' && (!*a || *a == '/'))
		return is_same_path(b, a);

	return *a == *b;
}

static void find_usb(struct adapter *adapter, char *folder)
{
	char vendor[8], product[8], serial[41];

	while (strlen(folder) > 1 && !read_text(vendor, sizeof(vendor), "%s/idVendor", folder))
		folder = dirname(folder);
	if (strlen(folder) <= 1)
		return;

	read_text(product, sizeof(product), "%s/idProduct", folder);
	read_text(serial, sizeof(serial), "%s/serial", folder);
	adapter->usb = folder;
	adapter->usb_name = format("usb_%s_%s_%s", vendor, product, serial);
	adapter->trunk = -1;
}

static struct adapter *describe(int number)
{
	const char *sysfs = format("/sys/bus/i2c/devices/i2c-%d", number);
	const char *driver = follow(sysfs, "../driver") ?: "/";
	const char *above = strrchr(follow(sysfs, "..") ?: "/", '/');
	struct adapter *adapter = keep(sizeof(*adapter));
	char label[64];

	read_text(label, sizeof(label), "%s/name", sysfs);
	*adapter = (struct adapter) {
		.number = number,
		.name = format("i2c%d", number),
		.label = format("%s", label),
		.node = node_of(sysfs),
		.trunk = number,
	};

	if (adapter->node && !strcmp(strrchr(driver, '/'), "/i2c-gpio")) {
		adapter->name = adapter->node;
		adapter->trunk = -1;
	} else if (adapter->node && starts_with(above, "/i2c-")) {
		/* A multiplexer's channel, if its node lies within its parent's. */
		const struct adapter *parent = describe(atoi(above + strlen("/i2c-")));

		if (parent->node && starts_with(adapter->node, format("%s/", parent->node))) {
			adapter->name = format("%s%s", parent->name,
					       adapter->node + strlen(parent->node));
			adapter->trunk = parent->trunk;
		}
	}
	find_usb(adapter, follow(sysfs, ".") ?: format("/"));

	return adapter;
}

void scan_adapters(void)
{
	glob_t found = find_paths((const char *[]) { "/sys/bus/i2c/devices/i2c-[0-9]*", NULL });

	adapters = NULL;
	for (size_t i = found.gl_pathc; i--;) {
		struct adapter *adapter = describe(atoi(strrchr(found.gl_pathv[i], '-') + 1));

		adapter->next = adapters;
		adapters = adapter;
	}
	globfree(&found);
}

const struct adapter *list_adapters(void)
{
	return adapters;
}

const struct adapter *find_adapter(const char *bus)
{
	const struct adapter *adapter = adapters;

	bus = bus_path(bus);
	while (adapter && strcmp(bus, format("i2c%d", adapter->number)) &&
	       !is_same_path(bus, adapter->name) && strcmp(bus, adapter->node ?: ""))
		adapter = adapter->next;

	return adapter;
}

bool is_for_users(const struct adapter *adapter, const struct board *board)
{
	return adapter->trunk < 0 ||
	       (adapter->trunk < 32 && board->header_buses >> adapter->trunk & 1);
}

void locate_bus(struct choice *choice)
{
	const struct adapter *adapter = choice->spi ? NULL : find_adapter(choice->bus);

	choice->bus = adapter ? adapter->name : choice->bus;
	choice->usb_name = adapter ? adapter->usb_name : NULL;
	choice->bus_node = adapter ? adapter->node : NULL;
	if (choice->spi && choice->board->machine->is_running)
		choice->bus_node = node_of(format("/sys/class/spi_master/%s", choice->bus));
}
