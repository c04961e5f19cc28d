// SPDX-License-Identifier: GPL-2.0-only
/*
 * The override parameter. Through it a module can be tried without a reboot, and a panel that
 * has no node can be turned.
 */

#include <linux/device.h>
#include <linux/module.h>

#include "ssd13xx_properties.h"

/* Guarded by the module's parameter lock. */
static struct ssd13xx_override chosen;

static bool is_column(const struct ssd13xx_panel *panel, unsigned int offset)
{
	return offset <= ssd13xx_spare_columns(panel) &&
	       !(offset % ssd13xx_panel_grid(panel).cell_width);
}

static int set_override(const char *text, const struct kernel_param *param)
{
	struct ssd13xx_override new = { .column_offset = -1 };
	char module[32];
	int length = 0;

	if (*skip_spaces(text)) {
		if (sscanf(text, " %31s %31s %u%n %d%n", new.device, module, &new.rotation, &length,
			   &new.column_offset, &length) < 3 || *skip_spaces(text + length))
			return -EINVAL;

		new.panel = ssd13xx_find_panel(module);
		if (!new.panel || new.rotation % 90 || new.rotation > 270 ||
		    (new.column_offset != -1 && !is_column(new.panel, new.column_offset)))
			return -EINVAL;
	}
	chosen = new;

	return 0;
}

static const struct kernel_param_ops override_ops = {
	.set = set_override,
};

module_param_cb(override, &override_ops, NULL, 0200);
MODULE_PARM_DESC(override, "Bind one device as another module: DEVICE MODULE ROTATION [COLUMN]");

/* Returns whether the parameter names @dev, and only then is @override of use. */
bool ssd13xx_get_override(struct device *dev, struct ssd13xx_override *override)
{
	kernel_param_lock(THIS_MODULE);
	*override = chosen;
	kernel_param_unlock(THIS_MODULE);

	return !strcmp(override->device, dev_name(dev));
}
