// SPDX-License-Identifier: GPL-2.0-only
/*
 * Recognises device tree nodes that were written for fbtft, and leaves them to it. They use the
 * same compatibles as ssd130x, but other properties and defaults. Driven with ssd130x's defaults,
 * as this driver would, the picture comes out mirrored or the wrong size.
 */

#include <linux/device.h>
#include <linux/kmod.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/string.h>

#include "fbtft_nodes.h"

/* The chips that fbtft supports too. Its kernel module for each is called fb_NAME. */
static const char *const fbtft_chips[] = { "sh1106", "ssd1305", "ssd1306", "ssd1325", "ssd1331" };

/* Whether the node has a property that fbtft does not read, and ssd130x or this driver does. */
static bool is_meant_for_drm(const struct device_node *node)
{
	const struct property *property;

	for (property = node ? node->properties : NULL; property; property = property->next)
		if (strstarts(property->name, "solomon,") || strstarts(property->name, "flip-") ||
		    !strcmp(property->name, "rotation"))
			return true;

	return false;
}

/* Returns whether the SPI device is meant for fbtft, and if so requests fbtft's kernel module. */
bool ssd13xx_leave_to_fbtft(struct device *dev, const struct ssd13xx_panel *panel)
{
	/* fbtft requires "buswidth", so a node without it was not written for fbtft. */
	if (!device_property_present(dev, "buswidth") ||
	    match_string(fbtft_chips, ARRAY_SIZE(fbtft_chips), panel->name) < 0)
		return false;

	if (is_meant_for_drm(dev_of_node(dev))) {
		dev_info(dev, "drawing as ssd130x does, and ignoring the node's properties for fbtft\n");
		return false;
	}

	dev_notice(dev, "left to fbtft's fb_%s, for which the node was written; to use ssd13xx, name the module with one of its overlays\n",
		   panel->name);
	/* udev will not load it: the modprobe aliases that hand nodes to us hide its own. */
	request_module_nowait("fb_%s", panel->name);

	return true;
}
