/* SPDX-License-Identifier: GPL-2.0-only */
/* Fitting a picture to the glass, as the user says, or else as suits the picture. */
#ifndef FIT_H
#define FIT_H

#include "levels.h"

/* In modules. The standard asks for the first, but readers manage with the second. */
#define QUIET_ZONE		4
#define LEAST_QUIET_ZONE	1

enum fit { FIT_AUTO, FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
#define FIT_NAMES "auto|contain|cover|stretch|none"

/* The same for all the frames of an animation. What the user has not given is 0. */
struct fitting {
	enum fit fit;
	/* A left and top of -1 mean the middle. */
	struct box crop;
	bool is_dither_given;
	enum dither dither;
	int threshold;
	bool invert;
	struct alignment align;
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

/* Ends the program if what the user has given contradicts itself. */
void fitting_check(const struct fitting *fitting);
/* Replaces all of @canvas, which has the picture's depth. May change a still @picture. */
void fit_picture(struct image *canvas, struct picture *picture, struct fitting *fitting);
/* With whole modules that are as large as @canvas allows, and a margin. Free the pixels. */
struct image draw_qr_code(const struct image *modules, const struct image *canvas);
/* The smallest code, with as much error correction as fits in that. Free its pixels. */
struct image make_qr_code(const char *text, enum depth depth);

#endif
