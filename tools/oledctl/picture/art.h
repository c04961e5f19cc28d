/* SPDX-License-Identifier: GPL-2.0-only */
/* Telling art from photographs, since what suits one spoils the other. */
#ifndef ART_H
#define ART_H

#include "picture.h"

/* The commonest lightnesses on either side of the best threshold. */
struct tones {
	int dark, split, light;
	/* The ink is the rarer. */
	bool ink_is_light;
};

/* Whether it has dark ink on transparency, as an icon for a light page has. */
bool has_dark_ink(const struct picture *picture);
void light_dark_ink(struct picture *picture);
/* Whether it has areas of one colour, or few colours, as no photograph has. */
bool is_flat(const struct image *image);
/* The side of the squares that it is made of: more than 1 if it has been enlarged, 0 if blank. */
int find_cell(const struct image *image);
/* Returns whether it has no others, but in smoothed edges that may be @blur pixels wide. */
bool find_tones(const struct image *image, int blur, struct tones *tones);
/*
 * Returns whether it is a small icon in one ink, of at least @faintest, with soft or noisy edges.
 * If so, it corrects the @tones that find_tones() gave. For monochrome glass only.
 */
bool find_soft_tones(const struct picture *picture, int faintest, struct tones *tones);

struct qr_code {
	/* Without its margin. */
	struct box box;
	/* One to a pixel, dark on light. Free the pixels when done. */
	struct image modules;
};

/* qr.c. Finds one that is the picture's subject. */
bool find_qr_code(const struct image *image, int split, struct qr_code *found);

static inline int lightness(const struct image *image, int x, int y)
{
	const uint8_t *pixel = image_at(image, x, y);
	int least = *pixel, most = *pixel;

	for (int i = 1; i < image->channels; i++) {
		least = pixel[i] < least ? pixel[i] : least;
		most = pixel[i] > most ? pixel[i] : most;
	}

	return (least + most + 1) / 2;
}

#endif
