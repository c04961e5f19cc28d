// SPDX-License-Identifier: GPL-2.0-only

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>

#include "kms.h"

static uint32_t find_property(const struct kms *kms, uint32_t object, const char *name)
{
	drmModeObjectProperties *all = drmModeObjectGetProperties(kms->fd, object,
								  DRM_MODE_OBJECT_ANY);
	uint32_t id = 0;

	for (uint32_t i = 0; all && i < all->count_props && !id; i++) {
		drmModePropertyRes *property = drmModeGetProperty(kms->fd, all->props[i]);

		if (property && !strcmp(property->name, name))
			id = property->prop_id;
		drmModeFreeProperty(property);
	}
	drmModeFreeObjectProperties(all);
	check(id, "object %u has no property %s", object, name);

	return id;
}

static void find_objects(struct kms *kms)
{
	drmModePlaneRes *planes = drmModeGetPlaneResources(kms->fd);
	drmModeRes *resources = drmModeGetResources(kms->fd);
	drmModeConnector *connector;

	check(planes && resources, "no KMS resources: %s", strerror(errno));
	kms->plane = planes->planes[0];
	kms->crtc = resources->crtcs[0];
	kms->connector = resources->connectors[0];
	drmModeFreePlaneResources(planes);
	drmModeFreeResources(resources);

	connector = drmModeGetConnector(kms->fd, kms->connector);
	check(connector && connector->count_modes == 1, "the connector should have one mode");
	check_equal(connector->connection, DRM_MODE_CONNECTED);
	kms->mode = connector->modes[0];
	kms->width_mm = connector->mmWidth;
	kms->height_mm = connector->mmHeight;
	drmModeFreeConnector(connector);

	kms->properties.fb = find_property(kms, kms->plane, "FB_ID");
	kms->properties.crtc = find_property(kms, kms->plane, "CRTC_ID");
	kms->properties.x = find_property(kms, kms->plane, "SRC_X");
	kms->properties.y = find_property(kms, kms->plane, "SRC_Y");
	kms->properties.damage = find_property(kms, kms->plane, "FB_DAMAGE_CLIPS");
	kms->properties.dpms = find_property(kms, kms->connector, "DPMS");
	kms->properties.mode = find_property(kms, kms->crtc, "MODE_ID");
	kms->properties.active = find_property(kms, kms->crtc, "ACTIVE");
}

void kms_open(struct kms *kms, const struct panel *panel)
{
	struct shape shape = { DRM_FORMAT_XRGB8888 };

	memset(kms, 0, sizeof(*kms));
	kms->depth = panel->glass.depth;
	kms->fd = open(panel_card(panel), O_RDWR | O_CLOEXEC);
	check_call(kms->fd);
	check_call(drmSetClientCap(kms->fd, DRM_CLIENT_CAP_ATOMIC, 1));
	find_objects(kms);

	shape.width = kms->mode.hdisplay;
	shape.height = kms->mode.vdisplay;
	shape.pitch = 4 * shape.width;
	check_equal(kms_add_buffer(kms, &kms->buffers[0], shape), 0);
	check_equal(kms_add_buffer(kms, &kms->buffers[1], shape), 0);
}

void kms_start(struct kms *kms, const struct panel *panel, struct picture *picture)
{
	struct buffer *buffer = &kms->buffers[0];

	kms_open(kms, panel);
	picture_init_deep(picture, kms->mode.hdisplay, kms->mode.vdisplay, kms->depth);
	picture_scatter(picture, whole(picture));
	picture_to_xrgb(picture, whole(picture), buffer->pixels, buffer->pitch);
	check_equal(kms_set_crtc(kms, buffer, 0, 0), 0);
}

void kms_close(struct kms *kms)
{
	munmap(kms->buffers[0].map, kms->buffers[0].size);
	munmap(kms->buffers[1].map, kms->buffers[1].size);
	close(kms->fd);
}

void kms_finish(struct kms *kms, struct panel *panel)
{
	expect_no_breach(panel);
	kms_close(kms);
	panel_unplug(panel);
}

int kms_add_buffer(const struct kms *kms, struct buffer *buffer, struct shape shape)
{
	uint32_t handles[4] = {}, pitches[4] = { shape.pitch }, offsets[4] = { shape.offset };
	uint64_t pages = ((uint64_t)shape.pitch * shape.height + shape.offset) / 4096 + 1;
	/* An absurd shape gets a small buffer, for the kernel to refuse. */
	struct drm_mode_create_dumb create = { pages > 256 ? 1 : pages, .width = 4096, .bpp = 8 };
	struct drm_mode_map_dumb map = {};
	int ret;

	check_call(drmIoctl(kms->fd, DRM_IOCTL_MODE_CREATE_DUMB, &create));
	map.handle = create.handle;
	check_call(drmIoctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map));

	*buffer = (struct buffer) { .handle = create.handle, shape.pitch, .size = create.size };
	buffer->map = mmap(NULL, create.size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd,
			   map.offset);
	check(buffer->map != MAP_FAILED, "mmap: %s", strerror(errno));
	buffer->pixels = buffer->map + shape.offset;

	handles[0] = create.handle;
	ret = drmModeAddFB2(kms->fd, shape.width, shape.height, shape.format, handles, pitches,
			    offsets, &buffer->id, 0);
	if (ret)
		kms_free_buffer(kms, buffer);

	return ret;
}

