// SPDX-License-Identifier: GPL-2.0-only
/*
 * A /dev/fbN of one bit a pixel, laid out as ssd1307fb's. The DRM core cannot emulate that, so
 * this is a client of its own. It shows an R1 copy, in which each byte's bits are reversed.
 */

#include <linux/bitrev.h>
#include <linux/fb.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_rect.h>

#include "compat/fbdev.h"
#include "fbdev/packed.h"
#include "kms/plane.h"

/**
 * struct packed - the fb_info's private part, which lasts until its last user has gone
 * @client: keeps the DRM device for as long
 * @info: the fb_info that this is part of
 * @defio: runs after every kind of drawing, so that fsync() has one thing to wait for
 * @fb: the R1 copy, with the same pitch
 * @map: its pixels, which the worker's lock guards
 */
struct packed {
	struct drm_client_dev client;
	struct fb_info *info;
	struct fb_deferred_io defio;
	struct drm_framebuffer *fb;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
};

/* Without an instruction for it, the helper needs a table that a kernel may lack. */
static u32 reverse_each_byte(u32 word)
{
	return IS_ENABLED(CONFIG_HAVE_ARCH_BITREVERSE) ? bitrev8x4(word) :
							 __constant_bitrev8x4(word);
}

/* Both buffers are whole pages, so the last word may run past the picture. */
static bool update_copy(struct fb_info *info, u32 *copy, struct drm_rect *damage)
{
	const u32 *from = (u32 *)info->screen_buffer;
	size_t end = DIV_ROUND_UP(info->fix.smem_len, sizeof(u32)), first = 0;
	unsigned int line = info->fix.line_length;

	while (first < end && copy[first] == reverse_each_byte(from[first]))
		first++;
	while (first < end && copy[end - 1] == reverse_each_byte(from[end - 1]))
		end--;
	if (first == end)
		return false;

	damage->y1 = first * sizeof(u32) / line;
	damage->y2 = min_t(int, damage->y2, DIV_ROUND_UP(end * sizeof(u32), line));
	for (; first < end; first++)
		copy[first] = reverse_each_byte(from[first]);

	return true;
}

/* Draws straight into the frame, which costs far less than a commit. */
static void ssd13xx_packed_update(struct fb_info *info, struct list_head *pages)
{
	struct packed *packed = info->par;
	struct ssd13xx_kms *kms = to_ssd13xx_kms(packed->client.dev);
	struct drm_rect damage = DRM_RECT_INIT(0, 0, kms->mode.hdisplay, kms->mode.vdisplay);

	mutex_lock(&kms->shared.lock);
	if (update_copy(info, packed->map->vaddr, &damage) &&
	    ssd13xx_plane_draw(kms, packed->fb, packed->map, &damage))
		ssd13xx_worker_unlock_and_wait(&kms->shared);
	else
		mutex_unlock(&kms->shared.lock);
}

static void update_soon(struct fb_info *info)
{
	/* A CPU that a panic has stopped may hold the workqueue's lock. */
	if (!oops_in_progress)
		schedule_delayed_work(&info->deferred_work, 0);
}

static ssize_t ssd13xx_packed_write(struct fb_info *info, const char __user *bytes, size_t count,
				    loff_t *offset)
{
	ssize_t ret;

	/* A write across the end is short. Left to the helper, it is an error on some kernels. */
	if (*offset < info->fix.smem_len)
		count = min_t(size_t, count, info->fix.smem_len - *offset);
	ret = fb_sys_write(info, bytes, count, offset);
	update_soon(info);

	return ret;
}

static void ssd13xx_packed_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	sys_fillrect(info, rect);
	update_soon(info);
}

static void ssd13xx_packed_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	sys_copyarea(info, area);
	update_soon(info);
}

static void ssd13xx_packed_imageblit(struct fb_info *info, const struct fb_image *image)
{
	sys_imageblit(info, image);
	update_soon(info);
}

/* Answers with the one mode, as ssd1307fb does. Without this hook, set_par is not called. */
static int ssd13xx_packed_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	u32 activate = var->activate;

	*var = info->var;
	var->activate = activate;

	return 0;
}

/* Does nothing while a KMS client has the panel, unless @force. */
static int restore(struct drm_client_dev *client, bool force)
{
	return force ? drm_client_modeset_commit_locked(client) : drm_client_modeset_commit(client);
}

static int ssd13xx_packed_set_par(struct fb_info *info)
{
	struct packed *packed = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/* A display server gives the terminal back before it stops being the master. */
	restore(&packed->client, info->var.activate & FB_ACTIVATE_KD_TEXT);
	info->var.activate = FB_ACTIVATE_NOW;

	return 0;
}

static int ssd13xx_packed_blank(int blank, struct fb_info *info)
{
	struct packed *packed = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/* On an error fbcon would blank by erasing the picture. */
	drm_client_modeset_dpms(&packed->client,
				blank == FB_BLANK_UNBLANK ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);

	return 0;
}

/* Frees as much as has been made. */
static void release(struct fb_info *info)
{
	struct packed *packed = info->par;

	vfree(info->screen_buffer);
	if (iosys_map_is_set(packed->map))
		drm_gem_fb_vunmap(packed->fb, packed->map);
	if (packed->fb)
		drm_framebuffer_put(packed->fb);
	if (packed->client.file)
		drm_client_release(&packed->client);
	framebuffer_release(info);
}

static void ssd13xx_packed_destroy(struct fb_info *info)
{
	fb_deferred_io_cleanup(info);
	release(info);
}

