// SPDX-License-Identifier: GPL-2.0-only
/*
 * Detects when fbcon may keep using a framebuffer after it is unregistered.
 *
 * fbcon releases the framebuffer only if its fbcon_has_console_bind flag is set. Unregistering any
 * framebuffer can clear that flag, and binding through /sys/class/vtconsole does not set it again.
 * fbcon then draws on freed memory. A driver can neither read the flag nor tell that binding from
 * one by con2fbmap, so every binding by a user is treated as unsafe.
 */

#include <linux/console.h>
#include <linux/workqueue.h>

#include "compat/safe_ops.h"

/*
 * How many panels fbcon has open, and whether a user bound it to one. The console lock guards both.
 */
static unsigned int panels_open;
static bool bound_by_user;

/* For fb_open: fbcon is in the middle of binding if the dummy driver still has some consoles. */
static bool fbcon_is_binding(void)
{
	return IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) && con_is_bound(&dummy_con);
}

static int ssd13xx_safe_open(struct fb_info *info, int user)
{
	struct ssd13xx_safe_ops *safe = to_safe_ops(info);
	int ret = safe->inner->fb_open ? safe->inner->fb_open(info, user) : 0;
	bool by_user;

	if (ret || user)
		return ret;

	panels_open++;
	/*
	 * An automatic takeover comes during registration, or from a work item if it was deferred.
	 * Any other binding is a user's.
	 */
	by_user = READ_ONCE(safe->registered) && !current_work();
	if (by_user)
		WRITE_ONCE(*safe->used, true);
	if (fbcon_is_binding())
		bound_by_user = by_user;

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

/* Whether fbcon must be unbound before this framebuffer goes. Call with the console lock held. */
bool ssd13xx_fbcon_may_not_let_go(const struct ssd13xx_safe_ops *safe)
{
	return bound_by_user && safe->registered && safe->info->fbcon_par;
}
