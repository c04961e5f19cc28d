// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the text console off a panel that it was not asked onto.
 *
 * fbcon takes fb0 unasked. Refusing it in fb_open would not do: register_framebuffer() then
 * fails with the device left registered, and con2fbmap is refused too. So it takes the panel,
 * unseen, and the consoles go straight back to the driver that had them.
 */

#include <linux/console.h>
#include <linux/moduleparam.h>
#include <linux/of.h>
#include <linux/vt_kern.h>

#include "fbdev/console.h"
#include "kms/plane.h"

static bool console = true;
module_param(console, bool, 0644);
MODULE_PARM_DESC(console, "Let the text console take a panel without being asked (default: Y)");

/* Modules cannot see the command line, but for its copy in the device tree. */
static bool command_line_has_map(void)
{
	const char *word;

	if (!IS_ENABLED(CONFIG_OF) || of_property_read_string(of_chosen, "bootargs", &word))
		return false;

	for (; (word = strstr(word, "fbcon=")); word++)
		if (strnstr(word, "map:", strcspn(word, " ")))
			return true;

	return false;
}

/* fbcon lets go only if the last console to leave is in use, as the first always is. */
static void hand_consoles_to(const struct consw *driver)
{
	do_take_over_console(driver, 1, MAX_NR_CONSOLES - 1, true);
	do_take_over_console(driver, 0, 0, true);
}

/* Call with the console lock. Returns whether fbcon had taken the consoles. */
static bool give_back(struct ssd13xx_console *guard)
{
	const struct consw *driver = guard->driver;

	if (!guard->info->fbcon_par)
		return false;

	/* fbcon had them already, on another framebuffer, where only user space can put them. */
	if (vc_cons[0].d->vc_sw == driver)
		driver = &dummy_con;
	hand_consoles_to(driver);

	return true;
}

static void give_back_late(struct work_struct *work)
{
	struct ssd13xx_console *guard = container_of(work, struct ssd13xx_console, work);

	console_lock();
	give_back(guard);
	guard->info->state = FBINFO_STATE_RUNNING;
	console_unlock();

	/* While the framebuffer was suspended, the core may have skipped a program's drawing. */
	ssd13xx_plane_redraw(guard->kms);
}

/*
 * As fbcon starts, it opens the framebuffer and resizes a console, before it binds or draws.
 * A deferred takeover does so in a worker, and con2fbmap in its own process.
 */
static int notice_takeover(struct notifier_block *block, unsigned long event, void *data)
{
	struct ssd13xx_console *guard = container_of(block, struct ssd13xx_console, notifier);

	if (event == VT_UPDATE && current_work() && guard->info->fbcon_par &&
	    vc_cons[0].d->vc_sw == guard->driver) {
		/* So that fbcon leaves the picture alone meanwhile. */
		guard->info->state = FBINFO_STATE_SUSPENDED;
		schedule_work(&guard->work);
	}

	return NOTIFY_DONE;
}

/* fbcon defers only behind the dummy console. If it has the consoles, nothing is pending. */
static bool may_take_over_later(const struct ssd13xx_console *guard)
{
	return IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE_DEFERRED_TAKEOVER) &&
	       guard->driver == &dummy_con && !guard->info->fbcon_par;
}

/* Call before the framebuffer is registered. */
void ssd13xx_console_init(struct ssd13xx_console *guard, struct ssd13xx_kms *kms)
{
	guard->kms = kms;
	if (!IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) || READ_ONCE(console) || command_line_has_map())
		return;

	console_lock();
	guard->driver = vc_cons[0].d ? vc_cons[0].d->vc_sw : NULL;
	console_unlock();
}

/*
 * Call after @info has been registered, with the worker still stopped, so that nothing has reached
 * the glass. Returns whether the framebuffer is guarded, in which case it may have been cleared.
 */
bool ssd13xx_console_guard(struct ssd13xx_console *guard, struct fb_info *info)
{
	/* fbcon only ever takes fb0 unasked. */
	if (!IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) || !guard->driver || info->node)
		return false;

	console_lock();
	guard->info = info;
	if (give_back(guard)) {
		struct fb_fillrect all = { .width = info->var.xres, .height = info->var.yres };

		info->fbops->fb_fillrect(info, &all);
	} else if (may_take_over_later(guard)) {
		INIT_WORK(&guard->work, give_back_late);
		guard->notifier.notifier_call = notice_takeover;
		register_vt_notifier(&guard->notifier);
	}
	console_unlock();

	return true;
}

/* Call before the framebuffer is unregistered. */
void ssd13xx_console_fini(struct ssd13xx_console *guard, const struct ssd13xx_safe_ops *ops)
{
	if (!IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE) || !IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION))
		return;

	if (guard->notifier.notifier_call) {
		unregister_vt_notifier(&guard->notifier);
		flush_work(&guard->work);
	}

	console_lock();
	if (ssd13xx_fbcon_may_not_let_go(ops))
		hand_consoles_to(&dummy_con);
	console_unlock();
}
