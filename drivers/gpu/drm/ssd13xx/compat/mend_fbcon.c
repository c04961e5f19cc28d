// SPDX-License-Identifier: GPL-2.0-only
/*
 * Notices when fbcon may fail to let go of a framebuffer that is being unregistered.
 *
 * fbcon lets go only if it has recorded that it is bound. Unregistering any framebuffer can clear
 * that record, and binding through /sys/class/vtconsole does not set it again. fbcon then draws on
 * freed memory. A driver cannot read the record, nor tell such a binding from one by con2fbmap.
 */

#include <linux/console.h>
#include <linux/workqueue.h>

#include "compat/safe_ops.h"

/* How many panels fbcon has open, and whether a user bound it to one. Under the console lock. */
static unsigned int panels_open;
static bool bound_by_user;

/* As it binds, fbcon opens a framebuffer while the dummy driver still has some consoles. */
static bool fbcon_is_binding(void)
{
	return IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) && con_is_bound(&dummy_con);
}

static int ssd13xx_safe_open(struct fb_info *info, int user)
{
	struct ssd13xx_safe_ops *safe = to_safe_ops(info);
	int ret = safe->inner->fb_open ? safe->inner->fb_open(info, user) : 0;

	if (ret || user)
		return ret;

	panels_open++;
	/* fbcon comes by itself during registration, or in a worker if it was deferred. */
	if (fbcon_is_binding())
		bound_by_user = READ_ONCE(safe->registered) && !current_work();

	return 0;
}

static int ssd13xx_safe_release(struct fb_info *info, int user)
{
	const struct fb_ops *inner = to_safe_ops(info)->inner;

	if (!user && panels_open && !--panels_open)
		bound_by_user = false;

	return inner->fb_release ? inner->fb_release(info, user) : 0;
}

void ssd13xx_track_fbcon(struct ssd13xx_safe_ops *safe)
{
	safe->ops.fb_open = ssd13xx_safe_open;
	safe->ops.fb_release = ssd13xx_safe_release;
}

/* Call with the console lock. */
bool ssd13xx_fbcon_may_not_let_go(const struct ssd13xx_safe_ops *safe)
{
	return bound_by_user && safe->registered && safe->info->fbcon_par;
}
