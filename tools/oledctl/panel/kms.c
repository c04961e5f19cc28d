// SPDX-License-Identifier: GPL-2.0-only

#include <errno.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include "fbdev.h"
#include "kms.h"
#include "panel.h"

/* New in Linux 6.8, and so missing from older headers. Its argument is the id and a zero. */
#define CLOSE_FRAMEBUFFER DRM_IOWR(0xd0, uint32_t[2])

static void check(const struct kms *kms, int result, const char *what)
{
	if (result)
		err(EXIT_FAILURE, "%s: cannot %s", kms->path, what);
}

static void find_pipeline(struct kms *kms)
{
	drmModeRes *resources = drmModeGetResources(kms->fd);
	drmModeConnector *output;
	drmModeCrtc *crtc;

	check(kms, !resources, "list its parts");
	kms->connector = resources->connectors[0];
	output = drmModeGetConnector(kms->fd, kms->connector);
	crtc = drmModeGetCrtc(kms->fd, resources->crtcs[0]);
	check(kms, !output || !output->count_modes || !crtc, "read its mode");

	kms->mode = output->modes[0];
	kms->original = *crtc;
	drmModeFreeCrtc(crtc);
	drmModeFreeConnector(output);
	drmModeFreeResources(resources);
}

/* The first to open a card is its master. Only root, or such a one, may ask for that later. */
static bool open_as_master(struct kms *kms)
{
	kms->fd = open_node(kms->path);
	if (drmIsMaster(kms->fd))
		find_pipeline(kms);
	else
		kms_close(kms);

	return kms->fd >= 0;
}

static bool become_master_again(struct kms *kms)
{
	drmModeCrtc *crtc;

	if (drmSetMaster(kms->fd)) {
		check(kms, errno != EBUSY, "become its master");
		return false;
	}

	crtc = drmModeGetCrtc(kms->fd, kms->original.crtc_id);
	kms->is_showing &= crtc && crtc->buffer_id == kms->own.id;
	drmModeFreeCrtc(crtc);

	return true;
}

bool kms_take(struct kms *kms)
{
	if (!kms->is_master)
		kms->is_master = kms->fd < 0 ? open_as_master(kms) : become_master_again(kms);

	return kms->is_master;
}

void kms_release(struct kms *kms)
{
	if (kms->is_master)
		drmDropMaster(kms->fd);
	kms->is_master = false;
}

void kms_close(struct kms *kms)
{
	if (kms->own.pixels)
		munmap(kms->own.pixels, kms->own.pitch * kms->mode.vdisplay);
	free(kms->holds.pixels);
	if (kms->fd >= 0)
		close(kms->fd);
	*kms = (struct kms) { kms->path, -1 };
}

static void map_buffer(const struct kms *kms, struct buffer *buffer, uint32_t handle)
{
	uint64_t offset;

	check(kms, drmModeMapDumbBuffer(kms->fd, handle, &offset), "map a buffer");
	buffer->pixels = mmap(NULL, buffer->pitch * kms->mode.vdisplay, PROT_READ | PROT_WRITE,
			      MAP_SHARED, kms->fd, offset);
	check(kms, buffer->pixels == MAP_FAILED, "map a buffer");
}

static void add_buffer(struct kms *kms, const struct image *image)
{
	int width = image->width, height = image->height;
	struct buffer *buffer = &kms->own;
	uint32_t handle;
	uint64_t size;

	check(kms, drmModeCreateDumbBuffer(kms->fd, width, height, 32, 0, &handle, &buffer->pitch,
					   &size), "make a buffer");
	check(kms, drmModeAddFB(kms->fd, width, height, 24, 32, buffer->pitch, handle, &buffer->id),
	      "make a framebuffer");
	map_buffer(kms, buffer, handle);
	kms->holds = image_new(width, height, image->depth);
}

bool kms_fill(struct kms *kms, const struct image *image)
{
	bool changed = false;

	if (kms->fd < 0)
		return false;
	if (!kms->own.id)
		add_buffer(kms, image);

	for (int y = 0; y < image->height; y++) {
		if (!image_update_row(&kms->holds, image, y))
			continue;
		pack_pixels(kms->own.pixels + y * kms->own.pitch, 32, image, y, 0, image->width);
		changed = true;
	}

	return changed;
}

static int set_mode(struct kms *kms, uint32_t buffer_id, int x, int y)
{
	return drmModeSetCrtc(kms->fd, kms->original.crtc_id, buffer_id, x, y, &kms->connector, 1,
			      &kms->mode);
}

void kms_show(struct kms *kms)
{
	drmEventContext events = { .version = 2 };

	if (kms->is_showing) {
		check(kms, drmModePageFlip(kms->fd, kms->original.crtc_id, kms->own.id,
					   DRM_MODE_PAGE_FLIP_EVENT, NULL), "flip");
		check(kms, drmHandleEvent(kms->fd, &events), "wait for a flip");
	} else {
		check(kms, set_mode(kms, kms->own.id, 0, 0), "set the mode");
	}
	kms->is_showing = true;
}

void kms_blank(struct kms *kms)
{
	check(kms, drmModeSetCrtc(kms->fd, kms->original.crtc_id, 0, 0, 0, NULL, 0, NULL),
	      "blank it");
	kms->is_showing = false;
}

bool kms_uncover(struct kms *kms)
{
	const drmModeCrtc *original = &kms->original;

	kms->is_showing = false;

	return original->buffer_id && !set_mode(kms, original->buffer_id, original->x, original->y);
}

void kms_map_covered(struct kms *kms)
{
	drmModeFB *covered = drmModeGetFB(kms->fd, kms->original.buffer_id);

	if (covered && covered->bpp == 32) {
		kms->covered.pitch = covered->pitch;
		map_buffer(kms, &kms->covered, covered->handle);
	}
	drmModeFreeFB(covered);
}

bool kms_leave_picture(struct kms *kms)
{
	uint32_t closing[2] = { kms->own.id };

	return !drmIoctl(kms->fd, CLOSE_FRAMEBUFFER, closing);
}
