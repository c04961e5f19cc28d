// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws by page flips. The kernel goes back to the fbdev picture when a KMS client leaves,
 * so on the way out the last frame is copied there.
 */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>
#include <xf86drm.h>

#include "display.h"
#include "fbdev.h"

/* New in Linux 6.8, and so missing from older headers. Its argument is the id and a zero. */
#define CLOSE_FRAMEBUFFER DRM_IOWR(0xd0, uint32_t[2])

/* For keep_picture(), since atexit() passes no argument. */
static struct display *lit_display;

static void check(const struct display *display, int result, const char *what)
{
	if (result)
		err(EXIT_FAILURE, "%s: cannot %s", display->panel.card, what);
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

static void find_pipeline(struct display *display)
{
	drmModeRes *resources = drmModeGetResources(display->card);
	drmModeConnector *output;
	drmModeCrtc *crtc;

	check(display, !resources, "list its parts");
	display->connector = resources->connectors[0];
	output = drmModeGetConnector(display->card, display->connector);
	crtc = drmModeGetCrtc(display->card, resources->crtcs[0]);
	check(display, !output || !output->count_modes || !crtc, "read its mode");

	display->mode = output->modes[0];
	display->original = *crtc;
	drmModeFreeCrtc(crtc);
	drmModeFreeConnector(output);
	drmModeFreeResources(resources);
}

static void add_buffer(const struct display *display, struct buffer *buffer)
{
	int card = display->card, width = display->mode.hdisplay, height = display->mode.vdisplay;
	uint64_t size, offset;
	uint32_t handle;

	check(display, drmModeCreateDumbBuffer(card, width, height, 32, 0, &handle, &buffer->pitch,
					       &size), "make a buffer");
	check(display, drmModeAddFB(card, width, height, 24, 32, buffer->pitch, handle,
				    &buffer->id), "make a framebuffer");
	check(display, drmModeMapDumbBuffer(card, handle, &offset), "map a buffer");
	buffer->pixels = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, card, offset);
	check(display, buffer->pixels == MAP_FAILED, "map a buffer");
	buffer->holds = image_new(width, height, display->target.depth);
}

static int set_mode(struct display *display, uint32_t buffer_id, int x, int y)
{
	return drmModeSetCrtc(display->card, display->original.crtc_id, buffer_id, x, y,
			      &display->connector, 1, &display->mode);
}

/* Closing the card while one of our framebuffers is showing would blank the panel. */
static void keep_picture(void)
{
	struct display *display = lit_display;
	const drmModeCrtc *original = &display->original;
	uint32_t closing[2] = { display->buffers[(display->flips + 1) % 2].id };
	bool kept;

	if (display->ends_dark)
		image_clear(&display->shown);
	if (display->fb >= 0)
		kept = fbdev_write(display->fb, &display->shown, display->panel.fb) &&
		       (!original->buffer_id ||
			!set_mode(display, original->buffer_id, original->x, original->y));
	else
		kept = display->ends_dark || !drmIoctl(display->card, CLOSE_FRAMEBUFFER, closing);

	if (!kept && !access(display->panel.card, F_OK))
		warnx("the picture cannot stay%s",
		      display->fb < 0 ? " without fbdev before Linux 6.8" : "");
}

static struct size size_of_canvas(const struct target *target, struct size whole)
{
	struct size room = { whole.width - target->left, whole.height - target->top };

	if (room.width < (target->box.width ?: 1) || room.height < (target->box.height ?: 1))
		errx(EXIT_USAGE, "%s reaches outside the panel, which is %dx%d",
		     target->box.width ? "--box" : "--at", whole.width, whole.height);

	return target->box.width ? target->box : room;
}

struct size display_measure(struct target *target)
{
	struct panel panel;
	bool is_found;

	if (target->preview.width)
		return size_of_canvas(target, target->preview);

	is_found = find_chosen_panel(&panel, target->device);
	target->depth = is_found ? panel.depth : MONOCHROME;

	return is_found ? size_of_canvas(target, panel.size) : (struct size) { 1, 1 };
}

static struct size open_panel(struct display *display)
{
	struct panel *panel = &display->panel;

