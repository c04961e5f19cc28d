// SPDX-License-Identifier: GPL-2.0-only

#include <endian.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "fbdev.h"
#include "panel.h"

/* With one bit a pixel, the leftmost is in bit 0. */
void pack_pixels(uint8_t *row, int bits, const struct image *image, int y, int left, int right)
{
	int step = image->depth == COLOUR, channels = image->channels;
	const uint8_t *pixel = image_at(image, left, y);

	for (int x = left; x < right; x++, pixel += channels) {
		uint32_t r = pixel[0], g = pixel[step], b = pixel[2 * step];

		if (bits == 32)
			((uint32_t *)row)[x] = htole32(r << 16 | g << 8 | b);
		else if (bits == 16)
			((uint16_t *)row)[x] = htole16(r >> 3 << 11 | g >> 2 << 5 | b >> 3);
		else if (grey_of(r, g, b) >= MID_GREY)
			row[x / 8] |= 1 << x % 8;
		else
			row[x / 8] &= ~(1 << x % 8);
	}
}

static uint32_t colour_at(const uint8_t *row, int x, int bits)
{
	uint32_t pixel;

	if (bits == 1)
		return row[x / 8] >> x % 8 & 1 ? 0xffffff : 0;
	if (bits == 32)
		return le32toh(((const uint32_t *)row)[x]);

	pixel = le16toh(((const uint16_t *)row)[x]);

	return (pixel >> 11) * 33 / 4 << 16 | (pixel >> 5 & 63) * 65 / 16 << 8 |
	       (pixel & 31) * 33 / 4;
}

void unpack_pixels(struct image *image, const uint8_t *rows, int pitch, int bits)
{
	for (int y = 0; y < image->height; y++) {
		for (int x = 0; x < image->width; x++) {
			uint32_t colour = colour_at(rows + y * pitch, x, bits);

			image_put(image, x, y, (uint8_t[]) { colour >> 16, colour >> 8, colour },
				  LIT);
		}
	}
}

static void check(const struct fbdev *fb, bool is_done)
{
	if (!is_done)
		err(EXIT_FAILURE, "%s", fb->path);
}

struct fbdev fbdev_open(const char *path, int height)
{
	struct fbdev fb = { path, *path ? open_node(path) : -1 };
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	if (fb.fd < 0)
		return fb;

	check(&fb, !ioctl(fb.fd, FBIOGET_VSCREENINFO, &var));
	check(&fb, !ioctl(fb.fd, FBIOGET_FSCREENINFO, &fix));
	fb.bits = var.bits_per_pixel;
	fb.pitch = fix.line_length;
	fb.size = fb.pitch * height;
	fb.bytes = keep(fb.size);
	fb.spare = keep(fb.size);

	return fb;
}

bool fbdev_load(struct fbdev *fb)
{
	uint8_t *before = fb->bytes;
	struct fb_var_screeninfo var;

	/* A program may have panned it. */
	check(fb, !ioctl(fb->fd, FBIOGET_VSCREENINFO, &var));
	fb->start = var.yoffset * fb->pitch;
	fb->bytes = fb->spare;
	fb->spare = before;
	check(fb, pread(fb->fd, fb->bytes, fb->size, fb->start) == fb->size);

	return memcmp(fb->bytes, before, fb->size);
}

void fbdev_write(struct fbdev *fb, const struct image *image, struct box box, struct image *holds)
{
	ssize_t first = 0, end = 0;

	for (int y = box.top; y < box.top + box.height; y++) {
		if (holds && !image_update_row(holds, image, y))
			continue;
		first = end ? first : y * fb->pitch;
		end = (y + 1) * fb->pitch;
		pack_pixels(fb->bytes + y * fb->pitch, fb->bits, image, y, box.left,
			    box.left + box.width);
	}
	if (end)
		check(fb, pwrite(fb->fd, fb->bytes + first, end - first, fb->start + first) ==
			  end - first);
}

void fbdev_blank(const struct fbdev *fb)
{
	ioctl(fb->fd, FBIOBLANK, FB_BLANK_POWERDOWN);
}

/* By a modeset, since a blank after FB_BLANK_UNBLANK turns off other screens' backlights. */
void fbdev_unblank(const struct fbdev *fb)
{
	struct fb_var_screeninfo var;

	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &var))
		return;

	var.activate = FB_ACTIVATE_NOW | FB_ACTIVATE_FORCE;
	ioctl(fb->fd, FBIOPUT_VSCREENINFO, &var);
}
