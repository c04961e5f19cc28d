// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps fbcon off a panel unless the user has asked for a console there.
 *
 * fbcon takes over fb0 automatically. Refusing it in fb_open does not work: register_framebuffer()
 * then fails with the device left registered, and an explicit con2fbmap is refused too. So let
 * fbcon take the panel, and give the consoles back to their previous driver before anything shows.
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

/*
 * Whether the kernel command line has fbcon=map:. Kernel modules cannot read the command line, so
 * this reads its copy in the device tree.
 */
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

/*
 * Moves all virtual consoles to @driver, console 0 last. fbcon releases its framebuffers only if
 * the last console to leave it is allocated, and console 0 always is.
 */
static void hand_consoles_to(const struct consw *driver)
{
	do_take_over_console(driver, 1, MAX_NR_CONSOLES - 1, true);
	do_take_over_console(driver, 0, 0, true);
}

/*
 * Takes the consoles back if fbcon has the panel, and returns whether it had. Call with the console
 * lock held.
 */
static bool give_back(struct ssd13xx_console *guard)
{
	const struct consw *driver = guard->driver;

	if (!guard->info->fbcon_par)
		return false;

	/*
	 * If the previous driver was fbcon itself, on another framebuffer, use the dummy console:
	 * only user space can map the consoles back to that framebuffer.
	 */
	if (vc_cons[0].d->vc_sw == driver)
		driver = &dummy_con;
	hand_consoles_to(driver);

	return true;
}

/* Undoes a deferred takeover, and ends the suspension that notice_takeover() began. */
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
 * Detects a deferred takeover, and schedules its undoing. As fbcon starts, it opens the framebuffer
 * and resizes a console, which sends VT_UPDATE before it binds or draws. current_work() tells a
 * deferred takeover, which runs in a work item, from a user's con2fbmap, which does not.
 */
static int notice_takeover(struct notifier_block *block, unsigned long event, void *data)
{
	struct ssd13xx_console *guard = container_of(block, struct ssd13xx_console, notifier);

	if (event == VT_UPDATE && current_work() && guard->info->fbcon_par &&
	    vc_cons[0].d->vc_sw == guard->driver) {
		/* Mark the framebuffer suspended, so that fbcon does not draw on it meanwhile. */
		guard->info->state = FBINFO_STATE_SUSPENDED;
		schedule_work(&guard->work);
	}

	return NOTIFY_DONE;
}

/*
 * Whether a deferred takeover may be pending. fbcon defers only while the dummy console is bound,
 * and nothing is pending once fbcon has the panel.
 */
static bool may_take_over_later(const struct ssd13xx_console *guard)
{
	return IS_ENABLED(CONFIG_FRAMEBUFFER_CONSOLE_DEFERRED_TAKEOVER) &&
	       guard->driver == &dummy_con && !guard->info->fbcon_par;
}

/*
 * Records the current console driver, if fbcon is to be kept off the panel. Call before the
 * framebuffer is registered.
 */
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
 * Undoes fbcon's takeover of @info, or watches for a deferred one. Call after @info is registered
 * but while the worker is still stopped, so that nothing has reached the glass. Returns whether the
 * framebuffer is guarded, in which case it may have been cleared.
 */
bool ssd13xx_console_guard(struct ssd13xx_console *guard, struct fb_info *info)
{
	/* fb0 is the only framebuffer that fbcon takes over automatically. */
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

/*
 * Stops watching for a takeover, and unbinds fbcon if it might otherwise keep using the framebuffer
 * (see compat/mend_fbcon.c). Call before the framebuffer is unregistered.
 */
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
