// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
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
}

void fbdev_start(struct fbdev *fb, const struct panel *panel, struct picture *picture)
{
	fbdev_open(fb, panel);
	picture_init(picture, fb->var.xres, fb->var.yres);
	picture_scatter(picture, whole(picture));
	check_equal(fbdev_write(fb, picture), 0);
}

void fbdev_close(struct fbdev *fb)
{
	close(fb->fd);
}

int fbdev_write(const struct fbdev *fb, const struct picture *picture)
{
	size_t pitch = fb->fix.line_length, size = pitch * picture->height;
	unsigned int depth = fb->var.bits_per_pixel;
	uint8_t *memory = calloc(1, size);
	int error;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			if (depth == 1)
				memory[y * pitch + x / 8] |= picture->pixels[y][x] << x % 8;
			else if (picture->pixels[y][x])
				memset(memory + y * pitch + x * depth / 8, 0xff, depth / 8);
		}
	}
	error = pwrite(fb->fd, memory, size, 0) == (ssize_t)size ? 0 : errno;
	free(memory);

	return error;
}

void fbdev_read(const struct fbdev *fb, struct picture *picture)
{
	size_t size = fb->fix.line_length * fb->var.yres;
	void *memory = malloc(size);

	check_equal(pread(fb->fd, memory, size, 0), size);
	picture_init(picture, fb->var.xres, fb->var.yres);
	picture_from_xrgb(picture, memory, fb->fix.line_length);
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

int console_open(const struct panel *panel)
{
	const char *path = panel_fb(panel);
	struct fb_con2fbmap map = { .console = 1, .framebuffer = atoi(path + strlen("/dev/fb")) };
	int tty, fd = open(path, O_RDWR);

	check_call(ioctl(fd, FBIOPUT_CON2FBMAP, &map));
	close(fd);

	tty = open("/dev/tty1", O_WRONLY | O_NOCTTY | O_CLOEXEC);
	check_call(dprintf(tty, "\033[?25l\033[H\033[2J"));

	return tty;
}
