// SPDX-License-Identifier: GPL-2.0-only
/* Starts drm_log without the core's fbdev emulation, and keeps it within its buffer. */

#include <drm/drm_device.h>
#include <drm/drm_file.h>

#include "compat/fbdev.h"
#include "compat/log.h"

#ifdef CONFIG_DRM_CLIENT_LOG
#undef drm_gem_shmem_dumb_create

#define LINES_CLEARED 3

static bool has_log(struct drm_device *drm)
{
	struct drm_client_dev *client;
	bool found = false;

	mutex_lock(&drm->clientlist_mutex);
	list_for_each_entry(client, &drm->clientlist, list)
		found |= !strcmp(client->name, "drm_log");
	mutex_unlock(&drm->clientlist_mutex);

	return found;
}

/*
 * Starts drm_log if it is the kernel's chosen client, and returns whether it did. A driver cannot
 * read that choice, so this lets the core start its client, and removes any other again. The device
 * must have no client yet, and its fbdev_probe hook must return -EAGAIN meanwhile.
 */
bool ssd13xx_try_log(struct drm_device *drm)
{
	drm_client_setup(drm, NULL);
	if (has_log(drm))
		return true;

	drm_client_dev_unregister(drm);
	/* The core has freed the helper, but clears this only for one that had a framebuffer. */
	drm->fb_helper = NULL;

	return false;
}

/*
 * Makes drm_log's buffer three screens tall. Up to 7.3 at least, it clears three lines of text
 * however few the screen holds, and on short glass that would run off the end.
 */
int ssd13xx_compat_dumb_create(struct drm_file *file, struct drm_device *drm,
			       struct drm_mode_create_dumb *args)
{
	/* The kernel's other clients are the fbdev emulation and the one-bit framebuffer. */
	bool for_log = !file->filp && !drm->fb_helper && args->bpp != 1;
	u32 height = args->height;
	int ret;

	if (for_log)
		args->height *= LINES_CLEARED;
	ret = drm_gem_shmem_dumb_create(file, drm, args);
	args->height = height;

	return ret;
}
#endif
