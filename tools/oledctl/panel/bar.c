// SPDX-License-Identifier: GPL-2.0-only

#include <sys/param.h>

#include "bar.h"

/* A thinner bar has no room for a frame, and gets a dotted line. */
#define LEAST_FRAMED 5

static struct box inset(struct box box, int by)
{
	return (struct box) {
		box.left + by, box.top + by, box.width - 2 * by, box.height - 2 * by,
	};
}

/* Returns the part that can fill. */
static struct box draw_track(struct image *canvas, struct box box, uint32_t colour)
{
	int least = MIN(box.width, box.height);

	if (canvas->depth != MONOCHROME) {
		/* A quarter as bright. */
		image_paint(canvas, box, colour >> 2 & 0x3f3f3f);
		return box;
	}

	if (least < LEAST_FRAMED) {
		for (int x = box.width - 1; x >= 0; x -= 2)
			image_light(canvas, box.left + x, box.top + box.height / 2, LIT);
		return box;
	}

	image_paint(canvas, box, colour);
	image_paint(canvas, inset(box, 1), 0);

	return inset(box, least >= LEAST_FRAMED + 2 ? 2 : 1);
}

void draw_bar(struct image *canvas, struct box box, double percent, uint32_t colour)
{
	struct box fill = draw_track(canvas, box, colour);
	int length = fill.width * percent / 100 + 0.5;

	/* Only 0 looks empty, and only 100 full. */
	fill.width = MIN(MAX(length, percent > 0), fill.width - (percent < 100));
	image_paint(canvas, fill, colour);
}
