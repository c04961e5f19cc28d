// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <linux/vt.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "fbdev.h"

void fbdev_open(struct fbdev *fb, const struct panel *panel)
{
	fb->fd = open(panel_fb(panel), O_RDWR | O_CLOEXEC);
	check_call(fb->fd);
	check_call(ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->var));
	check_call(ioctl(fb->fd, FBIOGET_FSCREENINFO, &fb->fix));
	fb->depth = fb->var.bits_per_pixel == 1 ? 1 : panel->glass.depth;
}

void fbdev_start(struct fbdev *fb, const struct panel *panel, struct picture *picture)
{
	fbdev_open(fb, panel);
	picture_init_deep(picture, fb->var.xres, fb->var.yres, fb->depth);
	picture_scatter(picture, whole(picture));
	check_equal(fbdev_write(fb, picture), 0);
}

void fbdev_close(struct fbdev *fb)
{
	close(fb->fd);
}

void fbdev_encode(const struct fbdev *fb, const struct picture *picture, uint8_t *memory)
{
	unsigned int depth = fb->var.bits_per_pixel;

	for (int y = 0; y < picture->height; y++, memory += fb->fix.line_length) {
		memset(memory, 0, fb->fix.line_length);
		for (int x = 0; x < picture->width; x++) {
			uint32_t colour = picture_colour_at(picture, x, y);

			if (depth == 1)
				memory[x / 8] |= picture->pixels[y][x] << x % 8;
			else if (depth == 16)
				((uint16_t *)memory)[x] = rgb565_of(colour);
			else
				((uint32_t *)memory)[x] = colour;
		}
	}
}

int fbdev_write(const struct fbdev *fb, const struct picture *picture)
{
	ssize_t size = fb->fix.line_length * picture->height;
	uint8_t *memory = malloc(size);
	int error;

	fbdev_encode(fb, picture, memory);
	error = pwrite(fb->fd, memory, size, 0) == size ? 0 : errno;
	free(memory);

	return error;
}

void fbdev_read(const struct fbdev *fb, struct picture *picture)
{
	size_t size = fb->fix.line_length * fb->var.yres;
	uint8_t *memory = malloc(size);

	check_equal(pread(fb->fd, memory, size, 0), size);
	picture_init_deep(picture, fb->var.xres, fb->var.yres, fb->depth);
	if (fb->var.bits_per_pixel == 32)
		picture_from_xrgb(picture, memory, fb->fix.line_length);
	else if (fb->depth > 1)
		picture_decode(picture, DRM_FORMAT_RGB565, memory, fb->fix.line_length, 0);
	for (int y = 0; y < picture->height && fb->var.bits_per_pixel < 32 && fb->depth == 1; y++) {
		const uint8_t *row = memory + y * fb->fix.line_length;

		for (int x = 0; x < picture->width; x++)
			picture->pixels[y][x] = fb->var.bits_per_pixel == 1 ?
				row[x / 8] >> x % 8 & 1 : row[2 * x] || row[2 * x + 1];
	}
	free(memory);
}

void *fbdev_map(const struct fbdev *fb)
{
	void *map = mmap(NULL, fb->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0);

	check(map != MAP_FAILED, "mmap: %s", strerror(errno));

	return map;
}

void fbdev_blank(const struct fbdev *fb, bool blank)
{
	check_call(ioctl(fb->fd, FBIOBLANK, blank ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK));
}

static void move_consoles(const char *path, unsigned int count)
{
	struct fb_con2fbmap map = { .framebuffer = atoi(path + strlen("/dev/fb")) };
	int fd = open(path, O_RDWR);

	for (map.console = 1; map.console <= count; map.console++)
		check_call(ioctl(fd, FBIOPUT_CON2FBMAP, &map));
	close(fd);
}

void console_move_all(const char *path)
{
	move_consoles(path, MAX_NR_CONSOLES);
}

int console_open(const struct panel *panel)
{
	int tty;

	move_consoles(panel_fb(panel), 1);
	tty = open("/dev/tty1", O_WRONLY | O_NOCTTY | O_CLOEXEC);
	check_call(dprintf(tty, "\033[?25l\033[H\033[2J"));

	return tty;
}