static const struct fb_ops ssd13xx_packed_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = ssd13xx_packed_write,
	.fb_fillrect = ssd13xx_packed_fillrect,
	.fb_copyarea = ssd13xx_packed_copyarea,
	.fb_imageblit = ssd13xx_packed_imageblit,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_check_var = ssd13xx_packed_check_var,
	.fb_set_par = ssd13xx_packed_set_par,
	.fb_blank = ssd13xx_packed_blank,
	.fb_destroy = ssd13xx_packed_destroy,
};

static int ssd13xx_packed_hotplug(struct drm_client_dev *client)
{
	restore(client, false);

	return 0;
}

static void ssd13xx_packed_unregister(struct drm_client_dev *client)
{
	unregister_framebuffer(container_of(client, struct packed, client)->info);
}

static const struct drm_client_funcs ssd13xx_packed_client_funcs = {
	.owner = THIS_MODULE,
	.unregister = ssd13xx_packed_unregister,
	.restore = SSD13XX_RESTORE(restore, ssd13xx_packed_hotplug),
	.hotplug = ssd13xx_packed_hotplug,
};

/* The client's own helper cannot make an R1 framebuffer on every kernel. */
static int make_copy(struct packed *packed, u32 width, u32 height)
{
	struct drm_mode_create_dumb dumb = { .width = width, .height = height, .bpp = 1 };
	struct drm_mode_fb_cmd2 request = {
		.width = width, .height = height, .pixel_format = DRM_FORMAT_R1,
		.pitches = { BITS_TO_BYTES(width) },
	};
	struct drm_device *drm = packed->client.dev;
	struct drm_file *file = packed->client.file;
	struct drm_framebuffer *fb;
	int ret;

	/* The handle goes with the client's file. */
	ret = drm->driver->dumb_create(file, drm, &dumb);
	if (ret)
		return ret;

	request.handles[0] = dumb.handle;
	fb = ssd13xx_create_fb(drm, file, &request);
	if (IS_ERR(fb))
		return PTR_ERR(fb);
	packed->fb = fb;

	return drm_gem_fb_vmap(fb, packed->map, NULL);
}

/* Not by drm_client_modeset_probe(), which leaks the connector if an allocation fails. */
static int choose_mode(struct ssd13xx_kms *kms, struct packed *packed)
{
	struct drm_mode_set *modeset = packed->client.modesets;

	/* So that sysfs shows the mode, as at the other depths. */
	mutex_lock(&kms->drm.mode_config.mutex);
	kms->connector.funcs->fill_modes(&kms->connector, packed->fb->width, packed->fb->height);
	mutex_unlock(&kms->drm.mode_config.mutex);

	drm_connector_get(&kms->connector);
	modeset->connectors[modeset->num_connectors++] = &kms->connector;
	modeset->fb = packed->fb;
	modeset->mode = drm_mode_duplicate(&kms->drm, &kms->mode);

	return modeset->mode ? 0 : -ENOMEM;
}

static int init_info(struct fb_info *info, u32 width, u32 height)
{
	struct packed *packed = info->par;

	info->fbops = &ssd13xx_packed_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->skip_vt_switch = true;
	info->fix = (struct fb_fix_screeninfo) {
		/* Programs find it by this name. */
		.id = "Solomon SSD1307",
		.type = FB_TYPE_PACKED_PIXELS,
		.visual = FB_VISUAL_MONO10,
		.line_length = BITS_TO_BYTES(width),
		.smem_len = BITS_TO_BYTES(width) * height,
	};
	info->var = (struct fb_var_screeninfo) {
		.xres = width, .xres_virtual = width,
		.yres = height, .yres_virtual = height,
		.bits_per_pixel = 1, .red.length = 1, .green.length = 1, .blue.length = 1,
	};

	info->screen_buffer = __vmalloc(info->fix.smem_len, GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	if (!info->screen_buffer)
		return -ENOMEM;

	packed->defio.delay = HZ / 20;
	packed->defio.deferred_io = ssd13xx_packed_update;
	info->fbdefio = &packed->defio;

	return fb_deferred_io_init(info);
}

/* Registers the framebuffer, behind @ops. Returns it, or an ERR_PTR(). */
struct fb_info *ssd13xx_packed_create(struct ssd13xx_kms *kms, struct ssd13xx_safe_ops *ops)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct packed), kms->drm.dev);
	u32 width = kms->mode.hdisplay, height = kms->mode.vdisplay;
	struct packed *packed;
	int ret;

	if (!info)
		return ERR_PTR(-ENOMEM);

	packed = info->par;
	packed->info = info;
	ret = drm_client_init(&kms->drm, &packed->client, "fbdev", &ssd13xx_packed_client_funcs) ?:
	      make_copy(packed, width, height) ?:
	      choose_mode(kms, packed) ?:
	      init_info(info, width, height);
	if (ret) {
		release(info);
		return ERR_PTR(ret);
	}

	ssd13xx_make_ops_safe(ops, info);
	/* If it is only fbcon that fails, the framebuffer stays registered. */
	ret = register_framebuffer(info);
	if (ret && !refcount_read(&info->count)) {
		ssd13xx_packed_destroy(info);
		return ERR_PTR(ret);
	}

	drm_client_register(&packed->client);

	return info;
}

/* Returns once the R1 copy has all that has been drawn. */
void ssd13xx_packed_flush(struct fb_info *info)
{
	flush_delayed_work(&info->deferred_work);
}
