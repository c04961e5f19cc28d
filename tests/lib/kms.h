/* SPDX-License-Identifier: GPL-2.0-only */
/* A small KMS client on libdrm. Functions that return int give 0 or a negative errno. */
#ifndef KMS_H
#define KMS_H

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "panel.h"

struct buffer {
	uint32_t id;
	uint32_t handle;
	uint32_t pitch;
	void *map;
	size_t size;
	/* The framebuffer's first pixel, which need not be the mapping's. */
	uint8_t *pixels;
};

struct shape {
	uint32_t format;
	uint32_t width;
	uint32_t height;
	uint32_t pitch;
	uint32_t offset;
};

struct kms {
	int fd;
	uint32_t crtc;
	uint32_t plane;
	uint32_t connector;
	struct {
		uint32_t fb, crtc, x, y, damage, dpms, mode, active;
	} properties;
	drmModeModeInfo mode;
	uint32_t width_mm;
	uint32_t height_mm;
	int depth;	/* of the glass */
	/* Two XRGB8888 buffers of the screen's size, and which is showing. */
	struct buffer buffers[2];
	int front;
	/* From the latest flip event. */
	unsigned int sequence;
	uint64_t time_us;
};

void kms_open(struct kms *kms, const struct panel *panel);
/* Opens, and sets a mode that shows @picture, which becomes noise of the screen's size. */
void kms_start(struct kms *kms, const struct panel *panel, struct picture *picture);
void kms_close(struct kms *kms);
/* Fails on any breach, and then closes and unplugs. */
void kms_finish(struct kms *kms, struct panel *panel);

int kms_add_buffer(const struct kms *kms, struct buffer *buffer, struct shape shape);
void kms_free_buffer(const struct kms *kms, struct buffer *buffer);
int kms_set_crtc(struct kms *kms, const struct buffer *buffer, int x, int y);
int kms_set_dpms(const struct kms *kms, bool on);
int kms_dirty(const struct kms *kms, const struct buffer *buffer, const struct box *boxes,
	      int count);
/* A blocking atomic commit. The source offset is in 16.16. With no clips, all is damaged. */
int kms_commit(const struct kms *kms, const struct buffer *buffer, uint32_t x, uint32_t y,
	       const struct drm_mode_rect *clips, int count);

/* Draws part of @picture in the front buffer and reports it with DIRTYFB. */
int kms_draw(struct kms *kms, const struct picture *picture, struct box box);
/* Flips to the back buffer, having drawn @picture in it unless that is NULL. */
int kms_begin_flip(struct kms *kms, const struct picture *picture);
void kms_end_flip(struct kms *kms);
void kms_flip(struct kms *kms, const struct picture *picture);
/* What another client is showing, from its own framebuffer. False if that is all dark. */
bool kms_read_scanout(const struct kms *kms, struct picture *picture);

#endif
