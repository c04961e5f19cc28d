/* SPDX-License-Identifier: GPL-2.0-only */
/* Each driver under test, behind one interface. */
#ifndef CONTENDER_H
#define CONTENDER_H

#include "../lib/fbdev.h"
#include "../lib/kms.h"
#include "../lib/luma.h"

/* Longer than a vblank and a frame. The guest skips idle time. */
#define FBDEV_SETTLE_MS 50

enum interface { BY_KMS, BY_FBDEV, BY_LUMA };

/* How a program draws. */
struct client {
	const char *name;
	uint32_t format;	/* through KMS */
	int rotation;
	bool dither;
	bool shaded;		/* No pixel is quite black or white, though it shows so. */
	bool clips;		/* It says what changed, and skips a frame in which nothing did. */
	int fbdev_bpp;		/* If set, it draws through fbdev, at this depth. */
	bool python;		/* and does so with luma.oled's client, through our package */
};

/* The module that a group of contenders draws on. */
struct stage {
	const char *chip;	/* as luma.oled calls it too */
	const char *model;
	int depth;
	unsigned int spi_hz;
};

struct contender {
	const struct stage *stage;
	const char *name;
	enum rig_bus bus;
	enum interface interface;
	const char *kernel_module;
	const char *compatible;
	const char *properties;
};

static inline bool is_ours(const struct contender *contender)
{
	return !strcmp(contender->name, "ssd13xx");
}

struct run {
	const struct contender *contender;
	const struct client *client;
	enum interface interface;
	struct module module;
	struct panel panel;
	struct kms kms;
	struct fbdev fb;
	struct luma luma;
	/* The frame that run_prepare() made ready. */
	struct drm_mode_rect clips[512];
	int clip_count;
	bool unchanged;
	uint8_t memory[128 * 128 * 4];
};

/* Binds the driver, and opens it as @client would. */
void run_start(struct run *run, const struct contender *contender, const struct client *client);
void run_stop(struct run *run);
/*
 * Does all of a client's own work for a frame, so that run_present() is the driver's alone.
 * The first frame has no @previous.
 */
void run_prepare(struct run *run, const struct picture *frame, const struct picture *previous);
/* Returns once the frame has been sent. */
void run_present(struct run *run);
/* Fails unless the glass shows that frame, as far as the client's format can hold it. */
void run_expect(struct run *run, const struct picture *frame);

#endif
