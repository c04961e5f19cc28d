/* SPDX-License-Identifier: GPL-2.0-only */
/* Each driver under test, behind one interface. */
#ifndef CONTENDER_H
#define CONTENDER_H

#include "../lib/fbdev.h"
#include "../lib/kms.h"
#include "../lib/luma.h"

enum interface { BY_KMS, BY_FBDEV, BY_LUMA };

/* How the client tells the driver what changed. */
enum hints { WHOLE_FRAME, EXACT_CLIPS };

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

struct run {
	const struct contender *contender;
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

/* Binds the driver, and opens it through @interface. */
void run_start(struct run *run, const struct contender *contender, enum interface interface);
void run_stop(struct run *run);
/* Does all of a client's own work for a frame, so that run_present() is the driver's alone. */
void run_prepare(struct run *run, const struct picture *frame, const struct picture *previous,
		 enum hints hints);
/* Returns once the frame has been sent. */
void run_present(struct run *run);

#endif
