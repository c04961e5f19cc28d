// SPDX-License-Identifier: GPL-2.0-only

#include "../lib/check.h"
#include "frames.h"

struct box frame_make(struct picture *picture, int number)
{
	struct box box;

	seed_random(number + 1);
	if (!number)
		picture_init(picture, 128, 64);
	box = whole(picture);

	switch (number % 8) {
	case 0:
		picture_scatter(picture, box);
		break;
	case 2:
		picture_scroll(picture, random_in(1, 16));
		break;
	case 5:
		picture_scroll(picture, -random_in(1, 16));
		break;
	case 7:
		box = random_box(picture);
		picture_fill(picture, box, !picture->pixels[box.y][box.x]);
		break;
	default:
		box = random_box(picture);
		picture_scatter(picture, box);
	}

	return box;
}