void kms_free_buffer(const struct kms *kms, struct buffer *buffer)
{
	if (buffer->id)
		drmModeRmFB(kms->fd, buffer->id);
	munmap(buffer->map, buffer->size);
	drmCloseBufferHandle(kms->fd, buffer->handle);
}

int kms_set_crtc(struct kms *kms, const struct buffer *buffer, int x, int y)
{
	return drmModeSetCrtc(kms->fd, kms->crtc, buffer->id, x, y, &kms->connector, 1, &kms->mode);
}

int kms_set_dpms(const struct kms *kms, bool on)
{
	return drmModeConnectorSetProperty(kms->fd, kms->connector, kms->properties.dpms,
					   on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF);
}

int kms_dirty(const struct kms *kms, const struct buffer *buffer, const struct box *boxes,
	      int count)
{
	drmModeClip clips[count + 1];

	for (int i = 0; i < count; i++)
		clips[i] = (drmModeClip) { boxes[i].x, boxes[i].y, boxes[i].x + boxes[i].width,
					   boxes[i].y + boxes[i].height };

	return drmModeDirtyFB(kms->fd, buffer->id, count ? clips : NULL, count);
}

int kms_commit(const struct kms *kms, const struct buffer *buffer, uint32_t x, uint32_t y,
	       const struct drm_mode_rect *clips, int count)
{
	drmModeAtomicReq *request = drmModeAtomicAlloc();
	size_t size = count * sizeof(*clips);
	uint32_t blob = 0;
	int ret;

	if (count)
		check_call(drmModeCreatePropertyBlob(kms->fd, clips, size, &blob));
	drmModeAtomicAddProperty(request, kms->plane, kms->properties.fb, buffer->id);
	drmModeAtomicAddProperty(request, kms->plane, kms->properties.crtc,
				 buffer->id ? kms->crtc : 0);
	drmModeAtomicAddProperty(request, kms->plane, kms->properties.x, x);
	drmModeAtomicAddProperty(request, kms->plane, kms->properties.y, y);
	drmModeAtomicAddProperty(request, kms->plane, kms->properties.damage, blob);
	ret = drmModeAtomicCommit(kms->fd, request, 0, NULL);
	drmModeAtomicFree(request);
	if (blob)
		drmModeDestroyPropertyBlob(kms->fd, blob);

	return ret;
}

int kms_draw(struct kms *kms, const struct picture *picture, struct box box)
{
	const struct buffer *buffer = &kms->buffers[kms->front];

	picture_to_xrgb(picture, box, buffer->pixels, buffer->pitch);

	return kms_dirty(kms, buffer, &box, 1);
}

int kms_begin_flip(struct kms *kms, const struct picture *picture)
{
	const struct buffer *buffer = &kms->buffers[!kms->front];
	int ret;

	if (picture)
		picture_to_xrgb(picture, whole(picture), buffer->pixels, buffer->pitch);
	ret = drmModePageFlip(kms->fd, kms->crtc, buffer->id, DRM_MODE_PAGE_FLIP_EVENT, kms);
	if (!ret)
		kms->front = !kms->front;

	return ret;
}

static void on_flip(int fd, unsigned int sequence, unsigned int s, unsigned int us, void *data)
{
	struct kms *kms = data;

	kms->sequence = sequence;
	kms->time_us = s * 1000000ULL + us;
}

void kms_end_flip(struct kms *kms)
{
	drmEventContext context = { .version = 2, .page_flip_handler = on_flip };
	struct pollfd ready = { kms->fd, POLLIN };

	check(poll(&ready, 1, 5000) == 1, "no flip event within 5 s");
	check_call(drmHandleEvent(kms->fd, &context));
}

void kms_flip(struct kms *kms, const struct picture *picture)
{
	check_equal(kms_begin_flip(kms, picture), 0);
	kms_end_flip(kms);
}

bool kms_read_scanout(const struct kms *kms, struct picture *picture)
{
	drmModeCrtc *crtc = drmModeGetCrtc(kms->fd, kms->crtc);
	drmModeFB2 *fb = drmModeGetFB2(kms->fd, crtc->buffer_id);
	struct drm_mode_map_dumb map = { .handle = fb ? fb->handles[0] : 0 };
	void *pixels;

	if (!fb || drmIoctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return false;

	pixels = mmap(NULL, fb->pitches[0] * fb->height, PROT_READ, MAP_SHARED, kms->fd,
		      map.offset);
	check(pixels != MAP_FAILED, "mmap: %s", strerror(errno));
	picture_init_deep(picture, fb->width, fb->height, kms->depth);
	picture_from_xrgb(picture, pixels, fb->pitches[0]);
	munmap(pixels, fb->pitches[0] * fb->height);

	return picture_count_lit(picture);
}
