// SPDX-License-Identifier: GPL-2.0-only
/* Mends the DRM core's registering, committing and freeing of a device. */

#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/module.h>

#include <drm/drm_file.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

#include "compat/kms.h"

/* As long as the core waits for a commit. */
#define COMMIT_TIMEOUT (10 * HZ)

static void poll_nothing(struct work_struct *work)
{
}

/* drm_dev_register(), with two mends. */
int ssd13xx_dev_register(struct drm_device *drm)
{
	int ret;

	/* Set up the work that polls connectors: suspend cancels it, and may warn if unset. */
	if (LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0))
		INIT_DELAYED_WORK(&drm->mode_config.output_poll_work, poll_nothing);

	/*
	 * If the connector cannot be registered, the core leaves the flag set, and later warns
	 * about each KMS object that it frees. drm_dev_unregister() would clear it, but warns too.
	 */
	ret = drm_dev_register(drm, 0);
	if (ret)
		drm->registered = false;

	return ret;
}

/* Returns whether it found an unfinished commit, and that has now finished. */
static bool wait_for_a_commit(struct drm_crtc *crtc)
{
	struct drm_crtc_commit *commit, *unfinished = NULL;
	bool finished;

	spin_lock(&crtc->commit_lock);
	list_for_each_entry(commit, &crtc->commit_list, commit_entry)
		if (!unfinished && !completion_done(&commit->cleanup_done))
			unfinished = drm_crtc_commit_get(commit);
	spin_unlock(&crtc->commit_lock);
	if (!unfinished)
		return false;

	finished = wait_for_completion_timeout(&unfinished->cleanup_done, COMMIT_TIMEOUT);
	drm_crtc_commit_put(unfinished);

	return finished;
}

/*
 * drm_atomic_helper_commit(), but a caller that cannot be interrupted first waits here for earlier
 * commits. The helper lets a signal end that wait, and fails. fbdev does not try again, so a blank
 * or a restore would be lost.
 */
int ssd13xx_atomic_commit(struct drm_device *drm, struct drm_atomic_commit *state, bool nonblock)
{
	struct drm_crtc *crtc;

	if (!nonblock && !state->acquire_ctx->interruptible)
		drm_for_each_crtc(crtc, drm)
			while (drm_atomic_get_new_crtc_state(state, crtc) &&
			       wait_for_a_commit(crtc))
				;

	return drm_atomic_helper_commit(drm, state, nonblock);
}

/*
 * drm_atomic_helper_commit_modeset_disables(), for a device with one CRTC. That helper copies the
 * client's mode to the legacy crtc->mode, from which the core's vblank timer takes its rate each
 * time that it starts. It should go by the adjusted mode, so put that there instead. A vblank
 * reference keeps the timer from starting in between.
 */
void ssd13xx_commit_modeset_disables(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);
	bool adjusts = !__is_defined(SSD13XX_OWN_VBLANK_TIMER) && new && new->enable &&
		       !drm_mode_equal(&new->mode, &new->adjusted_mode);
	bool holds = adjusts && drm_atomic_get_old_crtc_state(state, crtc)->active &&
		     !drm_crtc_vblank_get(crtc);

	drm_atomic_helper_commit_modeset_disables(crtc->dev, state);
	if (adjusts)
		drm_mode_copy(&crtc->mode, &new->adjusted_mode);
	if (holds)
		drm_crtc_vblank_put(crtc);
}

/* Whether a client of the core's, such as fbdev or drm_log, made @fb, which names no owner. */
bool ssd13xx_is_cores_fb(const struct drm_framebuffer *fb)
{
	struct drm_device *drm = fb->dev;
	struct drm_framebuffer *each;
	struct drm_file *file;
	bool found = false;

	mutex_lock(&drm->filelist_mutex);
	list_for_each_entry(file, &drm->filelist_internal, lhead) {
		mutex_lock(&file->fbs_lock);
		list_for_each_entry(each, &file->fbs, filp_head)
			found |= each == fb;
		mutex_unlock(&file->fbs_lock);
	}
	mutex_unlock(&drm->filelist_mutex);

	return found;
}

static void unpin_module(struct drm_device *drm, void *file)
{
	fput(file);
}

/*
 * Keeps the module loaded until the device has been freed, which runs the module's code. The core
 * does not: the last close of /dev/fbN drops the module first, and a nonblocking commit or a failed
 * open never held it. Call this before adding any other managed action, so that it ends last.
 *
 * The pin is an open file, since module_put() would have to return through the module. fput() lets
 * go only as the task leaves the kernel.
 */
int ssd13xx_pin_module(struct drm_device *drm)
{
	static const struct file_operations fops = { .owner = THIS_MODULE };
	struct file *file;

	/* Code that is built in cannot go away. */
	if (!__is_defined(MODULE))
		return 0;

	file = anon_inode_getfile(KBUILD_MODNAME, &fops, NULL, O_RDONLY);

	return PTR_ERR_OR_ZERO(file) ?: drmm_add_action_or_reset(drm, unpin_module, file);
}
