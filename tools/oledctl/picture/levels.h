/* SPDX-License-Identifier: GPL-2.0-only */
/* Bringing an image that has the glass's size down to the glass's levels. */
#ifndef LEVELS_H
#define LEVELS_H

#include "art.h"

enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE };
#define DITHER_NAMES "diffusion|ordered|none"

void levels_dither(struct image *image, enum dither dither);
/* White where the grey is at least @threshold, and black elsewhere. */
void levels_threshold(struct image *image, int threshold);
void levels_invert(struct image *image);
/* Makes the dark tone black, and the light one as light as it can be in its hue. */
void levels_stretch(struct image *image, const struct tones *tones);
/*
 * For stretched two-tone art on monochrome glass, scaled by @scale: a threshold that keeps thin
 * lines whole. Returns false, having changed nothing, if its detail is too fine for one.
 */
bool levels_trace(struct image *image, const struct tones *tones, double scale);

#endif
