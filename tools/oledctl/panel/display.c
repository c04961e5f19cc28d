// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws by page flips. The kernel goes back to the fbdev picture when a KMS client leaves,
 * so on the way out the last frame is copied there.
 */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "display.h"
#include "fbdev.h"
#include "panel.h"

/* New in Linux 6.8, and so missing from older headers. Its argument is the id and a zero. */
#define CLOSE_FRAMEBUFFER DRM_IOWR(0xd0, uint32_t[2])

struct buffer {
	uint32_t id;
	uint32_t pitch;
	uint8_t *pixels;
	/* The same picture, to find the rows that change. */
	struct image holds;
};

/* The last two are of the whole panel. */
static struct image canvas, behind, shown;
static struct panel panel;
static int card, fb = -1;
static uint32_t connector;
static drmModeModeInfo mode;
static drmModeCrtc original;
static struct buffer buffers[2];
static uint64_t flips;
static bool is_on, ends_dark;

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

static void add_buffer(struct buffer *buffer, enum depth depth)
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
	buffer->holds = image_new(mode.hdisplay, mode.vdisplay, depth);
}

/* Closing the card while one of our framebuffers is showing would blank the panel. */
static void keep_picture(void)
{
	uint32_t closing[2] = { buffers[(flips + 1) % 2].id };
	bool kept;

	if (ends_dark)
		image_clear(&shown);
	if (fb >= 0)
		kept = fbdev_write(fb, &shown, panel.fb) &&
		       (!original.buffer_id ||
			!drmModeSetCrtc(card, original.crtc_id, original.buffer_id, original.x,
					original.y, &connector, 1, &mode));
	else
		kept = ends_dark || !drmIoctl(card, CLOSE_FRAMEBUFFER, closing);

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

static struct size size_of_canvas(struct size whole)
{
	struct size room = { whole.width - options.left, whole.height - options.top };

	if (room.width < (options.box.width ?: 1) || room.height < (options.box.height ?: 1))
		errx(EXIT_USAGE, "%s reaches outside the panel, which is %dx%d",
		     options.box.width ? "--box" : "--at", whole.width, whole.height);

	return options.box.width ? options.box : room;
}

struct size display_size(void)
{
	struct panel chosen;

	if (options.preview.width)
		return size_of_canvas(options.preview);

	return find_chosen_panel(&chosen) ? size_of_canvas(chosen.size) : (struct size) { 1, 1 };
}

static struct size open_panel(enum depth depth)
{
	choose_panel(&panel);
	card = open_node(panel.card);
	if (!drmIsMaster(card))
		errx(EXIT_FAILURE, "%s is busy: another program is drawing on it; %s", panel.card,
		     format("if that is the status screen, 'sudo systemctl stop " STATUS_UNIT "'",
			    panel.name));
	if (*panel.fb)
		fb = open_node(panel.fb);

	find_pipeline();
	add_buffer(&buffers[0], depth);
	add_buffer(&buffers[1], depth);

	return (struct size) { mode.hdisplay, mode.vdisplay };
}

struct image *display_open(enum depth depth)
{
	struct size size;

	catch_interrupts();
	size = options.preview.width ? options.preview : open_panel(depth);
	shown = image_new(size.width, size.height, depth);
	behind = image_new(size.width, size.height, depth);
	if (options.over && !options.preview.width && !fbdev_read(fb, &behind))
		errx(EXIT_FAILURE, "the picture on %s cannot be kept without its /dev/fbN",
		     panel.name);

	size = size_of_canvas(size);
	canvas = image_new(size.width, size.height, depth);

	return &canvas;
}

const struct panel *display_panel(void)
{
	return &panel;
}

const struct image *display_whole(void)
{
	return &shown;
}

static void fill(struct buffer *buffer)
{
	size_t length = shown.width * shown.channels;

	for (int y = 0; y < shown.height; y++) {
		if (!memcmp(image_at(&buffer->holds, 0, y), image_at(&shown, 0, y), length))
			continue;
		memcpy(image_at(&buffer->holds, 0, y), image_at(&shown, 0, y), length);
		expand_row(buffer->pixels + y * buffer->pitch, &shown, y, 4);
	}
}

static void present(void)
{
	struct buffer *buffer = &buffers[flips % 2];
	drmEventContext events = { .version = 2 };

	fill(buffer);
	if (is_on) {
		check(drmModePageFlip(card, original.crtc_id, buffer->id, DRM_MODE_PAGE_FLIP_EVENT,
				      NULL), "flip");
		check(drmHandleEvent(card, &events), "wait for a flip");
	} else {
		check(drmModeSetCrtc(card, original.crtc_id, buffer->id, 0, 0, &connector, 1,
				     &mode), "set the mode");
	}
	is_on = true;
	if (flips++)
		return;

	atexit(keep_picture);
	if (has_console(&panel))
		warnx("the console may draw over this; see 'oledctl console off'");
	if (is_switched_off(&panel))
		warnx("this shows after 'oledctl on', since the panel is off");
}

/* A glyph may reach past its advance. */
static struct box with_ink(struct box box)
{
	int right = box.left + box.width, bottom = box.top + box.height;

	for (int y = 0; y < canvas.height; y++) {
		for (int x = 0; x < canvas.width; x++) {
			if (!image_grey(&canvas, x, y))
				continue;
			box.left = MIN(box.left, x);
			box.top = MIN(box.top, y);
			right = MAX(right, x + 1);
			bottom = MAX(bottom, y + 1);
		}
	}

	return (struct box) { box.left, box.top, right - box.left, bottom - box.top };
}

void display_flip_part(struct box drawn)
{
	struct box part = options.over && !options.box.width ? with_ink(drawn) :
							       image_box(&canvas);

	if (part.width < shown.width || part.height < shown.height)
		memcpy(shown.pixels, behind.pixels, image_size(&shown));
	image_paste(&shown, options.left + part.left, options.top + part.top, &canvas, part);

	if (options.preview.width)
		image_write(&shown, stdout);
	else
		present();
}

void display_flip(void)
{
	display_flip_part(image_box(&canvas));
}

void display_sleep(void)
{
	image_clear(&shown);
	if (options.preview.width)
		image_write(&shown, stdout);
	else
		check(drmModeSetCrtc(card, original.crtc_id, 0, 0, 0, NULL, 0, NULL), "blank it");
	is_on = false;
}

void display_end_dark(void)
{
	ends_dark = true;
}
