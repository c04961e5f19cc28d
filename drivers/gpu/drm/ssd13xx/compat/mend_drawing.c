// SPDX-License-Identifier: GPL-2.0-only
/*
 * Clips fbcon's drawing to the framebuffer, and installs the fb_ops wrapper of safe_ops.h.
 *
 * If the framebuffer is smaller than one character, fbcon fails to resize the console and keeps
 * drawing at the old size. A rotated console counts back from the far edge, so its coordinates also
 * wrap below zero. The kernel's drawing helpers do no bounds checks.
 */

#include <linux/version.h>

#include "compat/safe_ops.h"

/* How much of @length, from @start on, lies before @limit. */
static u32 part_within(u32 start, u32 length, u32 limit)
{
	return start < limit ? min(length, limit - start) : 0;
}

/* Clips a rectangle at the right and bottom edges. Returns whether any of it is left. */
static bool clip(const struct fb_info *info, u32 x, u32 y, u32 *width, u32 *height)
{
	*width = part_within(x, *width, info->var.xres_virtual);
	*height = part_within(y, *height, info->var.yres_virtual);

	return *width && *height;
}

static void ssd13xx_safe_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct fb_fillrect part = *rect;

	if (clip(info, part.dx, part.dy, &part.width, &part.height))
		to_safe_ops(info)->inner->fb_fillrect(info, &part);
}

static void ssd13xx_safe_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct fb_copyarea part = *area;

	if (clip(info, max(part.sx, part.dx), max(part.sy, part.dy), &part.width, &part.height))
		to_safe_ops(info)->inner->fb_copyarea(info, &part);
}

static void ssd13xx_safe_imageblit(struct fb_info *info, const struct fb_image *image)
{
	const struct fb_ops *inner = to_safe_ops(info)->inner;
	struct fb_image part = *image;
	/* Before 6.15, sys_imageblit() misplaces later rows unless lines are whole words. */
	bool misplaces = LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0) && info->fix.line_length % 4;
	u32 rows;

	if (!clip(info, part.dx, part.dy, &part.width, &part.height))
		return;

	if (part.width == image->width && !misplaces) {
		inner->fb_imageblit(info, &part);
		return;
	}

	/*
	 * Draw row by row. An fb_image's pitch follows from its width, so a clipped image cannot be
	 * drawn in one call.
	 */
	for (rows = part.height, part.height = 1; rows; rows--, part.dy++) {
		inner->fb_imageblit(info, &part);
		part.data += BITS_TO_BYTES(image->width * image->depth);
	}
}

static ssize_t ssd13xx_safe_write(struct fb_info *info, const char __user *bytes, size_t count,
				  loff_t *offset)
{
	struct ssd13xx_safe_ops *safe = to_safe_ops(info);

	WRITE_ONCE(*safe->used, true);

	return safe->inner->fb_write(info, bytes, count, offset);
}

/*
 * Wraps the fb_ops of @info in @safe. Call before @info is registered. It must have deferred I/O
 * and a virtually mapped buffer.
 */
void ssd13xx_make_ops_safe(struct ssd13xx_safe_ops *safe, struct fb_info *info, bool *used)
{
	*safe = (struct ssd13xx_safe_ops) { .ops = *info->fbops, .inner = info->fbops };
	safe->info = info;
	safe->used = used;
	safe->ops.fb_write = ssd13xx_safe_write;
	safe->ops.fb_fillrect = ssd13xx_safe_fillrect;
	safe->ops.fb_copyarea = ssd13xx_safe_copyarea;
	safe->ops.fb_imageblit = ssd13xx_safe_imageblit;
	ssd13xx_track_fbcon(safe);
	ssd13xx_track_mappings(safe);
	info->fbops = &safe->ops;
}
