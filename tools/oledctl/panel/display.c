// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws by page flips. The kernel goes back to the fbdev picture when a KMS client leaves,
 * so on the way out the last frame is copied there.
 */

#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "display.h"
#include "panel.h"

/* New in Linux 6.8, and so missing from older headers. Its argument is the id and a zero. */
#define CLOSE_FRAMEBUFFER DRM_IOWR(0xd0, uint32_t[2])

struct buffer {
	uint32_t id;
	uint32_t pitch;
	uint8_t *pixels;
};

static struct image canvas, shown;
static struct panel panel;
static int card, fb = -1;
static uint32_t connector;
static drmModeModeInfo mode;
static drmModeCrtc original;
static struct buffer buffers[2];
static unsigned int flips;

static void check(int result, const char *what)
{
	if (result)
		err(EXIT_FAILURE, "%s: cannot %s", panel.card, what);
}

static int open_node(const char *path)
{
	int fd = open(path, O_RDWR | O_CLOEXEC);

	if (fd < 0 && errno == EACCES)
		errx(EXIT_FAILURE, "%s: permission denied; join the video group", path);
	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);

	return fd;
}

static void find_pipeline(void)
{
	drmModeRes *resources = drmModeGetResources(card);
	drmModeConnector *output;
	drmModeCrtc *crtc;

	check(!resources, "list its parts");
	connector = resources->connectors[0];
	output = drmModeGetConnector(card, connector);
	crtc = drmModeGetCrtc(card, resources->crtcs[0]);
	check(!output || !output->count_modes || !crtc, "read its mode");

	mode = output->modes[0];
	original = *crtc;
	drmModeFreeCrtc(crtc);
	drmModeFreeConnector(output);
	drmModeFreeResources(resources);
}

static void add_buffer(struct buffer *buffer)
{
	uint64_t size, offset;
	uint32_t handle;

	check(drmModeCreateDumbBuffer(card, mode.hdisplay, mode.vdisplay, 32, 0, &handle,
				      &buffer->pitch, &size), "make a buffer");
	check(drmModeAddFB(card, mode.hdisplay, mode.vdisplay, 24, 32, buffer->pitch, handle,
			   &buffer->id), "make a framebuffer");
	check(drmModeMapDumbBuffer(card, handle, &offset), "map a buffer");
	buffer->pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, card, offset);
	check(buffer->pixels == MAP_FAILED, "map a buffer");
}

/* As XRGB8888, or as RGB565 if a pixel has two bytes. */
static void expand_row(uint8_t *row, int y, int pixel_size)
{
	int step = shown.depth == COLOUR;

	for (int x = 0; x < shown.width; x++) {
		const uint8_t *pixel = image_at(&shown, x, y);
		uint32_t r = pixel[0], g = pixel[step], b = pixel[2 * step];

		if (pixel_size == 2)
			((uint16_t *)row)[x] = htole16(r >> 3 << 11 | g >> 2 << 5 | b >> 3);
		else
			((uint32_t *)row)[x] = htole32(r << 16 | g << 8 | b);
	}
}

/* The leftmost pixel goes in bit 0. Returns whether the row was all black and white. */
static bool pack_row(uint8_t *row, int y)
{
	bool exact = true;

	for (int x = 0; x < shown.width; x++) {
		uint8_t grey = image_grey(&shown, x, y);

		row[x / 8] |= (grey >= MID_GREY) << x % 8;
		exact &= !grey || grey == LIT;
	}

	return exact;
}

static bool copy_to_fbdev(void)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	uint8_t *pixels;
	ssize_t size;
	bool copied, exact = true;

	if (ioctl(fb, FBIOGET_VSCREENINFO, &var) || ioctl(fb, FBIOGET_FSCREENINFO, &fix) ||
	    (var.bits_per_pixel != 1 && var.bits_per_pixel != 16 && var.bits_per_pixel != 32))
		return false;

	size = fix.line_length * shown.height;
	pixels = allocate(size);
	for (int y = 0; y < shown.height; y++)
		if (var.bits_per_pixel == 1)
			exact &= pack_row(pixels + y * fix.line_length, y);
		else
			expand_row(pixels + y * fix.line_length, y, var.bits_per_pixel / 8);
	copied = pwrite(fb, pixels, size, var.yoffset * fix.line_length) == size;
	free(pixels);
	/* Or the picture from before could show for a moment. */
	fsync(fb);
	if (copied && !exact)
		warnx("the picture stays in black and white, since %s has one bit a pixel",
		      panel.fb);

	return copied;
}

/* Closing the card while one of our framebuffers is showing would blank the panel. */
static void keep_picture(void)
{
	uint32_t closing[2] = { buffers[(flips + 1) % 2].id };
	bool kept;

	if (fb >= 0)
		kept = copy_to_fbdev() &&
		       (!original.buffer_id ||
			!drmModeSetCrtc(card, original.crtc_id, original.buffer_id, original.x,
					original.y, &connector, 1, &mode));
	else
		kept = !drmIoctl(card, CLOSE_FRAMEBUFFER, closing);

	if (!kept && !access(panel.card, F_OK))
		warnx("the picture cannot stay%s", fb < 0 ? " without fbdev before Linux 6.8" : "");
}

enum depth display_depth(void)
{
	struct panel chosen;

	if (options.preview.width)
		return options.preview_depth;

	return find_chosen_panel(&chosen) ? chosen.depth : MONOCHROME;
}

struct size display_size(void)
{
	struct panel chosen;

	if (options.preview.width)
		return options.preview;

	return find_chosen_panel(&chosen) ? chosen.size : (struct size) { 1, 1 };
}

struct image *display_open(enum depth depth)
{
	struct size size = options.preview;

	catch_interrupts();
	if (!size.width) {
		choose_panel(&panel);
		card = open_node(panel.card);
		if (!drmIsMaster(card))
			errx(EXIT_FAILURE, "%s is busy: another program is drawing on it",
			     panel.card);
		if (*panel.fb)
			fb = open_node(panel.fb);

		find_pipeline();
		add_buffer(&buffers[0]);
		add_buffer(&buffers[1]);
		size = (struct size) { mode.hdisplay, mode.vdisplay };
	}

	canvas = image_new(size.width, size.height, depth);
	shown = image_new(size.width, size.height, depth);

	return &canvas;
}

void display_flip(void)
{
	struct buffer *buffer = &buffers[flips % 2];
	drmEventContext events = { .version = 2 };

	if (options.preview.width) {
		image_write(&canvas, stdout);
		return;
	}

	memcpy(shown.pixels, canvas.pixels, image_size(&canvas));
	for (int y = 0; y < shown.height; y++)
		expand_row(buffer->pixels + y * buffer->pitch, y, 4);

	if (flips) {
		check(drmModePageFlip(card, original.crtc_id, buffer->id, DRM_MODE_PAGE_FLIP_EVENT,
				      NULL), "flip");
		check(drmHandleEvent(card, &events), "wait for a flip");
	} else {
		check(drmModeSetCrtc(card, original.crtc_id, buffer->id, 0, 0, &connector, 1,
				     &mode), "set the mode");
		atexit(keep_picture);
		if (has_console(&panel))
			warnx("the console may draw over this; see 'oledctl console off'");
	}
	flips++;
}
