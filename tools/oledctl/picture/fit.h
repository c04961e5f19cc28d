/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting a picture to the glass, as the options say, or else as suits the picture. */
#ifndef FIT_H
#define FIT_H

#include "levels.h"

/* In modules. The standard asks for the first, but readers manage with the second. */
#define QUIET_ZONE		4
#define LEAST_QUIET_ZONE	1

/* The same for all the frames of an animation. */
struct fitting {
	enum dither dither;
	/* Every frame is taken as a photograph. */
	bool is_video;

	/* The rest starts as zero. The first frame decides the size that all are scaled to. */
	struct size size;
	/* The first that is not blank decides these, so that an animation does not flash. */
	bool is_decided, is_icon, ink_is_light, is_dim;
	/* From the first frame that has more than two tones on, all are dithered. */
	bool has_shades;
	/* Where on the canvas the last frame went. */
	struct box box;
	/* Whether any frame has lit a pixel. */
	bool has_lit;
	/* The modules along the side of a QR code that the glass is too small for. */
	int excess_modules;
};

/* @dither is for monochrome glass, unless the options say otherwise. */
struct fitting fitting_new(enum dither dither, enum depth depth);
/* Replaces all of @canvas, which has the picture's depth. May change a still @picture. */
void fit_picture(struct image *canvas, struct picture *picture, struct fitting *fitting);
/* With whole modules that are as large as @canvas allows, and a margin. Free the pixels. */
struct image draw_qr_code(const struct image *modules, const struct image *canvas);

#endif