	*panel = choose_panel(display->target.device);
	display->target.depth = display->target.depth ?: panel->depth;
	display->card = open_node(panel->card);
	if (!drmIsMaster(display->card))
		errx(EXIT_FAILURE, "%s is busy: another program is drawing on it; %s", panel->card,
		     format("if that is the status screen, 'sudo systemctl stop " STATUS_UNIT "'",
			    panel->name));
	display->fb = *panel->fb ? open_node(panel->fb) : -1;

	find_pipeline(display);
	add_buffer(display, &display->buffers[0]);
	add_buffer(display, &display->buffers[1]);

	return (struct size) { display->mode.hdisplay, display->mode.vdisplay };
}

struct display *display_open(const struct target *target)
{
	enum align usual = target->is_placed && !target->box.width ? ALIGN_START : ALIGN_MIDDLE;
	struct display *display = keep(sizeof(*display));
	struct size size;

	catch_interrupts();
	display->target = *target;
	display->align.across = target->align.across ?: usual;
	display->align.down = target->align.down ?: usual;
	display->is_preview = target->preview.width;
	size = display->is_preview ? target->preview : open_panel(display);
	display->shown = image_new(size.width, size.height, display->target.depth);
	display->behind = image_new(size.width, size.height, display->target.depth);
	if (target->over && !display->is_preview && !fbdev_read(display->fb, &display->behind))
		errx(EXIT_FAILURE, "the picture on %s cannot be kept without its /dev/fbN",
		     display->panel.name);

	size = size_of_canvas(target, size);
	display->canvas = image_new(size.width, size.height, display->target.depth);

	return display;
}

static void fill(struct buffer *buffer, const struct image *shown)
{
	size_t length = shown->width * shown->channels;

	for (int y = 0; y < shown->height; y++) {
		if (!memcmp(image_at(&buffer->holds, 0, y), image_at(shown, 0, y), length))
			continue;
		memcpy(image_at(&buffer->holds, 0, y), image_at(shown, 0, y), length);
		expand_row(buffer->pixels + y * buffer->pitch, shown, y, 4);
	}
}

static void present(struct display *display)
{
	struct buffer *buffer = &display->buffers[display->flips % 2];
	drmEventContext events = { .version = 2 };

	fill(buffer, &display->shown);
	if (display->is_on) {
		check(display, drmModePageFlip(display->card, display->original.crtc_id, buffer->id,
					       DRM_MODE_PAGE_FLIP_EVENT, NULL), "flip");
		check(display, drmHandleEvent(display->card, &events), "wait for a flip");
	} else {
		check(display, set_mode(display, buffer->id, 0, 0), "set the mode");
	}
	display->is_on = true;
	if (display->flips++)
		return;

	lit_display = display;
	atexit(keep_picture);
	if (has_console(&display->panel))
		warnx("the console may draw over this; see 'oledctl console off'");
	if (is_switched_off(&display->panel))
		warnx("this shows after 'oledctl on', since the panel is off");
}

/* A glyph may reach past its advance. */
static struct box with_ink(const struct image *canvas, struct box box)
{
	int right = box.left + box.width, bottom = box.top + box.height;

	for (int y = 0; y < canvas->height; y++) {
		for (int x = 0; x < canvas->width; x++) {
			if (!image_grey(canvas, x, y))
				continue;
			box.left = MIN(box.left, x);
			box.top = MIN(box.top, y);
			right = MAX(right, x + 1);
			bottom = MAX(bottom, y + 1);
		}
	}

	return (struct box) { box.left, box.top, right - box.left, bottom - box.top };
}

void display_flip_part(struct display *display, struct box drawn)
{
	const struct target *target = &display->target;
	struct image *canvas = &display->canvas, *shown = &display->shown;
	struct box part = target->over && !target->box.width ? with_ink(canvas, drawn) :
							       image_box(canvas);

	if (part.width < shown->width || part.height < shown->height)
		memcpy(shown->pixels, display->behind.pixels, image_size(shown));
	image_paste(shown, target->left + part.left, target->top + part.top, canvas, part);

	if (display->is_preview)
		image_write(shown, stdout);
	else
		present(display);
}

void display_flip(struct display *display)
{
	display_flip_part(display, image_box(&display->canvas));
}

void display_sleep(struct display *display)
{
	image_clear(&display->shown);
	if (display->is_preview)
		image_write(&display->shown, stdout);
	else
		check(display, drmModeSetCrtc(display->card, display->original.crtc_id, 0, 0, 0,
					      NULL, 0, NULL), "blank it");
	display->is_on = false;
}
