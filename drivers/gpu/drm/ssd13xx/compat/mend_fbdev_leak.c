// SPDX-License-Identifier: GPL-2.0-only
/* Frees what the DRM core's fbdev emulation leaks when it fails to register a framebuffer. */

#include <linux/slab.h>

#include <drm/drm_file.h>
#include <drm/drm_gem.h>

#include "compat/fbdev.h"

/*
 * Frees the client buffer of a helper whose fb_info could not be registered, for example because 32
 * framebuffers exist already. Kernels after 6.1 leak that buffer, and warn about it at unbind. The
 * DRM framebuffer must stay, since the client may still show it; it is released with the client's
 * DRM file.
 */
void ssd13xx_free_leaked_fbdev_buffer(struct drm_fb_helper *helper)
{
	struct drm_client_buffer *buffer = helper->buffer;

	if (list_empty(&helper->client.file->fbs))
		return;

	helper->buffer = NULL;
	if (iosys_map_is_set(&buffer->map))
		drm_client_buffer_vunmap(buffer);
	drm_gem_object_put(buffer->gem);
	kfree(buffer);
}
