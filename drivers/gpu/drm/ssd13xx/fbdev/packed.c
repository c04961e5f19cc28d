// SPDX-License-Identifier: GPL-2.0-only
/*
 * The packed framebuffer: a /dev/fbN of one bit a pixel, with ssd1307fb's layout.
 *
 * The DRM core's fbdev emulation cannot provide that layout, so this file is a DRM client of its
 * own. It displays a DRM_FORMAT_R1 copy of the fbdev buffer. R1 has the leftmost pixel in the top
 * bit and ssd1307fb has it in bit 0, so the copy has the bits of each byte reversed.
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
 * struct packed - the fb_info's private data, which lives until the last user closes it
 * @client: the DRM client, which holds a reference to the DRM device for that long
 * @info: the fb_info that this is part of
 * @defio: deferred I/O. All drawing goes through it, so fsync() has only one thing to wait for.
 * @fb: the R1 copy, with the same pitch as the fbdev buffer
 * @map: the mapping of @fb. Its pixels are guarded by the lock in struct ssd13xx_shared.
 */
struct packed {
	struct drm_client_dev client;
	struct fb_info *info;
	struct fb_deferred_io defio;
	struct drm_framebuffer *fb;
	struct iosys_map map[DRM_FORMAT_MAX_PLANES];
};

/*
 * Reverses the bits of each byte. On a CPU with no instruction for that, bitrev8x4() needs the
 * table of CONFIG_BITREVERSE, which a kernel may lack, so use the arithmetic version there.
 */
static u32 reverse_each_byte(u32 word)
{
	return IS_ENABLED(CONFIG_HAVE_ARCH_BITREVERSE) ? bitrev8x4(word) :
							 __constant_bitrev8x4(word);
}

/*
 * Brings the R1 copy up to date, and narrows @damage to the rows that changed. Returns whether any
 * did. The last word may run past the picture, which is safe as both buffers are whole memory
 * pages.
 */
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

/* Deferred I/O callback. Converts straight into the frame, which costs far less than a commit. */
static void ssd13xx_packed_update(struct fb_info *info, struct list_head *pages)
{
	struct packed *packed = info->par;
	struct ssd13xx_kms *kms = to_ssd13xx_kms(packed->client.dev);
	struct drm_rect damage = DRM_RECT_INIT(0, 0, kms->mode.hdisplay, kms->mode.vdisplay);
	bool first;

	mutex_lock(&kms->shared.lock);
	/* A user's first frame replaces a logo, even if it is black and so changes nothing here. */
	first = kms->shared.wanted.logo && READ_ONCE(kms->fbdev_is_used);
	if ((update_copy(info, packed->map->vaddr, &damage) || first) &&
	    ssd13xx_plane_draw(kms, packed->fb, packed->map, &damage)) {
		kms->shared.wanted.logo &= !first;
		ssd13xx_worker_unlock_and_wait(&kms->shared);
	} else {
		mutex_unlock(&kms->shared.lock);
	}
}

static void update_soon(struct fb_info *info)
{
	/* Queue nothing during an oops: a stopped CPU may hold the workqueue's lock. */
	if (!oops_in_progress)
		schedule_delayed_work(&info->deferred_work, 0);
}

static ssize_t ssd13xx_packed_write(struct fb_info *info, const char __user *bytes, size_t count,
				    loff_t *offset)
{
	ssize_t ret;

	/* Shorten a write that crosses the end. On some kernels fb_sys_write() would fail it. */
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

/*
 * Replaces any requested mode with the only one, as ssd1307fb does. The hook must exist, or the
 * fbdev core never calls fb_set_par.
 */
static int ssd13xx_packed_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	u32 activate = var->activate;

	*var = info->var;
	var->activate = activate;

	return 0;
}

/* Puts the R1 copy on the screen. Does nothing while there is a DRM master, unless @force. */
static int restore(struct drm_client_dev *client, bool force)
{
	return force ? drm_client_modeset_commit_locked(client) : drm_client_modeset_commit(client);
}

static int ssd13xx_packed_set_par(struct fb_info *info)
{
	struct packed *packed = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/*
	 * Force the restore on a switch to KD_TEXT: a display server gives the terminal back before
	 * it drops DRM master.
	 */
	restore(&packed->client, info->var.activate & FB_ACTIVATE_KD_TEXT);
	info->var.activate = FB_ACTIVATE_NOW;

	return 0;
}

static int ssd13xx_packed_blank(int blank, struct fb_info *info)
{
	struct packed *packed = info->par;

	if (oops_in_progress)
		return -EBUSY;

	/* Ignore any error: if this hook failed, fbcon would blank by erasing the picture. */
	drm_client_modeset_dpms(&packed->client,
				blank == FB_BLANK_UNBLANK ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);

	return 0;
}

/* Frees @info and its buffers. Safe on a partly initialised framebuffer. */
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

/* Creates and maps the R1 framebuffer. The DRM client helpers cannot create one on every kernel. */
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

	/* The handle needs no cleanup: it is released with the client's DRM file. */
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

/*
 * Fills in the client's modeset. drm_client_modeset_probe() is avoided because it leaks a connector
 * reference if an allocation fails.
 */
static int choose_mode(struct ssd13xx_kms *kms, struct packed *packed)
{
	struct drm_mode_set *modeset = packed->client.modesets;

	/* Probe the connector so that sysfs lists its mode, as with the emulated fbdev. */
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
		/* ssd1307fb's id, which programs search for. */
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

/* Creates and registers the framebuffer, with @ops wrapping it. Returns it, or an ERR_PTR(). */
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

	ssd13xx_make_ops_safe(ops, info, &kms->fbdev_is_used);
	kms->packed_fb = packed->fb;
	/* If only fbcon fails, this returns an error but leaves the framebuffer registered. */
	ret = register_framebuffer(info);
	if (ret && !refcount_read(&info->count)) {
		kms->packed_fb = NULL;
		ssd13xx_packed_destroy(info);
		return ERR_PTR(ret);
	}

	drm_client_register(&packed->client);

	return info;
}

/* Waits until everything drawn so far has reached the R1 copy. */
void ssd13xx_packed_flush(struct fb_info *info)
{
	flush_delayed_work(&info->deferred_work);
}
