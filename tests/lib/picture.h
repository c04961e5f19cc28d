/* SPDX-License-Identifier: GPL-2.0-only */
/* Pictures at the depth of a panel: what a test means the glass to show. */
#ifndef PICTURE_H
#define PICTURE_H

#include <drm_fourcc.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "../model/model_report.h"

/* Debian 12's libdrm is older than its kernel. */
#ifndef DRM_FORMAT_R1
#define DRM_FORMAT_R1 fourcc_code('R', '1', ' ', ' ')
#endif

#define PICTURE_MAX 256

struct picture {
	int width;
	int height;
	/* 1, 4 or 16: a pixel is 0 or 1, a level of grey, or RGB565. */
	int depth;
	/* What picture_fill() and picture_print() light with. At first it is white. */
	uint16_t ink;
	/* Those beyond the size hold anything. */
	uint16_t pixels[PICTURE_MAX][PICTURE_MAX];
};

struct box {
	int x;
	int y;
	int width;
	int height;
};

/* Both make it dark; the first, one bit deep. */
void picture_init(struct picture *picture, int width, int height);
void picture_init_deep(struct picture *picture, int width, int height, int depth);
uint16_t picture_white(const struct picture *picture);
/* The pixel that a colour becomes without dithering, and a colour that becomes that pixel. */
uint16_t picture_pixel_of(const struct picture *picture, uint32_t xrgb);
uint32_t picture_colour_at(const struct picture *picture, int x, int y);
struct box whole(const struct picture *picture);
struct box random_box(const struct picture *picture);
/* Clips to the picture. */
void picture_fill(struct picture *picture, struct box box, bool lit);
void picture_scatter(struct picture *picture, struct box box);
/* Copies @box of @from, so that its corner lands at @x, @y. */
void picture_paste(struct picture *picture, int x, int y, const struct picture *from,
		   struct box box);
void picture_crop(struct picture *picture, struct box box);
/* Moves the picture up by @rows, or down if negative. The rows that come in are dark. */
void picture_scroll(struct picture *picture, int rows);
/* Clockwise, by a multiple of 90. */
void picture_turn(struct picture *picture, int degrees);
/* Left for right. */
void picture_mirror(struct picture *picture);
void picture_invert(struct picture *picture);
/* In a 3x5 font with digits and a few signs, magnified. Returns the next x. */
int picture_print(struct picture *picture, int x, int y, int scale, const char *string);
/* Pixels that are not black. */
int picture_count_lit(const struct picture *picture);
int picture_count_lit_in(const struct picture *picture, struct box box);
bool picture_equal(const struct picture *a, const struct picture *b);
/* Whether @part is somewhere in the picture, and if so where. */
bool picture_find(const struct picture *picture, const struct picture *part, struct box *box);
/*
 * By depth: a binary PBM, where a set bit is a lit pixel, or a PGM or PPM of 8 bits.
 * Reading returns false at the end of the file.
 */
bool picture_read(struct picture *picture, FILE *file);
void picture_write(const struct picture *picture, FILE *file);
/* Two rows to a line of text, each line after @prefix. Grey and colour need a terminal. */
void picture_show(const struct picture *picture, const char *prefix);
/* Prints both, for the log and for the host to save as PNGs. Only a failure may follow. */
void picture_report(const struct picture *wanted, const struct picture *got);

/* Mainline's rule on the running kernel, the slow way. */
int luma_of(uint32_t xrgb);
uint16_t rgb565_of(uint32_t xrgb);
/* A pixel of a row in any DRM format that the driver has. */
uint32_t colour_in(uint32_t format, const uint8_t *row, int x);
/* Reads such a framebuffer from its column @left on, at the picture's size and depth. */
void picture_decode(struct picture *picture, uint32_t format, const void *pixels, size_t pitch,
		    int left);
void picture_from_glass(struct picture *picture, const struct model_report *report);
void picture_from_xrgb(struct picture *picture, const void *pixels, size_t pitch);
void picture_to_xrgb(const struct picture *picture, struct box box, void *pixels, size_t pitch);

#endif
